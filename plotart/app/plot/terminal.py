"""`plotart plot`: a Plot, driven from the terminal."""

import signal
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from plotart.app.plot import wording
from plotart.app.plot.session import Need, Plot
from plotart.app.plot.verdict import Carriage
from plotart.app.shell import shell_line
from plotart.errors import PlotartError
from plotart.plotting.preflight import stop_for
from plotart.progress import advance, log, working

OTHER_CHOICES = {
    "afresh": "a to start this pen afresh",
    "moved": "m if the carriage has been moved",
    "skip": "s to skip this pen",
    "quit": "q to quit",
}
STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


def plot(file: Path, options: dict[str, Any], dry_run: bool, restart: bool, force: bool) -> None:
    """`options` are the driver's settings as the command line gave them; None is unset."""
    if dry_run:
        _show_commands(_checked(Plot(file, options, restart), force))
        return
    with Plot.opened(file, options, restart) as plot:
        _checked(plot, force)
        for pen in plot.job.pens:
            if pen not in plot.waiting():
                click.echo(f"Pen {pen.whole.name} is done.")
        while need := plot.need():
            if need == Need.PUSH_HOME:
                plot.release()
            if need not in (Need.PUSH_HOME, Need.SEND_HOME):
                click.echo(f"\n{wording.heading(plot)}")
            click.echo(wording.instruction(plot, need))
            if (choice := _ask(plot, need)) == "quit":
                return
            _act(plot, choice)
        again = "" if plot.waiting() else " --restart plots it again."
        click.echo(f"\n{wording.heading(plot)}{again}")


def _checked(plot: Plot, force: bool) -> Plot:
    stop_for([one._replace(fatal=one.fatal and not force) for one in plot.problems()])
    return plot


def _show_commands(plot: Plot) -> None:
    while pen := plot.pen:
        click.echo(wording.heading(plot), err=True)
        files = (plot.folder / f"pen-{pen.number}.svg", plot.folder / "run-1.svg")
        click.echo(shell_line(plot.driver.command(*files, "plot")))
        plot.skip()


def _ask(plot: Plot, need: Need) -> str:
    """One of OTHER_CHOICES, or "" to go on."""
    at_a_pen = need not in (Need.PUSH_HOME, Need.SEND_HOME)
    offered = {
        "afresh": at_a_pen and need != Need.FIT_PEN,
        "moved": plot.progress.carriage == Carriage.PAUSED,
        "skip": at_a_pen,
        "quit": True,
    }
    choices = [word for word in OTHER_CHOICES if offered[word]]
    answers = {key: word for word in choices for key in (word, word[0])}
    answers |= dict.fromkeys(("", "y", "yes", "p", "plot", "r", "resume"), "")
    answers |= {"n": "quit", "no": "quit"}
    question = ", ".join(
        [f"Enter to {wording.ACTIONS[need]}", *map(OTHER_CHOICES.__getitem__, choices)]
    )
    while True:
        answer = click.prompt(question, default="", show_default=False).strip().lower()
        if answer in answers:
            return answers[answer]


def _act(plot: Plot, choice: str) -> None:
    if choice == "moved":
        plot.forget_place()
    elif choice == "skip":
        if doubt := wording.doubt_about_skipping(plot):
            log.warning(doubt)
        plot.skip()
    elif choice == "afresh":
        plot.start_afresh()
    else:
        _go_on(plot)


def _go_on(plot: Plot) -> None:
    pen = plot.pen
    with _stops_pause(plot), working("plot"), ThreadPoolExecutor(1) as pool:
        going = pool.submit(plot.go_on)
        while not wait([going], timeout=0.2).done:
            if pen:
                advance(plot.drawn(pen) / pen.length)
        try:
            going.result()
        except PlotartError as error:
            by_hand = "; you will be asked to push the carriage home by hand"
            then = by_hand if plot.need() == Need.PUSH_HOME else ""
            raise PlotartError(f"{error}. Run this again to go on{then}") from None
    if plot.pausing.is_set():  # just as it finished
        raise click.Abort


@contextmanager
def _stops_pause(plot: Plot) -> Iterator[None]:
    """Ctrl-C, a kill and a closed terminal all let the driver lift the pen and save its place."""
    handlers = [signal.signal(stop, lambda *_: plot.pausing.set()) for stop in STOPS]
    try:
        yield
    finally:
        for stop, handler in zip(STOPS, handlers):
            signal.signal(stop, handler)
