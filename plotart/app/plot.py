"""Plotting a file pen by pen."""

import io
import shlex
import time
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import click
import vpype

from plotart.app.plot_progress import Progress, Standing
from plotart.disk import write_whole
from plotart.drawing.drawing import Drawing, Layer
from plotart.errors import PlotartError
from plotart.files.plotsvg import Writer
from plotart.files.readart.size import is_physical
from plotart.files.svgtree import read_tree
from plotart.plotting import driver
from plotart.plotting.ignored import ignored_in
from plotart.plotting.machine import clock
from plotart.plotting.preflight import stop_for
from plotart.plotting.problems import Problem, problems
from plotart.plugin.documents import to_drawing

NEVER_CONNECTED = 20  # seconds within which a driver that leaves no state cannot have drawn much


def plot(file: Path, options: dict[str, Any], dry_run: bool, restart: bool, force: bool) -> None:
    progress = Progress(file, restart)
    given = {name: value for name, value in options.items() if value is not None}
    settings = progress.record["settings"] = progress.record["settings"] | given
    machine = driver.Driver(**settings)
    if not dry_run:
        driver.find_driver()
    drawing, found = _read(file)
    stop_for(
        [one._replace(fatal=one.fatal and not force) for one in found + problems(drawing, machine)]
    )

    writer, tallies = Writer(drawing), machine.tallies(drawing)
    for turn, (layer, tally) in enumerate(tallies.items()):
        standings = {one: progress.standing(one.number) for one in tallies}
        if standings[layer].done:
            click.echo(f"Pen {layer.name} is done.", err=dry_run)
            continue
        left = {
            one: took.seconds * max(1 - standings[one].drawn / (took.ink or 1), 0)
            for one, took in list(tallies.items())[turn:]
            if not standings[one].done
        }
        click.echo(
            f"\nPen {layer.name} ({layer.pen.color}, {layer.pen.width:g} mm):"
            f" {clock(left[layer])}; {clock(sum(left.values()))} left in all.",
            err=dry_run,
        )
        source = progress.folder / f"pen-{layer.number}.svg"
        if dry_run:
            state = standings[layer].state
            mode = "res_plot" if state else None
            click.echo(
                shlex.join(
                    machine.command(state or source, progress.next_state(layer.number), mode)
                )
            )
        else:
            write_whole({source: writer.svg([layer])})
            _plot_pen(layer, source, _ask(standings[layer], tally.ink), progress, machine)
    if not dry_run:
        waiting = [one.name for one in tallies if not progress.standing(one.number).done]
        ending = (
            f"Still to plot: {', '.join(waiting)}."
            if waiting
            else "Finished. --restart plots it again."
        )
        click.echo(f"\n{ending}")


def _read(file: Path) -> tuple[Drawing, list[Problem]]:
    """The lines that the driver would see, and what is wrong with the file itself."""
    tree = read_tree(file)
    found = []
    sizes = [tree.root.get(name, "%") for name in ("width", "height")]
    if any("%" in size for size in sizes):
        found.append(
            Problem(
                True, "the page has no width and height in real units; use readart and writepens"
            )
        )
    elif not all(map(is_physical, sizes)):
        found.append(Problem(False, "the page's size is in pixels, taken as 96 an inch"))
    found += [Problem(True, message) for message in ignored_in(file)]
    try:
        document = vpype.read_multilayer_svg(io.StringIO(tree.text.lstrip()), 0.4, crop=False)
    except (ElementTree.ParseError, ValueError, RecursionError) as error:
        raise PlotartError(f"cannot read {file}: {error}") from None
    return to_drawing(document), found


def _ask(standing: Standing, ink: float) -> str:
    if standing.state:
        click.echo(
            f"It stopped {min(standing.drawn / (ink or 1), 1):.0%} of the way."
            " Leave the carriage where it is."
        )
        choices = ["resume", "afresh", "skip", "quit"]
    elif standing.started:
        click.echo(
            "It was cut off with no place saved. To draw it afresh, the carriage must be at home."
        )
        choices = ["afresh", "skip", "quit"]
    else:
        click.echo("Fit this pen, with the carriage at home.")
        choices = ["plot", "skip", "quit"]
    others = ", ".join(
        f"{word[0]} to {'start afresh' if word == 'afresh' else word}" for word in choices[1:]
    )
    first = "start afresh" if choices[0] == "afresh" else choices[0]
    answers = {key: word for word in choices for key in (word, word[0])}
    answers |= {"": choices[0], "y": choices[0], "yes": choices[0], "n": "quit", "no": "quit"}
    while True:
        answer = click.prompt(f"Enter to {first}, {others}", default="", show_default=False)
        if answer.strip().lower() in answers:
            return answers[answer.strip().lower()]


def _plot_pen(
    layer: Layer, source: Path, choice: str, progress: Progress, machine: driver.Driver
) -> None:
    pen, before = layer.number, progress.standing(layer.number)
    if choice == "quit":
        raise click.exceptions.Exit
    if choice != "resume" and before.state:
        words = machine.command(before.state, progress.folder / "home.svg", "res_home")
        if driver.run(words):
            raise PlotartError(
                "the carriage could not go home; check the cable, and run this again"
            )
        progress.begin(pen)  # that saved place no longer holds
    if choice == "skip":
        return
    resuming = before.state if choice == "resume" else None
    words = machine.command(
        resuming or source, progress.next_state(pen), "res_plot" if resuming else None
    )
    progress.begin(pen)
    began = time.monotonic()
    status = driver.run(words)
    after = progress.standing(pen)
    if after.done:
        return
    if after.state:
        raise PlotartError(f"pen {layer.name} is paused; run this again to resume")
    if status == 1 and time.monotonic() - began < NEVER_CONNECTED:
        progress.take_back(pen)
        raise PlotartError(
            "the driver did not start plotting; check the cable and power, and run this again"
        )
    raise PlotartError(
        f"the driver stopped without saving its place in pen {layer.name}; run this again"
    )
