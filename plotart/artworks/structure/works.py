"""The works: a stair tower up one flank, its crane, and a gallery along the rock's face."""

from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure import figures
from plotart.artworks.structure.framing import Frame, erect, storeys
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import NEAR, WORKS, Site
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.artworks.structure.timber import BRACE, CRADLE, LEDGER, POST, SHORE, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.shapes import circles

RAIL = 2.5


class Works:
    def __init__(self, sketch: Sketch, rock: Rock, rng: Rng) -> None:
        self.sketch, self.rock, self.rng = sketch, rock, rng
        self.site: Site = sketch.site
        self.timber = Timber(WORKS)
        self.footprint = (0.0, 0.0)

    def stair_tower(self, galleries: bool) -> None:
        """On the side with more room, stepping down away from the rock."""
        rock, rng, site = self.rock, self.rng, self.site
        way = 1 if rock.across(0.5) < site.width / 2 else -1
        edge, ground = float(rock.across(0.5 + way / 2)), site.ground(0.49)
        xs = edge + way * (np.arange(rng.integers(3, 5)) * 8.5 - rng.uniform(3, 9))
        xs -= way * max((way * (xs[-1] - site.width / 2)) - (site.width / 2 - 7), 0)
        flank = float(rock.skyline(edge - way * 6))
        top = max(flank - rng.uniform(-4, 22), 26)
        levels = storeys(ground, min(top, ground - 24), 9.5, rng)
        floors = np.full(len(xs), len(levels) - 1)
        floors[2:] = np.maximum(floors[2:] - np.cumsum(rng.integers(1, 5, len(xs) - 2)), 1)
        heads = np.c_[xs + rng.normal(0, 0.5, len(xs)), levels[floors] - rng.uniform(3, 5, len(xs))]
        frame = Frame(np.c_[xs, 0 * xs + ground][::way], heads[::way], levels)
        erect(self.timber, frame, 1.2, "zigzag" if rng.random() < 0.5 else "knees", rng)
        self.footprint = (xs.min(), xs.max())

        for storey, (low, high) in enumerate(pairwise(levels)):
            lean = (-1) ** storey * 1.5
            self.ladder(
                np.array([xs[:2].mean() - lean, low]), np.array([xs[:2].mean() + lean, high - 1.5])
            )
        for post in range(1, len(xs)):
            if post == len(xs) - 1 or floors[post + 1] < floors[post]:
                self.platform(xs[post - 1] - way * 2, xs[post] + way * 3, levels[floors[post]])
        self.crane(np.array([xs[1], levels[-1]]), way)
        self.flag(heads[0])
        if galleries:
            self._galleries(xs[0], levels, -way)

    def _galleries(self, start: float, levels: Floats, way: int) -> None:
        """Planks on brackets, from the tower to a mine's mouth, perhaps by way of a ladder."""
        rock, rng = self.rock, self.rng
        width = rock.bounds[2] - rock.bounds[0]
        end = start + way * width * rng.uniform(0.22, 0.4)
        inner = rock.outline.buffer(-7, quad_segs=1)
        levels = levels[shapely.contains_xy(inner, end, levels - 2)]
        if not len(levels):
            return
        y = levels[len(levels) // 2]
        self.platform(start, end, y, brackets=True)
        far, up = end + way * width * rng.uniform(0.1, 0.2), y - rng.uniform(12, 20)
        if shapely.contains_xy(inner, [end, far], up - 2).all():
            self.ladder(np.array([end - way * 3, y]), np.array([end - way, up - 2]))
            self.platform(end - way * 4, far, up, brackets=True)
            end, y = far, up
        self._adit(np.array([end - way * 5, y]))

    def _adit(self, sill: Floats) -> None:
        corners = sill + np.array([[-2.6, 0], [-2.2, -6.5], [2.2, -6.5], [2.6, 0]])
        self.sketch.shade(self.sketch.solid(corners, NEAR - 1), NEAR - 1, 90, 0)
        self.timber.add(corners[0], corners[1], 1.1, BRACE)
        self.timber.add(corners[3], corners[2], 1.1, BRACE)
        self.timber.add(corners[1], corners[2], 1.3, POST, 1.5)

    def platform(self, start: float, end: float, y: float, brackets: bool = False) -> None:
        """A deck with a handrail, and as often as not someone on it."""
        timber, rng = self.timber, self.rng
        timber.add((start, y), (end, y), 1.25, CRADLE, 0.5)
        timber.add((start, y - RAIL - 0.4), (end, y - RAIL - 0.4), 0.3, SHORE, 0.4)
        xs = np.linspace(start, end, int(abs(end - start) / 3.6) + 2)
        for x in xs:
            timber.add((x, y), (x + rng.normal(0, 0.1), y - RAIL - 0.8), 0.3, SHORE)
        if brackets:
            for x in xs[1::2]:
                if shapely.contains_xy(self.rock.outline, x, y + 5):
                    timber.add((x, y), (x + np.sign(start - end) * 2.6, y + 4.8), 0.9, BRACE)
        timber.hitches += [np.array([start, y]), np.array([end, y])]
        for x in rng.uniform(
            *sorted((start, end)), rng.integers(0, 2) + int(abs(end - start) / 22)
        ):
            figures.person(self.sketch, np.array([x, y - 0.6]), WORKS + 1, rng)

    def ladder(self, foot: Floats, head: Floats) -> None:
        half = np.array([max(0.85, 2.2 * self.site.nib), 0])
        rungs = np.linspace(foot, head, int(norm(head - foot) / max(1.35, 4 * self.site.nib)) + 2)
        # One stroke: up a stile, then down the other, out along each rung and back.
        down = np.stack([rungs + half, rungs - half, rungs + half], axis=1)[-2:0:-1].reshape(-1, 2)
        self.sketch.draw(
            [[foot - half, head - half], [head + half, *down, foot + half]], WORKS + LEDGER + 0.1
        )
        clear = 1.4 * half
        self.sketch.cover(
            shapely.polygons([foot - clear, head - clear, head + clear, foot + clear]),
            WORKS + LEDGER + 0.1,
        )

    def crane(self, heel: Floats, way: int) -> None:
        """A derrick, with a stone on its way down."""
        rng, sketch = self.rng, self.sketch
        room = self.site.width / 2 - way * (heel[0] - self.site.width / 2) - 5
        reach = min(rng.uniform(22, 30), room)
        if reach < 14:
            return
        mast = heel - [0, 17]
        tip = heel + np.array([way * reach, -rng.uniform(9, 19)])
        self.timber.add(heel, mast, 1.3, POST, 1)
        self.timber.add(heel - [0, 1.5], tip, 1.2, SHORE, 1)
        self.timber.hitches.append(mast)
        hook = np.array([tip[0], tip[1] + (self.site.horizon - tip[1]) * rng.uniform(0.25, 0.6)])
        stays = [[heel + [-way * 8.5, 0], mast, tip, hook], [mast, (heel + tip) / 2]]
        sketch.draw(stays, WORKS)
        sketch.solid(circles(tip[None] + [0, 1.2], np.array([1.0])).points[:-1], WORKS + 1, 1.5)
        figures.load(sketch, hook, WORKS, rng)

    def flag(self, foot: Floats) -> None:
        top, along = foot - [0, 7], np.linspace(0, 1, 7)
        wave = np.c_[6 * along, 0.6 * np.sin(6 * along + self.rng.uniform(0, 6)) * along**0.5]
        hem = wave + np.outer(1 - along, [0, 2.2])
        self.sketch.draw([[foot, top]], WORKS + 1, 1.4)
        cloth = self.sketch.solid(top + np.vstack([wave, hem[-2::-1]]), WORKS + 1, ink=Ink.ROOF)
        self.sketch.shade(cloth, WORKS + 1, 0, 0, Ink.ROOF)

    def catwalks(self, frames: list[Frame]) -> None:
        """A deck and ladders on each of the great frames."""
        for frame in frames:
            bay = int(self.rng.integers(len(frame.feet) - 1))
            clear = [y for y in frame.levels if all(frame.reaches(bay + n, y - 6) for n in (0, 1))]
            for storey, (low, high) in enumerate(pairwise(clear)):
                a, b = frame.at(bay, high), frame.at(bay + 1, high)
                foot = (frame.at(bay, low) + frame.at(bay + 1, low)) / 2
                self.ladder(foot + [(-1) ** storey * 2, 0], (a + b) / 2 - [(-1) ** storey, 2])
                if high == clear[-1]:
                    self.platform(a[0] - 4, b[0] + 4, high)
