"""The two towers: a stair tower against the rock, and a watchtower with a rope bridge to it."""

from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ON_DECK
from plotart.artworks.structure.scaffold.framing import Frame, on_level, storeys
from plotart.artworks.structure.scenery.figures import person
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import Ink, Shade
from plotart.artworks.structure.timber import POST, Member
from plotart.artworks.structure.works.cranes import crane
from plotart.artworks.structure.works.fittings import OVER_DECK, Deck, deck, flag, stairs
from plotart.artworks.structure.works.galleries import galleries
from plotart.artworks.structure.works.yard import Yard
from plotart.geometry.arrays import Floats, Ints, norm


class Tower:
    """Both kinds. For taller ones, raise their RISE; they grow by whole storeys, up to SKY.

    The slender towers in the distance are `backdrop.FarTower`. The great frames under the rock
    are as tall as it is high, which `quarry` decides.
    """

    SKY = 22  # the least above the top deck; under 19, the margin may cut the watchtower's flag
    LOWEST = 24  # from the ground to the top deck
    STOREY = 9.5


class StairTower:
    RISE = Between(0, 26)  # above the rock's shoulder
    POLES, BAY = Between(3, 4), 8.5
    OVERLAP = Between(0, 6)  # with the rock
    MARGIN = 7  # to the side of the picture
    STEP_DOWN = Between(2, 4)  # storeys, at each pole after the first two
    POLE_STRAY, ABOVE_DECK = 0.6, Between(3, 5)  # of a pole's head: sideways, and up
    GIRTH = 1.15
    ZIGZAG_CHANCE = 0.6  # or else it is braced with knees
    DECK_OVERHANG = 1
    CRANE_CHANCE, CRANE_REACH = 0.7, Between(22, 32)
    FLAG_FOOT = 3  # above the top deck


class Watchtower:
    RISE = Between(0, 12)  # above the rock's shoulder
    OUT = Between(48, 66)  # from the rock
    MARGIN = 15  # to the side of the picture
    FOOT_HALF, HEAD_HALF, DECK_HALF = 9.5, 3.8, 7  # half-widths
    ABOVE_DECK = 8  # its posts' heads
    GIRTH = 1.35


class TowerRoof:
    HALF, EAVES, OVERHANG = 4.5, 7.5, 2.5  # its half-width, its height over the deck, and beyond
    RISE = 5  # from the eaves to the peak
    WEIGHT = 1.6
    TILES = Shade(60, 1.1, Ink.ROOF)


class RopeBridge:
    CLIMB_COST = 1.2  # of each unit up or down against one along, in choosing where it lands
    SAG = 0.1  # against its length
    HANGERS_APART, FEWEST_HANGERS = 2.4, 3
    RAIL_RISE = 2.5  # at its ends, above a deck's rail
    WEIGHT = 3
    HALO_ABOVE, HALO_BELOW = 0.4, 0.8
    ANCHOR, ANCHOR_SUNK = Member(1.1, POST, overrun=0.8), 2.5  # the post in the rock
    WALKER = Between(0.3, 0.7)  # how far across


def stair_tower(yard: Yard) -> None:
    """Poles against the rock's flank, stepping down away from it, with a crane on top."""
    rng = yard.rng
    count = StairTower.POLES.whole(rng)
    out = np.arange(count) * StairTower.BAY - StairTower.OVERLAP.pick(rng)
    out -= max(out[-1] + StairTower.MARGIN - yard.room, 0)
    xs = np.array([yard.out(distance) for distance in out])
    levels = _floors(yard, StairTower.RISE)
    tops = np.full(count, len(levels) - 1)  # the floor that each pole rises to
    tops[2:] = np.maximum(tops[2:] - np.cumsum(StairTower.STEP_DOWN.wholes(rng, count - 2)), 1)
    _poles(yard, xs, levels, tops)
    yard.taken_side = yard.outward
    if rng.random() < StairTower.CRANE_CHANCE:
        heel, stay = point(xs[1], levels[-1]), point(xs[0], levels[-1])
        crane(yard, heel, stay, StairTower.CRANE_REACH.pick(rng))
    flag(yard, point(xs[0], levels[-1] - StairTower.FLAG_FOOT))
    galleries(yard, xs[0], levels)


