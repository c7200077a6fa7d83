import io
from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import Image
from scipy.spatial import Delaunay, cKDTree

import plotart
from plotart.artworks.stipple import Stipple
from plotart.files.preview import Preview
from plotart.geometry.paths import DOT
from plotart.progress import collected
from tests.helpers import DATA, ink, refusal, vpype

SMALL = {"seed": 1, "page": plotart.Page(100, 70), "margin": 5}
FRAME = shapely.box(5, 5, 95, 65)
RING = shapely.Point(50, 35).buffer(29) - shapely.Point(54, 33).buffer(11)
GREYS = np.array([[0, 85, 170], [255, 255, 51]], np.uint8).repeat(40, 0).repeat(40, 1)


def centres(drawing):
    return (ink(drawing).starts + ink(drawing).ends) / 2


def neighbours(points):
    return cKDTree(points).query(points, 2)[0][:, 1]


def edges(drawing):
    """Each segment as a row, with its ends in order."""
    lines = ink(drawing)
    ends = np.flatnonzero(lines.strides > 0)
    pairs = np.stack([lines.points[ends - 1], lines.points[ends]], 1).view(complex)[..., 0]
    return np.sort(pairs.round(7), axis=1)


def inked_shares(drawing):
    """Of each square of GREYS, away from its edges, as rendered."""
    image = Image.open(io.BytesIO(Preview(dpi=254, paper="white").png(drawing))).convert("L")
    squares = (1 - np.asarray(image)[50:650, 50:950] / 255).reshape(2, 300, 3, 300)
    return squares[:, 50:-50, :, 50:-50].mean(axis=(1, 3))


@pytest.fixture
def greys():
    Image.fromarray(GREYS).save("greys.png")
    return "greys.png"


@pytest.mark.parametrize("seed", range(3))
def test_a_radius_alone_gives_even_pen_dots_up_to_the_rim(seed):
    drawing = vpype(f"pagesize -l 100x70mm stipple --seed {seed} --radius 1.5mm --margin 5mm")
    points = centres(drawing)
    assert len(drawing.layers) == 1 and np.allclose(ink(drawing).lengths, DOT)
    assert neighbours(points).min() > 1.5 - 1e-9
    probes = np.mgrid[5:95:181j, 5:65:121j].reshape(2, -1).T
    assert cKDTree(points).query(probes)[0].max() < 1.5 * 1.5


@pytest.mark.parametrize("pattern", Stipple.pattern.words)
def test_radius_is_the_least_distance_in_every_scene(pattern):
    points = centres(plotart.stipple(pattern=pattern, radius=0.8, dot_size=0.3, **SMALL))
    assert len(points) > 200 and 0.8 <= neighbours(points).min() < 1


@pytest.mark.parametrize("mark", Stipple.mark.words)
@pytest.mark.parametrize("subject", [{"radius": 2}, {"pattern": "waves"}, {"image": "greys.png"}])
def test_nothing_leaves_the_region(mark, subject, greys):
    lines = ink(plotart.stipple(mark=mark, inside=RING, **subject, **SMALL))
    assert len(lines.points) > 100
    assert RING.buffer(1e-6).covers(lines.geometry())


def test_circles_have_the_size_asked_for():
    lines = ink(plotart.stipple(mark="circles", radius=3, dot_size=2.3, **SMALL))
    assert lines.closed().all()
    assert shapely.minimum_bounding_radius(lines.linestrings()) == pytest.approx(1, abs=0.01)


def test_the_delaunay_mesh_has_each_edge_once_in_long_strokes():
    drawing = plotart.stipple(mark="delaunay", radius=3, **SMALL)
    drawn = edges(drawing)
    assert len(np.unique(drawn, axis=0)) == len(drawn) > 6 * len(ink(drawing))
    corners = np.unique(drawn)
    assert neighbours(np.c_[corners.real, corners.imag]).min() > 3 - 1e-6
    triangles = corners[Delaunay(np.c_[corners.real, corners.imag]).simplices]
    expected = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    expected = expected[abs(expected[:, 0] - expected[:, 1]) < 5.9]
    assert set(map(tuple, expected)) <= set(map(tuple, drawn))


def test_the_voronoi_mesh_is_that_of_the_dots_with_each_edge_once():
    sites = shapely.multipoints(centres(plotart.stipple(radius=3, **SMALL)))
    expected = shapely.voronoi_polygons(sites, extend_to=FRAME, only_edges=True) & FRAME
    drawn = ink(plotart.stipple(mark="voronoi", radius=3, **SMALL)).geometry()
    assert drawn.length == pytest.approx(expected.length, rel=1e-3)
    assert shapely.hausdorff_distance(drawn, expected) < 0.01


