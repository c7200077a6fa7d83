import numpy as np
import pytest
import shapely
from PIL import Image

import plotart
from tests.helpers import ink, overlap, polygons, refusal
from tests.likeness import likeness, photograph

SMALL = {"seed": 1, "page": plotart.Page(90, 90), "margin": 5}
Y, X = np.mgrid[-1:1:200j, -1:1:200j]
DISC = np.hypot(X, Y) < 0.6  # 24 mm in radius on the page
both = pytest.mark.parametrize("name", ["fit", "pack"])


@pytest.fixture
def sun():
    Image.fromarray(np.where(DISC[..., None], [210, 31, 38], [27, 42, 90]).astype(np.uint8)).save(
        "sun.png"
    )
    return {"image": "sun.png", "rendering": "outline", **SMALL}


def circles(paths):
    """Centres from the middle of the page, as complex numbers, and radii."""
    left, top, right, bottom = shapely.bounds(paths.linestrings()).T
    return (left + right) / 2 - 45 + 1j * ((top + bottom) / 2 - 45), (right - left) / 2


@both
def test_pens_follow_the_colours_and_beads_shrink_at_the_edge(name, sun):
    drawing = getattr(plotart, name)(pens="navy,yellow,red", **sun)
    navy, red = (np.abs(circles(layer.paths)[0]) for layer in drawing.layers)
    assert red.max() < 25 and navy.min() > 23
    centres, radii = circles(ink(drawing))
    from_edge = np.abs(np.abs(centres) - 24)
    assert radii[from_edge < 0.8].max() < 0.6 * radii[from_edge > 5].max()
    assert overlap(polygons(ink(drawing))) < 1e-6


def test_streams_run_along_the_edge(sun):
    centres, _ = circles(ink(plotart.fit(pens="black", **sun)))
    steps, near = np.diff(centres), np.abs(np.abs(centres[1:]) - 24) < 2
    off_circle = np.abs(np.cos(np.angle(steps / centres[1:])))
    assert np.median(off_circle[near & (np.abs(steps) < 3)]) < 0.3


@both
@pytest.mark.slow
def test_a_face_can_be_recognised(name):
    Image.open(photograph("astronaut")).crop((120, 10, 330, 220)).save("face.png")
    drawing = getattr(plotart, name)(image="face.png", paper="white", **SMALL)
    Image.open("face.png").transpose(Image.Transpose.FLIP_LEFT_RIGHT).save("mirrored.png")
    own, mirrored = (
        likeness(drawing, file, 5, blur=1.2)[0] for file in ("face.png", "mirrored.png")
    )
    assert len(drawing.layers) == 5 and own > 0.6 and own > mirrored + 0.3


def test_a_fractal_cannot_follow_a_picture():
    assert "--method fractal" in refusal("pack --image sample --method fractal")
