"""Life: cells that grow, divide and die.

traits     what the user may set, and the seed chooses
colony     one run, from its first founder on
cells      the cells of a run, as rows of numbers
cycle      how they arrive, grow, breed and wither
offspring  buds, spores and side shoots
strains    the habit of growth that each lineage leans to
inking     which pen draws each cell, and in which style
anatomy    what a cell looks like in each style; `chains` and `metaballs` draw shoots and skins
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.life import cells as c
from plotart.artworks.life.colony import Colony
from plotart.artworks.life.inking import ink
from plotart.artworks.life.traits import LifeTraits
from plotart.drawing.drawing import Drawing
from plotart.geometry.paths import Paths


class Sending(NamedTuple):
    """A cell sends out shoots or spores."""

    step: int
    across: float  # from 0 at the page's left edge to 1 at its right
    size: float  # its radius, as a share of the largest


class Life(LifeTraits):
    """Draw a drop of pond water under the microscope.

    Cells drift in, grow, bud, burst into spores, put out shoots and die. The drawing is one
    moment of that run.

    Examples:
        vpype life --seed 7 write life.svg
        vpype pagesize a5 life --style amoeba --steps 120 --pens navy,coral write life.svg
        vpype circle 148mm 105mm 88mm life --inside 1 write dish.svg
    """

    _scouted: Colony | None = None  # the run that found a lush moment

    def draw(self, sheet: Sheet) -> list[Paths]:
        colony = self._scouted
        if colony is None or colony.step != self.steps:
            colony = Colony(self, sheet.area)
            colony.live(self.steps)
        if colony.is_extinct():
            raise self.refuse("steps", "every cell has died by then; lower it or raise --lifespan")
        return ink(self, colony, sheet)

    def moments(self, drawing: Drawing, first: int = 1) -> Iterator[Drawing]:
        """`drawing` with each step of the run in turn, from `first` to the one that `run` draws."""
        life, sheet, numbers = self.prepare(drawing)
        colony = Colony(life, sheet.area)
        colony.live(first - 1)

        def moments() -> Iterator[Drawing]:
            inked = None  # the cells that `lines` show: a grown colony rests for many steps
            for step in range(first, life.steps + 1):
                colony.live(1)
                now, cells = life.replace(steps=step), colony.cells()
                if inked is None or not np.array_equal(cells, inked):
                    inked, lines = cells, ink(now, colony, sheet)
                if any(lines):
                    yield now.inked(drawing, sheet, numbers, lines)
                else:  # in a film, bare paper is no mistake to warn of
                    blank = replace(drawing, page=sheet.page, paper=sheet.paper)
                    yield replace(blank, seed=now.seed, traits=now.traits())

        return moments()

    def history(self, drawing: Drawing, most: int) -> tuple[int, list[Sending]]:
        """The last step, up to `most`, at which anything lives; and each step's largest sending."""
        life, sheet, _ = self.replace(steps=most).prepare(drawing)
        colony, last, sendings = Colony(life, sheet.area), 1, []
        for step in range(1, most + 1):
            colony.live(1)
            last = last if colony.is_extinct() else step
            if len(senders := colony.senders()):
                x, radius = senders[senders[:, c.RADIUS].argmax(), [c.X, c.RADIUS]].tolist()
                sendings.append(Sending(step, x / sheet.page.width, radius / life.max_radius))
        return last, sendings

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        life, sheet, numbers = super().prepare(drawing)
        if life.steps is None:
            colony = Colony(life, sheet.area)
            life = life.replace(steps=colony.lushest_step())
            life._scouted = colony
        return life, sheet, numbers

    def traits(self) -> dict[str, str]:
        return {"steps": str(self.steps)} | super().traits()
