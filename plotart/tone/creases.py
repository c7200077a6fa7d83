"""Creases: the thin dark lines of a picture, and the dark side of its edges.

Lids, lips and whiskers are narrower than the gap between two engraved lines, so they are traced
and drawn where they are. The method is Steger's: find the ridge in each pixel, then link them.
"""

import numpy as np
from scipy import ndimage

from plotart.geometry.alongside import smoothed
from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.tone import steady
from plotart.tone.raster import Raster

BLUR, WIDER_BLUR = 1.25, 2.0  # pixels: what the first shows and the second does not is a crease
DEPTH = 4  # times that difference is about how much darker a crease is than its surroundings
WITHIN = 0.62  # pixels from its centre that a ridge may pass: over a half, or it would break up
SMOOTHING = 5  # rounds
# Depths are in coverage, by which a crease is darker than its surroundings.
CLEAR = ((0.05, 0.22, 0.5), (0.03, 0.07, 0.1))  # the coverage round it, and the depth that shows
AROUND = 11  # pixels
TEXTURE, TEXTURE_DEPTH, TEXTURE_REACH = 2.1, 0.05, 45  # its gain, most depth, and reach in pixels
FADING = 0.5  # of that depth: once begun, a crease runs on until it is this faint
FAINTEST = FADING * CLEAR[1][0]
LEAST_WEIGHT = 12  # pixels at that depth: a crease is long, or else deep
AHEAD = 0.45  # the cosine within which the next pixel must lie
STRAIGHT_ON = 0.75  # the cosine of the sharpest turn from one pixel to the next


def creases(coverage: Raster) -> tuple[Paths, Floats]:
    """Lines with a point in each pixel, and the depth at each point. Pixels must be square."""
    values = coverage.values
    near, wide = (ndimage.gaussian_filter(values, blur) for blur in (BLUR, WIDER_BLUR))
    relief = DEPTH * (near - wide)
    depth, places, along = _ridges(relief)
    # Among dark lines a faint crease would be only a scratch. On bare paper it is the outline.
    around = ndimage.uniform_filter(coverage.values, AROUND)
    # In grass or fur there are too many to draw, and only the deepest stand out.
    texture = ndimage.uniform_filter(np.minimum(np.abs(relief), TEXTURE_DEPTH), TEXTURE_REACH)
    clarity = depth / (np.interp(around, *CLEAR) + TEXTURE * texture)
    starts = np.flatnonzero(clarity > 1)
    starts = starts[np.argsort(-depth.ravel()[starts], kind="stable")]
    free = clarity > FADING
    pixels = np.empty(free.sum(), np.int64)
    offsets = _link(free.ravel(), depth.shape[1], along.reshape(-1, 2), starts, pixels)
    pixels = pixels[: offsets[-1]]
    points = coverage.bounds[:2] + (places.reshape(-1, 2)[pixels] + 0.5) * coverage.pixel
    lines = Paths(points, offsets)
    depths = depth.ravel()[pixels]
    weights = np.bincount(lines.owners, clarity.ravel()[pixels], len(lines))
    kept = (weights > LEAST_WEIGHT) & (lines.counts > 2)
    lines, depths = lines.take(kept), depths[kept[lines.owners]]
    points = np.column_stack([smoothed(lines, axis, SMOOTHING) for axis in lines.points.T])
    return lines.with_points(points), smoothed(lines, depths, SMOOTHING)


def _ridges(depth: Floats) -> tuple[Floats, Floats, Floats]:
    """For each pixel: the depth of a ridge in it or 0, its place in pixels, and its direction."""
    # With a bare rim, no step to a neighbour leaves the raster.
    depth[:2], depth[-2:], depth[:, :2], depth[:, -2:] = 0, 0, 0, 0
    rows, columns = np.nonzero(depth > FAINTEST)

    def at(right: int, down: int) -> Floats:
        return depth[rows + down, columns + right]

    dx, dy = (at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2
    dxx, dyy = at(1, 0) + at(-1, 0) - 2 * at(0, 0), at(0, 1) + at(0, -1) - 2 * at(0, 0)
    dxy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4
    angle = steady.arctan2(2 * dxy, dxx - dyy) / 2
    ux, uy = np.cos(angle), np.sin(angle)
    bend = (dxx + dyy) / 2 - np.hypot((dxx - dyy) / 2, dxy)
    aside = (dx * uy - dy * ux) / np.minimum(bend, -1e-9)
    found, places, along = np.zeros(depth.shape), *np.zeros((2, *depth.shape, 2))
    found[rows, columns] = at(0, 0) * (np.abs(aside) * np.maximum(abs(ux), abs(uy)) < WITHIN)
    places[rows, columns] = np.column_stack([columns - uy * aside, rows + ux * aside])
    along[rows, columns] = np.column_stack([ux, uy])
    return found, places, along


@kernel
def _link(free: Bools, width: int, along: Floats, starts: Ints, pixels: Ints) -> Ints:
    """Fill `pixels` with chains of free ones, through each start in turn. Returns their offsets."""
    offsets, lines, count = np.zeros(len(starts) + 1, np.int64), 0, 0
    for start in starts:
        if not free[start]:
            continue
        first = count
        pixels[count], free[start] = start, False
        count += 1
        for way in (-1.0, 1.0):
            for at in range((count - first) // 2):  # go on from the start, the other way
                one, other = first + at, count - 1 - at
                pixels[one], pixels[other] = pixels[other], pixels[one]
            here, ux, uy = start, way * along[start, 0], way * along[start, 1]
            while here >= 0:
                best, most = -1, AHEAD
                for down in range(-1, 2):
                    for right in range(-1, 2):
                        other = here + down * width + right
                        if not free[other]:
                            continue
                        ahead = (right * ux + down * uy) / np.sqrt(right * right + down * down)
                        agreement = abs(ux * along[other, 0] + uy * along[other, 1])
                        if agreement > STRAIGHT_ON and ahead > most:
                            best, most = other, ahead
                # The pixels on either side hold the same ridge.
                beside = round(ux) * width - round(uy)
                free[here + beside] &= here + beside == best
                free[here - beside] &= here - beside == best
                if (here := best) >= 0:
                    pixels[count], free[here] = here, False
                    count += 1
                    sign = 1.0 if ux * along[here, 0] + uy * along[here, 1] > 0 else -1.0
                    ux, uy = sign * along[here, 0], sign * along[here, 1]
        lines += 1
        offsets[lines] = count
    return offsets[: lines + 1]
