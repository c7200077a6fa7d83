"""flower, ammonite and structure, composed to fit a shape."""

import numpy as np
import pytest
import shapely

import plotart
from plotart.artworks.ammonite import plate
from plotart.artworks.structure import window
from plotart.errors import PlotartError
from plotart.geometry.paths import Paths
from tests.helpers import blob, ink, refusal, same_lines, slow, vpype

ARTWORKS = ["flower", "ammonite", "structure"]
TURN = np.linspace(0, 2 * np.pi, 120, endpoint=False)
LOBES = 13 * np.cos(TURN) - 5 * np.cos(2 * TURN) - 2 * np.cos(3 * TURN) - np.cos(4 * TURN)
SHAPES = {
    "disc": shapely.Point(70, 70).buffer(30),
    "heart": shapely.Polygon(np.c_[70 + 48 * np.sin(TURN) ** 3, 60 - 3 * LOBES]).buffer(0),
    "triangle": shapely.Polygon([(70, 20), (120, 110), (20, 110)]),
    "ring": shapely.Point(70, 70).buffer(50) - shapely.Point(70, 70).buffer(20),
    "two": shapely.Point(45, 45).buffer(25) | shapely.box(80, 60, 125, 120),
}
PAGE = "14x14cm"


def inside(name, shape, **settings):
    return ink(getattr(plotart, name)(PAGE, inside=shape, **({"seed": 5} | settings)))


def holds(shape, lines):
    return shapely.contains_xy(shape.buffer(1e-3), lines.subdivided(0.5).points).all()


@pytest.mark.parametrize("name", ARTWORKS)
@pytest.mark.parametrize("shape", ["heart", *slow("triangle", "ring", "two")])
def test_it_stays_in_the_shape_and_spans_it(name, shape):
    lines = inside(name, SHAPES[shape], **({"layout": "bed"} if name == "flower" else {}))
    assert holds(SHAPES[shape], lines)
    for part in shapely.get_parts(SHAPES[shape]):
        drawn = shapely.linestrings(lines.points[shapely.contains_xy(part, lines.points)])
        assert drawn.convex_hull.area > 0.75 * part.convex_hull.area


@pytest.mark.slow
@pytest.mark.parametrize("name", ARTWORKS)
@pytest.mark.parametrize("seed", range(3))
def test_any_polygon_will_do(name, seed):
    shape = blob(np.random.default_rng(seed), (70, 70), 55, 7)
    assert holds(shape, inside(name, shape, seed=seed))


@pytest.mark.parametrize("name", ARTWORKS)
def test_pinning_its_traits_changes_nothing(name):
    draw = getattr(plotart, name)
    free = draw(PAGE, seed=8, inside=SHAPES["disc"])
    assert same_lines(ink(draw(PAGE, seed=8, inside=SHAPES["disc"], **free.traits)), ink(free))


@pytest.mark.parametrize("name", ["ammonite", "structure"])
def test_a_rectangle_is_drawn_as_a_page(name):
    page = ink(getattr(plotart, name)("9x10cm", seed=5))
    assert same_lines(inside(name, shapely.box(15, 15, 75, 85)), page)


@pytest.mark.slow
def test_a_bed_leaves_no_large_gap():
    heart = SHAPES["heart"]
    bare = heart - shapely.buffer(
        inside("flower", heart).simplified(0.3).geometry(), 2, quad_segs=2
    )
    assert bare.area < 0.06 * heart.area


def test_one_flower_is_pressed_into_an_oval_and_not_cut():
    oval = shapely.affinity.scale(SHAPES["disc"], 1.6, 1)
    lines = inside("flower", oval, layout="single")
    left, top, right, bottom = lines.bounds
    assert holds(oval, lines)
    assert right - left > 1.3 * (bottom - top) > 1.3 * 50
    assert shapely.distance(oval.boundary, shapely.points(lines.ends)).min() > 0.01


@pytest.mark.parametrize("light", ["left", *slow("right")])
def test_the_rock_and_its_works_are_whole(light, monkeypatch):
    seen, seen_through = [], window.seen_through

    def watched(shape, site, subject):
        seen.append((seen_through(shape, site, subject), subject))
        return seen[-1][0]

    monkeypatch.setattr(window, "seen_through", watched)
    wedge = shapely.Polygon([(20, 20), (120, 110), (20, 110)])
    inside("structure", wedge, light=light)
    ((site, subject),) = seen
    corners = site.on_page(Paths.from_geometry(subject))
    assert len(corners) == 1
    assert 0.5 < wedge.boundary.distance(corners.geometry()) < 6
    assert holds(wedge, corners)


def test_a_caption_lies_in_the_shape_beneath_the_shell(monkeypatch):
    captions, ink_caption = [], plate.ink_caption
    monkeypatch.setattr(
        plate, "ink_caption", lambda *args: captions.append(ink_caption(*args)) or captions[-1]
    )
    lines = inside("ammonite", SHAPES["disc"], caption="Hoplites", frame=False)
    (caption,) = captions
    assert holds(SHAPES["disc"], caption)
    low = lines.points[lines.points[:, 1] > caption.bounds[1]]
    assert shapely.distance(caption.geometry(), shapely.points(low)).max() < 0.03


def test_two_artworks_share_a_page_its_paper_and_its_pens():
    halves = "pagesize -l 15x9cm circle -l 1 45mm 45mm 25mm circle -l 2 105mm 45mm 25mm"
    shell = "ammonite --seed 1 --inside 1 --pens black,peru --paper ivory"
    drawing = vpype(f"{halves} {shell} flower --seed 1 --inside 2 --pens black,peru ldelete 1,2")
    assert drawing.paper == "#fffff0"
    assert [layer.pen.name for layer in drawing.layers] == ["black", "peru"]
    for layer in drawing.layers:
        assert layer.paths.bounds[0] < 45 < 105 < layer.paths.bounds[2]


@pytest.mark.parametrize(("name", "least"), [("ammonite", 15), ("structure", 18)])
def test_too_narrow_a_shape_is_refused(name, least):
    assert f"at least {least}mm across" in refusal(f"circle 9cm 9cm 5mm {name} --inside 1")


def test_a_speck_beside_the_shape_gets_a_warning(caplog):
    inside("ammonite", shapely.Point(40, 40).buffer(15) | shapely.Point(90, 90).buffer(2))
    assert "under 15mm across" in caplog.text


def test_too_many_shapes_are_refused():
    discs = shapely.union_all(shapely.buffer(shapely.points(*np.mgrid[30:400:22, 30:400:22]), 10))
    with pytest.raises(PlotartError, match="289 subjects"):
        plotart.structure("a1", inside=discs)
