"""Scan: a picture of a drawing, with the paper and the light taken out of it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, ImageStat

from plotart.drawing.color import hex_of
from plotart.geometry.arrays import Bounds, Floats, Ints
from plotart.geometry.centerlines.cover import Cover
from plotart.tone.photo import read_photo
from plotart.tone.picture import WHOLE, greys
from plotart.tracing.paper import ScannedPaper, glance_at, has_light_ink, paper_of

LONGEST = 12_000  # pixels a side: A1 at 360 an inch
BAND = 1_000_000  # pixels that are worked on at once
HUE = 0.45  # how much an ink's darkest channel counts against its grey, or yellow would be lost
AROUND, LOOK = ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)), 1.5  # pixels: where ink is looked for
DIMMEST = 0.08  # of white: the least light that paper is taken to have
LIGHT_INK = 170  # of 255: ink on a transparent ground that is lighter than this was meant for dark


@dataclass(frozen=True)
class Scan:
    image: Image.Image  # RGB. Light ink on dark paper is held as its negative
    is_negative: bool
    paper: ScannedPaper
    inches: tuple[float, float] | None  # its width and height, if the file says
    size: tuple[float, float]  # in the file's own pixels

    @staticmethod
    def read(path: Path, crop: Bounds = WHOLE) -> "Scan":
        """`crop` is the part to take: left, top, right and bottom in percent."""
        image, size, dpi = read_photo(path, LONGEST)
        corners = np.reshape(crop, (2, 2)) / 100
        if crop != WHOLE:
            first, last = corners * image.size
            image = image.crop((*first.astype(int), *np.ceil(last).astype(int)))
        image = _opaque(image)
        glance = glance_at(image)
        if is_negative := has_light_ink(glance):
            image, glance = ImageOps.invert(image), 1 - glance
        width, height = (corners[1] - corners[0]) * size
        inches = (width / dpi[0], height / dpi[1]) if dpi else None
        return Scan(image, is_negative, paper_of(glance), inches, (width, height))

    @property
    def paper_color(self) -> str:
        color = np.median(self.paper.colors[self.paper.is_sheet], axis=0)
        return hex_of(1 - color if self.is_negative else color)

    def darkness(self) -> Cover:
        """The share of the paper's light that is missing from each pixel, from 0 to 255."""
        (width, height), (colors, is_sheet) = self.image.size, self.paper
        # Off the sheet, the paper counts as black, and nothing is darker than that.
        gains = is_sheet[..., None] / np.maximum(colors, DIMMEST)
        planes = [Image.fromarray(gains[..., channel].astype(np.float32)) for channel in range(3)]
        sheet = Image.fromarray(is_sheet.astype(np.float32))
        darkness, rows = np.empty((height, width), np.uint8), max(BAND // width, 1)
        for top in range(0, height, rows):
            bottom = min(top + rows, height)
            box = (0, top * len(gains) / height, gains.shape[1], bottom * len(gains) / height)
            *lit, white = (
                np.asarray(plane.resize((width, bottom - top), Image.Resampling.BILINEAR, box))
                for plane in (*planes, sheet)
            )
            band = self.image.crop((0, top, width, bottom)).split()
            light = np.stack([gain * np.asarray(one) for gain, one in zip(lit, band)])
            left = (1 - HUE) * greys(np.moveaxis(light, 0, -1)) + HUE * light.min(axis=0)
            darkness[top:bottom] = (255.5 * white - left).clip(0, 255)
        return darkness

    def taken(self, places: Floats) -> Floats:
        """The share of each channel that ink takes, at rows of x and y from 0 to 1."""

        def nearest(columns: int, rows: int, steps: Floats | int = 0) -> tuple[Ints, Ints]:
            column, row = (places * [columns, rows] + steps).astype(int).T
            return row.clip(0, rows - 1), column.clip(0, columns - 1)

        paper = self.paper.colors[nearest(*self.paper.is_sheet.shape[::-1])]
        around = [nearest(*self.image.size, steps) for steps in np.multiply(AROUND, LOOK)]
        planes = (np.asarray(self.image.getchannel(one)) for one in "RGB")
        seen = np.dstack([[plane[at] for at in around] for plane in planes])
        darkest = seen[seen.sum(axis=2).argmin(axis=0), np.arange(len(places))]
        return np.asarray((1 - darkest / 255 / np.maximum(paper, DIMMEST)).clip(0, 1))


def _opaque(image: Image.Image) -> Image.Image:
    """In RGB, with a ground behind what is transparent that shows the ink."""
    if image.mode != "RGBA":
        return image if image.mode == "RGB" else image.convert("RGB")
    alpha = image.getchannel("A")
    inked = ImageStat.Stat(image.convert("L"), alpha)
    is_sparse = 0 < inked.count[0] < image.width * image.height / 2
    is_light = is_sparse and inked.mean[0] > LIGHT_INK and inked.extrema[0][0] > LIGHT_INK / 2
    ground = Image.new("RGB", image.size, "black" if is_light else "white")
    ground.paste(image, mask=alpha)
    return ground
