"""Bloom: one flower, grown in its place."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.flower.bed import Plant
from plotart.artworks.flower.petals import EDGE, petal_lines
from plotart.artworks.flower.rings import directions, ring_radii
from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Bounds, Floats, Geometry, Ints, heading
from plotart.geometry.paths import CHORD_ERROR, Paths
from plotart.geometry.shapes import GOLDEN_ANGLE, solid_circles


class Bloom(NamedTuple):
    lines: Paths
    rings: Ints  # each line's, or EDGE for outlines and florets
    ring_count: int
    silhouette: Geometry


def table_size(plant: Plant, nib: float) -> tuple[int, int]:
    """The rings that the pen can draw, and the angles that keep them smooth."""
    form = plant.form
    # Within the first of these radii petals are a scribble, and within the second a blot.
    ripple = nib * form.frequency * min(form.magnitude, 1)
    finest = max(min(11 * ripple, 0.35 * plant.radius), 1.5 * ripple, 2 * nib)
    count = np.sum(plant.radius * (1 - form.spacing) ** np.arange(form.rings) >= finest)
    bend = plant.radius * (1 + 8 * form.frequency**2 * form.magnitude / (1 + form.magnitude))
    return int(count), 32 * math.ceil(math.pi * math.sqrt(bend / (2 * CHORD_ERROR)) / 32)


def points_in(plant: Plant, nib: float) -> float:
    """About how many points it takes to work a flower out."""
    count, angles = table_size(plant, nib)
    return count * max(angles, math.pi * plant.radius / nib)


def grow(plant: Plant, frame: Bounds, nib: float, heart: bool, centred: bool) -> Bloom:
    """A flower that stays in the frame. If `centred`, its silhouette is, and not its heart."""
    count, angles = table_size(plant, nib)
    radii = ring_radii(plant.form._replace(rings=count), plant.radius, angles)
    rim = directions(angles) * radii.max(axis=0)[:, None]
    box = np.array([rim.min(axis=0), rim.max(axis=0)])
    shift = -box.mean(axis=0) * centred
    scale = min(1, ((np.reshape(frame, (2, 2)) - plant.centre) / (box + shift)).min())
    radii, centre = radii * scale, plant.centre + shift * scale

    petals, rings = petal_lines(radii, plant.form.spacing, nib)
    florets = _florets(radii[-1], nib) if heart else Paths.empty()
    lines = Paths.join([petals, florets])
    return Bloom(
        lines.with_points(lines.points + centre),
        np.append(rings, np.full(len(florets), EDGE)),
        count,
        shapely.Polygon(rim * scale + centre),
    )


def _florets(eye: Floats, nib: float) -> Paths:
    """Seeds set like a sunflower's, within the ring whose radii are `eye`."""
    pitch = max(3 * nib, 0.45 * math.sqrt(eye.mean()))
    place = np.arange(int((1.7 * eye.max() / pitch) ** 2)) + 0.5
    reach, turn = pitch / 1.7 * np.sqrt(place), place * GOLDEN_ANGLE % math.tau
    size = (0.42 * pitch - nib / 2) * (1 - 0.5 * np.minimum(reach / eye.mean(), 1) ** 2)
    centres = heading(turn) * reach[:, None]
    ring = shapely.Polygon(directions(len(eye)) * eye[:, None])
    room = ring.buffer(-0.3 * pitch - nib)
    fits = shapely.contains_xy(room, centres)
    return solid_circles(centres[fits], size[fits], turn[fits], nib * SOLID)
