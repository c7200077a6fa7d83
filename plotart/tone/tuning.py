"""Tuning a picture's tones for ink, as a printer would: levels, local contrast and sharpness.

It works on the share of bare paper, so that on dark paper the lights are treated as shadows are.
"""

import math
from dataclasses import replace

import numpy as np
from scipy import ndimage

from plotart.drawing.color import is_dark
from plotart.geometry.arrays import Floats
from plotart.tone import steady
from plotart.tone.picture import Picture, greys

CLIPPED = 0.5  # percent of the picture that becomes solid ink, and as much bare paper
NARROWEST = 1 / 3  # of the range of tones: a flatter picture is not stretched to all of it
MIDDLE, MIDDLE_PULL = 0.55, 0.65  # the subject's middle tone moves this far towards that one
MIDDLE_IN_COLOR = 0.62  # lighter, since hues need paper between them to glow
SUBJECT = (0.08, 0.92)  # what is darker or lighter is taken for the ground
GAMMAS = (0.55, 1.6)  # the most that this may bend the tones
# Sizes are shares of the picture's.
BROAD, BROAD_GAIN = 0.07, 0.3
FINE, FINE_GAIN = 0.014, 0.55
EDGE = 0.12  # a step in tone that is larger is an edge, and gains no halo
SHARPEN, SHARPEN_REACH = 0.8, 3.0  # the gain, and its reach in pixels
# A broad shadow opens up and shows its folds. A small one, like a pupil, stays solid.
SHADOW, SHADOW_SIZE, SHADOW_LIFT, SHADOW_GAIN = 0.3, 0.03, 0.11, 1.3
# A fainter tone is left bare. It would be a few specks, and on dark paper those stand out.
UNSEEN, UNSEEN_ON_DARK = 0.015, 0.1
PURE = 0.6  # a colour whose channels differ by this much keeps its tone
LEAST_ROOM = 0.02  # for colour, so that the noise in a lifted shadow does not turn vivid
VIVID = 1.1  # the gain in saturation


def tuned(picture: Picture, in_color: bool, middle: float | None = None) -> Picture:
    """Drawn `in_color`, a vivid colour keeps its own tone, and is not taken for a dull black.

    `middle` is the share of bare paper that suits the subject's middle tone. Unset, as for lines.
    """
    colors, light_ink = picture.colors, is_dark(picture.paper)
    grey = greys(colors.values)
    bare = 1 - grey if light_ink else grey
    shown = bare[::3, ::3][picture.opacity[::3, ::3] > 0.5]
    if not shown.size or np.ptp(shown) == 0:
        return picture
    middle = middle or (MIDDLE_IN_COLOR if in_color and not light_ink else MIDDLE)
    bare = _with_contrast(_levelled(bare, shown, middle))
    bare = np.minimum(bare / (1 - (UNSEEN_ON_DARK if light_ink else UNSEEN)), 1)
    new = 1 - bare if light_ink else bare
    if in_color:
        red, green, blue = np.moveaxis(colors.values, 2, 0)
        chroma = np.maximum(np.maximum(red, green), blue) - np.minimum(np.minimum(red, green), blue)
        chroma = ndimage.maximum_filter(chroma, 5)  # also where two vivid colours meet and blend
        new += (grey - new) * np.minimum(chroma / PURE, 1) ** 2
    # Colour has most room in the middle tones, and none in black or white.
    room = np.sqrt((new * (1 - new) + LEAST_ROOM) / (grey * (1 - grey) + LEAST_ROOM))
    values = new[..., None] + (colors.values - grey[..., None]) * (VIVID * room)[..., None]
    return replace(picture, colors=colors.holding(values.clip(0, 1)))


def _levelled(bare: Floats, shown: Floats, middle: float) -> Floats:
    low, high = np.percentile(shown, (CLIPPED, 100 - CLIPPED)).tolist()
    if spare := max(NARROWEST - (high - low), 0):
        share = low / (low + 1 - high)
        low, high = low - spare * share, high + spare * (1 - share)
    shown = (shown - low) / (high - low)
    subject = shown[(shown > SUBJECT[0]) & (shown < SUBJECT[1])]
    gamma = 1.0
    if subject.size and not spare:
        gamma = (math.log(middle) / math.log(np.median(subject))) ** MIDDLE_PULL
    return steady.power(np.clip((bare - low) / (high - low), 0, 1), np.clip(gamma, *GAMMAS))


def _with_contrast(bare: Floats) -> Floats:
    broad, fine = (bare - _smooth_between_edges(bare, size) for size in (BROAD, FINE))
    sharp = bare - ndimage.gaussian_filter(bare, SHARPEN_REACH, truncate=2.5)
    shadow = np.clip(1 - np.maximum(_mean(bare, SHADOW_SIZE), bare - fine) / SHADOW, 0, 1)
    gain = BROAD_GAIN * broad + (FINE_GAIN + SHADOW_GAIN * shadow) * fine
    # The lights are eased towards bare paper, so that a cheek keeps its modelling.
    room = 1 - bare + 1e-3
    gain = np.where(gain > 0, gain * room / (room + np.abs(gain)), gain)
    return np.asarray(np.clip(bare + gain + SHARPEN * sharp + SHADOW_LIFT * shadow, 0, 1))


def _smooth_between_edges(values: Floats, size: float) -> Floats:
    """He, Sun and Tang's guided filter, with the picture as its own guide."""
    level = _mean(values, size)
    variance = np.maximum(_mean(values * values, size) - level**2, 0)
    kept = variance / (variance + EDGE**2)
    return _mean(kept, size) * values + _mean((1 - kept) * level, size)


def _mean(values: Floats, size: float) -> Floats:
    return np.asarray(ndimage.uniform_filter(values, 2 * round(size * math.sqrt(values.size)) + 1))
