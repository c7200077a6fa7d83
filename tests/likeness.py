"""How like its photograph a drawing is, seen from arm's length. It shares no code with plotart."""

import io
from pathlib import Path

import numpy as np
import resvg_py
import skimage.data
from PIL import Image, ImageOps
from scipy.ndimage import gaussian_filter
from skimage.color import rgb2lab

FINE = 8  # samples a millimetre
BLUR, WINDOW = 0.8, 3.0  # mm


def coverage(layer, page):
    """The share of each sample that a layer inks."""
    lines = ("M" + " ".join(f"{x:.3f},{y:.3f}" for x, y in line.tolist()) for line in layer.paths)
    markup = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {page.width} {page.height}" fill="none" '
        f'stroke="black" stroke-width="{layer.pen.width}" stroke-linecap="round" stroke-linejoin="round">'
        + "".join(f'<path d="{line}"/>' for line in lines)
        + "</svg>"
    )
    png = resvg_py.svg_to_bytes(markup, width=round(page.width * FINE), skip_system_fonts=True)
    return np.asarray(Image.open(io.BytesIO(bytes(png))).convert("RGBA"))[..., 3] / 255


def on_white(drawing):
    """Red, green and blue at each sample. The inks multiply."""
    sheet = 1.0
    for layer in drawing.layers:
        absorbed = 1 - np.array(list(bytes.fromhex(layer.pen.color[1:]))) / 255
        sheet = sheet * (1 - coverage(layer, drawing.page)[..., None] * absorbed)
    return sheet


def likeness(drawing, photo, margin=15.0, blur=BLUR):
    """The SSIM of the greys, where 1 is alike, and the mean colour difference in CIELAB."""
    sheet = on_white(drawing)
    height, width = sheet.shape[:2]
    room = (round(width - 2 * margin * FINE), round(height - 2 * margin * FINE))
    wanted = ImageOps.contain(Image.open(photo).convert("RGB"), room, Image.Resampling.LANCZOS)
    left, top = (width - wanted.width) // 2, (height - wanted.height) // 2
    drawn = sheet[top : top + wanted.height, left : left + wanted.width]
    a, b = (
        gaussian_filter(picture, (blur * FINE, blur * FINE, 0))[::4, ::4]
        for picture in (drawn, np.asarray(wanted) / 255)
    )
    grey = np.array([0.299, 0.587, 0.114])
    return _ssim(a @ grey, b @ grey), float(np.linalg.norm(rgb2lab(a) - rgb2lab(b), axis=-1).mean())


def _ssim(a, b):
    def mean(values):
        return gaussian_filter(values, WINDOW * FINE / 4)

    ma, mb = mean(a), mean(b)
    spread = mean(a * a) - ma**2 + mean(b * b) - mb**2
    shared = mean(a * b) - ma * mb
    light = (2 * ma * mb + 1e-4) / (ma**2 + mb**2 + 1e-4)
    return float((light * (2 * shared + 9e-4) / (spread + 9e-4)).mean())


def photograph(name):
    """The file of one of scikit-image's photographs."""
    return Path(skimage.data.__file__).with_name(f"{name}.png")
