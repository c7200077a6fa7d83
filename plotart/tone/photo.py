"""Reading pictures as people have them: the right way up, and in sRGB."""

import contextlib
import importlib
import io
import struct
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from plotart.disk import CONFIGS, read_bytes
from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats
from plotart.tone.profiles import Conversion, conversion

SAMPLE, SAMPLE_FILE = Path("sample"), CONFIGS / "sample.jpg"  # a picture to try things on
LONGEST = 2000  # pixels a side: more detail than a pen can draw
FORMATS = (
    "JPEG", "PNG", "TIFF", "WEBP", "AVIF", "HEIF", "GIF", "BMP", "PPM", "JPEG2000", "PSD", "TGA",
)  # fmt: skip
HEIC_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1")
TIFF_MARKS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
SVG_HEAD = 2000  # bytes, within which an SVG has its first tag
BITS, PHOTOMETRIC, WHITE_IS_ZERO = 258, 262, 0  # two of TIFF's tags, and a value of the second


class Photo(NamedTuple):
    image: Image.Image  # upright and in sRGB, in the mode L, RGB, RGBA or CMYK
    size: tuple[int, int]  # in the file's own pixels, of which the image may have fewer
    dpi: tuple[float, float] | None  # of those, across and down, if the file says


def read_colors(path: Path, longest: int = LONGEST) -> Floats:
    """Rows of pixels, each red, green, blue and opacity from 0 to 1.

    A picture with more than `longest` pixels a side is made that small.
    """
    return np.asarray(read_photo(path, longest).image.convert("RGBA"), np.float32) / 255


def read_photo(path: Path, longest: int = LONGEST) -> Photo:
    """A picture with more than `longest` pixels a side is made that small."""
    return decoded(_bytes_of(path), path, longest)


def decoded(data: bytes, name: Path | str, longest: int = LONGEST) -> Photo:
    """`read_photo`, for a file's bytes. `name` is what messages call it."""
    with _opened(data, name) as file:
        whole, shrink = file.size, min(longest / max(file.size), 1)
        # A JPEG can skip most of its decoding.
        file.draft(None, (max(int(file.width * shrink), 1), max(int(file.height * shrink), 1)))
        to_srgb, dpi, image = conversion(file), _dpi(file), _eight_bit(file)
        is_turned = (image.width > image.height) != (whole[0] > whole[1])
        image.thumbnail((longest, longest), Image.Resampling.BOX, reducing_gap=1)
        if is_turned:
            whole, dpi = whole[::-1], dpi and dpi[::-1]
        return Photo(_converted(image, to_srgb), whole, dpi)


def read_darkness(path: Path, light_ink: bool) -> Floats:
    """How much ink each pixel wants, from 0 to 1. Transparency wants none.

    With `light_ink`, for dark paper, it is the light pixels that want ink.
    """
    with _opened(_bytes_of(path), path) as file:
        to_srgb = conversion(file)
        file.draft(None if to_srgb else "L", (LONGEST // 2, LONGEST // 2))
        image = _converted(_eight_bit(file), to_srgb)
        ink = image.convert("L") if light_ink else ImageOps.invert(image.convert("L"))
        if image.mode == "RGBA":
            ink = Image.composite(ink, Image.new("L", image.size), image.getchannel("A"))
    ink.thumbnail((LONGEST, LONGEST), Image.Resampling.BOX)
    return np.asarray(ink, float) / 255


def _bytes_of(path: Path) -> bytes:
    return read_bytes(SAMPLE_FILE if path == SAMPLE and not path.is_file() else path)


@contextlib.contextmanager
def _opened(data: bytes, path: Path | str) -> Iterator[Image.Image]:
    """The file, not yet decoded. Whatever goes wrong in decoding it becomes one clear line."""
    is_heic = data[4:8] == b"ftyp" and data[8:12] in HEIC_BRANDS
    can_read_heic = is_heic and _add_heic_reader()
    try:
        with warnings.catch_warnings(action="ignore"):  # of sheer size, and of odd metadata
            Image.init()
            yield Image.open(io.BytesIO(data), formats=[f for f in FORMATS if f in Image.OPEN])
    except UnidentifiedImageError:
        if can_read_heic:
            reason = "is a damaged HEIC photo; save it again"
        elif is_heic:
            reason = "is a HEIC photo; use a JPEG, or add a reader with: pip install pi-heif"
        elif b"<svg" in data[:SVG_HEAD]:
            reason = "is an SVG, and not a picture made of pixels; readart draws those"
        elif data[:4] in TIFF_MARKS:
            reason = (
                "is a TIFF that is damaged or of a rare kind, such as floating-point colour; "
                "save it again with 8 or 16 bits a channel"
            )
        else:
            reason = "is not an image that can be read; use a JPEG, PNG, TIFF or WebP file"
        raise PlotartError(f"{path} {reason}") from None
    except Image.DecompressionBombError:
        raise PlotartError(f"{path} has too many pixels; use under 170 million") from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, struct.error) as error:
        cause = " ".join(str(error).split())
        raise PlotartError(f"{path} is a damaged image ({cause}); save it again") from None


def _dpi(file: Image.Image) -> tuple[float, float] | None:
    across, down = (float(one) for one in file.info.get("dpi", (0, 0)))
    # Some programs write 1 to mean none. PNG counts by the metre, so 300 comes back as 299.9994.
    return (round(across, 1), round(down, 1)) if 1 < across < 1e6 and 1 < down < 1e6 else None


def _add_heic_reader() -> bool:
    for package in ("pi_heif", "pillow_heif"):
        with contextlib.suppress(ImportError):
            importlib.import_module(package).register_heif_opener()
            return True
    return False


def _eight_bit(file: Image.Image) -> Image.Image:
    """The pixels, upright, in the mode L, RGB, RGBA or CMYK."""
    tags = dict(getattr(file, "tag_v2", {}))
    ImageOps.exif_transpose(file, in_place=True)
    image = file
    if image.mode[0] in "IF":
        # Pillow leaves these two facts of a deep TIFF to us.
        twelve_bit, negative = tags.get(BITS) == (12,), tags.get(PHOTOMETRIC) == WHITE_IS_ZERO
        image = _from_deep_grey(image, 4095 if twelve_bit else 65535, negative)
    if image.has_transparency_data:
        return (image.convert("LA") if image.mode == "La" else image).convert("RGBA")
    return image if image.mode in ("L", "RGB", "CMYK") else image.convert("RGB")


def _from_deep_grey(image: Image.Image, white: float, negative: bool) -> Image.Image:
    """Pillow's own conversion would clip deep images to white, not scale them."""
    values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0)
    top = float(values.max())
    if image.mode == "F":
        white = 1 if top < 2 else max(top, 255)
    else:
        white = 255 if image.mode == "I" and top <= 255 else max(top, white)
    levels = np.clip(values * (255 / white) + 0.5, 0, 255).astype(np.uint8)
    grey = Image.fromarray(255 - levels if negative else levels)
    if "transparency" in image.info:
        grey.putalpha(Image.fromarray(values != image.info["transparency"]))
    return grey


def _converted(image: Image.Image, to_srgb: Conversion | None) -> Image.Image:
    if to_srgb is None:
        return image
    converted = to_srgb(image)
    if image.mode == "RGBA":
        converted.putalpha(image.getchannel("A"))
    return converted
