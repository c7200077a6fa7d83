"""Colour profiles: what the numbers in a picture file stand for."""

import io
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageCms

from plotart.geometry.arrays import Floats

Conversion = Callable[[Image.Image], Image.Image]

SAME = 3  # levels of 255: a profile that moves no colour by more than this is sRGB
USUAL_GAMMAS = (0.44, 0.47)  # programs write about 1 / 2.2 in a PNG to mean sRGB
SPACES = {"GRAY": "L", "RGB": "RGB", "CMYK": "CMYK"}  # a profile's word for each of Pillow's modes


def conversion(image: Image.Image) -> Conversion | None:
    """What turns this image's pixels, without their alpha, into sRGB. None if they are that."""
    if profile := image.info.get("icc_profile"):
        try:
            return _by_profile(profile, image.mode)
        except (OSError, TypeError, ImageCms.PyCMSError):
            return None  # a viewer ignores a broken profile too
    gamma = image.info.get("gamma")
    if not gamma or "srgb" in image.info or USUAL_GAMMAS[0] < gamma < USUAL_GAMMAS[1]:
        return None
    levels = np.rint(255 * encoded(np.linspace(0, 1, 256) ** (1 / gamma))).astype(int).tolist()
    return lambda pixels: pixels.convert("RGB").point(levels * 3)


def encoded(light: Floats) -> Floats:
    """sRGB's number for an amount of light, both from 0 to 1."""
    return np.where(light > 0.0031308, 1.055 * light ** (1 / 2.4) - 0.055, 12.92 * light)


def _by_profile(data: bytes, mode: str) -> Conversion | None:
    profile = ImageCms.ImageCmsProfile(io.BytesIO(data))
    space = SPACES.get(profile.profile.xcolor_space.strip())
    if space is None or (space == "CMYK") != (mode == "CMYK"):
        return None
    flags = ImageCms.Flags.BLACKPOINTCOMPENSATION
    if space == "L":  # the quick way is wrong by several levels in the shadows
        flags |= ImageCms.Flags.NOOPTIMIZE
    intent = ImageCms.Intent.RELATIVE_COLORIMETRIC
    srgb = ImageCms.createProfile("sRGB")
    transform = ImageCms.buildTransform(profile, srgb, space, "RGB", intent, flags=flags)

    def convert(pixels: Image.Image) -> Image.Image:
        return transform.apply(pixels.convert(space))

    probe = np.mgrid[0:256:51, 0:256:51, 0:256:51].reshape(3, 1, -1).T.astype(np.uint8)
    before = Image.fromarray(probe).convert(space)
    moved = np.asarray(convert(before), int) - np.asarray(before.convert("RGB"))
    return convert if np.abs(moved).max() > SAME else None
