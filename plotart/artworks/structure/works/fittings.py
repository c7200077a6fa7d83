"""What the miners fix to their timber: decks, ladders, stairs and flags."""

from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import NEAR, ON_DECK, WORKS
from plotart.artworks.structure.scaffold.framing import Frame
from plotart.artworks.structure.scenery.figures import person
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import FILLED, Ink, Shade
from plotart.artworks.structure.timber import CRADLE, ON_LEDGER, SHORE, Member
from plotart.artworks.structure.works.yard import Yard
from plotart.geometry.arrays import Floats, norm

OVER_DECK, UNDER_DECK = ON_DECK + 0.1, ON_DECK - 0.1  # depths, among the things on a deck


class Deck:
    PLANK = Member(1.25, CRADLE, overrun=0.5)
    FLOOR = 0.6  # above the plank's middle
    RAIL = 2.9  # likewise
    STANCHIONS_APART = 3.6
    HALO, HALO_DEPTH = 0.5, NEAR - 2  # the rock is left bare to this far above the rail
    LENGTH_FOR_PERSON = 22  # it has one for each such length, and as often as not one more
    PEOPLE_APART = 3


class Ladder:
    HALF_WIDTH, HALF_WIDTH_NIBS = 0.8, 2.2  # in units or in pen widths, whichever is more
    RUNGS_APART, RUNGS_APART_NIBS = 1.35, 4  # likewise
    HIDES = 1.4  # against its width


class Stairs:
    """A ladder in each storey, leaning each way in turn."""

    LEAN = 1.4  # of its foot, from the middle of the bay
    HEAD_LEAN = 0.6  # against that of its foot
    FOOT_RISE = 0.5  # above the floor


class Catwalk:
    HEADROOM = 6  # under the heads of the posts
    OVERHANG = 4  # beyond its bay


class FlagOnPole:
    POLE, POLE_WEIGHT = 6, 1.4
    LENGTH, HEIGHT, POINTS = 5.5, 2, 7
    FLUTTER, WAVE, PHASE = 0.6, 6, Between(0, 6)  # how far; radians along it, and at the pole
    CLOTH = Shade(0, FILLED, Ink.ROOF)
    SKYLINE = 5  # that it takes up on each side


def deck(yard: Yard, start: float, end: float, y: float) -> None:
    """A deck between two x, with a handrail and perhaps someone on it."""
    sketch, rng, length = yard.sketch, yard.rng, abs(end - start)
    yard.timber.add((start, y), (end, y), Deck.PLANK)
    yard.timber.hitches += [point(start, y), point(end, y)]
    # The rail is one stroke, down each stanchion and back.
    xs = np.linspace(start, end, int(length / Deck.STANCHIONS_APART) + 2)
    rail = [(x, y - height) for x in xs for height in (Deck.RAIL, Deck.FLOOR, Deck.RAIL)]
    sketch.draw([rail[1:-1]], WORKS + SHORE)
    sketch.cover(shapely.box(start, y - Deck.RAIL - Deck.HALO, end, y), Deck.HALO_DEPTH)

    people = rng.integers(2) + int(length / Deck.LENGTH_FOR_PERSON)
    spots = int(length / Deck.PEOPLE_APART) + 1
    for x in rng.choice(np.linspace(start, end, spots + 2)[1:-1], people, replace=False):
        person(sketch, point(x, y - Deck.FLOOR), ON_DECK, rng)


def ladder(yard: Yard, foot: Floats, head: Floats) -> None:
    """A ladder between two points."""
    sketch, nib, depth = yard.sketch, yard.site.nib, WORKS + ON_LEDGER
    half = point(max(Ladder.HALF_WIDTH, Ladder.HALF_WIDTH_NIBS * nib), 0)
    apart = max(Ladder.RUNGS_APART, Ladder.RUNGS_APART_NIBS * nib)
    rungs = np.linspace(foot, head, int(norm(head - foot) / apart) + 2)[1:-1]
    # The second stile takes the rungs with it on its way down, out along each and back.
    down = np.stack([rungs + half, rungs - half, rungs + half], axis=1)[::-1].reshape(-1, 2)
    sketch.draw([[foot - half, head - half], [head + half, *down, foot + half]], depth)
    clear = Ladder.HIDES * half
    sketch.cover(shapely.polygons([foot - clear, head - clear, head + clear, foot + clear]), depth)


def stairs(yard: Yard, frame: Frame, bay: int, levels: Floats) -> None:
    """Ladders up one bay of a frame, from each y of `levels` to the next."""
    middles = [(frame.at(bay, y) + frame.at(bay + 1, y)) / 2 for y in levels]
    for storey, (low, high) in enumerate(pairwise(middles)):
        lean = point((-1) ** storey * Stairs.LEAN, 0)
        ladder(yard, low - lean - point(0, Stairs.FOOT_RISE), high + lean * Stairs.HEAD_LEAN)


def catwalks(yard: Yard, frames: list[Frame]) -> None:
    """Stairs up one bay of the outer great frames, to a deck under the rock."""
    for frame in frames if len(frames) == 1 else (frames[0], frames[-1]):
        bay = int(yard.rng.integers(len(frame.feet) - 1))
        floors = [y for y in frame.levels if frame.spans(bay, y - Catwalk.HEADROOM)]
        if len(floors) > 1:
            stairs(yard, frame, bay, np.array(floors))
            left, right = (frame.at(post, floors[-1])[0] for post in (bay, bay + 1))
            deck(yard, left - Catwalk.OVERHANG, right + Catwalk.OVERHANG, floors[-1])


def flag(yard: Yard, foot: Floats) -> None:
    """A pennant, on a pole that stands at this point."""
    sketch = yard.sketch
    sketch.on_skyline.append((foot[0] - FlagOnPole.SKYLINE, foot[0] + FlagOnPole.SKYLINE))
    top, along = foot - point(0, FlagOnPole.POLE), np.linspace(0, 1, FlagOnPole.POINTS)
    flutter = (
        FlagOnPole.FLUTTER
        * np.sin(FlagOnPole.WAVE * along + FlagOnPole.PHASE.pick(yard.rng))
        * np.sqrt(along)
    )
    upper = np.c_[FlagOnPole.LENGTH * along, flutter]
    lower = upper + np.outer(1 - along, [0, FlagOnPole.HEIGHT])
    sketch.draw([[foot, top]], ON_DECK, FlagOnPole.POLE_WEIGHT)
    cloth = sketch.solid(top + np.vstack([upper, lower[-2::-1]]), ON_DECK, ink=Ink.ROOF)
    sketch.shade(cloth, ON_DECK, FlagOnPole.CLOTH)
