"""A scene in a shape is seen as through a window: the rock and its works whole, and land beyond."""

from dataclasses import replace

import numpy as np
import shapely

from plotart.artworks.structure.site import Site, point
from plotart.geometry.arrays import Bounds, Floats, Geometry
from plotart.geometry.fitting import largest_fit

# What the rock and its works usually take, in shares of a scene's width and height.
USUAL_SUBJECT = np.array(
    [(0.1, 0.96), (0.1, 0.3), (0.28, 0.05), (0.72, 0.05), (0.9, 0.3), (0.9, 0.96)]
)
ASPECTS = (0.75, 0.9, 1.05, 1.2, 1.35, 1.5, 1.8)  # the widths to try, against a height of 1
BREATH = 5  # between the subject and the window's edge
FOREGROUND = 1.0  # the nearness that must show beneath the subject, across
FOREGROUND_WIDTH = 0.6  # this share of its width
DEEPEST = 3.2  # the ground is at most this many times as deep as on a page


def frame_for(shape: Geometry) -> Bounds:
    """A frame at the origin, in mm, whose usual subject would fill the shape best."""
    sizes = [
        point(aspect, 1) * largest_fit(USUAL_SUBJECT * (aspect, 1), shape).scale
        for aspect in ASPECTS
    ]
    width, height = max(sizes, key=np.prod).round(1)
    return 0, 0, width, height


def seen_through(shape: Geometry, site: Site, subject: Geometry) -> Site:
    """The site, moved and scaled so that the subject fills a shape on the page."""
    left, _, right, _ = subject.bounds
    across = (left + right) / 2 + (right - left) / 2 * FOREGROUND_WIDTH * np.array([-1, 1])
    foot = np.c_[across, np.full(2, site.ground(FOREGROUND))]
    outline = np.vstack([shapely.get_coordinates(subject.buffer(BREATH, quad_segs=3)), foot])
    middle, flip = point(site.width, site.height) / 2, point(-1 if site.mirrored else 1, 1)
    placement = largest_fit((outline - middle) * flip, shape)

    def in_scene(points: Floats) -> Floats:
        return placement.undone(points) * flip + middle

    window = shapely.transform(shape, in_scene)
    shapely.prepare(window)
    (left, top), (right, bottom) = placement.of(np.array([-middle, middle]))
    deepest = site.horizon + DEEPEST * (site.height - site.horizon)
    return replace(
        site,
        unit=placement.scale,
        nib=site.nib * site.unit / placement.scale,
        frame=(left, top, right, bottom),
        window=window,
        foreground=min(window.bounds[3], deepest) - site.height,
    )
