"""Circles, polygons and spirals, many at a time."""

import math

import numpy as np

from plotart.geometry.arrays import Floats, Ints, heading, offsets_of, spread
from plotart.geometry.paths import CHORD_ERROR, Paths


def regular(sides: int) -> Floats:
    """A closed polygon in the unit circle, with a corner at angle 0."""
    return heading(np.arange(sides + 1) % sides * math.tau / sides)


GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
SQUARE = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]]) * math.sqrt(0.5)


def circle_sides(radii: Floats) -> Ints:
    """How many chords keep each circle within the chord error."""
    sides = math.pi * np.sqrt(radii / (2 * CHORD_ERROR))
    return np.array(np.maximum(np.ceil(sides), 8), np.int64)


def circles(centres: Floats, radii: Floats, angles: Floats | float = 0.0) -> Paths:
    """Closed circles that start at `angles`."""
    sides = circle_sides(radii)
    circle, place = spread(sides + 1)
    offsets = offsets_of(sides + 1)
    place[offsets[1:] - 1] = 0
    turn = place * (math.tau / sides)[circle] + np.broadcast_to(angles, radii.shape)[circle]
    return Paths(_around(centres, sides + 1, radii[circle], turn), offsets)


def stamps(outline: Floats, centres: Floats, radii: Floats, angles: Floats) -> Paths:
    """Copies of one outline that lies in the unit circle: scaled, turned and moved."""
    turned = np.outer(radii * np.exp(1j * angles), outline[:, 0] + 1j * outline[:, 1])
    return Paths.even(turned[..., None].view(np.float64) + centres[:, None])


def solid_circles(centres: Floats, radii: Floats, angles: Floats, pitch: float) -> Paths:
    """Discs, each one stroke: once round the rim, then a spiral to the centre."""
    sides = circle_sides(radii)
    # Chords may span more of a turn as the radius falls, hence the powers.
    inner = np.ceil(sides * radii / pitch * 2 / 3).astype(np.int64)
    counts = sides + inner + 1
    disc, place = spread(counts)
    way_in = np.maximum(place - sides[disc], 0) / inner[disc]
    reach = radii[disc] * np.cbrt((1 - way_in) ** 2)
    turns = np.minimum(place / sides[disc], 1) + (radii[disc] - reach) / pitch
    points = _around(centres, counts, reach, angles[disc] + math.tau * turns)
    return Paths(points, offsets_of(counts))


def solid_squares(centres: Floats, radii: Floats, angles: Floats, pitch: float) -> Paths:
    """Filled squares, each one stroke. `radii` reach the corners."""
    half = radii * math.sqrt(0.5)
    laps = np.ceil(half / pitch).astype(np.int64)
    counts = 5 * laps + 1
    square, place = spread(counts)
    corners = (SQUARE[:, 0] + 1j * SQUARE[:, 1])[place % 5]
    size = radii[square] * (1 - place // 5 / laps[square])
    turned = corners * size * np.exp(1j * angles)[square]
    return Paths(turned[:, None].view(np.float64) + centres[square], offsets_of(counts))


def _around(centres: Floats, counts: Ints, reach: Floats, turn: Floats) -> Floats:
    points = np.repeat(np.asarray(centres, float), counts, axis=0)
    points[:, 0] += reach * np.cos(turn)
    points[:, 1] += reach * np.sin(turn)
    return points
