"""`plotart plot`: a Plot, driven from the terminal."""

import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from plotart.app.plot import wording
from plotart.app.plot.pen_job import PenJob
from plotart.app.plot.prompt import AGREEING, Answer, ask
from plotart.app.plot.session import HOMING, Need, Plot
from plotart.app.plot.verdict import Carriage
from plotart.app.shell import shell_line
from plotart.errors import PlotartError, SettingError
from plotart.plotting.driver_config import config_for
from plotart.plotting.preflight import stop_for
from plotart.progress import advance, log, working

STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


@dataclass(frozen=True)
class Request:
    """What the command line asks for, besides the driver's settings."""

    dry_run: bool
    force: bool
    outline: bool
    restart: bool
    next_copy: bool
    again: str | None
    last: str | None

    def only_once(self) -> str:
        """The options that would undo the progress, if the same command were run again."""
        return "--restart" if self.restart else "--again" if self.again else ""


def plot(file: Path, options: dict[str, Any], request: Request) -> None:
    """`options` are the driver's settings as the command line gave them; None is unset."""
    if request.last and not request.again:
        raise SettingError("last", request.last, "it needs --again, to say which pen")
    if request.dry_run:
        _show_commands(_prepared(Plot(file, options, request.restart, request.next_copy), request))
        return
    with Plot.opened(file, options, request.restart, request.next_copy) as plot:
        _prepared(plot, request)
        for pen in plot.job.pens:
            if pen not in plot.waiting():
                click.echo(f"Pen {pen.whole.title} is done.")
        if plot.need() not in (None, Need.PUSH_HOME) or request.outline:
            plot.raise_pen()
        if not plot.progress.has_begun:
            click.echo(wording.placing(plot))
        try:
            (_outline if request.outline else _pen_by_pen)(plot)
        except _Stopped as stop:
            without = f", without {request.only_once()}," if request.only_once() else ""
            by_hand = "; you will be asked to push the carriage home by hand"
            then = by_hand if plot.need() == Need.PUSH_HOME else ""
            raise PlotartError(f"{stop}. Run this again{without} to go on{then}") from None


class _Stopped(PlotartError):
    """Something stopped the carriage."""


def _prepared(plot: Plot, request: Request) -> Plot:
    stop_for([one._replace(fatal=one.fatal and not request.force) for one in plot.problems()])
    if request.next_copy and plot.progress.has_begun:
        log.warning("this sheet is not finished, so it goes on; --restart would give it up")
    if request.again:
        plot.again(_pen_called(request.again, plot), request.last)
    return plot


def _pen_called(name: str, plot: Plot) -> PenJob:
    for pen in plot.job.pens:
        names = (str(pen.number), pen.whole.title.lower(), pen.whole.pen.name.lower())
        if name.strip().lower() in names:
            return pen
    pens = ", ".join(pen.whole.title for pen in plot.job.pens)
    raise SettingError("again", name, f"there is no such pen; the pens are {pens}")


def _show_commands(plot: Plot) -> None:
    config, _ = config_for(plot.driver, plot.folder)
    while pen := plot.pen:
        click.echo(wording.heading(plot), err=True)
        files = (plot.folder / f"pen-{pen.number}.svg", plot.folder / "run-1.svg")
        click.echo(shell_line(plot.driver.command("plot", config, files)))
        plot.skip()


def _pen_by_pen(plot: Plot) -> None:
    while need := plot.need():
        if not _step(plot, need):
            return
    again = "" if plot.waiting() else " --next-copy plots it again, on a new sheet."
    click.echo(f"\n{wording.heading(plot)}{again}")


def _outline(plot: Plot) -> None:
    """Get the carriage home, as before a pen, and then go round once."""
    while plot.progress.carriage != Carriage.HOME:
        if not _step(plot, Need.PUSH_HOME if plot.need() == Need.PUSH_HOME else Need.SEND_HOME):
            return
    question = "With the carriage at home, Enter to go round the ink's bounds, q to quit"
    if click.prompt(question, default="", show_default=False).strip().lower() in AGREEING:
        _watched(plot, plot.outline)
        click.echo("It is home again. Leave out --outline to plot.")


def _step(plot: Plot, need: Need) -> bool:
    """Ask about one need, and do as the user says. False if they quit."""
    if need == Need.PUSH_HOME:
        plot.release()
    if need not in HOMING:
        click.echo(f"\n{wording.heading(plot)}")
    click.echo(wording.instruction(plot, need))
    answer = ask(plot, need)
    if answer.choice == "go":
        _watched(plot, plot.go_home if need == Need.SEND_HOME else plot.go_on)
    elif answer.choice != "quit":
        try:
            _act(plot, answer)
        except SettingError as error:  # a slip of the keyboard need not end the plot
            log.warning(str(error))
    return answer.choice != "quit"


def _act(plot: Plot, answer: Answer) -> None:
    (choice, number), pen = answer, plot.pen
    if choice == "skip" and (doubt := wording.doubt_about_skipping(plot)):
        log.warning(doubt)
    acts: dict[str, Callable[[], None]] = {
        "afresh": lambda: plot.again(pen) if pen else None,
        "back": lambda: plot.again(pen, number) if pen else None,
        "moved": plot.forget_place,
        "skip": plot.skip,
        "up": lambda: plot.raise_pen(number),
        "down": lambda: plot.lower_pen(number),
        "free": plot.release,
        "home": lambda: _watched(plot, plot.go_home),
        "outline": lambda: _watched(plot, plot.outline),
    }
    acts[choice]()


def _watched(plot: Plot, move: Callable[[], None]) -> None:
    """Do what moves the carriage, with a progress bar, and so that any stop is a pause."""
    pen = plot.pen
    with _stops_pause(plot), working("plot"), ThreadPoolExecutor(1) as pool:
        going = pool.submit(move)
        while not wait([going], timeout=0.2).done:
            if pen:
                advance(plot.drawn(pen) / pen.length)
        try:
            going.result()
        except PlotartError as error:
            raise _Stopped(error) from None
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
