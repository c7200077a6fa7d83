"""The site: the scale of the scene, and the lie of its ground."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from plotart.artworks.structure.depths import FAR, FRONT, MIDDLE, ROCK
from plotart.geometry.arrays import Bools, Bounds, Floats, Geometry
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths


class Scale:
    """How large the scene's unit is. It is 1 mm on A4 with the usual pen."""

    A4 = math.sqrt(267 * 180)  # mm: the mean side within the margin
    USUAL_NIB = 0.3  # mm
    WITH_PAGE = 0.6  # a power: at 1, a larger page would only enlarge the same picture
    WITH_PEN = 0.2  # likewise for a broader pen
    BROADEST_NIB = 0.37  # in units; for a broader pen the unit grows
    LARGEST, SMALLEST = 1.5, 0.42  # the scene's side, against that of a scene on A4
    WIDEST = 2.2  # its width against its height
    TALLEST = 1.8  # its height against its width


class Rows:
    """Where things stand on the ground, as a nearness: 0 at the horizon, 1 at the foot."""

    BACKS = 0.3  # of the great frames
    FRAMES = 0.47
    SHORES = 0.48
    WORKS = 0.49
    FRONT = 0.5  # from here on, scenery hides all timber


GROUND_SHARE = 0.125  # of the scene's height, below the horizon
GROUND_UPRIGHT = 1.2  # a scene taller than this many widths gains only sky
PITCH = 1.95  # pen widths between the strokes of close hatching
LEAST_PITCH = 0.22
BEYOND = 10  # how far the land goes on past a window's edge


def point(x: float, y: float) -> Floats:
    return np.array([x, y])


def square_to(vectors: Floats) -> Floats:
    """Vectors turned by a right angle, so that one which points right then points up."""
    return np.asarray(vectors[..., ::-1] * [1, -1])


@dataclass(frozen=True)
class Site:
    width: float
    height: float
    unit: float  # in mm
    nib: float  # in units
    frame: Bounds  # on the page, in mm
    mirrored: bool
    window: Geometry = None  # the shape that the scene is seen through, if not its own rectangle
    foreground: float = 0  # the ground that a window shows beyond the scene's height

    @staticmethod
    def within(frame: Bounds, nib: float, mirrored: bool) -> Site:
        """The site for a frame and a pen width, both in mm.

        More paper or a finer pen gives more storeys and smaller houses, up to a point.
        """
        across, down = frame[2] - frame[0], frame[3] - frame[1]
        width, height = min(across, Scale.WIDEST * down), min(down, Scale.TALLEST * across)
        page = math.sqrt(width * height) / Scale.A4
        unit = page**Scale.WITH_PAGE * (nib / Scale.USUAL_NIB) ** Scale.WITH_PEN
        unit = max(unit, nib / Scale.BROADEST_NIB)
        unit = min(max(unit, page / Scale.LARGEST), page / Scale.SMALLEST)
        return Site(width / unit, height / unit, unit, nib / unit, frame, mirrored)

    @property
    def pitch(self) -> float:
        """The spacing of close hatching."""
        return max(PITCH * self.nib, LEAST_PITCH)

    @property
    def horizon(self) -> float:
        return self.height - GROUND_SHARE * min(self.height, self.width * GROUND_UPRIGHT)

    def ground(self, nearness: float) -> float:
        """The y of the ground, from nearness 0 at the horizon to 1 at the foot of the picture."""
        nearer = max(nearness - Rows.FRONT, 0) / (1 - Rows.FRONT)
        return self.horizon + nearness * (self.height - self.horizon) + nearer * self.foreground

    @property
    def left(self) -> float:
        """The x where the land begins."""
        return 0 if self.window is None else self.window.bounds[0] - BEYOND

    @property
    def right(self) -> float:
        return self.width if self.window is None else self.window.bounds[2] + BEYOND

    @property
    def foot(self) -> float:
        """The y where the land ends."""
        return self.height if self.window is None else self.window.bounds[3] + BEYOND

    def shows(self, shapes: Geometry) -> Bools:
        """Whether the window, if there is one, leaves each of these whole."""
        if self.window is None:
            return np.ones(len(shapes), bool)
        return np.asarray(shapely.covers(self.window, shapes))

    def from_sides(self, x: Floats) -> Floats:
        """How far each x is from the nearer side of the picture."""
        return np.asarray(np.minimum(x - self.left, self.right - x))

    def depth_at(self, y: float) -> float:
        """The depth of a thing that stands on the ground at this y."""
        levels = [self.ground(row) for row in (0, Rows.BACKS, Rows.WORKS, Rows.FRONT, 1)]
        return float(np.interp(y, levels, [FAR + 1, MIDDLE, ROCK - 1, FRONT, 2 * FRONT]))

    def on_page(self, paths: Paths) -> Paths:
        """Lines of the scene, in mm on the page."""
        if self.window is not None:
            paths = within(paths, self.window)
        left, top, right, bottom = self.frame
        scale: Floats = np.array([-self.unit if self.mirrored else self.unit, self.unit])
        centred = paths.points - [self.width / 2, self.height / 2]
        paths = paths.with_points(centred * scale + [(left + right) / 2, (top + bottom) / 2])
        if self.window is not None:
            return paths
        # The scene is composed to fit, but a cramped one may still stray.
        strays = (paths.points < (left, top)) | (paths.points > (right, bottom))
        return within(paths, shapely.box(*self.frame)) if strays.any() else paths
