"""Command: settings that act on a drawing. A command's docstring is its help."""

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Layers
from plotart.drawing.page import Page
from plotart.geometry import chance
from plotart.geometry.arrays import Bounds
from plotart.progress import log
from plotart.settings import Count, Settings


class Command(Settings):
    def run(self, drawing: Drawing) -> Drawing:
        raise NotImplementedError


class Seeded(Settings):
    seed = Count("The same seed gives the same drawing. Unset, vpype's -s.", 0, chance.SEEDS - 1)

    def is_random(self) -> bool:
        """Whether the seed matters with these settings."""
        return True

    def random(self, concern: str) -> chance.Rng:
        return chance.stream(self.seed or 0, concern)

    def noise_seed(self, concern: str) -> int:
        return chance.scramble(self.seed or 0, concern)


class Stage(Command):
    """A command that reworks some layers, and leaves the rest alone."""

    layer = Layers("The layers to work on. Unset, all.", short="l", group="Layers")

    def run(self, drawing: Drawing) -> Drawing:
        return drawing.with_layers([self.rework(layer) for layer in self.targets(drawing)])

    def rework(self, layer: Layer) -> Layer:
        raise NotImplementedError

    def targets(self, drawing: Drawing) -> list[Layer]:
        wanted = self.layer
        for number in sorted(set(wanted or ()) - {layer.number for layer in drawing.layers}):
            log.warning(f"--layer {number} has no effect, since there is no such layer")
        return [layer for layer in drawing.layers if wanted is None or layer.number in wanted]


def within_margin(command: Settings, page: Page, margin: float) -> Bounds:
    """The frame that a command's --margin leaves on a page."""
    if 2 * margin >= (shorter := min(page.width, page.height)):
        raise command.refuse("margin", f"leaves no room on the page; use under {shorter / 2:g}mm")
    return margin, margin, page.width - margin, page.height - margin
