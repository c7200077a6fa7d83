"""The preflight command."""

from collections.abc import Sequence
from typing import Any

from plotart.drawing.command import Command
from plotart.drawing.drawing import Drawing
from plotart.drawing.page import Page
from plotart.errors import PlotartError
from plotart.plotting.ignored import ignored_in
from plotart.plotting.models import Plotter
from plotart.plotting.origin import Placed
from plotart.plotting.problems import Problem, problems
from plotart.progress import log
from plotart.settings import Setting


class Travel(Setting[Page | None]):
    kind = "size"
    allowed = "a size like 400x300mm or a2"

    def convert(self, value: Any) -> Page:
        return Page.named(str(value))


class Preflight(Placed, Command):
    """Find what would silently spoil a plot. Exits 1 if the plot would be wrong.

    Examples:
        vpype fit --seed 1 preflight write checked.svg
        vpype pagesize a3 flower --seed 1 preflight --model 2 write large.svg
        vpype pagesize a3 flower --seed 1 preflight --travel 420x310mm write other.svg
    """

    travel = Travel(
        "How far another make of plotter reaches, in place of --model.", group="The machine"
    )

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        if values.get("model") and not values.get("travel"):
            self.values.pop("travel", None)  # that of the config file

    @property
    def plotter(self) -> Plotter:
        if self.travel is None:
            return super().plotter
        sides = self.travel.width, self.travel.height
        return Plotter("plotter", "", (max(sides), min(sides)) if self.rotate else sides)

    def run(self, drawing: Drawing) -> Drawing:
        found = problems(drawing, self)
        for source in drawing.sources:
            found += [Problem(True, message) for message in ignored_in(source)]
        stop_for(found)
        log.info("preflight: ready to plot")
        return drawing


def stop_for(found: Sequence[Problem]) -> None:
    """Tell of every problem, and fail if any is fatal."""
    for problem in found:
        log.warning(problem.message)
    if count := sum(problem.fatal for problem in found):
        raise PlotartError(
            f"the plot would be wrong: mend the {'problem' if count == 1 else 'problems'} above"
        )
