"""What is to be engraved: the picture, cropped, tuned and faded."""

from dataclasses import replace

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.engrave.traits import EngraveTraits
from plotart.geometry.arrays import Floats
from plotart.tone.picture import WHOLE, Picture
from plotart.tone.raster import Raster
from plotart.tone.tuning import tuned

ROUNDNESS = 2.3  # 2 is an ellipse, and more is squarer, which leaves room for shoulders


def subject(engrave: EngraveTraits, sheet: Sheet, pixel: float) -> Picture:
    """With pixels about `pixel` mm wide."""
    cover, crop = engrave.inside is not None, engrave.crop or WHOLE
    picture = Picture.read(engrave.image, sheet.area, sheet.paper, pixel, cover, crop)
    if engrave.vignette:
        picture = replace(
            picture, opacity=picture.opacity * _oval(picture.colors, engrave.vignette)
        )
    return picture if engrave.faithful else tuned(picture, len(sheet.pens) > 1)


def _oval(raster: Raster, fading: float) -> Floats:
    x, y = (
        np.abs(axis - axis.mean()) * 2 / side for axis, side in zip(raster.centres(), raster.size)
    )
    inward = np.clip((1 - (x**ROUNDNESS + y**ROUNDNESS) ** (1 / ROUNDNESS)) / fading, 0, 1)
    return np.asarray(inward**2 * (3 - 2 * inward), np.float32)
