"""From a recipe to the files of a plot."""

from dataclasses import dataclass, replace
from pathlib import Path

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.routed_steps import routed_for
from plotart.drawing.drawing import Drawing
from plotart.files.plotsvg import Origin
from plotart.files.preview import Preview
from plotart.files.writepens import PenFiles
from plotart.plotting.plottime import estimate
from plotart.plotting.problems import Problem, problems, smallest_model

WIDEST_PICTURE = 3000  # pixels


@dataclass(frozen=True)
class Rendering:
    recipe: Recipe  # as it ran, so that it draws the same for any machine
    drawing: Drawing
    settings: PenFiles

    @staticmethod
    def of(recipe: Recipe, settings: PenFiles) -> "Rendering":
        drawing, recipe = pipeline.recorded(recipe.resolved(), settings)
        recipe = replace(recipe, steps=routed_for(settings, recipe.steps))
        if "model" not in settings.given:
            settings = settings.replace(model=smallest_model(drawing, settings))
        return Rendering(recipe, drawing, settings)

    @property
    def name(self) -> str:
        return f"{self.recipe.name}-{self.recipe.seed}"

    def problems(self) -> list[Problem]:
        """Of the files as written, whose layers are always well named and styled."""
        layers = [layer.as_written() for layer in self.drawing.plot_order()]
        return problems(replace(self.drawing, layers=tuple(layers)), self.settings)

    def seconds(self) -> float:
        return float(estimate(self.drawing, self.settings)["seconds"])

    def files(self, name: str, folder: Path | None) -> dict[str, bytes]:
        """By name. The recipe in them finds its own files from `folder`, or else beside it."""
        origin = Origin(self.recipe.name, self.recipe.shareable(folder).toml())
        files = self.settings.files(name, self.drawing, origin)
        dpi = max(min(150, WIDEST_PICTURE * 25.4 / max(self.drawing.sheet()[2:])), 5)
        return {f"{name}.png": Preview(dpi=dpi).png(self.drawing)} | files
