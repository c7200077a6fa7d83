"""Made-up scans of known lines, and how well a tracing finds those lines."""

import io
from typing import NamedTuple

import numpy as np
import resvg_py
import shapely
from PIL import Image
from scipy import ndimage
from scipy.spatial import cKDTree

from plotart.geometry.paths import Paths

DPI, PEN = 300, 0.4
NEAR, STEP = 0.15, 0.05  # mm: what counts as on a line; and between samples


class Kind(NamedTuple):
    ink: float  # the share of light that a line takes
    grain: float  # how much of that the paper's tooth may leave out
    shadow: float  # the share of light lost in the darkest part of the sheet
    blur: float  # pixels
    noise: float
    quality: int


KINDS = {
    "flatbed": Kind(0.9, 0.1, 0.03, 0.6, 0.01, 90),
    "phone": Kind(0.85, 0.1, 0.5, 1.3, 0.025, 70),
    "pencil": Kind(0.5, 0.6, 0.15, 0.7, 0.015, 85),
}


class Score(NamedTuple):
    found: float  # the share of the drawing that the tracing is near
    true: float  # the share of the tracing that is near the drawing
    wobble: float  # the mean angle between them, in degrees
    strokes: float  # the tracing's, for each of the drawing's


def coverage(lines, page, pen=PEN, dpi=DPI):
    """How much of each pixel a pen covers."""
    columns, rows = (round(side / 25.4 * dpi) for side in (page.width, page.height))
    data = (" ".join(f"{x:.3f},{y:.3f}" for x, y in line) for line in lines)
    paths = "".join(f'<path d="M{one}"/>' for one in data)
    pen = f'fill="none" stroke="black" stroke-width="{pen}" stroke-linecap="round" stroke-linejoin="round"'
    size = f'xmlns="http://www.w3.org/2000/svg" width="{columns}" height="{rows}"'
    text = f'<svg {size}><g {pen} transform="scale({dpi / 25.4})">{paths}</g></svg>'
    png = resvg_py.svg_to_bytes(text, skip_system_fonts=True)
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGBA"))[..., 3] / 255


def scan(inked, name, kind="flatbed"):
    """Save a JPEG of a `coverage` as this kind of scan shows it. Returns its name."""
    kind, rng = KINDS[kind], np.random.default_rng(0)

    def drift(cells):
        coarse = Image.fromarray(rng.random((cells, cells), np.float32))
        field = np.asarray(coarse.resize(inked.shape[::-1], Image.Resampling.BICUBIC))
        return (field - field.min()) / np.ptp(field)

    tooth = np.clip(0.5 + 1.2 * ndimage.gaussian_filter(rng.normal(size=inked.shape), 0.8), 0, 1)
    taken = inked * kind.ink * (1 - kind.grain * tooth) * (1.1 - kind.grain * drift(12))
    light = ndimage.gaussian_filter((1 - taken) * (1 - kind.shadow * drift(3)), kind.blur)
    seen = light[..., None] * (0.97, 0.95, 0.9) + rng.normal(0, kind.noise, (*light.shape, 3))
    picture = Image.fromarray((seen.clip(0, 1) * 255).astype(np.uint8))
    picture.save(name, quality=kind.quality, dpi=(DPI, DPI))
    return name


def score(drawn, traced):
    (wanted, heading), (got, bearing) = _samples(drawn), _samples(traced)
    off, nearest = cKDTree(wanted).query(got)
    turn = np.abs((bearing - heading[nearest] + np.pi / 2) % np.pi - np.pi / 2)
    found = cKDTree(got).query(wanted)[0] <= NEAR
    return Score(
        found.mean(), (off <= NEAR).mean(), np.degrees(turn.mean()), len(traced) / len(drawn)
    )


def shared_ink(a, b):
    """Intersection over union, of two coverages."""
    return ((a > 0.5) & (b > 0.5)).sum() / ((a > 0.5) | (b > 0.5)).sum()


def _samples(lines: Paths):
    """Evenly spaced places along the lines, and the direction at each."""
    places, directions = [], []
    for line in lines.linestrings():
        along = np.arange(STEP / 2, max(line.length, STEP), STEP)
        here, behind, ahead = (
            shapely.get_coordinates(
                shapely.line_interpolate_point(line, np.maximum(along + shift, 0))
            )
            for shift in (0, -STEP, STEP)
        )
        places.append(here)
        directions.append(np.arctan2(*(ahead - behind).T[::-1]))
    return np.concatenate(places), np.concatenate(directions)
