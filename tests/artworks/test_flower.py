import numpy as np
import opensimplex
import pytest
import shapely
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import plotart
from plotart.artworks.flower import Flower
from plotart.artworks.flower.bed import Sowing, plant
from plotart.artworks.flower.bloom import grow
from plotart.artworks.flower.petals import EDGE, petal_lines
from plotart.artworks.flower.rings import Form, directions, ring_radii
from tests.helpers import ink, polygons, refusal, same_lines

SMALL = {"page": "a6", "margin": 8}
CLASSIC = Form(frequency=2, magnitude=0.5, independence=0.1, spacing=0.01, rings=200, seed=5)


@pytest.mark.parametrize("frequency", [0, 0.3, 2, 7])
def test_rings_follow_the_formula(frequency):
    radii = ring_radii(CLASSIC._replace(frequency=frequency), 90, 720)
    noise = opensimplex.OpenSimplex(5).noise3
    for ring, step in np.random.default_rng(0).integers((200, 720), size=(300, 2)):
        a = np.radians(step / 2)
        wobble = noise(frequency * np.cos(a), frequency * np.sin(a), ring * 0.1)
        exact = 90 / 1.5 * 0.99**ring * (1 + 0.5 * (1 + wobble))
        assert radii[ring, step] == pytest.approx(exact, abs=0.03)


def test_the_global_noise_seed_is_neither_used_nor_changed():
    before = ink(plotart.flower(seed=1, **SMALL))
    opensimplex.seed(99)
    assert same_lines(ink(plotart.flower(seed=1, **SMALL)), before)
    assert opensimplex.get_seed() == 99


def test_what_is_drawn_is_what_shapely_leaves_of_the_stack():
    radii = ring_radii(CLASSIC._replace(rings=30, spacing=0.03, independence=0.3), 90, 1440)
    discs = shapely.polygons(radii[..., None] * directions(1440))
    lines, rings = petal_lines(radii, 0.03, 0.1)
    showing = []
    for ring, disc in enumerate(discs):
        cover = shapely.union_all(discs[ring + 1 :])
        showing.append(disc.exterior.difference(cover))
        drawn = lines.take(rings == ring).points
        assert not shapely.contains_xy(cover.buffer(-0.01), drawn).any()
    wanted = shapely.get_coordinates(shapely.segmentize(showing, 0.5))
    assert sum(shapely.length(showing)) < 0.8 * shapely.length(discs).sum()
    assert (KDTree(lines.points).query(wanted)[0] < 0.2).mean() > 0.99
    assert (rings == EDGE).sum() > 10


def test_independence_0_gives_similar_concentric_rings():
    same = {"independence": 0, "spacing": 0.1, "count": 8, "heart": False}
    lines = ink(plotart.flower(seed=1, layout="single", pens=1, **same))
    assert lines.closed().tolist() == [True] * 8
    inner = polygons(lines.take(np.arange(1, 8)))  # the first is the outline
    areas = np.sort(shapely.area(inner))
    assert areas[:-1] / areas[1:] == pytest.approx(0.81, abs=0.002)


@pytest.mark.parametrize(
    "settings",
    [
        {"layout": "bed"},
        {"spacing": 0.001, "count": 3000, "independence": 0.005},
        {"spacing": 0, "independence": 0},
        {"spacing": 0.05, "count": 5000, "frequency": 20, "magnitude": 5, "independence": 5},
    ],
)
def test_the_paper_survives(settings):
    lines = ink(plotart.flower(seed=2, **SMALL, **{"layout": "single"} | settings)).subdivided(0.1)
    x, y = lines.points.T
    length = np.histogram2d(x, y, (105, 148), ((0, 105), (0, 148)), weights=lines.strides)[0]
    assert 0.3 < 0.3 * length.max() < 2.5  # coats of ink on the worst square millimetre


@pytest.mark.parametrize("layout", ["single", "bed"])
@pytest.mark.parametrize("seed", range(3))
def test_flowers_stay_within_the_margin(seed, layout):
    settings = {"layout": layout, "radius": (30, 60, 900)[seed], "magnitude": 3, **SMALL}
    assert (
        shapely.box(8, 8, 97, 140)
        .buffer(1e-9)
        .covers(ink(plotart.flower(seed=seed, **settings)).geometry())
    )


def test_a_flower_with_room_keeps_its_radius():
    lines = ink(plotart.flower(seed=1, layout="single", radius=40, magnitude=0))
    assert lines.bounds == pytest.approx((108.5, 65, 188.5, 145), abs=0.05)


def test_near_flowers_hide_far_ones():
    settings, frame = {"seed": 3, "layout": "bed", "radius": 25}, (8, 8, 97, 140)
    plants = plant(Flower(**settings).chosen(3, 89), shapely.box(*frame))
    blooms = [grow(one, frame, 0.3, True, False) for one in plants]
    front = [one.centre for one in plants if one.radius > 0.87 * 25]
    assert pdist(front).min() >= Sowing.APART * 25

    drawn = ink(plotart.flower(**settings, **SMALL)).subdivided(0.2).points
    tree, hidden = KDTree(drawn), 0
    for index, bloom in enumerate(blooms):
        cover = shapely.union_all([one.silhouette for one in blooms[index + 1 :]])
        behind = shapely.contains_xy(cover, bloom.lines.points)
        hidden += behind.sum()
        own = shapely.contains_xy(bloom.silhouette.difference(cover.buffer(0.05)), drawn)
        assert KDTree(bloom.lines.subdivided(0.2).points).query(drawn[own])[0].max(initial=0) < 0.15
        clear = ~shapely.contains_xy(cover.buffer(2.5), bloom.lines.points)
        assert tree.query(bloom.lines.points[clear])[0].max(initial=0) < 0.15
    assert hidden > 1000


@pytest.mark.parametrize("layout", ["single", "bed"])
def test_changing_the_pens_moves_no_line(layout):
    def points(pens):
        drawing = plotart.flower(seed=4, layout=layout, pens=pens, **SMALL)
        assert len(drawing.layers) == pens
        return np.unique(ink(drawing).points, axis=0)

    assert np.array_equal(points(1), points(5))


def test_too_much_work_is_refused():
    assert "--radius 1mm: would make" in refusal("flower --layout bed --radius 1mm")
    line = refusal("pagesize a0 flower --layout single --spacing 0 --count 5000")
    assert "--count 5000: would make" in line
