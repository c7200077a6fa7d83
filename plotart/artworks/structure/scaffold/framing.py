"""Framing: posts, ledgers and braces. Every part of the scaffold is framed this way.

Ledgers are the level timbers. A bay lies between two posts, and a panel is one storey of a bay.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import BRACE, LEDGER, POST, TINY, Member, Timber
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

BRACINGS = ("cross", "zigzag", "chevron", "knees", "open")


class Storey:
    HEIGHT = Between(0.82, 1.18)  # against the usual one
    LEAST = 0.8  # just under HEIGHT's lowest, so that enough are made to reach the top


class Post:
    GIRTH = Between(0.9, 1.1)  # against the usual one
    ABOVE_LEDGER = 1.5  # the least that it rises above one


class Ledger:
    GIRTH = 0.66  # against a post's
    BAYS = Between(2, 4)  # that one length spans
    STRAY = 0.3  # of each end from the level
    OVERRUN = Between(1.4, 2.8)  # in its own girths


class Brace:
    GIRTH = 0.48  # against a post's
    USUAL_CHANCE = 0.7  # that a panel has its frame's bracing, and not any at all
    LEAST_WIDTH, LEAST_HEIGHT = 3, 4  # of a panel that has any
    KNEE = 0.38  # how far across a panel a knee reaches


class Stud:
    """An upright that splits a wide panel."""

    WIDE = Between(1.35, 1.9)  # a panel's width against its height,
    LOW_PANEL = 8  # which counts as at least this
    AT, LEAN = Between(0.4, 0.6), 0.02  # shares of the panel's width
    GIRTH = 1.3  # against a brace's
    OVERRUN = 0.8


@dataclass(frozen=True)
class Frame:
    """A row of posts from left to right, and the y of its floors from the ground up."""

    feet: Floats
    heads: Floats
    levels: Floats

    def at(self, post: int, y: float) -> Floats:
        """The point of a post at a level, or its head if it stops short."""
        (x0, y0), (x1, y1) = self.feet[post], self.heads[post]
        y = max(y, y1)
        return np.array([x0 + (x1 - x0) * (y - y0) / min(y1 - y0, -TINY), y])

    def reaches(self, post: int, y: float) -> bool:
        return bool(self.heads[post, 1] + Post.ABOVE_LEDGER < y <= self.feet[post, 1])

    def spans(self, bay: int, y: float) -> bool:
        """Whether both posts of a bay reach a level."""
        return self.reaches(bay, y) and self.reaches(bay + 1, y)


def on_level(xs: Floats, y: float) -> Floats:
    """Points in a level row."""
    return np.column_stack([xs, np.full(len(xs), y)])


def storeys(ground: float, top: float, height: float, rng: Rng) -> Floats:
    """The y of each floor, about `height` apart, from the y `ground` to just below the y `top`."""
    enough = int(max(ground - top, 0) / height / Storey.LEAST) + 1
    levels = ground - np.append(0, np.cumsum(height * Storey.HEIGHT.picks(rng, enough)))
    return levels[: max((levels > top).sum(), 1)]


def erect(timber: Timber, frame: Frame, girth: float, bracing: str, rng: Rng) -> None:
    """Add a frame's members. `girth` is that of its posts, and `bracing` is one of BRACINGS."""
    for foot, head in zip(frame.feet, frame.heads):
        timber.add(foot, head, Member(girth * Post.GIRTH.pick(rng), POST))
    for level in frame.levels[1:]:
        _ledgers(timber, frame, level, Ledger.GIRTH * girth, rng)
    floors = np.append(frame.levels, -np.inf)
    for bay in range(len(frame.feet) - 1):
        for storey, (low, high) in enumerate(pairwise(floors)):
            if not frame.spans(bay, low):
                continue
            usual = rng.random() < Brace.USUAL_CHANCE
            style = bracing if usual else BRACINGS[rng.integers(len(BRACINGS))]
            if not frame.spans(bay, high) and style != "cross":
                style = "zigzag"  # there is no ledger above to brace against
            panel = np.array([frame.at(bay + side, y) for y in (low, high) for side in (0, 1)])
            _brace(timber, panel, Brace.GIRTH * girth, style, (bay + storey) % 2 == 1, rng)


def hide_behind(sketch: Sketch, frame: Frame, depth: float) -> None:
    """Leave out what lies behind a frame and `depth`. Through the braces it is only clutter."""
    low = sketch.site.horizon
    corners = [frame.at(0, low), *frame.heads, frame.at(len(frame.feet) - 1, low)]
    sketch.cover(shapely.polygons(corners), depth)


def _ledgers(timber: Timber, frame: Frame, level: float, girth: float, rng: Rng) -> None:
    """Lengths of timber across the posts, lapped and never quite level."""
    first, last_post = 0, len(frame.feet) - 1
    while first < last_post:
        last, farthest = first, min(first + Ledger.BAYS.whole(rng), last_post)
        while last < farthest and frame.spans(last, level):
            last += 1
        if last > first:
            a, b = (frame.at(post, level + rng.normal(0, Ledger.STRAY)) for post in (first, last))
            timber.add(a, b, Member(girth, LEDGER, girth * Ledger.OVERRUN.pick(rng)))
            timber.bolts += [frame.at(post, level) for post in range(first, last + 1)]
            timber.hitches += [a, b]
        first = max(last, first + 1)


def _brace(timber: Timber, panel: Floats, girth: float, style: str, rising: bool, rng: Rng) -> None:
    """Brace a panel, given its lower corners and then its upper ones. A wide one is split."""
    a, b, c, d = panel
    width, height = (b[0] - a[0] + d[0] - c[0]) / 2, (a[1] - c[1] + b[1] - d[1]) / 2
    if height < Brace.LEAST_HEIGHT or width < Brace.LEAST_WIDTH:
        return
    if width > max(height, Stud.LOW_PANEL) * Stud.WIDE.pick(rng):
        share = Stud.AT.pick(rng)
        low, high = a + (b - a) * share, c + (d - c) * (share + rng.normal(0, Stud.LEAN))
        timber.add(low, high, Member(Stud.GIRTH * girth, POST, Stud.OVERRUN))
        _brace(timber, np.array([a, low, c, high]), girth, style, rising, rng)
        _brace(timber, np.array([low, b, high, d]), girth, style, not rising, rng)
        return
    braces = {
        "cross": [(a, d), (b, c)],
        "zigzag": [(a, d) if rising else (b, c)],
        "chevron": [(a, (c + d) / 2), (b, (c + d) / 2)],
        "knees": [((a + c) / 2, c + Brace.KNEE * (d - c)), ((b + d) / 2, d + Brace.KNEE * (c - d))],
        "open": [],
    }
    for start, end in braces[style]:
        timber.add(start, end, Member(girth, BRACE))
