"""Grain: from darkness to the spacing and size of marks, so that ink covers its share of paper."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from plotart.artworks.stipple.tones import Tones
from plotart.artworks.stipple.traits import StippleTraits
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.paths import DOT
from plotart.geometry.poisson import poisson_disc, poisson_varied

MOST_POINTS = 2_000_000
MOST_MESHED = 500_000
IN_AN_HOUR = {"dots": 5000, "circles": 6500, "delaunay": 12_000, "voronoi": 6500, "tour": 45_000}
FINEST = {"circles": 3, "tour": 1.0}  # pen widths between points, where that is not the usual
USUAL_FINEST = 2.3
TOUR_CONTRAST = 1.35  # a tour cannot be black, so its middle tones are lightened by this power
PALEST_TOUR = 0.11  # as a share of the darkest
LIKENESS = 2  # a photograph needs this many times the points of a scene
A4 = 267 * 180  # mm² inside the margin
PACKED = 0.8  # points in a square one spacing wide, where the tone varies
FAINTEST = 0.015  # anything paler is left bare
DARKEST_DOT = 1.12  # its width, in spacings
SWELL = 0.36  # a dot's width goes as this power of the darkness; spacing does the rest
WIDEST_DOT, CIRCLE = 1.5, 0.7  # widths, in spacings: the most that may be asked, and a circle's
MESH_INSET = 0.1  # spacings
PALEST_MESH, MESH_GAIN = 0.14, 0.86  # its closeness in the palest tone, and more in the darkest


def finest_radius(mark: str, dot_size: float | None, nib: float) -> float:
    """In mm. Points that were closer would make the marks run together."""
    return max(nib * FINEST.get(mark, USUAL_FINEST), dot_size or 0)


@dataclass(frozen=True)
class Grain:
    area: Geometry  # for the ink; that of the tones is smaller, and is for the points
    tones: Tones
    mark: str
    radius: float
    dot_size: float | None
    nib: float

    @staticmethod
    def of(stipple: StippleTraits, tones: Tones, nib: float) -> Grain:
        grain = Grain(tones.area, tones, stipple.mark, stipple.radius or 1, stipple.dot_size, nib)
        if stipple.radius is None:
            grain = replace(grain, radius=grain._radius_for_an_hour())
        elif stipple.radius < nib:
            raise stipple.refuse("radius", f"is finer than the pen; use {nib:g}mm or more")
        elif (stipple.dot_size or 0) > (most := WIDEST_DOT * stipple.radius):
            raise stipple.refuse("dot_size", f"marks would pile up; use {most:g}mm or less")
        shown, room = stipple.replace(radius=grain.radius), PACKED * tones.area.envelope.area
        shown.limit("radius", room / grain.radius**2, MOST_POINTS, "points")
        if grain.is_lines:
            count = room * float(np.mean(grain.spacings(tones.darkness) ** -2.0))
            shown.limit("radius", count, MOST_MESHED, "points in a mesh or tour")
        # Points stay far enough inside for their marks to.
        reach = max(float(grain.widths(np.ones(1))[0]) - nib, DOT) / 2
        if grain.mark in ("delaunay", "tour"):  # their edges cut across the curve of a hole
            reach = MESH_INSET * grain.radius
        inner = tones.area.buffer(-reach, join_style="mitre")
        return replace(grain, tones=replace(tones, area=inner))

    @property
    def is_lines(self) -> bool:
        return self.mark in ("delaunay", "voronoi", "tour")

    @property
    def is_even(self) -> bool:
        return self.tones.darkness.size == 1

    def widths(self, darkness: Floats) -> Floats:
        """Of the ink of a dot or circle."""
        if self.dot_size and not self.is_lines:
            width = np.full_like(darkness, self.dot_size)
        elif self.mark == "circles":
            width = np.full_like(darkness, CIRCLE * self.radius + self.nib)
        elif self.mark == "dots" and not self.is_even:
            width = DARKEST_DOT * self.radius * darkness**SWELL
        else:
            width = np.zeros_like(darkness)
        return np.where(width > self.nib + 4 * DOT, width, self.nib)  # less is just a dot

    def spacings(self, darkness: Floats) -> Floats:
        dark = np.maximum(darkness, FAINTEST)
        if self.mark == "tour":  # its ink goes with the square root of the points' density
            apart = 1 / (PALEST_TOUR + (1 - PALEST_TOUR) * dark**TOUR_CONTRAST)
        elif self.is_lines:
            # Lines need far wider spacing than dots to look pale. The palest tones are kept a
            # little dark, or a face would be a handful of triangles.
            apart = 1 / (PALEST_MESH + MESH_GAIN * dark)
        else:
            apart = self.widths(dark) / self.widths(np.ones(1)) / np.sqrt(dark)
        return np.where(darkness < FAINTEST, np.inf, self.radius * np.maximum(apart, 1))

    def darkness_at(self, points: Floats) -> Floats:
        return self.tones.darkness_at(points)

    def points(self, rng: Rng) -> Floats:
        area, hem = self.tones.area, self.mark == "delaunay"
        if self.is_even:
            return poisson_disc(area, self.radius, rng, hem)
        return poisson_varied(area, self.spacings(self.tones.darkness), rng, hem)

    def _radius_for_an_hour(self) -> float:
        area = self.tones.area
        left, top, right, bottom = area.bounds
        x, y = np.meshgrid(np.linspace(left, right, 99), np.linspace(top, bottom, 99))
        inside = shapely.contains_xy(area, x, y)
        darkness = self.darkness_at(np.c_[x[inside], y[inside]]) if inside.any() else np.ones(1)
        # Larger paper gets both more points and coarser ones.
        wanted = IN_AN_HOUR[self.mark] * math.sqrt(area.envelope.area / A4)
        wanted *= 1 if self.tones.zones is not None or self.is_even else LIKENESS
        least = finest_radius(self.mark, self.dot_size, self.nib)
        grain = self
        for _ in range(3):
            count = PACKED * area.area * float(np.mean(grain.spacings(darkness) ** -2.0))
            grain = replace(grain, radius=max(grain.radius * math.sqrt(count / wanted), least))
        return round(grain.radius, 3)
