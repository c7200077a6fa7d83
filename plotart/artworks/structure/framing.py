"""Framing: posts, ledgers and braces. Every part of the scaffold is framed this way."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import BRACE, LEDGER, POST, Timber
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

BRACINGS = ("cross", "zigzag", "chevron", "knees", "open")


@dataclass(frozen=True)
class Frame:
    """A row of posts, and the levels of its storeys from the ground up."""

    feet: Floats
    heads: Floats
    levels: Floats

    def at(self, post: int, y: float) -> Floats:
        """The point of a post at a level, or its head if it stops short."""
        (x0, y0), (x1, y1) = self.feet[post], self.heads[post]
        y = max(y, y1)
        return np.array([x0 + (x1 - x0) * (y - y0) / min(y1 - y0, -1e-6), y])

    def reaches(self, post: int, y: float) -> bool:
        return bool(self.heads[post, 1] + 1.5 < y <= self.feet[post, 1])


def storeys(ground: float, top: float, height: float, rng: Rng) -> Floats:
    rises = height * rng.uniform(0.82, 1.18, int(max(ground - top, 0) / height / 0.8) + 1)
    levels = ground - np.append(0, np.cumsum(rises))
    return levels[: max((levels > top).sum(), 1)]


def erect(timber: Timber, frame: Frame, girth: float, bracing: str, rng: Rng) -> None:
    """`girth` is that of the posts. Most panels take `bracing`; the rest are as it came."""
    for foot, head in zip(frame.feet, frame.heads):
        timber.add(foot, head, girth * rng.uniform(0.9, 1.1), POST)
    for level in frame.levels[1:]:
        _ledgers(timber, frame, level, 0.66 * girth, rng)
    floors = np.append(frame.levels, -np.inf)
    for bay in range(len(frame.feet) - 1):
        for storey, (low, high) in enumerate(pairwise(floors)):
            if frame.reaches(bay, low) and frame.reaches(bay + 1, low):
                panel = [frame.at(bay + side, y) for y in (low, high) for side in (0, 1)]
                style = bracing if rng.random() < 0.7 else BRACINGS[rng.integers(len(BRACINGS))]
                if not (frame.reaches(bay, high) and frame.reaches(bay + 1, high)):
                    style = "cross" if style == "cross" else "zigzag"  # no ledger to brace against
                _panel(timber, np.array(panel), 0.48 * girth, style, (bay + storey) % 2, rng)


def screen(sketch: Sketch, frame: Frame, depth: float) -> None:
    """Leave out the distance behind a frame. Seen through the braces it is only clutter."""
    low = sketch.site.horizon
    corners = [frame.at(0, low), *frame.heads, frame.at(len(frame.feet) - 1, low)]
    sketch.cover(shapely.polygons(corners), depth)


def _ledgers(timber: Timber, frame: Frame, level: float, girth: float, rng: Rng) -> None:
    """Lengths of timber across the posts, lapped and never quite level."""
    posts = len(frame.feet)
    first = 0
    while first < posts - 1:
        last, most = first, first + int(rng.integers(2, 5))
        while last < min(most, posts - 1) and all(frame.reaches(last + n, level) for n in (0, 1)):
            last += 1
        if last > first:
            a, b = (frame.at(post, level + rng.normal(0, 0.3)) for post in (first, last))
            timber.add(a, b, girth, LEDGER, girth * rng.uniform(1.4, 2.8))
            timber.bolts += [frame.at(post, level) for post in range(first, last + 1)]
            timber.hitches += [a, b]
        first = max(last, first + 1)


def _panel(timber: Timber, panel: Floats, girth: float, style: str, flip: int, rng: Rng) -> None:
    """Brace one rectangle: its lower corners, then its upper ones. A wide one is split."""
    a, b, c, d = panel
    width, height = (b[0] - a[0] + d[0] - c[0]) / 2, (a[1] - c[1] + b[1] - d[1]) / 2
    if height < 4 or width < 3:
        return
    if width > max(height, 8) * rng.uniform(1.35, 1.9):
        share = rng.uniform(0.4, 0.6)
        low, high = a + (b - a) * share, c + (d - c) * (share + rng.normal(0, 0.02))
        timber.add(low, high, 1.3 * girth, POST, 0.8)
        _panel(timber, np.array([a, low, c, high]), girth, style, flip, rng)
        _panel(timber, np.array([low, b, high, d]), girth, style, 1 - flip, rng)
        return
    braces = {
        "cross": [(a, d), (b, c)],
        "zigzag": [(a, d) if flip else (b, c)],
        "chevron": [(a, (c + d) / 2), (b, (c + d) / 2)],
        "knees": [((a + c) / 2, c + 0.38 * (d - c)), ((b + d) / 2, d + 0.38 * (c - d))],
        "open": [],
    }
    for start, end in braces[style]:
        timber.add(start, end, girth, BRACE)
