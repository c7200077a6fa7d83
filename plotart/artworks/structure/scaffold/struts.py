"""Slanting timber that props the rock: between two piers, and under its overhangs."""

from itertools import pairwise

import numpy as np

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scaffold.framing import Frame
from plotart.artworks.structure.site import Rows, Site, point, square_to
from plotart.artworks.structure.timber import BRACE, CRADLE, LEDGER, SHORE, Member, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng

BITE = 3.5  # how far within the rock's outline a post or strut meets it
SILL = Member(1.7, CRADLE, overrun=3)  # that posts and shores stand on
PAD, PAD_HALF = Member(1.7, CRADLE), 2.6  # between a strut and the rock, and half its length


class Arch:
    """Two struts that meet under the rock, between piers."""

    STRUT = Member(1.6, SHORE)
    HEADS = np.array([0.36, 0.64])  # shares of the span
    RISE = 0.45  # against the span
    LOWEST = 2  # above the ground, where they spring from
    SURVEY_POINTS = 20  # at which the rock's underside is measured,
    SURVEY_BEYOND = 1 / 3  # out to this share of the span beyond each head


class Truss:
    """It ties two piers together, under the arch."""

    HEADROOM = 7  # under the rock
    HEIGHT, BAY = 4.5, 8
    LOWER = Member(1.3, LEDGER, overrun=2)
    UPPER = Member(1.0, LEDGER, overrun=1.5)
    WEB = Member(0.65, BRACE)


class Shore:
    STRUT = Member(1.8, SHORE)
    OUT = 0.455  # of the outer one's head from the rock's middle, as a share of its width
    HEADS = np.array([0.5, 1])  # shares of the way there from the frame
    LEAST_OVERHANG = 9  # that needs shores
    MOST_LEAN = 5  # a frame that fans out farther than this needs none
    RAKE = Between(0.2, 0.36)  # outwards, for each unit of height
    MARGIN = 9  # from their feet to the side of the picture
    FEET_APART = 3.5
    FOOTING = 5  # half the ground that they take up
    TIE = Member(1.0, CRADLE, overrun=2)
    FIRST_TIE, TIES_APART, ABOVE_TIES = 15, 14, 4  # along a shore


def bearing(rock: Rock, x: Floats) -> Floats:
    """The y at which a post at each x meets the rock."""
    under = rock.underside(x)
    return under - np.minimum(BITE, (under - rock.skyline(x)) / 2)


def span_between(timber: Timber, rock: Rock, left: Frame, right: Frame) -> None:
    """Between two piers: an arch of struts, and a truss if there is room."""
    last = len(left.feet) - 1
    span = right.heads[0, 0] - left.heads[last, 0]
    x = left.heads[last, 0] + span * Arch.HEADS
    heads = np.c_[x, bearing(rock, x)]
    beyond = span * Arch.SURVEY_BEYOND
    lowest = rock.underside(np.linspace(x[0] - beyond, x[1] + beyond, Arch.SURVEY_POINTS)).max()
    spring = min(lowest + Arch.RISE * span, left.levels[0] - Arch.LOWEST)
    _strut(timber, left.at(last, spring), heads[0], Arch.STRUT)
    _strut(timber, right.at(0, spring), heads[1], Arch.STRUT)
    floors = left.levels[1:]
    clear = floors[floors > lowest + Truss.HEADROOM]
    if len(clear) > 1:
        _truss(timber, left.at(last, clear[-1]), right.at(0, clear[-1]))


def raking_shores(timber: Timber, rock: Rock, site: Site, frame: Frame, way: int, rng: Rng) -> None:
    """Two shores, tied together, up to the overhang left (`way` -1) or right (1) of a frame."""
    post = 0 if way < 0 else -1
    foot, head = frame.feet[post], frame.heads[post]
    edge = rock.across(0.5 + way * Shore.OUT)
    overhang, lean = way * (edge - head[0]), way * (head[0] - foot[0])
    if overhang < Shore.LEAST_OVERHANG or lean > Shore.MOST_LEAN:
        return
    x = head[0] + (edge - head[0]) * Shore.HEADS
    heads = np.c_[x, bearing(rock, x)]
    out = edge + way * (foot[1] - heads[1, 1]) * Shore.RAKE.pick(rng)
    outer = point(np.clip(out, Shore.MARGIN, site.width - Shore.MARGIN), site.ground(Rows.SHORES))
    feet = np.array([outer - point(way * Shore.FEET_APART, 0), outer])
    for start, end in zip(feet, heads):
        _strut(timber, start, end, Shore.STRUT)
    lengths = norm(heads - feet)[:, None]
    for along in np.arange(Shore.FIRST_TIE, lengths.min() - Shore.ABOVE_TIES, Shore.TIES_APART):
        a, b = feet + (heads - feet) * along / lengths
        timber.add(a, b, Shore.TIE)
        timber.hitches.append(b)
    timber.add(feet[0], feet[1], SILL)
    middle = outer[0] - way * Shore.FOOTING
    timber.footings.append((middle - Shore.FOOTING, middle + Shore.FOOTING))


def _strut(timber: Timber, foot: Floats, head: Floats, member: Member) -> None:
    """A strut, with a pad where it meets the rock."""
    across = square_to(head - foot) / norm(head - foot)
    timber.add(foot, head, member)
    timber.add(head - PAD_HALF * across, head + PAD_HALF * across, PAD)
    timber.hitches.append(head)


def _truss(timber: Timber, left: Floats, right: Floats) -> None:
    rise = point(0, -Truss.HEIGHT)
    timber.add(left, right, Truss.LOWER)
    timber.add(left + rise, right + rise, Truss.UPPER)
    joints = np.linspace(left, right, 2 * max(int((right[0] - left[0]) / Truss.BAY), 1) + 1)
    joints[1::2] += rise
    for start, end in pairwise(joints):
        timber.add(start, end, Truss.WEB)
