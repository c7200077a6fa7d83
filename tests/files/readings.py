"""What the tests of readart share."""

import io

import numpy as np
import resvg_py
from PIL import Image, ImageFilter

from tests.helpers import DATA, ink, inked, invoke, svg, vpype

LINE = '<path d="M10 50H90" stroke="black" stroke-width="0.3"/>'
THIN = 'fill="none" stroke="black" stroke-width="0.3"'
SMALL = 'width="40mm" height="40mm" viewBox="0 0 100 100"'


def case(name, options=""):
    return vpype(f"readart {options} '{DATA}/cases/{name}.svg'")


def read(body, options="", **root):
    return vpype(f"readart {options} {svg(body, **root)}")


def said(body, options=""):
    return invoke(f"readart {options} {svg(body)}").stderr


def said_of(name, options=""):
    return invoke(f"readart {options} '{DATA}/cases/{name}.svg'").stderr


def length(drawing):
    return ink(drawing).lengths.sum()


def area(drawing):
    return inked(ink(drawing).geometry()).area


def colors(drawing):
    return {layer.pen.color for layer in drawing.layers}


def beside_resvg(body, options="", blur=3, **root):
    """Our preview and resvg's picture of the file itself, at 4 pixels a millimetre, blurred."""
    vpype(f"readart {options} {svg(body, **root)} preview --dpi 101.6 ours.png")
    with Image.open("ours.png") as ours:
        png = resvg_py.svg_to_bytes(
            svg_path="in.svg", width=ours.width, dpi=96, background="white", skip_system_fonts=True
        )
        return [
            np.asarray(one.convert("RGB").filter(ImageFilter.GaussianBlur(blur)), float)
            for one in (ours, Image.open(io.BytesIO(png)))
        ]
