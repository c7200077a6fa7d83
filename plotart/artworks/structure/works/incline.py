"""The incline: a railway on trestles, from a mine down towards the edge of the picture."""

import numpy as np

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ON_DECK
from plotart.artworks.structure.scaffold.framing import Frame, on_level, storeys
from plotart.artworks.structure.site import point, square_to
from plotart.artworks.structure.sketch import FILLED, Shade
from plotart.artworks.structure.timber import BRACE, CRADLE, Member
from plotart.artworks.structure.works.fittings import OVER_DECK, UNDER_DECK, deck, ladder
from plotart.artworks.structure.works.galleries import galleries
from plotart.artworks.structure.works.yard import Yard
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.shapes import regular


class Incline:
    MINE_IN, TOP_OUT = 4, 3  # from the rock's edge: where its height is taken, and the track's top
    UNDERSIDE_PULL = 2  # its top is this many times nearer the rock's underside than its skyline
    LOWEST_TOP, LOWEST_FOOT = 20, 12  # above the ground
    MARGIN, LONGEST = 17, 125  # of the room that it leaves, and of its run
    SLOPE = 0.62  # its drop against its run
    TOP_DECK_IN, GALLERY_IN = 3, 4  # beyond MINE_IN: where its deck ends, and the gallery starts


class Trestles:
    APART, STOREY = 24, 11
    SPLAY = 0.025  # of each leg, for each unit of height
    GIRTH = 1.2


class Landing:
    """At the track's foot. Lengths are outwards from there."""

    LENGTH = 7
    BRACKET, BRACKET_DROP, BRACKET_REACH = Member(1.0, BRACE), 6, 5.5
    LADDER_FOOT, LADDER_HEAD = 9, 6


class Railway:
    """Pairs are along the track from its foot, and up from it."""

    BEAM = Member(1.7, CRADLE)
    FIRST_SLEEPER, SLEEPERS_APART = 1, 2
    RAIL, SLEEPER_FOOT = 1.7, 0.9  # heights
    CABLE_HITCH, CABLE_TOP = (5, 4), 3.2  # from the first tub, and its height at the track's top


class Tub:
    """Pairs are along the track from the tub's lower end, and up from it."""

    COUNT, APART = Between(1, 3), 7
    TRACK_FOR_EACH = 14  # a short track has fewer
    FIRST = Between(0.15, 0.35)  # as a share of the track
    BODY, WEIGHT = np.array([(0.5, 3), (0, 6), (5.4, 6), (4.9, 3)]), 1.6
    ORE = np.array([(0.4, 6), (1.2, 7.1), (2.2, 6.9), (3, 7.6), (4.2, 7), (5, 6)])
    ORE_FILL = Shade(0, FILLED)
    AXLES = ((1.3, 2.6), (4.1, 2.6))
    WHEEL = 0.7 * regular(8)[:-1]


def incline(yard: Yard) -> None:
    """A railway that climbs from the ground to a mine in the rock."""
    rock, way, mine = yard.rock, yard.outward, yard.out(-Incline.MINE_IN)
    pull = Incline.UNDERSIDE_PULL
    level = (rock.skyline(mine) + pull * rock.underside(mine)) / (1 + pull)
    level = min(level, yard.ground - Incline.LOWEST_TOP)
    run = min(yard.room - Incline.MARGIN, Incline.LONGEST)
    foot_level = min(level + Incline.SLOPE * run, yard.ground - Incline.LOWEST_FOOT)
    top = point(yard.out(Incline.TOP_OUT), level)
    foot = point(top[0] + way * run, foot_level)

    _trestles(yard, foot, top, max(round(run / Trestles.APART), 1) + 1)
    _railway(yard, foot, top)
    _landing(yard, foot)
    deck(yard, top[0], mine - way * Incline.TOP_DECK_IN, level)
    galleries(yard, mine - way * Incline.GALLERY_IN, np.array([level]))
    yard.taken_side = way


def _trestles(yard: Yard, foot: Floats, top: Floats, count: int) -> None:
    """Pairs of legs, with an open bay between each and the next."""
    levels = storeys(yard.ground, top[1], Trestles.STOREY, yard.rng)
    from_left = np.linspace(top, foot, 2 * count)[:: yard.outward]
    for heads in from_left.reshape(count, 2, 2):
        splay = (yard.ground - heads[:, 1]) * [-Trestles.SPLAY, Trestles.SPLAY]
        feet = on_level(heads[:, 0] + splay, yard.ground)
        yard.erect(Frame(feet, heads, levels), Trestles.GIRTH, "cross")


def _landing(yard: Yard, foot: Floats) -> None:
    (x, y), way = foot, yard.outward
    deck(yard, x, x + way * Landing.LENGTH, y)
    bracket_head = point(x + way * Landing.BRACKET_REACH, y)
    yard.timber.add((x, y + Landing.BRACKET_DROP), bracket_head, Landing.BRACKET)
    ladder_foot = point(x + way * Landing.LADDER_FOOT, yard.ground)
    ladder(yard, ladder_foot, point(x + way * Landing.LADDER_HEAD, y))


def _railway(yard: Yard, foot: Floats, top: Floats) -> None:
    """The track, tubs of ore on it, and the cable that hauls them."""
    sketch, rng, length = yard.sketch, yard.rng, float(norm(top - foot))
    along = (top - foot) / length
    axes = np.array([along, square_to(along) * np.sign(along[0])])  # along it, and up
    yard.timber.add(foot, top, Railway.BEAM)
    # The rail is one stroke, down each sleeper and back.
    sleepers = np.arange(Railway.FIRST_SLEEPER, length, Railway.SLEEPERS_APART)
    rail = [
        (at, up) for at in sleepers for up in (Railway.RAIL, Railway.SLEEPER_FOOT, Railway.RAIL)
    ]
    sketch.draw([foot + np.array(rail) @ axes], ON_DECK)

    first = length * Tub.FIRST.pick(rng)
    count = min(Tub.COUNT.whole(rng), int(length / Tub.TRACK_FOR_EACH))
    for start in first + Tub.APART * np.arange(count):
        sketch.solid(foot + Tub.BODY @ axes + start * along, ON_DECK, Tub.WEIGHT)
        ore = sketch.solid(foot + Tub.ORE @ axes + start * along, ON_DECK)
        sketch.shade(ore, ON_DECK, Tub.ORE_FILL)
        for axle in Tub.AXLES:
            sketch.solid(foot + (point(start, 0) + axle) @ axes + Tub.WHEEL, OVER_DECK)
    cable = np.array([point(first, 0) + Railway.CABLE_HITCH, (length, Railway.CABLE_TOP)])
    sketch.draw([foot + cable @ axes], UNDER_DECK)
