import numpy as np
import pytest
import shapely

import plotart
from plotart.artworks.pack import Pack
from plotart.progress import collected
from tests.helpers import ink, inked, overlap, polygons, refusal, same_lines, vpype

SMALL = {"page": "a6", "margin": 8}
PLAIN = {"pattern": "even", "rendering": "outline", **SMALL}
FRAME = shapely.box(8, 8, 97, 140).buffer(1e-6)
RING = shapely.Point(52, 70).buffer(40) - shapely.Point(58, 66).buffer(14)
ELL = shapely.Polygon([(0, 0), (4, 0), (4, 1), (1, 1), (1, 6), (0, 6)])
FIGURES = [{}, {"shape": "polygon", "sides": 3}, {"shape": "star"}, {"outline": ELL}]


def circles(drawing):
    """The centre and radius of each outline, which has its corners on its circle."""
    centres = shapely.get_coordinates(shapely.centroid(polygons(ink(drawing))))
    return centres, np.hypot(*(ink(drawing).starts - centres).T)


def gaps(drawing):
    """From each circle to the nearest other."""
    centres, radii = circles(drawing)
    apart = np.linalg.norm(centres[:, None] - centres, axis=2) - radii - radii[:, None]
    np.fill_diagonal(apart, np.inf)
    return apart.min(axis=1)


@pytest.mark.parametrize("method", ["largest", "fractal"])
@pytest.mark.parametrize(("seed", "pattern"), list(enumerate(Pack.pattern.words)))
def test_no_shapes_overlap_or_leave_the_margin(seed, pattern, method):
    settings = PLAIN | FIGURES[seed % 4] | {"pattern": pattern, "method": method}
    shapes = polygons(ink(plotart.pack(seed=seed, **settings)))
    assert len(shapes) > 100
    assert overlap(shapes) < 1e-9
    assert FRAME.covers(shapes).all()


@pytest.mark.parametrize("rendering", Pack.rendering.words)
@pytest.mark.parametrize("figure", FIGURES, ids=str)
def test_every_rendering_stays_within_its_outline(rendering, figure):
    settings = PLAIN | figure | {"seed": 2, "min_radius": 2, "max_radius": 12}
    shapes = shapely.union_all(polygons(ink(plotart.pack(**settings)))).buffer(0.03)
    assert shapes.covers(ink(plotart.pack(**settings | {"rendering": rendering})).geometry())


@pytest.mark.parametrize("figure", FIGURES[:3], ids=str)
def test_solids_are_solid_and_shells_never_pile_up(figure):
    settings = PLAIN | figure | {"seed": 1, "min_radius": 8, "max_radius": 8, "count": 1}
    (shape,) = polygons(ink(plotart.pack(**settings)))
    solid = ink(plotart.pack(**settings | {"rendering": "solid"}))
    assert (shape - inked(solid.geometry())).area < 0.02 * shape.area
    shells = ink(plotart.pack(**settings | {"rendering": "shells"})).linestrings()
    assert len(shells) > 2 and shapely.distance(shells[1:], shells[:-1]).min() > 0.26


@pytest.mark.parametrize("gap", [0, 0.8])
def test_circles_touch_or_keep_exactly_the_gap(gap):
    apart = gaps(plotart.pack(seed=1, gap=gap, min_radius=1, **PLAIN))
    assert apart.min() > gap - 1e-6
    assert (apart < gap + 1e-6).mean() > 0.98  # the rest touch only the frame


@pytest.mark.parametrize("method", ["largest", "fractal"])
def test_radii_span_the_range(method):
    drawing = plotart.pack(seed=1, method=method, min_radius=1, max_radius=6, gap=0.5, **PLAIN)
    radii = circles(drawing)[1]
    assert 1 - 1e-6 < radii.min() < 1.05 and radii.max() == pytest.approx(6)
    assert gaps(drawing).min() > 0.5 - 1e-6


@pytest.mark.parametrize("method", ["largest", "fractal"])
def test_inside_is_filled_and_its_holes_are_not(method):
    settings = PLAIN | {"pattern": "wreath", "method": method}
    shapes = polygons(ink(plotart.pack(seed=1, inside=RING, **settings)))
    assert RING.buffer(1e-6).covers(shapes).all()
    assert shapely.area(shapes).sum() > 0.6 * RING.area


