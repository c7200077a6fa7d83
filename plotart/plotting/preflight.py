"""The preflight command."""

from collections.abc import Sequence

from plotart.drawing.command import Command
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError
from plotart.plotting.ignored import ignored_in
from plotart.plotting.models import Model
from plotart.plotting.problems import Problem, problems
from plotart.progress import log


class Preflight(Model, Command):
    """Find what would silently spoil a plot on an AxiDraw. Exits 1 if the plot would be wrong.

    Examples:
        vpype fit --seed 1 preflight write checked.svg
        vpype pagesize a3 flower --seed 1 preflight --model 2 write large.svg
    """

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
