"""Bloom: one flower, grown in its place."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.flower.bed import Plant
from plotart.artworks.flower.edging import pressed
from plotart.artworks.flower.petals import EDGE, petal_lines
from plotart.artworks.flower.rings import directions, ring_radii
from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Bounds, Floats, Geometry, Ints, heading
from plotart.geometry.paths import CHORD_ERROR, Paths
from plotart.geometry.shapes import GOLDEN_ANGLE, solid_circles


class Innermost:
    """The smallest ring that is drawn. A ripple is the pen's width times frequency and depth."""

    SCRIBBLE = 11  # ripples: within this radius petals are a scribble,
    LARGEST = 0.35  # which is put up with beyond this share of the flower's radius
    BLOT = 1.5  # ripples: within this they are a blot
    NIBS = 2


class Smoothness:
    PETAL_BEND = 8  # how much more sharply deep petals bend than a circle, at a frequency of 1
    ANGLES_STEP = 32  # a ring has a multiple of this many points, which suits the Fourier transform


class Floret:
    """Their pitch is the distance from one to the next."""

    PITCH, PITCH_NIBS = 0.45, 3  # times the root of the heart's radius, or pen widths if more
    PACKING = 1.7  # the nth lies the root of n pitches from the centre, over this
    RADIUS = 0.42  # in pitches, at the centre
    SHRINKING = 0.5  # the share of that which is lost by the heart's rim
    MARGIN = 0.3  # in pitches, from that rim


class Bloom(NamedTuple):
    lines: Paths
    rings: Ints  # each line's, or EDGE for outlines and florets
    ring_count: int
    silhouette: Geometry


def _table_size(plant: Plant, nib: float) -> tuple[int, int]:
    """How many rings the pen can draw, and how many angles keep them smooth."""
    form = plant.form
    ripple = nib * form.frequency * min(form.magnitude, 1)
    scribble = min(Innermost.SCRIBBLE * ripple, Innermost.LARGEST * plant.radius)
    finest = max(scribble, Innermost.BLOT * ripple, Innermost.NIBS * nib)
    count = np.sum(plant.radius * (1 - form.spacing) ** np.arange(form.rings) >= finest)
    petals = Smoothness.PETAL_BEND * form.frequency**2 * form.magnitude / (1 + form.magnitude)
    # As many as a circle needs, if it is larger by as much as the petals bend more sharply.
    angles = math.pi * math.sqrt(plant.radius * (1 + petals) / (2 * CHORD_ERROR))
    return int(count), Smoothness.ANGLES_STEP * math.ceil(angles / Smoothness.ANGLES_STEP)


def points_in(plant: Plant, nib: float) -> float:
    """About how many points it takes to work a flower out."""
    count, angles = _table_size(plant, nib)
    return count * max(angles, math.pi * plant.radius / nib)


def grow(plant: Plant, frame: Bounds, nib: float, heart: bool, centred: bool) -> Bloom:
    """A flower that stays in the frame or in its plant's shape, with florets if `heart`.

    If `centred`, the middle of its silhouette is at the plant's centre, and not its heart.
    """
    count, angles = _table_size(plant, nib)
    radii = ring_radii(plant.form._replace(rings=count), plant.radius, angles)
    if plant.shape is None:
        radii, centre = _in_frame(radii, plant.centre, frame, centred)
    else:
        radii, centre = pressed(radii, plant.centre, plant.shape), plant.centre

    petals, rings = petal_lines(radii, plant.form.spacing, nib)
    florets = _florets(radii[-1], nib) if heart else Paths.empty()
    lines = Paths.join([petals, florets])
    return Bloom(
        lines.with_points(lines.points + centre),
        np.append(rings, np.full(len(florets), EDGE)),
        count,
        shapely.Polygon(_rim(radii) + centre),
    )


def _rim(radii: Floats) -> Floats:
    return np.asarray(directions(radii.shape[1]) * radii.max(axis=0)[:, None])


def _in_frame(radii: Floats, place: Floats, frame: Bounds, centred: bool) -> tuple[Floats, Floats]:
    """The rings, shrunk if they would leave the frame, and their centre."""
    rim = _rim(radii)
    box = np.array([rim.min(axis=0), rim.max(axis=0)])
    shift = -box.mean(axis=0) * centred
    scale = min(1, ((np.reshape(frame, (2, 2)) - place) / (box + shift)).min())
    return radii * scale, place + shift * scale


def _florets(eye: Floats, nib: float) -> Paths:
    """Seeds set like a sunflower's, within the ring whose radii are `eye`."""
    pitch = max(Floret.PITCH_NIBS * nib, Floret.PITCH * math.sqrt(eye.mean()))
    place = np.arange(int((Floret.PACKING * eye.max() / pitch) ** 2)) + 0.5
    reach, turn = pitch / Floret.PACKING * np.sqrt(place), place * GOLDEN_ANGLE % math.tau
    outwards = np.minimum(reach / eye.mean(), 1)
    size = (Floret.RADIUS * pitch - nib / 2) * (1 - Floret.SHRINKING * outwards**2)
    centres = heading(turn) * reach[:, None]
    ring = shapely.Polygon(directions(len(eye)) * eye[:, None])
    room = ring.buffer(-Floret.MARGIN * pitch - nib)
    fits = shapely.contains_xy(room, centres)
    return solid_circles(centres[fits], size[fits], turn[fits], nib * SOLID)
