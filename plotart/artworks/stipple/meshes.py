"""The Delaunay and Voronoi meshes of points, with each edge listed once."""

import numpy as np
from scipy.spatial import Delaunay

from plotart.geometry.arrays import Bounds, Floats, Ints
from plotart.geometry.shapes import SQUARE


def mesh(points: Floats, bounds: Bounds) -> tuple[Ints, Floats]:
    """The pairs of points that are neighbours, and the two ends of the wall between each pair.

    The pairs are the Delaunay mesh, and the walls the Voronoi mesh, which is exact within `bounds`.
    """
    # Four far points close every cell, and let any number of points be meshed, even in a line.
    corner, far = np.array(bounds).reshape(2, 2)
    ghosts = (corner + far) / 2 + SQUARE[:4] * 3 * np.linalg.norm(far - corner)
    triangles = Delaunay(np.vstack([points, ghosts]))
    triangle, side = np.nonzero(triangles.neighbors > np.arange(triangles.nsimplex)[:, None])
    pairs = triangles.simplices[triangle[:, None], (side[:, None] + [1, 2]) % 3]
    centres = _circumcentres(triangles.points[triangles.simplices])
    walls = centres[np.c_[triangle, triangles.neighbors[triangle, side]]]
    real = (pairs < len(points)).all(axis=1)
    return pairs[real], walls[real]


def _circumcentres(corners: Floats) -> Floats:
    a, b, c = corners.view(complex)[..., 0].T
    b, c = b - a, c - a
    centres = a + (abs(b) ** 2 * c - abs(c) ** 2 * b) / (b.conj() * c - b * c.conj())
    return np.column_stack([centres.real, centres.imag])
