"""What the miners fix to the scaffold and the rock: decks, ladders, cranes, huts and flags."""

import numpy as np
import shapely

from plotart.artworks.structure import figures
from plotart.artworks.structure.site import NEAR, WORKS, xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.artworks.structure.timber import BRACE, CRADLE, LEDGER, POST, SHORE, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.shapes import regular

RAIL = 2.9
ON_DECK = WORKS + 1


class Fittings:
    def __init__(self, sketch: Sketch, rng: Rng) -> None:
        self.sketch, self.site, self.rng = sketch, sketch.site, rng
        self.timber = Timber(WORKS)

    def platform(self, start: float, end: float, y: float) -> None:
        """A deck with a handrail, and as often as not someone on it."""
        rng, length = self.rng, abs(end - start)
        self.timber.add((start, y), (end, y), 1.25, CRADLE, 0.5)
        self.timber.hitches += [np.array([start, y]), np.array([end, y])]
        # The rail is one stroke, down each stanchion and back.
        xs = np.linspace(start, end, int(length / 3.6) + 2).repeat(3)
        rail = np.c_[xs, y - np.resize([RAIL, 0.6, RAIL], len(xs))]
        self.sketch.draw([rail[1:-1]], WORKS + SHORE)
        self.sketch.cover(shapely.box(start, y - RAIL - 0.5, end, y), NEAR - 2)
        people = rng.integers(0, 2) + int(length / 22)
        for x in rng.choice(np.linspace(start, end, int(length / 3) + 3)[1:-1], people, False):
            figures.person(self.sketch, np.array([x, y - 0.6]), ON_DECK, rng)

    def ladder(self, foot: Floats, head: Floats) -> None:
        nib, depth = self.site.nib, WORKS + LEDGER + 0.1
        half = np.array([max(0.8, 2.2 * nib), 0])
        rungs = np.linspace(foot, head, int(norm(head - foot) / max(1.35, 4 * nib)) + 2)
        # The second stile takes the rungs with it, out along each and back.
        down = np.stack([rungs + half, rungs - half, rungs + half], axis=1)[-2:0:-1].reshape(-1, 2)
        self.sketch.draw([[foot - half, head - half], [head + half, *down, foot + half]], depth)
        clear = 1.4 * half
        self.sketch.cover(
            shapely.polygons([foot - clear, head - clear, head + clear, foot + clear]), depth
        )

    def adit(self, sill: Floats) -> None:
        """The timbered mouth of a mine."""
        corners = sill + np.array([[-2.1, 0], [-1.6, -5.4], [1.6, -5.4], [2.1, 0]])
        self.sketch.shade(self.sketch.solid(corners, ON_DECK + 0.1), ON_DECK + 0.1, 90, 0)
        self.timber.add(corners[0] - [0.5, 0], corners[1] - [0.5, 0], 1.1, BRACE)
        self.timber.add(corners[3] + xy(0.5, 0), corners[2] + xy(0.5, 0), 1.1, BRACE)
        self.timber.add(corners[1] - [0, 0.6], corners[2] - [0, 0.6], 1.3, POST, 2)

    def crane(self, heel: Floats, way: int, stay: Floats, reach: float) -> None:
        """A derrick, with a stone on its way down."""
        rng, sketch, site = self.rng, self.sketch, self.site
        reach = min(reach, site.width / 2 - way * (heel[0] - site.width / 2) - 5)
        height = min(rng.uniform(14, 20), heel[1] - 3)
        if reach < 14 or height < 8:
            return
        sketch.perches.append(
            (min(heel[0], heel[0] + way * reach), max(heel[0], heel[0] + way * reach))
        )
        mast = heel - [0, height]
        tip = heel + np.array([way * reach, -height * rng.uniform(0.4, 1)])
        hook = tip + xy(0, (site.horizon - tip[1]) * rng.uniform(0.25, 0.65))
        self.timber.add(heel, mast, 1.3, POST, 1)
        self.timber.add(heel - [0, 1.5], tip, 1.2, SHORE, 1)
        sketch.draw([[stay, mast, tip, hook], [mast, (heel + tip) / 2]], WORKS)
        sketch.solid(tip + xy(0, 1.2) + regular(12)[:-1], ON_DECK, 1.5)
        figures.load(sketch, hook, WORKS, rng)

    def roof(self, left: float, right: float, eaves: float) -> None:
        """A hipped roof with a flag, over a deck."""
        peak = np.array([(left + right) / 2, eaves - 5])
        tiles = self.sketch.solid(
            [xy(left - 2.5, eaves), peak, xy(right + 2.5, eaves)], ON_DECK, 1.6
        )
        self.sketch.shade(tiles, ON_DECK, 60, 1.1, Ink.ROOF)
        self.flag(peak)

    def flag(self, foot: Floats) -> None:
        self.sketch.perches.append((foot[0] - 5, foot[0] + 5))
        top, along = foot - [0, 6], np.linspace(0, 1, 7)
        wave = np.c_[5.5 * along, 0.6 * np.sin(6 * along + self.rng.uniform(0, 6)) * along**0.5]
        hem = wave + np.outer(1 - along, [0, 2])
        self.sketch.draw([[foot, top]], ON_DECK, 1.4)
        cloth = self.sketch.solid(top + np.vstack([wave, hem[-2::-1]]), ON_DECK, ink=Ink.ROOF)
        self.sketch.shade(cloth, ON_DECK, 0, 0, Ink.ROOF)

    def railway(self, foot: Floats, top: Floats) -> None:
        """An inclined track with its cable, and tubs of ore on it."""
        sketch, length = self.sketch, float(norm(top - foot))
        along = (top - foot) / length
        axes = np.array([along, along[::-1] * [1, -1] * np.sign(along[0])])  # along it, and up
        self.timber.add(foot, top, 1.7, CRADLE)
        sleepers = np.arange(1, length, 2).repeat(3)
        rail = np.c_[sleepers, np.resize([1.7, 0.9, 1.7], len(sleepers))]
        sketch.draw([foot + rail @ axes], ON_DECK)
        first = length * self.rng.uniform(0.15, 0.35)
        for start in first + 7 * np.arange(min(int(self.rng.integers(1, 4)), int(length / 14))):
            tub = foot + np.array([(0.5, 3), (0, 6), (5.4, 6), (4.9, 3)]) @ axes + start * along
            sketch.solid(tub, ON_DECK, 1.6)
            heap = np.array([(0.4, 6), (1.2, 7.1), (2.2, 6.9), (3, 7.6), (4.2, 7), (5, 6)])
            sketch.shade(sketch.solid(foot + heap @ axes + start * along, ON_DECK), ON_DECK, 0, 0)
            for x in (1.3, 4.1):
                sketch.solid(foot + [start + x, 2.6] @ axes + 0.7 * regular(8)[:-1], ON_DECK + 0.1)
        sketch.draw([foot + np.array([(first + 5, 4), (length, 3.2)]) @ axes], ON_DECK - 0.1)

    def rope_bridge(self, start: Floats, end: Floats) -> None:
        length = float(norm(end - start))
        t = np.linspace(0, 1, int(length / 2.4) + 3)[:, None]
        deck = start + (end - start) * t + t * (1 - t) * [0, 0.4 * length]
        rail = deck - (RAIL + 2.5 * (2 * t - 1) ** 2) * [0, 1]
        self.sketch.draw([deck], ON_DECK, 3)
        self.sketch.draw([np.stack([rail, deck, rail], axis=1).reshape(-1, 2)], ON_DECK)
        self.sketch.cover(shapely.polygons([*deck + xy(0, 0.8), *rail[::-1] - [0, 0.4]]), ON_DECK)
        self.timber.add(end + xy(0, 2.5), rail[-1], 1.1, POST, 0.8)
        walker = deck[int(len(deck) * self.rng.uniform(0.3, 0.7))]
        figures.person(self.sketch, walker, ON_DECK + 0.1, self.rng)
