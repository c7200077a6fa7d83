"""Tones: what is to be stippled."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from PIL import Image
from scipy import ndimage

from plotart.artworks.artwork import Sheet
from plotart.artworks.canvas import Canvas
from plotart.artworks.pictures import refuse_blank
from plotart.artworks.stipple.scenes import SCENES
from plotart.artworks.stipple.traits import StippleTraits
from plotart.drawing.color import is_dark
from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.widths import is_slender, usual_width
from plotart.progress import log
from plotart.tone.photo import read_darkness
from plotart.tone.picture import Picture, placed
from plotart.tone.raster import Raster
from plotart.tone.tuning import tuned

PIXELS = 250_000
PALEST_INSIDE = 0.1
# Pen widths across a shape in which any pale part loses a stroke, and in which broad ones do.
VERY_NARROW, NARROW = 15, 70
PALE, BROADLY = 0.2, 0.5  # a darkness, and the share of the shape that is paler
PALEST_IF_NARROW = 0.45
# A picture is sharpened by the difference between two blurs.
FINE, AROUND = 500, 22  # how many of each would fit across it
SHARPENING = 1.1
MOST_LIGHTENED, MOST_DARKENED = 0.3, 4  # times a pixel's own darkness


@dataclass(frozen=True)
class Tones:
    """Rasters over the area's box."""

    area: Geometry
    darkness: Floats  # 0 is bare paper, and 1 is as much ink as the marks can give
    zones: Floats | None = None  # the parts of a scene, numbered; each has one pen

    def darkness_at(self, points: Floats) -> Floats:
        return Raster(self.darkness, self.area.bounds).at(points)

    def zone_at(self, points: Floats) -> Ints:
        assert self.zones is not None
        return Raster(self.zones, self.area.bounds).at(points).astype(np.int64)


def subject(stipple: StippleTraits, sheet: Sheet) -> Tones:
    """The user's picture in grey, or else one of the scenes."""
    if stipple.image:
        photo = read_darkness(stipple.image, is_dark(sheet.paper)) ** stipple.gamma
        if not photo.any():
            log.warning(f"{stipple.image} is blank: all of it is transparent, or like the paper")
        return _placed(photo, sheet.area, cover=stipple.inside is not None)
    if stipple.pattern == "even":
        return Tones(sheet.area, np.ones((1, 1)))
    canvas = Canvas.over(sheet.area.bounds, PIXELS, stipple.random("scene"))
    darkness, zones = SCENES[stipple.pattern](canvas)
    darkness = np.clip(darkness, 0, 1) ** stipple.gamma
    if stipple.inside is not None:  # bare paper would break up the outline
        darkness = np.maximum(darkness, PALEST_INSIDE)
        if _loses_strokes(darkness, sheet):
            darkness = np.interp(darkness, (PALEST_INSIDE, 1), (PALEST_IF_NARROW, 1))
    return Tones(sheet.area, darkness, zones)


def _loses_strokes(darkness: Floats, sheet: Sheet) -> bool:
    """Whether the area is so narrow that a scene's pale parts would be gaps in it."""
    width = usual_width(sheet.area)
    if width < VERY_NARROW * sheet.nib:
        return True
    if width >= NARROW * sheet.nib or not is_slender(sheet.area, width):
        return False
    places = Raster(darkness, sheet.area.bounds).places()
    shown = darkness.ravel()[shapely.contains_xy(sheet.area, places).ravel()]
    return bool((shown < PALE).sum() > BROADLY * len(shown))


def in_color(stipple: StippleTraits, sheet: Sheet) -> Picture:
    """The user's picture in its own colours, placed and tuned."""
    pixel = math.sqrt(sheet.area.envelope.area / PIXELS)
    cover = stipple.inside is not None
    return tuned(
        Picture.read(stipple.image, sheet.area, sheet.paper, pixel, cover), len(sheet.pens) > 1
    )


def separated(stipple: StippleTraits, sheet: Sheet) -> list[Tones]:
    """The tones of each pen, which mix into the image's colours."""
    picture = in_color(stipple, sheet)
    coverages = picture.coverages([pen.color for pen in sheet.pens])
    refuse_blank(stipple.image, picture, coverages)
    return [Tones(picture.area, one.values.astype(float) ** stipple.gamma) for one in coverages]


def _placed(photo: Floats, area: Geometry, cover: bool) -> Tones:
    """The photo centred on the area, never stretched: all of it, or enough to cover the area."""
    whole, area = placed(photo, area, cover)
    box = (np.reshape(area.bounds, (2, 2)) - whole.bounds[:2]) / whole.pixel
    box = np.clip(box, 0, photo.shape[::-1])
    size = np.ceil((box[1] - box[0]) * np.sqrt(4 * PIXELS / (box[1] - box[0]).prod()))
    image = Image.fromarray(photo.astype(np.float32))
    shown = image.resize(size.astype(int).tolist(), Image.Resampling.BILINEAR, tuple(box.ravel()))
    return Tones(area, _crisper(np.asarray(shown, float)))


def _crisper(darkness: Floats) -> Floats:
    """Eyes and lips are a few marks wide, and get lost unless they stand out from the face."""
    size = np.sqrt(darkness.size)
    fine = ndimage.gaussian_filter(darkness, size / FINE)
    box = size // AROUND
    around = ndimage.uniform_filter(ndimage.uniform_filter(darkness, box), box)
    # The edge of a cut-out must not smear onto the bare paper.
    lightest, darkest = MOST_LIGHTENED * darkness, np.minimum(MOST_DARKENED * darkness, 1)
    return np.asarray(np.clip(fine + SHARPENING * (fine - around), lightest, darkest))
