"""What is to be engraved: the picture, cropped, tuned and faded."""

from dataclasses import replace

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.engrave.focus import Focus, eased
from plotart.artworks.engrave.traits import EngraveTraits
from plotart.geometry.arrays import Floats
from plotart.tone.picture import WHOLE, Picture
from plotart.tone.raster import Raster
from plotart.tone.tuning import tuned

ROUNDNESS = 2.3  # 2 is an ellipse, and more is squarer, which leaves room for shoulders


def subject(engrave: EngraveTraits, sheet: Sheet, pixel: float) -> tuple[Picture, Focus | None]:
    """With pixels about `pixel` mm wide."""
    cover, crop = engrave.inside is not None, engrave.crop or WHOLE
    picture = Picture.read(engrave.image, sheet.area, sheet.paper, pixel, cover, crop)
    if engrave.vignette:
        picture = replace(
            picture, opacity=picture.opacity * _oval(picture.colors, engrave.vignette)
        )
    focus = Focus.of(engrave, picture)
    if not engrave.faithful:
        judged = focus.alone(picture) if focus else picture
        picture = replace(picture, colors=tuned(judged, len(sheet.pens) > 1).colors)
    return focus.softened(picture) if focus else picture, focus


def _oval(raster: Raster, fading: float) -> Floats:
    x, y = (
        np.abs(axis - axis.mean()) * 2 / side for axis, side in zip(raster.centres(), raster.size)
    )
    return eased((1 - (x**ROUNDNESS + y**ROUNDNESS) ** (1 / ROUNDNESS)) / fading)
