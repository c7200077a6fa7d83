"""Reading pictures as people have them."""

import io
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from plotart.disk import read_bytes
from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats

LONGEST = 2000  # pixels a side: more detail than any stipple holds
FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "AVIF", "GIF", "BMP", "PPM", "JPEG2000", "PSD", "TGA")


def read_photo(path: Path, light_ink: bool) -> Floats:
    """How much ink each pixel wants, from 0 to 1, the right way up. Transparency wants none."""
    data = read_bytes(path)
    try:
        with warnings.catch_warnings(action="ignore"):  # of sheer size, and of odd metadata
            Image.init()
            image = Image.open(io.BytesIO(data), formats=[f for f in FORMATS if f in Image.OPEN])
            image.draft("L", (LONGEST // 2, LONGEST // 2))  # a JPEG can skip most of its decoding
            ink = _ink(ImageOps.exif_transpose(image), light_ink)
    except UnidentifiedImageError:
        kind = "a HEIC photo" if data[4:8] == b"ftyp" else "not an image that can be read"
        raise PlotartError(f"{path} is {kind}; use a JPEG, PNG, TIFF or WebP file") from None
    except Image.DecompressionBombError:
        raise PlotartError(f"{path} has too many pixels; use under 170 million") from None
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        raise PlotartError(f"{path} is a damaged image ({error}); save it again") from None
    ink.thumbnail((LONGEST, LONGEST), Image.Resampling.BOX)
    return np.asarray(ink, float) / 255


def _ink(image: Image.Image, light_ink: bool) -> Image.Image:
    if image.mode[0] in "IF":
        image = _eight_bit(image)
    elif image.mode == "LAB":
        image = image.getchannel("L")
    if not image.has_transparency_data:
        return image.convert("L") if light_ink else ImageOps.invert(image.convert("L"))
    image = image.convert("RGBA")
    return Image.composite(
        _ink(image.convert("RGB"), light_ink), Image.new("L", image.size), image.getchannel("A")
    )


def _eight_bit(image: Image.Image) -> Image.Image:
    """Pillow's own conversion would clip deep images to white, not scale them."""
    values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0)
    top = float(values.max())
    if image.mode == "F":
        white = 1 if top < 2 else max(top, 255)
    else:
        white = 255 if image.mode == "I" and top <= 255 else max(top, 65535)
    grey = Image.fromarray(np.clip(values * (255 / white) + 0.5, 0, 255).astype(np.uint8))
    if "transparency" in image.info:
        grey.putalpha(Image.fromarray(values != image.info["transparency"]))
    return grey