def watchtower(yard: Yard) -> None:
    """A tower that stands apart, and a rope bridge from it to the rock."""
    x = yard.out(min(yard.room - Watchtower.MARGIN, Watchtower.OUT.pick(yard.rng)))
    levels = _floors(yard, Watchtower.RISE)
    top, sides = levels[-1], np.array([-1, 1])
    feet = on_level(x + Watchtower.FOOT_HALF * sides, yard.ground)
    heads = on_level(x + Watchtower.HEAD_HALF * sides, top - Watchtower.ABOVE_DECK)
    frame = Frame(feet, heads, levels)
    yard.erect(frame, Watchtower.GIRTH, "cross")
    stairs(yard, frame, 0, levels)
    deck(yard, x - Watchtower.DECK_HALF, x + Watchtower.DECK_HALF, top)
    _roof(yard, x, top)
    # The bridge lands where the rock comes nearest to the deck.
    rim = shapely.get_coordinates(yard.rock.outline)
    along, climb = np.abs(rim - point(x, top)).T
    landing = rim[(along + RopeBridge.CLIMB_COST * climb).argmin()]
    _rope_bridge(yard, point(x - yard.outward * Watchtower.DECK_HALF, top), landing)
    galleries(yard, landing[0], landing[1:])


def _floors(yard: Yard, rise: Between) -> Floats:
    """The y of each floor of a tower, from the ground up."""
    top = max(yard.shoulder - rise.pick(yard.rng), Tower.SKY)
    return storeys(yard.ground, min(top, yard.ground - Tower.LOWEST), Tower.STOREY, yard.rng)


def _poles(yard: Yard, xs: Floats, levels: Floats, tops: Ints) -> None:
    """Poles from the rock outwards, with stairs in the first bay and a deck on top of each."""
    rng, count = yard.rng, len(xs)
    strays = rng.normal(0, StairTower.POLE_STRAY, count)
    heads = np.c_[xs + strays, levels[tops] - StairTower.ABOVE_DECK.picks(rng, count)]
    from_left = np.argsort(xs)
    frame = Frame(on_level(xs, yard.ground)[from_left], heads[from_left], levels)
    bracing = "zigzag" if rng.random() < StairTower.ZIGZAG_CHANCE else "knees"
    yard.erect(frame, StairTower.GIRTH, bracing)
    stairs(yard, frame, 0 if yard.outward > 0 else count - 2, levels)
    overhang = StairTower.DECK_OVERHANG
    for bay, top in zip(pairwise(xs), tops[1:]):
        deck(yard, min(bay) - overhang, max(bay) + overhang, levels[top])


def _roof(yard: Yard, x: float, floor: float) -> None:
    """A hipped roof with a flag, over a deck."""
    left, right, eaves = x - TowerRoof.HALF, x + TowerRoof.HALF, floor - TowerRoof.EAVES
    peak = point((left + right) / 2, eaves - TowerRoof.RISE)
    corners = [
        point(left - TowerRoof.OVERHANG, eaves),
        peak,
        point(right + TowerRoof.OVERHANG, eaves),
    ]
    yard.sketch.shade(
        yard.sketch.solid(corners, ON_DECK, TowerRoof.WEIGHT), ON_DECK, TowerRoof.TILES
    )
    flag(yard, peak)


def _rope_bridge(yard: Yard, start: Floats, end: Floats) -> None:
    sketch, length = yard.sketch, float(norm(end - start))
    hangers = int(length / RopeBridge.HANGERS_APART) + RopeBridge.FEWEST_HANGERS
    t = np.linspace(0, 1, hangers)[:, None]
    sag = 4 * t * (1 - t) * point(0, RopeBridge.SAG * length)
    planks = start + (end - start) * t + sag
    rail = planks - (Deck.RAIL + RopeBridge.RAIL_RISE * (2 * t - 1) ** 2) * point(0, 1)
    sketch.draw([planks], ON_DECK, RopeBridge.WEIGHT)
    # The rail is one stroke, down each hanger and back.
    sketch.draw([np.stack([rail, planks, rail], axis=1).reshape(-1, 2)], ON_DECK)
    below, above = planks + point(0, RopeBridge.HALO_BELOW), rail - point(0, RopeBridge.HALO_ABOVE)
    sketch.cover(shapely.polygons([*below, *above[::-1]]), ON_DECK)
    yard.timber.add(end + point(0, RopeBridge.ANCHOR_SUNK), rail[-1], RopeBridge.ANCHOR)
    person(sketch, planks[int(hangers * RopeBridge.WALKER.pick(yard.rng))], OVER_DECK, yard.rng)
