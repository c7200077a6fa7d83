"""The near layer of scaffolding: the great timbers that bear the rock."""

from itertools import pairwise

import numpy as np

from plotart.artworks.structure.framing import BRACINGS, Frame, erect, storeys
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import NEAR, Site, xy
from plotart.artworks.structure.timber import BRACE, CRADLE, LEDGER, SHORE, Timber
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng

BITE = 3.5  # how far within the rock's outline a near post meets it


def near_layer(
    kind: str, rock: Rock, site: Site, taken_side: int, rng: Rng
) -> tuple[Timber, list[Frame]]:
    """Frames that stand on sills and end in a cradle, and raking shores."""
    timber, ground = Timber(NEAR), site.ground(0.47)
    levels = storeys(ground, rock.bounds[1], rng.uniform(13, 17), rng)
    bracing = BRACINGS[rng.choice(3, p=[0.55, 0.25, 0.2])]
    seat = _cradle if kind == "fan" or rng.random() < 0.35 else _cribs
    frames = []
    for feet, heads in _plan(kind, rock, rng):
        bays = max(round((np.ptp(feet) + np.ptp(heads)) / 2 / rng.uniform(13.5, 17)), 2)
        bays = min(bays, max(int(np.ptp(feet) / 7), 2))  # the posts of a fan must not clot
        shares = (np.arange(bays + 1) + np.pad(rng.uniform(-0.14, 0.14, bays - 1), 1)) / bays
        xs = np.interp(shares, [0, 1], heads)
        foot_xs = np.clip(np.interp(shares, [0, 1], feet), 8, site.width - 8)
        frame = Frame(np.c_[foot_xs, 0 * xs + ground], np.c_[xs, bearing(rock, xs)], levels)
        erect(timber, frame, 2.0, bracing, rng)
        seat(timber, frame, rng)
        timber.add(frame.feet[0], frame.feet[-1], 1.7, CRADLE, 3)
        timber.soles.append((foot_xs[0] - 2, foot_xs[-1] + 2))
        frames.append(frame)
    for left, right in pairwise(frames):
        _bridge(timber, rock, left, right)
    for frame, post, way in ((frames[0], 0, -1), (frames[-1], -1, 1)):
        if way != taken_side:
            _shores(timber, rock, site, frame.feet[post], frame.heads[post], way, rng)
    return timber, frames


def _plan(kind: str, rock: Rock, rng: Rng) -> list[tuple[Floats, Floats]]:
    """How far each frame spreads on the ground, and at the rock."""
    centre = (rock.outline.centroid.x - rock.bounds[0]) / rock.width
    if kind == "trestle":
        reach, splay = rng.uniform(0.24, 0.32), rng.uniform(1.15, 1.4)
        spans = [(centre, reach * splay, reach)]
    elif kind == "fan":
        spans = [(centre, rng.uniform(0.1, 0.16), rng.uniform(0.34, 0.4))]
    elif rock.width > 150 and rng.random() < 0.6:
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


def bearing(rock: Rock, x: Floats) -> Floats:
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


def _cribs(timber: Timber, frame: Frame, rng: Rng) -> None:
    """On each post a stack of bolsters, which spreads to take the weight."""
    for head in frame.heads:
        for course, half in enumerate((2.2, 3.7, 5.2)):
            middle = head + xy(rng.normal(0, 0.3), 3.2 - 1.75 * course)
            timber.add(middle - [half, 0], middle + xy(half, rng.normal(0, 0.2)), 1.75, CRADLE)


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
    heads = np.c_[x, bearing(rock, x)]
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
    heads = np.c_[x, bearing(rock, x)]
    out = edge + way * (foot[1] - heads[1, 1]) * rng.uniform(0.2, 0.36)
    sole = np.array([np.clip(out, 9, site.width - 9), site.ground(0.48)])
    feet = sole + np.outer([-way * 3.5, 0], [1, 0])
    for start, end in zip(feet, heads):
        _prop(timber, start, end, 1.8)
    lengths = norm(heads - feet)[:, None]
    for reach in np.arange(15, lengths.min() - 4, 14):
        a, b = feet + (heads - feet) * reach / lengths
        timber.add(a, b, 1.0, CRADLE, 2)
        timber.hitches.append(b)
    timber.add(feet[0], feet[1], 1.7, CRADLE, 3)
    timber.soles.append((sole[0] - way * 5 - 5, sole[0] - way * 5 + 5))
