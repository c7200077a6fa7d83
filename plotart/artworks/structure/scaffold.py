"""The scaffolding that bears the rock, in three layers."""

from itertools import pairwise

import numpy as np

from plotart.artworks.structure.framing import BRACINGS, Frame, erect, storeys
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import FAR, MIDDLE, NEAR, Site
from plotart.artworks.structure.timber import BRACE, CRADLE, LEDGER, SHORE, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng

BITE = 3.5  # how far within the rock's outline a near post meets it


def near_layer(kind: str, rock: Rock, site: Site, rng: Rng) -> tuple[Timber, list[Frame]]:
    """The great timbers: frames that stand on sills and end in a cradle, and raking shores."""
    timber, ground = Timber(NEAR), site.ground(0.47)
    levels = storeys(ground, rock.bounds[1], rng.uniform(11.5, 14.5), rng)
    bracing = BRACINGS[rng.choice(3, p=[0.55, 0.25, 0.2])]
    frames = []
    for feet, heads in _plan(kind, rock, rng):
        bays = max(round((np.ptp(feet) + np.ptp(heads)) / 2 / rng.uniform(11, 14)), 2)
        shares = (np.arange(bays + 1) + np.pad(rng.uniform(-0.14, 0.14, bays - 1), 1)) / bays
        xs = rock.across(np.interp(shares, [0, 1], (heads - rock.bounds[0]) / _width(rock)))
        foot_xs = np.clip(np.interp(shares, [0, 1], feet), 8, site.width - 8)
        frame = Frame(np.c_[foot_xs, 0 * xs + ground], np.c_[xs, _bearing(rock, xs)], levels)
        erect(timber, frame, 2.0, bracing, rng)
        _cradle(timber, frame, rng)
        timber.add(frame.feet[0], frame.feet[-1], 1.7, CRADLE, 3)
        frames.append(frame)
    for left, right in pairwise(frames):
        _bridge(timber, rock, left, right)
    for frame, post, way in ((frames[0], 0, -1), (frames[-1], -1, 1)):
        _shores(timber, rock, site, frame.feet[post], frame.heads[post], way, rng)
    return timber, frames


def middle_layer(frames: list[Frame], rock: Rock, site: Site, rng: Rng) -> Timber:
    """The back of each near frame in perspective, so that it is a tower and not a fence."""
    timber = Timber(MIDDLE)
    eye = np.array([rock.across(0.5) + rng.choice([-1, 1]) * 0.45 * _width(rock), site.horizon])
    for near in frames:
        feet, heads = (eye + (points - eye) * 0.91 for points in (near.feet, near.heads))
        feet[:, 1] = site.ground(0.3)
        heads[:, 0] = np.clip(heads[:, 0], rock.across(0.04), rock.across(0.96))
        heads[:, 1] = _bearing(rock, heads[:, 0])
        back = Frame(feet, heads, np.append(feet[0, 1], eye[1] + (near.levels[1:] - eye[1]) * 0.91))
        erect(timber, back, 1.9, "zigzag", rng)
        for post in range(len(feet)):
            for front, rear in zip(near.levels[1:], back.levels[1:]):
                if near.reaches(post, front) and back.reaches(post, rear):
                    timber.add(near.at(post, front), back.at(post, rear), 1.5, LEDGER)
    return timber


def far_layer(rock: Rock, site: Site, rng: Rng) -> Timber:
    """Slender towers of any height. Those beneath the rock reach it."""
    timber, ground = Timber(FAR), site.ground(0.12)
    x, end = max(rock.across(rng.uniform(-0.12, 0.05)), 5), rock.across(rng.uniform(0.95, 1.1))
    while x < end - 10:
        xs = x + np.cumsum(np.append(0, rng.uniform(5, 7.5, rng.integers(1, 4))))
        if xs[-1] > site.width - 5:
            break
        free = ground - (ground - rock.bounds[1]) * rng.uniform(0.25, 0.6)
        under = (xs > rock.across(0.03)) & (xs < rock.across(0.97))
        tops = np.where(under, _bearing(rock, xs), free - rng.uniform(0, 7, len(xs)))
        heads = np.c_[xs + (xs.mean() - xs) * 0.15 * ~under, tops]
        frame = Frame(np.c_[xs, 0 * xs + ground], heads, storeys(ground, tops.min(), 7.5, rng))
        erect(timber, frame, 1, BRACINGS[rng.integers(2)], rng)
        x = xs[-1] + rng.uniform(5, 17)
    return timber


def _width(rock: Rock) -> float:
    return rock.bounds[2] - rock.bounds[0]


