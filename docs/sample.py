"""Compute the picture called `sample`, a still life of pears: `python -m docs.sample`.

Lengths are in heights of the scene, from its centre, with y down.
"""

from typing import NamedTuple

import numpy as np
from PIL import Image
from scipy import ndimage
from scipy.interpolate import PchipInterpolator

from plotart.tone.photo import SAMPLE_FILE

WIDTH, HEIGHT, FINER = 1080, 780, 2
VIEW = 0.89  # how much of the scene the picture holds
LIGHT = np.array([-0.62, -0.55, 0.56])
# A pear's radius from its top to its foot, both in its own heights.
PROFILE = ((0, 0.1, 0.3, 0.45, 0.68, 0.85, 1), (0.13, 0.16, 0.215, 0.3, 0.39, 0.39, 0.36))
GREEN, GOLD, RED = np.array([(0.6, 0.66, 0.2), (0.97, 0.78, 0.3), (0.78, 0.2, 0.1)])
BARK, LEAF, SHADOW = np.array([(0.3, 0.19, 0.1), (0.3, 0.46, 0.18), (0.24, 0.23, 0.3)])


class Pear(NamedTuple):
    x: float
    foot: float
    height: float
    lean: float  # radians
    ripeness: float
    leaf: bool = False


PEARS = [Pear(-0.31, 0.29, 0.56, -0.16, 0.15), Pear(0.33, 0.3, 0.5, 0.3, 1.0)]
PEARS += [Pear(-0.01, 0.39, 0.63, 0.05, 0.62, leaf=True)]

ROWS, COLUMNS = FINER * HEIGHT, FINER * WIDTH
Y, X = np.indices((ROWS, COLUMNS)) / ROWS - np.array([0.5, COLUMNS / ROWS / 2])[:, None, None]
Y, X = VIEW * Y + 0.025, VIEW * X + 0.07
rng = np.random.default_rng(3)


def blurred(values, reach):
    return ndimage.gaussian_filter(values.astype(float), reach * ROWS)


def mottle(size):
    noise = blurred(rng.normal(size=X.shape), size)
    return noise / noise.std()


def mix(under, over, share):
    return under + (over - under) * np.clip(share, 0, 1)[..., None]


def lit(color, relief, gloss):
    down, across = np.gradient(blurred(relief, 0.002), 1 / ROWS)
    normals = np.dstack([-across, -down, np.ones_like(relief)])
    normals /= np.linalg.norm(normals, axis=2, keepdims=True)
    bounce = 0.2 * np.clip(normals @ [0.75, 0.6, -0.1], 0, 1) ** 2
    shade = 0.2 + 0.88 * np.clip(normals @ LIGHT, 0, 1) + bounce
    halfway = (LIGHT + np.array([0, 0, 1])) / np.linalg.norm(LIGHT + np.array([0, 0, 1]))
    return mix(color * shade[..., None], 1, gloss * np.clip(normals @ halfway, 0, 1) ** 45)


def painted(picture, fruit, pear):
    """The picture with one more pear, which is also marked in `fruit`."""
    place = (X - pear.x + 1j * (Y - pear.foot + 0.35 * pear.height)) / pear.height
    place = place * np.exp(-1j * pear.lean) + 0.65j
    u, v = place.real - 0.1 * np.clip(0.6 - place.imag, 0, 1) ** 2, place.imag
    ends = np.clip(1 - v / 0.13, 0, 1) ** 2 + np.clip((v - 0.66) / 0.34, 0, 1) ** 2.3
    radius = PchipInterpolator(*PROFILE)(v.clip(0, 1)) * (1 + 0.012 * mottle(0.045))
    relief = np.sqrt(np.maximum(radius**2 * (1 - ends) - u**2, 0)) * pear.height
    body = relief > 0

    pool = np.hypot((X - pear.x - 0.05) / (0.5 * pear.height), (Y - pear.foot + 0.035) / 0.06)
    contact = np.hypot((X - pear.x) / (0.25 * pear.height), (Y - pear.foot + 0.01) / 0.02)
    picture = mix(
        picture, SHADOW, 0.5 * blurred(pool < 1, 0.02) + 0.6 * blurred(contact < 1, 0.012)
    )
    cast = np.roll(blurred(body, 0.022), int(0.04 * ROWS), axis=1) * fruit
    fruit |= body
    picture = picture * (1 - 0.55 * cast[..., None])

    skin = mix(GREEN, GOLD, pear.ripeness + 0.5 * v - 0.1 + 0.1 * mottle(0.03))
    skin = mix(skin, RED, pear.ripeness * (1.1 - 2.1 * np.hypot(u - 0.17, v - 0.68)))
    skin = mix(skin, BARK, 0.5 * np.clip(mottle(0.0022) - 2.3, 0, 1) + np.clip(0.5 - 7 * v, 0, 1))
    picture = np.where(body[..., None], lit(skin, relief + 0.0004 * mottle(0.02), 0.7), picture)

    stalk = (0.016 + 0.25 * v**2) ** 2 - (u - 1.5 * v**2) ** 2
    stalk = np.sqrt(np.maximum(stalk, 0)) * (v > -0.2) * (v < 0.02)
    picture = np.where(stalk[..., None] > 0, lit(BARK, stalk * pear.height, 0.3), picture)
    if pear.leaf:
        blade = (u + 1j * (v + 0.07)) * np.exp(0.2j) / 0.5
        along, aside = blade.real, blade.imag + 0.14 * np.sin(np.pi * blade.real)
        inside = np.abs(aside) < 0.2 * np.sin(np.pi * along.clip(0, 1)) ** 1.3 - 1e-6
        veins = np.abs(np.sin(20 * (along - 1.3 * np.abs(aside)))) ** 0.5
        fold = 0.13 * np.abs(aside) ** 0.8 + 0.003 * veins
        green = mix(LEAF, BARK / 2, 1 - np.abs(aside) / 0.014)
        picture = np.where(inside[..., None], lit(green, fold, 0.25), picture)
    return picture


if __name__ == "__main__":
    picture, fruit = np.ones((ROWS, COLUMNS, 3)), np.zeros(X.shape, bool)
    for pear in PEARS:
        picture = painted(picture, fruit, pear)
    image = Image.fromarray(np.rint(255 * picture.clip(0, 1)).astype(np.uint8))
    image.reduce(FINER).save(SAMPLE_FILE, quality=88)
