"""Cranes, and the derrick: a crane on the rock's own shoulder, with stages hung over the face."""

import numpy as np

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import IN_FRONT, ON_DECK, WORKS
from plotart.artworks.structure.scenery.figures import stone
from plotart.artworks.structure.site import point
from plotart.artworks.structure.timber import BRACE, LEDGER, POST, SHORE, Member
from plotart.artworks.structure.works.fittings import deck
from plotart.artworks.structure.works.yard import Yard
from plotart.geometry.arrays import Floats
from plotart.geometry.shapes import regular


class Crane:
    HEIGHT = Between(14, 20)
    MARGIN, SKY = 5, 3  # kept clear to the side of the picture, and to its top
    LEAST_REACH, LEAST_HEIGHT = 14, 8  # with less room, there is no crane
    MAST = Member(1.3, POST, overrun=1)
    JIB = Member(1.2, SHORE, overrun=1)
    JIB_FOOT = 1.5  # above the mast's
    JIB_RISE = Between(0.4, 1)  # against the mast's height
    DROP = Between(0.25, 0.65)  # of the hook, as a share of the way to the horizon
    PULLEY = regular(12)[:-1]  # its outline, of radius 1
    PULLEY_DROP, PULLEY_WEIGHT = 1.2, 1.5


class Load:
    """A stone on a slung pallet."""

    PALLET = np.array([(-3.4, 7), (3.4, 7), (3.4, 7.9), (-3.4, 7.9)])  # from the hook
    PALLET_WEIGHT = 1.5
    STONE = 2.9  # its half-width


class Derrick:
    FOOTING = np.linspace(10, 18, 4)  # in from the rock's edge; its posts are the first and last
    ABOVE_ROCK = 2  # its deck
    SKY = 14  # kept clear above the deck, which then cuts into the rock,
    ABOVE_UNDERSIDE = 8  # but is at least this far above its underside
    POST, POST_SUNK = Member(1.2, POST), 4
    BRACKET, BRACKET_SUNK, BRACKET_REACH = Member(1, BRACE), 3, 5
    DECK_OUT, DECK_IN = 6, 3  # beyond its outer and its inner post
    STAY_IN = 2  # beyond its inner post
    REACH = Between(28, 38)


class HangingStage:
    """A deck let down over the face on two ropes."""

    PLACES, SHIFT = (0.1, 0.38), Between(0.12, 0.2)  # shares of the rock's width, added together
    ROCK_FOR_TWO = 110  # a narrower one has only the first
    HALF, OVERHANG = 5, 1  # from its middle to each rope, and beyond
    DROP = Between(0.3, 0.55)  # as a share of the rock's height there
    LEAST_DROP = 8
    ROPE = Member(0.3, BRACE)
    STAKE = Member(0.65, LEDGER)
    STAKE_ENDS = np.array([(0, 0.5), (0.5, -2.2)])  # from the rope's top


def crane(yard: Yard, heel: Floats, stay: Floats, reach: float) -> None:
    """A crane that lowers a stone, `reach` out from the rock or as far as there is room.

    Its mast stands on the point `heel`, and is held back by a rope to the point `stay`.
    """
    sketch, site, rng, way = yard.sketch, yard.site, yard.rng, yard.outward
    to_side = site.width / 2 - way * (heel[0] - site.width / 2)
    reach = min(reach, to_side - Crane.MARGIN)
    height = min(Crane.HEIGHT.pick(rng), heel[1] - Crane.SKY)
    if reach < Crane.LEAST_REACH or height < Crane.LEAST_HEIGHT:
        return
    masthead = heel - point(0, height)
    tip = heel + point(way * reach, -height * Crane.JIB_RISE.pick(rng))
    hook = tip + point(0, (site.horizon - tip[1]) * Crane.DROP.pick(rng))
    sketch.on_skyline.append((min(heel[0], tip[0]), max(heel[0], tip[0])))
    yard.timber.add(heel, masthead, Crane.MAST)
    yard.timber.add(heel - point(0, Crane.JIB_FOOT), tip, Crane.JIB)
    sketch.draw([[stay, masthead, tip, hook], [masthead, (heel + tip) / 2]], WORKS)
    sketch.solid(tip + point(0, Crane.PULLEY_DROP) + Crane.PULLEY, ON_DECK, Crane.PULLEY_WEIGHT)
    _load(yard, hook)


def derrick(yard: Yard) -> None:
    """A crane on the rock's own shoulder, and stages let down over the face."""
    rock, timber, way = yard.rock, yard.timber, yard.outward
    xs = np.array([yard.out(-inset) for inset in Derrick.FOOTING])
    outer, inner = xs[0], xs[-1]
    floor = float(rock.skyline(xs).min()) - Derrick.ABOVE_ROCK
    if floor < Derrick.SKY:
        floor = min(Derrick.SKY, float(rock.underside(xs).min()) - Derrick.ABOVE_UNDERSIDE)
    yard.sketch.on_skyline.append((xs.min(), xs.max()))

    def in_rock(x: float, sunk: float) -> Floats:
        return point(x, max(rock.skyline(x), floor) + sunk)

    for x in (outer, inner):
        timber.add((x, floor), in_rock(x, Derrick.POST_SUNK), Derrick.POST)
    bracket_head = point(outer + way * Derrick.BRACKET_REACH, floor)
    timber.add(in_rock(outer, Derrick.BRACKET_SUNK), bracket_head, Derrick.BRACKET)
    deck(yard, outer + way * Derrick.DECK_OUT, inner - way * Derrick.DECK_IN, floor)
    stay = point(inner - way * Derrick.STAY_IN, floor)
    crane(yard, point(outer, floor), stay, Derrick.REACH.pick(yard.rng))

    shift = HangingStage.SHIFT.pick(yard.rng)
    if not rock.is_frog:  # nothing hangs over its face
        for place in (
            HangingStage.PLACES
            if rock.width > HangingStage.ROCK_FOR_TWO
            else HangingStage.PLACES[:1]
        ):
            _stage(yard, rock.across(shift + place))


def _load(yard: Yard, hook: Floats) -> None:
    sketch, pallet = yard.sketch, hook + Load.PALLET
    stone(sketch, point(hook[0], pallet[0, 1]), Load.STONE, WORKS, yard.rng)
    sketch.draw([[pallet[0], hook, pallet[1]]], WORKS + IN_FRONT)
    sketch.solid(pallet, WORKS, Load.PALLET_WEIGHT)


def _stage(yard: Yard, x: float) -> None:
    xs = np.array([x - HangingStage.HALF, x + HangingStage.HALF])
    skyline = yard.rock.skyline(xs)
    top, bottom = skyline.max(), yard.rock.underside(xs).min()
    floor = top + (bottom - top) * HangingStage.DROP.pick(yard.rng)
    if floor <= top + HangingStage.LEAST_DROP:
        return
    deck(yard, xs[0] - HangingStage.OVERHANG, xs[1] + HangingStage.OVERHANG, floor)
    for anchor in np.c_[xs, skyline]:
        yard.timber.add(anchor, (anchor[0], floor), HangingStage.ROPE)
        foot, head = anchor + HangingStage.STAKE_ENDS
        yard.timber.add(foot, head, HangingStage.STAKE)