def _plan(kind: str, rock: Rock, rng: Rng) -> list[tuple[Floats, Floats]]:
    """How far each frame spreads on the ground, and at the rock."""
    centre = (rock.outline.centroid.x - rock.bounds[0]) / _width(rock)
    if kind == "trestle":
        reach, splay = rng.uniform(0.24, 0.32), rng.uniform(1.15, 1.4)
        spans = [(centre, reach * splay, reach)]
    elif kind == "fan":
        spans = [(centre, rng.uniform(0.1, 0.16), rng.uniform(0.34, 0.4))]
    elif _width(rock) > 150 and rng.random() < 0.6:
        spans = [(centre + aside, 0.09, 0.062) for aside in (-0.3, rng.uniform(-0.03, 0.03), 0.3)]
    else:
        halves = rng.permutation([0.075, 0.105])
        spans = [(centre + way * 0.25, 1.4 * half, half) for way, half in zip((-1, 1), halves)]
    sides = np.array([-1, 1])
    return [
        (
            rock.across(middle + sides * foot),
            rock.across(np.clip(middle + sides * head, 0.05, 0.95)),
        )
        for middle, foot, head in spans
    ]


def _bearing(rock: Rock, x: Floats) -> Floats:
    """The level at which a post meets the rock."""
    under = rock.underside(x)
    return under - np.minimum(BITE, (under - rock.skyline(x)) / 2)


def _cradle(timber: Timber, frame: Frame, rng: Rng) -> None:
    """Baulks from head to head, which follow the rock's underside, with a chock at each."""
    for a, b in pairwise(frame.heads):
        timber.add(a, b, 2.3, CRADLE, rng.uniform(1.8, 3))
        way = (b - a) / norm(b - a)
        up = way[::-1] * [1, -1]
        for share in (0.25, 0.75):
            seat = a + (b - a) * (share + rng.normal(0, 0.04)) + 1.9 * up
            timber.add(seat - 1.2 * way, seat + 1.2 * way, 1.5, SHORE)


def _prop(timber: Timber, foot: Floats, head: Floats, girth: float) -> None:
    """A strut, with a pad where it meets the rock."""
    across = (head - foot)[::-1] * [1, -1] / norm(head - foot)
    timber.add(foot, head, girth, SHORE)
    timber.add(head - 2.6 * across, head + 2.6 * across, 1.7, CRADLE)
    timber.hitches.append(head)


def _bridge(timber: Timber, rock: Rock, left: Frame, right: Frame) -> None:
    """Between two piers: struts that meet under the rock, and a trussed tie if there is room."""
    last = len(left.feet) - 1
    gap = right.heads[0, 0] - left.heads[last, 0]
    x = left.heads[last, 0] + gap * np.array([0.36, 0.64])
    heads = np.c_[x, _bearing(rock, x)]
    lowest = rock.underside(np.linspace(x[0] - gap / 3, x[1] + gap / 3, 20)).max()
    spring = min(lowest + 0.45 * gap, left.levels[0] - 2)
    _prop(timber, left.at(last, spring), heads[0], 1.6)
    _prop(timber, right.at(0, spring), heads[1], 1.6)
    room = left.levels[1:][left.levels[1:] > lowest + 7]
    if len(room) > 1:
        a, b = left.at(last, room[-1]), right.at(0, room[-1])
        rise = np.array([0, -4.5])
        timber.add(a, b, 1.3, LEDGER, 2)
        timber.add(a + rise, b + rise, 1.0, LEDGER, 1.5)
        knots = np.linspace(a, b, 2 * max(int((b[0] - a[0]) / 8), 1) + 1)
        knots[1::2] += rise
        for start, end in pairwise(knots):
            timber.add(start, end, 0.65, BRACE)


def _shores(
    timber: Timber, rock: Rock, site: Site, foot: Floats, head: Floats, way: int, rng: Rng
) -> None:
    """Raking shores from one sole plate up to an overhang, tied to each other."""
    edge = rock.across(0.5 + way * 0.455)
    if way * (edge - head[0]) < 9 or way * (head[0] - foot[0]) > 5:
        return
    x = head[0] + (edge - head[0]) * np.array([0.5, 1])
    heads = np.c_[x, _bearing(rock, x)]
    out = edge + way * (foot[1] - heads[1, 1]) * rng.uniform(0.2, 0.36)
    sole = np.array([np.clip(out, 9, site.width - 9), site.ground(0.48)])
    feet = sole + np.outer([-way * 3.5, 0], [1, 0])
    for start, end in zip(feet, heads):
        _prop(timber, start, end, 1.8)
    for share in np.arange(15, norm(heads[0] - feet[0]) - 4, 14) / norm(heads[0] - feet[0]):
        a, b = feet + (heads - feet) * share
        timber.add(a, b, 1.0, CRADLE, 2)
        timber.hitches.append(b)
    timber.add(feet[0], feet[1], 1.7, CRADLE, 3)