@pytest.mark.parametrize("mark", Stipple.mark.words)
@pytest.mark.parametrize("radius", [40, 70, 1000])
def test_very_few_points_are_no_trouble(mark, radius):
    lines = ink(plotart.stipple(mark=mark, radius=radius, **SMALL))
    assert FRAME.buffer(1e-6).covers(lines.linestrings()).all()


@pytest.mark.parametrize("mark", ["delaunay", "voronoi", "tour"])
def test_a_mesh_keeps_the_tones_apart(mark, greys):
    shares = inked_shares(plotart.stipple(image=greys, pens="black", mark=mark, radius=1, **SMALL))
    darkest_first = shares[[0, 1, 0, 0, 1], [0, 2, 1, 2, 0]]
    assert (np.diff(darkest_first) < -0.03).all() and darkest_first[-1] < 0.002


@pytest.mark.parametrize("radius", [1.5, 0.4])
def test_the_share_of_ink_matches_the_darkness(radius, greys):
    shares = inked_shares(plotart.stipple(image=greys, pens="black", radius=radius, **SMALL))
    assert shares[0, 0] > 0.55
    assert shares / shares[0, 0] == pytest.approx(1 - GREYS[::40, ::40] / 255, abs=0.13)
    assert shares[1, :2].max() == 0


def test_an_image_keeps_the_radius_and_its_proportions(greys):
    points = centres(plotart.stipple(seed=1, page="a6", image=greys, radius=1, dot_size=0.3))
    assert neighbours(points).min() >= 1
    assert np.ptp(points, axis=0) == pytest.approx([75, 50], abs=0.5)


def test_dark_paper_gets_ink_where_the_image_is_light(greys):
    x, y = centres(plotart.stipple(image=greys, paper="dark", **SMALL)).T
    assert ((x < 33) & (y < 33)).sum() == 0 and ((x < 33) & (y > 37)).sum() > 100


def test_gamma_lightens_the_middle_tones(greys):
    settings = {"image": greys, "pens": "black", "radius": 1.5, **SMALL}
    plain, light = (inked_shares(plotart.stipple(gamma=g, **settings))[0] for g in (1, 2))
    assert light / plain == pytest.approx([1, 2 / 3, 1 / 3], abs=0.08)


def test_pens_move_no_dot():
    one, many = (centres(plotart.stipple(pens=pens, **SMALL)) for pens in (1, 5))
    assert np.allclose(np.sort(one, 0), np.sort(many, 0))


@pytest.mark.parametrize("subject", [{"pattern": "waves"}, {"true_color": True, "image": "sample"}])
def test_a_tour_is_one_line_for_each_pen_that_never_crosses(subject):
    drawing = plotart.route(plotart.stipple(mark="tour", pens=2, radius=0.7, **subject, **SMALL))
    assert [len(layer.paths) for layer in drawing.layers] == [1, 1]
    assert all(layer.lines.is_simple for layer in drawing.layers)


def test_true_colour_gives_each_patch_its_own_pen():
    patches = {"image": DATA / "three-patches.png", "pens": "cmyk", "radius": 1.5}
    drawing = plotart.stipple(true_color=True, **patches, **SMALL)
    colors = np.asarray(Image.open(patches["image"]))[25, 25::50]
    assert len(drawing.layers) == 3
    for layer in drawing.layers:
        left, _, right, _ = layer.paths.bounds
        assert right - left < 32
        assert layer.pen.color == "#" + bytes(colors[int((left + right) / 2 - 5) // 30]).hex()


def test_a_blank_image_says_so():
    Image.new("RGBA", (9, 9)).save("blank.png")
    with collected() as warnings:
        assert not plotart.stipple(image="blank.png", **SMALL).layers
    assert "blank.png is blank" in warnings[0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--image notes.jpg", "notes.jpg is not an image"),
        ("--image empty.png", "empty.png is not an image"),
        ("--image cut.png", "cut.png is a damaged image"),
        ("--image missing.png", "cannot read missing.png"),
        ("--image .", "cannot read ."),
        ("--image greys.png --pattern dunes", "--pattern dunes"),
        ("--true-color", "needs a picture"),
        ("--radius 0.1mm", "--radius 0.1mm: is finer than the pen"),
        ("--radius 0.05mm --pen-width 0.05mm", "points, and the limit is"),
        ("--radius 0.2mm --pen-width 0.1mm --mark voronoi", "points in a mesh"),
        ("--radius 1mm --dot-size 5mm", "use 1.5mm or less"),
    ],
)
def test_refusals(options, words, greys):
    Path("notes.jpg").write_text("no picture")
    Path("empty.png").touch()
    Path("cut.png").write_bytes(Path(greys).read_bytes()[:80])
    assert words in refusal(f"stipple {options}")


@pytest.mark.slow
def test_every_seed_takes_about_as_many_dots():
    for seed in range(100):
        assert 4000 < len(ink(plotart.stipple(seed=seed))) < 6500, seed
