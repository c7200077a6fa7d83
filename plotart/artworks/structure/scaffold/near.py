"""The near layer of scaffolding: the great frames that bear the rock."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import NEAR
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scaffold.framing import Frame, erect, on_level, storeys
from plotart.artworks.structure.scaffold.struts import SILL, bearing, raking_shores, span_between
from plotart.artworks.structure.site import Rows, Site, point, square_to
from plotart.artworks.structure.timber import CRADLE, SHORE, Member, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng


class GreatFrame:
    STOREY = Between(13, 17)
    BAY, FEWEST_BAYS = Between(13.5, 17), 2
    NARROWEST_FOOT = 7  # of a bay, so that the posts of a fan do not clot
    POST_STRAY = Between(-0.14, 0.14)  # in bays
    GIRTH = 2.0
    BRACINGS, BRACING_CHANCES = ("cross", "zigzag", "chevron"), (0.55, 0.25, 0.2)
    CRADLE_CHANCE = 0.35  # or else it ends in cribs; a fan always has a cradle
    HEADS_WITHIN = (0.05, 0.95)  # shares of the rock's width
    MARGIN = 8  # from its feet to the sides of the picture
    FOOTING = 2  # of ground that it takes up beyond its feet


class Spread(NamedTuple):
    """A frame's place and its half-widths, as shares of the rock's width."""

    middle: float
    foot: float
    head: float


class Trestle:
    HEAD = Between(0.24, 0.32)  # as in Spread
    SPLAY = Between(1.15, 1.4)  # its foot against its head


class Fan:
    FOOT, HEAD = Between(0.1, 0.16), Between(0.34, 0.4)  # as in Spread


class TwoPiers:
    ASIDE, HEADS = 0.25, (0.075, 0.105)  # as in Spread
    SPLAY = 1.4


class ThreePiers:
    LEAST_ROCK, CHANCE = 150, 0.6  # under a rock this wide, they are this likely
    ASIDE, MIDDLE, FOOT, HEAD = 0.3, Between(-0.03, 0.03), 0.09, 0.062  # as in Spread


class Cradle:
    BAULK_GIRTH, BAULK_OVERRUN = 2.3, Between(1.8, 3)
    CHOCK = Member(1.5, SHORE)
    CHOCKS_AT, CHOCK_STRAY = (0.25, 0.75), 0.04  # shares of a baulk
    CHOCK_RISE, CHOCK_HALF = 1.9, 1.2


class Crib:
    BOLSTER = Member(1.75, CRADLE)
    HALVES = (2.2, 3.7, 5.2)  # the half-length of each bolster, from the lowest
    DROP = 3.2  # of the lowest, below the post's head
    STRAY, TILT = 0.3, 0.2


def near_layer(
    kind: str, rock: Rock, site: Site, taken_side: int, rng: Rng
) -> tuple[Timber, list[Frame]]:
    """Frames that stand on sills and end in a cradle or cribs, and the struts round them.

    `kind` is the trait `scaffold`. There is no raking shore on `taken_side`: -1 for the left, 1
    for the right, or 0 for neither.
    """
    timber = Timber(NEAR)
    levels = storeys(site.ground(Rows.FRAMES), rock.top, GreatFrame.STOREY.pick(rng), rng)
    bracing = str(rng.choice(GreatFrame.BRACINGS, p=GreatFrame.BRACING_CHANCES))
    seat = _cradle if kind == "fan" or rng.random() < GreatFrame.CRADLE_CHANCE else _cribs
    frames = []
    for spread in _plan(kind, rock, rng):
        frame = _frame(spread, levels, rock, site, rng)
        erect(timber, frame, GreatFrame.GIRTH, bracing, rng)
        seat(timber, frame, rng)
        left, right = frame.feet[[0, -1]]
        timber.add(left, right, SILL)
        timber.footings.append((left[0] - GreatFrame.FOOTING, right[0] + GreatFrame.FOOTING))
        frames.append(frame)
    for one, other in pairwise(frames):
        span_between(timber, rock, one, other)
    for frame, way in ((frames[0], -1), (frames[-1], 1)):
        if way != taken_side:
            raking_shores(timber, rock, site, frame, way, rng)
    return timber, frames


def _plan(kind: str, rock: Rock, rng: Rng) -> list[Spread]:
    centre = (rock.outline.centroid.x - rock.left) / rock.width
    if kind == "trestle":
        head = Trestle.HEAD.pick(rng)
        return [Spread(centre, head * Trestle.SPLAY.pick(rng), head)]
    if kind == "fan":
        return [Spread(centre, Fan.FOOT.pick(rng), Fan.HEAD.pick(rng))]
    if rock.width > ThreePiers.LEAST_ROCK and rng.random() < ThreePiers.CHANCE:
        places = (-ThreePiers.ASIDE, ThreePiers.MIDDLE.pick(rng), ThreePiers.ASIDE)
        return [Spread(centre + aside, ThreePiers.FOOT, ThreePiers.HEAD) for aside in places]
    return [
        Spread(centre + way * TwoPiers.ASIDE, TwoPiers.SPLAY * head, head)
        for way, head in zip((-1, 1), rng.permutation(TwoPiers.HEADS))
    ]


def _frame(spread: Spread, levels: Floats, rock: Rock, site: Site, rng: Rng) -> Frame:
    sides = np.array([-1, 1])
    foot = rock.across(spread.middle + sides * spread.foot)
    head = rock.across(np.clip(spread.middle + sides * spread.head, *GreatFrame.HEADS_WITHIN))
    bays = round((np.ptp(foot) + np.ptp(head)) / 2 / GreatFrame.BAY.pick(rng))
    bays = max(min(bays, int(np.ptp(foot) / GreatFrame.NARROWEST_FOOT)), GreatFrame.FEWEST_BAYS)
    shares = (np.arange(bays + 1) + np.pad(GreatFrame.POST_STRAY.picks(rng, bays - 1), 1)) / bays
    feet, heads = np.interp(shares, [0, 1], foot), np.interp(shares, [0, 1], head)
    feet = np.clip(feet, GreatFrame.MARGIN, site.width - GreatFrame.MARGIN)
    return Frame(on_level(feet, levels[0]), np.c_[heads, bearing(rock, heads)], levels)


def _cradle(timber: Timber, frame: Frame, rng: Rng) -> None:
    """Baulks from head to head, which follow the rock's underside, with chocks on each."""
    for a, b in pairwise(frame.heads):
        timber.add(a, b, Member(Cradle.BAULK_GIRTH, CRADLE, Cradle.BAULK_OVERRUN.pick(rng)))
        way = (b - a) / norm(b - a)
        rise, half = Cradle.CHOCK_RISE * square_to(way), Cradle.CHOCK_HALF * way
        for share in Cradle.CHOCKS_AT:
            middle = a + (b - a) * (share + rng.normal(0, Cradle.CHOCK_STRAY)) + rise
            timber.add(middle - half, middle + half, Cradle.CHOCK)


def _cribs(timber: Timber, frame: Frame, rng: Rng) -> None:
    """On each post a stack of bolsters, which spreads to take the weight."""
    for head in frame.heads:
        for course, half in enumerate(Crib.HALVES):
            drop = Crib.DROP - Crib.BOLSTER.girth * course
            middle = head + point(rng.normal(0, Crib.STRAY), drop)
            left, right = middle - point(half, 0), middle + point(half, rng.normal(0, Crib.TILT))
            timber.add(left, right, Crib.BOLSTER)