def test_the_fractal_coverage_reaches_the_page():
    drawing = vpype("pack --seed 1 --method fractal -c 1.3 -N 1 --count 1000 --rendering outline")
    radii = circles(drawing)[1]
    assert len(radii) == 1000
    assert np.pi * (radii**2).sum() / (267 * 180) == pytest.approx(0.8933, abs=5e-5)


def test_a_jam_keeps_its_shapes_and_says_what_to_lower():
    with collected() as warnings:
        drawing = plotart.pack(seed=1, method="fractal", exponent=1.9, offset=8, count=300, **PLAIN)
    (warning,) = warnings
    assert f"after {len(ink(drawing))} of 300" in warning and "lower --exponent" in warning
    assert len(ink(drawing)) > 3


@pytest.mark.parametrize("more", [{}, {"offset": 3, "count": 200}])
def test_pinning_a_fractals_traits_changes_nothing(more):
    free = plotart.pack(seed=4, method="fractal", **more, **SMALL)
    pins = {key.replace("-", "_"): value for key, value in free.traits.items()}
    pinned = plotart.pack(seed=4, method="fractal", **more, **pins, **SMALL)
    assert same_lines(ink(pinned), ink(free))


@pytest.mark.parametrize("figure", FIGURES[1:], ids=str)
def test_shapes_turn_to_their_contact(figure):
    settings = PLAIN | {"seed": 1, "min_radius": 2, "max_radius": 50, "pens": 1}
    contacts = shapely.points(ink(plotart.pack(**settings)).starts)
    for turn, share in (("contact", 1), ("random", 0)):
        shapes = polygons(ink(plotart.pack(turn=turn, **settings, **figure)))
        assert (shapely.distance(shapes, contacts) < 1e-6).mean() == pytest.approx(share, abs=0.02)


def test_an_outline_comes_from_a_layer_with_its_holes():
    frame = "rect 0 0 4cm 2cm rect 1cm 5mm 2cm 1cm"
    drawing = vpype(f"{frame} pack --seed 1 --outline 1 --count 20 --rendering outline ldelete 1")
    areas = shapely.area(polygons(ink(drawing)))
    assert areas[::2] / areas[1::2] == pytest.approx([4] * 20)


def test_pens_go_by_size_or_position_and_move_nothing():
    by_size = plotart.pack(seed=1, colors="size", pens=3, **PLAIN)
    a, b, c = (shapely.minimum_bounding_radius(one.paths.linestrings()) for one in by_size.layers)
    assert a.max() < 1.05 * b.min() and b.max() < 1.05 * c.min()
    by_place = plotart.pack(seed=1, colors="position", pens=2, **PLAIN)
    first, second = (layer.paths.starts.mean(axis=0) for layer in by_place.layers)
    assert np.linalg.norm(first - second) > 35
    assert np.allclose(np.sort(ink(by_size).starts, 0), np.sort(ink(by_place).starts, 0))


@pytest.mark.parametrize(
    ("pipeline", "words"),
    [
        ("pack --min-radius 5mm --max-radius 2mm", "--min-radius 5mm: use at most --max-radius"),
        ("pagesize 3mx3m pack --min-radius 0.2mm", "circles, and the limit is"),
        ("pagesize a0 pack --method fractal --count 900000", "--count 900000"),
        ("pack --method fractal -c 1", "--exponent 1: use 1.01 to 3"),
        ("pack --outline 3", "--outline 3: there is no such layer"),
        ("line 0 0 9 9 pack --outline 1", "no closed paths"),
    ],
)
def test_refusals(pipeline, words):
    assert words in refusal(pipeline)


@pytest.mark.slow
def test_every_seed_makes_a_sound_drawing():
    for seed in range(200):
        shapes = polygons(ink(plotart.pack(seed=seed, rendering="outline")))
        assert 500 < len(shapes) < 5000 and overlap(shapes) < 1e-9, seed
