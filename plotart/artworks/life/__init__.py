"""Life: cells that grow, divide and die."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Self

from plotart.artworks.artwork import Sheet
from plotart.artworks.life.colony import Colony
from plotart.artworks.life.inking import ink
from plotart.artworks.life.traits import LifeTraits
from plotart.drawing.drawing import Drawing
from plotart.geometry.paths import Paths


class Life(LifeTraits):
    """Draw a drop of pond water under the microscope.

    Cells drift in, grow, bud, burst into spores, put out shoots and die. The drawing is one
    moment of that run.

    Examples:
        vpype life --seed 7 write life.svg
        vpype pagesize a5 life --style amoeba --steps 120 --pens navy,coral write life.svg
        vpype circle 148mm 105mm 88mm life --inside 1 write dish.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        colony = Colony(self, sheet.area)
        colony.live(self.steps)
        if colony.is_extinct():
            raise self.refuse("steps", "every cell has died by then; lower it or raise --lifespan")
        return ink(self, colony, sheet)

    def moments(self, drawing: Drawing) -> Iterator[Drawing]:
        """`drawing` with each step of the run in turn, up to the one that `run` draws."""
        life, sheet, numbers = self.prepare(drawing)
        colony = Colony(life, sheet.area)

        def moment(now: Life) -> Drawing:
            colony.live(1)
            lines = ink(now, colony, sheet)
            if any(lines):
                return now.inked(drawing, sheet, numbers, lines)
            # In a film, bare paper is no mistake to warn of.
            blank = replace(drawing, page=sheet.page, paper=sheet.paper)
            return replace(blank, seed=now.seed, traits=now.traits())

        return (moment(life.replace(steps=step)) for step in range(1, life.steps + 1))

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        life, sheet, numbers = super().prepare(drawing)
        if life.steps is None:
            life = life.replace(steps=Colony(life, sheet.area).lushest_step())
        return life, sheet, numbers

    def traits(self) -> dict[str, str]:
        return {"steps": str(self.steps)} | super().traits()
