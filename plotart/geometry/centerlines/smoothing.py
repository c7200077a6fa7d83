"""Smooth curves between sharp corners."""

import numpy as np

from plotart.geometry.arrays import Bools, Ints, spread
from plotart.geometry.centerlines.cover import Cover, is_inked
from plotart.geometry.centerlines.tracks import Tracks, turn, unit
from plotart.geometry.plane import Complexes

# In radii.
ROUNDED = 1.2  # to each side of a corner, the ink's middle cuts across it
LEG = 2.0  # beyond that, the stretch that gives each side's direction
FARTHEST_TIP = 3  # from the ink's middle
INK_OUTSIDE = 0.95  # a true corner has ink this far outside its tip, and a tight bend has not
CLOSE, BROAD = 1.1, 4.0  # the smoothing of tight curves, and of gentle ones
DETAIL = 0.22  # what broad smoothing may take away
WIDTH_BLUR = 2.0
BROADEST = 1.5  # of the usual radius: wider strokes are smoothed no more than that
BLURRED = 0.9  # pixels of the ink outside a tip, which a scan may lose
# In radians.
CORNER, HAIRPIN = 0.6, 2.4  # the least turn; and one so sharp that its sides meet nowhere sure
ABRUPT = 2.0  # a corner turns this many times as much as its two legs do


def faired(strokes: Tracks, cover: Cover) -> Tracks:
    """The strokes as a hand meant them."""
    sigmas = WIDTH_BLUR * strokes.radii + 1
    own_radii = np.maximum(strokes.blurred(strokes.radii + 0j, sigmas).real, 0.5)
    # A marker among fine pens turns as tightly as they do.
    radii = np.minimum(own_radii, BROADEST * np.median(own_radii))
    points, pins = _sharpened(strokes.moved(strokes.points, own_radii), cover)
    close, broad = (strokes.blurred(points, size * radii + 0.5, pins) for size in (CLOSE, BROAD))
    # Broad smoothing gives way to close smoothing wherever it would lose too much.
    lost = strokes.blurred(np.abs(broad - close) ** 2 + 0j, BROAD * radii, pins).real
    kept = np.clip(lost / (DETAIL * radii) ** 2, 0, 1)
    return strokes.moved(broad + kept * (close - broad), own_radii)


def _sharpened(strokes: Tracks, cover: Cover) -> tuple[Complexes, Bools]:
    """The points with each corner drawn out to its tip, and which of them are those tips."""
    corners, tips = _corners(strokes, cover)
    points, pins = strokes.points.copy(), np.zeros(len(strokes.points), bool)
    reach = np.rint(ROUNDED * strokes.radii[corners] + 0.5).astype(np.int64)
    corner, step = spread(reach)
    for side in (-1, 1):
        feet = strokes.points[strokes.onward(side * reach, corners)]
        straight = tips[corner] + (feet - tips)[corner] * step / reach[corner]
        points[strokes.onward(side * step, corners[corner])] = straight
    pins[corners] = True
    return points, pins


def _corners(strokes: Tracks, cover: Cover) -> tuple[Ints, Complexes]:
    """The point at each corner, and where its two legs meet."""
    points, rounded = strokes.points, ROUNDED * strokes.radii + 0.5
    behind, ahead = (points[strokes.onward(side * 1.5 * rounded)] for side in (-1, 1))
    sharpness = np.abs(turn(points - behind, ahead - points))
    at = np.flatnonzero(sharpness > CORNER / 2)
    # Of points near each other only the sharpest stays, or the first of those that are as sharp.
    for share in np.linspace(-1.5, 1.5, 12):
        steps = np.copysign(np.ceil(abs(share) * rounded[at]), share)
        other = strokes.onward(steps, at)
        is_sharper = sharpness[at] > sharpness[other]
        at = at[is_sharper | ((sharpness[at] == sharpness[other]) & (at <= other))]

    radii, leg = strokes.radii[at], LEG * strokes.radii[at] + 0.5

    def along_leg(side: int) -> list[Complexes]:
        """Where the rounding ends, a leg further from the corner, and another leg further."""
        return [points[strokes.onward(side * (rounded[at] + legs * leg), at)] for legs in range(3)]

    foot_in, knee_in, far_in = along_leg(-1)
    foot_out, knee_out, far_out = along_leg(1)
    heading_in, heading_out = unit(foot_in - knee_in), unit(knee_out - foot_out)
    bend = turn(heading_in, heading_out)
    beside = turn(knee_in - far_in, heading_in) + turn(heading_out, far_out - knee_out)
    is_abrupt = np.abs(bend) > np.maximum(CORNER, ABRUPT * beside * np.sign(bend))

    with np.errstate(all="ignore"):  # parallel legs never meet
        # The way in has to close this much distance from the line out, and does so at this rate.
        apart = ((foot_out - foot_in) * heading_out.conj()).imag
        rate = (heading_in * heading_out.conj()).imag
        tips = foot_in + heading_in * (apart / rate)
    is_hairpin = sharpness[at] > HAIRPIN
    tips = np.where(is_hairpin | ~is_abrupt, points[at], tips)
    outside = tips + unit(heading_in - heading_out) * (INK_OUTSIDE * radii - BLURRED)
    is_near = np.abs(tips - points[at]) < FARTHEST_TIP * radii
    is_corner = is_hairpin | (is_abrupt & is_near & is_inked(cover, outside))
    return at[is_corner], tips[is_corner]
