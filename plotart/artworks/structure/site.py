"""The site: the scale of the scene, and the lie of its ground.

The scene has its own units, in which a person is about 4 tall. One is a millimetre on A4. It is
always lit from the left, and mirrored at the end if need be.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from plotart.geometry.arrays import Bounds, Floats
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths

# Depths: a higher number hides a lower one.
SKY, HILLS, GROUND, FAR, MIDDLE, ROCK, NEAR, WORKS, FRONT = 0, 1, 5, 10, 20, 30, 40, 45, 50

A4 = math.sqrt(267 * 180)  # the mean side within the margin


def xy(x: float, y: float) -> Floats:
    return np.array([x, y])


@dataclass(frozen=True)
class Site:
    width: float
    height: float
    unit: float  # in mm
    nib: float  # in units
    frame: Bounds
    mirrored: bool

    @staticmethod
    def within(frame: Bounds, nib: float, mirrored: bool) -> Site:
        """More paper or a finer pen gives more storeys and smaller houses, up to a point."""
        across, down = frame[2] - frame[0], frame[3] - frame[1]
        width, height = min(across, 2.2 * down), min(down, 1.8 * across)
        scale = math.sqrt(width * height) / A4
        unit = max(scale**0.6 * (nib / 0.3) ** 0.2, nib / 0.37)
        unit = min(max(unit, scale / 1.5), scale / 0.42)
        return Site(width / unit, height / unit, unit, nib / unit, frame, mirrored)

    @property
    def pitch(self) -> float:
        """The spacing of close hatching."""
        return max(1.95 * self.nib, 0.22)

    @property
    def horizon(self) -> float:
        return self.height - 0.125 * min(self.height, self.width * 1.2)

    def ground(self, nearness: float) -> float:
        """The level of the ground, from 0 at the horizon to 1 at the foot of the picture."""
        return self.horizon + nearness * (self.height - self.horizon)

    def depth_at(self, y: float) -> float:
        """The depth of a thing that stands at this level."""
        levels = [self.ground(nearness) for nearness in (0, 0.3, 0.49, 0.5, 1)]
        return float(np.interp(y, levels, [FAR + 1, MIDDLE, ROCK - 1, FRONT, 2 * FRONT]))

    def on_page(self, paths: Paths) -> Paths:
        left, top, right, bottom = self.frame
        scale: Floats = np.array([-self.unit if self.mirrored else self.unit, self.unit])
        centred = paths.points - [self.width / 2, self.height / 2]
        paths = paths.with_points(centred * scale + [(left + right) / 2, (top + bottom) / 2])
        # The scene is composed to fit, but a cramped one may still stray.
        strays = (paths.points < (left, top)) | (paths.points > (right, bottom))
        return within(paths, shapely.box(*self.frame)) if strays.any() else paths
