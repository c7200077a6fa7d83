"""The works: how the miners get up the rock, and get the stone down."""

from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure.fittings import Fittings
from plotart.artworks.structure.framing import Frame, erect, screen, storeys
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import FAR, xy
from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import BRACE, LEDGER, POST
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.chance import Rng

STAND_APART = ("bridge", "incline")  # without room beside the rock, they give way to a tower
LEAST_ROOM = 42  # with half of this, even a tower gives way to a derrick


class Works(Fittings):
    """They stand on the side of the rock that has more room."""

    def __init__(self, sketch: Sketch, rock: Rock, rng: Rng) -> None:
        super().__init__(sketch, rng)
        self.rock = rock
        self.way = 1 if rock.across(0.5) < self.site.width / 2 else -1
        self.edge = rock.across(0.5 + self.way / 2)
        self.room = self.site.width - self.edge if self.way > 0 else self.edge
        self.ground = self.site.ground(0.49)
        self.flank = rock.skyline(self.edge - self.way * 5)
        self.face = rock.outline.simplify(1).buffer(-6, quad_segs=1)
        self.taken_side = 0  # where there is no room left for a raking shore

    def build(self, kind: str) -> None:
        if kind == "bridge" and self.room > LEAST_ROOM:
            self._bridge()
        elif kind == "incline" and self.room > LEAST_ROOM:
            self._incline()
        elif kind == "derrick" or self.room < LEAST_ROOM / 2:
            self._derrick()
        else:
            self._tower()

    def catwalks(self, frames: list[Frame]) -> None:
        """Ladders up one bay of the outer great frames, to a deck under the rock."""
        for frame in frames[:: max(len(frames) - 1, 1)]:
            bay = int(self.rng.integers(len(frame.feet) - 1))
            clear = [y for y in frame.levels if all(frame.reaches(bay + n, y - 6) for n in (0, 1))]
            if len(clear) > 1:
                self._stairs(frame, bay, np.array(clear))
                left, right = (frame.at(bay + side, clear[-1])[0] for side in (0, 1))
                self.platform(left - 4, right + 4, clear[-1])

    def _tower(self) -> None:
        """A stair tower against the flank, stepping down away from it, with a crane on top."""
        rng, way = self.rng, self.way
        out = np.arange(rng.integers(3, 5)) * 8.5 - rng.uniform(0, 6)
        xs = self.edge + way * (out - max(out[-1] + 7 - self.room, 0))
        levels = self._levels(self.flank - rng.uniform(0, 26))
        floors = np.full(len(xs), len(levels) - 1)
        floors[2:] = np.maximum(floors[2:] - np.cumsum(rng.integers(2, 5, len(xs) - 2)), 1)
        self._poles(xs, levels, floors)
        self.taken_side = way
        if rng.random() < 0.7:
            heel, stay = np.c_[xs[1::-1], levels[[-1, -1]]]
            self.crane(heel, way, stay, rng.uniform(22, 32))
        self.flag(np.array([xs[0], levels[-1] - 3]))
        self._galleries(xs[0], levels)

    def _incline(self) -> None:
        """A railway on trestles, from a mine down towards the edge of the picture."""
        way, rock = self.way, self.rock
        x = self.edge - way * 4
        level = min((rock.skyline(x) + 2 * rock.underside(x)) / 3, self.ground - 20)
        run = min(self.room - 17, 125)
        top = xy(self.edge + way * 3, level)
        foot = xy(top[0] + way * run, min(level + 0.62 * run, self.ground - 12))
        levels = storeys(self.ground, level, 11, self.rng)
        heads = np.linspace(top, foot, 2 * max(round(run / 24), 1) + 2)[::way]
        for pair in heads.reshape(-1, 2, 2):  # every other bay is left open
            splay = (self.ground - pair[:, 1]) * [-0.025, 0.025]
            self._erect(
                Frame(np.c_[pair[:, 0] + splay, [self.ground] * 2], pair, levels), 1.2, "cross"
            )
        self.railway(foot, top)
        self.platform(foot[0], foot[0] + way * 7, foot[1])
        self.timber.add(foot + xy(0, 6), foot + xy(way * 5.5, 0), 1.0, BRACE)
        self.ladder(xy(foot[0] + way * 9, self.ground), foot + xy(way * 6, 0))
        self.platform(top[0], x - way * 3, level)
        self._galleries(x - way * 4, top[1:])
        self.taken_side = way

    def _bridge(self) -> None:
        """A watchtower that stands apart, and a rope bridge from it to the rock."""
        rng, way = self.rng, self.way
        x = self.edge + way * min(self.room - 15, rng.uniform(48, 66))
        levels = self._levels(self.flank - rng.uniform(0, 12))
        deck, sides = levels[-1], np.array([-1, 1])
        feet, heads = (
            np.c_[x + 9.5 * sides, [self.ground] * 2],
            np.c_[x + 3.8 * sides, [deck - 8] * 2],
        )
        frame = Frame(feet, heads, levels)
        self._erect(frame, 1.35, "cross")
        self._stairs(frame, 0, levels)
        self.platform(x - 7, x + 7, deck)
        self.roof(x - 4.5, x + 4.5, deck - 7.5)
        # It lands where the rock comes nearest to the deck.
        rim = shapely.get_coordinates(self.rock.outline)
        landing = rim[(np.abs(rim[:, 0] - x) + 1.2 * np.abs(rim[:, 1] - deck)).argmin()]
        self.rope_bridge(np.array([x - way * 7, deck]), landing)
        self._galleries(landing[0], landing[1:])

    def _derrick(self) -> None:
        """A crane on the rock's own shoulder, and cradles let down over the face."""
        rng, rock, way = self.rng, self.rock, self.way
        x = self.edge - way * np.linspace(10, 18, 4)
        tops = rock.skyline(x)
        deck = float(tops.min()) - 2
        if deck < 14:
            deck = min(14, float(rock.underside(x).min()) - 8)
        self.sketch.perches.append((x.min(), x.max()))
        for post, top in zip(x[::3], tops[::3]):
            self.timber.add((post, deck), (post, max(top, deck) + 4), 1.2, POST)
        self.timber.add((x[0], max(tops[0], deck) + 3), (x[0] + way * 5, deck), 1, BRACE)
        self.platform(x[0] + way * 6, x[-1] - way * 3, deck)
        self.crane(
            np.array([x[0], deck]), way, np.array([x[-1] - way * 2, deck]), rng.uniform(28, 38)
        )
        for share in (
            rng.uniform(0.12, 0.2)
            + np.array([0.1, 0.38])[: 0 if rock.frog else 1 + (rock.width > 110)]
        ):
            xs = rock.across(share) + np.array([-5, 5])
            tops = rock.skyline(xs)
            y = tops.max() + (rock.underside(xs).min() - tops.max()) * rng.uniform(0.3, 0.55)
            if y > tops.max() + 8:
                self.platform(xs[0] - 1, xs[1] + 1, y)
                for at, top in zip(xs, tops):
                    self.timber.add((at, top), (at, y), 0.3, BRACE)
                    self.timber.add((at, top + 0.5), (at + 0.5, top - 2.2), 0.65, LEDGER)

    def _erect(self, frame: Frame, girth: float, bracing: str) -> None:
        erect(self.timber, frame, girth, bracing, self.rng)
        screen(self.sketch, frame, FAR + 0.5)
        self.timber.soles.append((frame.feet[0, 0] - 1, frame.feet[-1, 0] + 1))

    def _levels(self, top: float) -> Floats:
        return storeys(self.ground, min(max(top, 22), self.ground - 24), 9.5, self.rng)

    def _poles(self, xs: Floats, levels: Floats, floors: Ints) -> None:
        """Poles to these floors, with stairs in the first bay and a deck on top of each."""
        rng = self.rng
        heads = np.c_[xs + rng.normal(0, 0.6, len(xs)), levels[floors] - rng.uniform(3, 5, len(xs))]
        frame = Frame(np.c_[xs, 0 * xs + self.ground][:: self.way], heads[:: self.way], levels)
        self._erect(frame, 1.15, "zigzag" if rng.random() < 0.6 else "knees")
        self._stairs(frame, 0 if self.way > 0 else len(xs) - 2, levels)
        for (a, b), floor in zip(pairwise(xs), floors[1:]):
            self.platform(min(a, b) - 1, max(a, b) + 1, levels[floor])

    def _stairs(self, frame: Frame, bay: int, levels: Floats) -> None:
        middles = [(frame.at(bay, y) + frame.at(bay + 1, y)) / 2 for y in levels]
        for storey, (low, high) in enumerate(pairwise(middles)):
            lean = np.array([(-1) ** storey * 1.4, 0])
            self.ladder(low - lean - [0, 0.5], high + lean * 0.6)

    def _galleries(self, start: float, levels: Floats) -> None:
        """Planks on brackets to a mine's mouth, perhaps by way of a ladder."""
        rng, way, width = self.rng, -self.way, self.rock.width
        end = start + way * width * rng.uniform(0.16, 0.34)
        levels = levels[shapely.contains_xy(self.face, end, levels - 3)]
        if not len(levels) or self.rock.frog:
            return
        y = levels[len(levels) // 2]
        self._gallery(start, end, y)
        far, up = end + way * width * rng.uniform(0.1, 0.2), y - rng.uniform(12, 20)
        if shapely.contains_xy(self.face, [end, far], up - 3).all() and rng.random() < 0.7:
            self.ladder(np.array([end - way * 3, y]), np.array([end - way, up - 2]))
            self._gallery(end - way * 4, far, up)
            end, y = far, up
        self.adit(np.array([end - way * 6, y - 0.6]))

    def _gallery(self, start: float, end: float, y: float) -> None:
        self.platform(start, end, y)
        for x in np.linspace(start, end, int(abs(end - start) / 7) + 2)[1:]:
            foot = (x + np.sign(start - end) * 2.8, y + 5)
            if shapely.contains_xy(self.rock.outline, *foot):
                self.timber.add((x, y), foot, 1.0, BRACE)
