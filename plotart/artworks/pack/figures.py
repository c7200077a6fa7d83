"""Figure: the shape that stands in each circle."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from plotart.geometry import shapes
from plotart.geometry.arrays import Floats, Geometry, norm
from plotart.geometry.paths import CHORD_ERROR, Paths

WAIST = 0.5  # of a star


@dataclass(frozen=True)
class Figure:
    """An area that just fits the unit circle and meets it at angle 0. None is the circle itself."""

    area: Geometry = None
    core: float = 1.0  # from the centre to each side's line; 0 if smaller copies would not nest

    @staticmethod
    def named(shape: str, sides: int) -> Figure:
        if shape == "circle":
            return Figure()
        if shape == "polygon":
            corners = shapes.regular(sides)
        else:
            corners = shapes.regular(2 * sides)
            corners[1::2] *= WAIST * math.cos(math.pi / sides) ** 0.5
        return Figure(shapely.Polygon(corners), float(corners[1, 1] / math.dist(*corners[:2])))

    @staticmethod
    def of(area: Geometry) -> Figure:
        centre = shapely.get_coordinates(shapely.minimum_bounding_circle(area).centroid)
        corners = shapely.get_coordinates(area) - centre
        x, y = corners[norm(corners).argmax()]
        unit = np.array([[x, -y], [y, x]]) / (x * x + y * y)
        return Figure(shapely.transform(area, lambda points: (points - centre) @ unit), 0.0)

    def points(self, radii: Floats) -> Floats:
        """About how many points each copy has."""
        sides = shapes.circle_sides(radii).astype(float)
        if self.area is None:
            return sides
        return np.asarray(np.minimum(shapely.get_num_coordinates(self.area), 10 * sides))

    def outlines(self, centres: Floats, radii: Floats, angles: Floats) -> Paths:
        if self.area is None:
            return shapes.circles(centres, radii, angles)
        return Paths.from_geometry(self.areas(centres, radii, angles))

    def areas(self, centres: Floats, radii: Floats, angles: Floats) -> Geometry:
        copies = np.empty(len(radii), object)
        # Small copies of an intricate outline keep only the corners that a pen could show.
        octaves = np.ceil(np.log2(radii))
        for octave in np.unique(octaves):
            error = 0 if self.core else CHORD_ERROR / 2**octave
            copies[octaves == octave] = self.area.simplify(error)
        corners, copy = shapely.get_coordinates(copies, return_index=True)
        turned = corners.view(complex) * (radii * np.exp(1j * angles))[copy, None]
        return shapely.set_coordinates(copies, turned.view(float) + centres[copy])
