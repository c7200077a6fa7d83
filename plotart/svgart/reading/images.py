"""Images that a file holds within itself. One that it only names is never opened."""

import base64
import binascii
import functools
import io
import re
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.etree.ElementTree import Element

import numpy as np
from PIL import Image

from plotart.drawing.color import hex_of
from plotart.errors import PlotartError
from plotart.svgart.reading.limits import EFFECTS
from plotart.svgart.reading.marks import Mark, Paint, Shading, clipped
from plotart.svgart.reading.matrices import placing, rectangle
from plotart.svgart.reading.outlines import SQUARE
from plotart.svgart.reading.place import ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.stated_page import stated_size
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import fitting, matrix_text
from plotart.svgtree import SvgTree, parse_tree
from plotart.tone.photo import decoded


class Bitmap(NamedTuple):
    address: str  # a data: URL, written here from the pixels
    size: tuple[int, int]  # in the file's own pixels
    mean: str
    is_opaque: bool


def image_marks(scene: Scene, element: Element, own: Style, place: ElementPlace) -> list[Mark]:
    """What an `image` element paints. `own` is its own style, without what it inherits."""
    if place.style["visibility"] in ("hidden", "collapse"):
        return []
    if (data := embedded(own.get("href", ""))) is None:
        scene.notes.left_out["image that is missing or in another file"] += 1
        return []
    scene.count(EFFECTS, place)
    picture = bitmap(data) or _drawing(scene, data)
    if picture is None:
        scene.notes.left_out["image that is damaged, too large or of an unknown kind"] += 1
        return []
    x, y = place.pair(own, "x", "y")
    width, height = place.pair(own, "width", "height", "-1")
    wide, tall = (
        picture.size
        if isinstance(picture, Bitmap)
        else stated_size(picture) or (max(width, 1), max(height, 1))
    )
    if width < 0:  # a side that is not given keeps the picture's proportions
        width = wide if height < 0 else height * wide / tall
    height = width * tall / wide if height < 0 else height
    if min(width, height) <= 0:
        return []
    if place.purpose == "measure":
        return [place.fill([SQUARE * [width, height] + [x, y]])]

    aspect = own.get("preserveAspectRatio")
    inner = place.within(placing(x, y) @ fitting([0, 0, wide, tall], width, height, aspect))
    if isinstance(picture, SvgTree):
        lines = scene.notes.tree.lines  # its faults are on the line of the image
        lines |= dict.fromkeys(picture.lines, lines[element])
        marks = type(scene)(picture, scene.plot, scene).read((wide, tall), inner.matrix, element)
        for mark in marks:
            mark.groups = place.groups
        marks = clipped(marks, rectangle(inner.matrix, 0, 0, wide, tall))
    elif scene.plot.has_tone:
        marks = [_bitmap_mark(picture, inner)]
    else:
        scene.notes.left_out["image (only --draw painted shows it)"] += 1
        return []
    return clipped(marks, rectangle(place.matrix, x, y, width, height))


def _bitmap_mark(picture: Bitmap, place: ElementPlace) -> Mark:
    wide, tall = picture.size
    element = Element("image", href=picture.address, width=str(wide), height=str(tall))
    element.attrib |= {"transform": matrix_text(place.matrix), "preserveAspectRatio": "none"}
    if place.style["image-rendering"] in ("optimizeSpeed", "pixelated", "crisp-edges"):
        element.set("image-rendering", "optimizeSpeed")
    shading = Shading("image", [element], is_opaque=picture.is_opaque)
    return place.fill([SQUARE * picture.size], Paint(picture.mean, shading=shading))


def embedded(address: str) -> bytes | None:
    """The bytes in a data: URL. None for any other address."""
    if not (head := re.match(r"\s*data:([^,]*),", address, re.I)):
        return None
    data = unquote_to_bytes(address[head.end() :])
    try:
        return base64.b64decode(data + b"==") if "base64" in head[1].lower() else data
    except binascii.Error:
        return b""


@functools.lru_cache(maxsize=8)
def bitmap(data: bytes) -> Bitmap | None:
    """None if the bytes are no picture that can be used."""
    try:
        photo = decoded(data, "the image")
    except PlotartError:
        return None
    image = photo.image.convert("RGBA")
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=1)
    mean = hex_of(np.asarray(image.resize((1, 1), Image.Resampling.BOX))[0, 0, :3] / 255)
    address = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    return Bitmap(address, photo.size, mean, bool(np.asarray(image)[..., 3].min() == 255))


def _drawing(scene: Scene, data: bytes) -> SvgTree | None:
    """An SVG within the SVG."""
    if not re.match(rb"(?s).{0,8}\s*<|\x1f\x8b", data):  # a damaged bitmap is no text to warn of
        return None
    try:
        return parse_tree(data, scene.tree.path)
    except PlotartError:
        return None
