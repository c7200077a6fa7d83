import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

import plotart
from plotart.artworks.life import Life
from plotart.artworks.life import cells as c
from plotart.artworks.life.chains import Chains
from plotart.artworks.life.colony import Colony
from tests.helpers import ink, refusal, same_lines

SMALL = {"page": "a6", "margin": 8}
DISH = shapely.box(0, 0, 120, 90)
BARREN = {"founders": 1, "budding": 0, "spores": 0, "shoots": 0}


def colony(seed=1, area=DISH, **settings):
    return Colony(Life(seed=seed, **settings).chosen(seed, 90), area)


def film(run, steps):
    for _ in range(steps):
        run.live(1)
        yield run.cells()


def of_kind(cells, kind):
    return cells[cells[:, c.KIND] == kind]


def gaps(cells):
    """Pairs of near cells, and the paper between them."""
    a, b = KDTree(cells[:, :2]).query_pairs(2.1 * cells[:, 2].max(), output_type="ndarray").T
    return a, b, np.hypot(*(cells[a, :2] - cells[b, :2]).T) - cells[a, 2] - cells[b, 2]


@pytest.mark.parametrize("seed", range(6))
def test_living_cells_never_overlap_or_leave_the_area(seed):
    area = DISH if seed % 2 else DISH.difference(shapely.Point(50, 40).buffer(20))
    run = colony(seed, area, lifespan=40, spores=0.03, budding=0.15, forks=0.2)
    for cells in list(film(run, 240))[20::11]:
        cells = cells[cells[:, c.KIND] != c.SPORE]
        centres = shapely.points(cells[:, :2])
        assert gaps(cells)[2].min(initial=0) > -1e-9
        assert area.contains(centres).all()
        assert (area.boundary.distance(centres) >= cells[:, c.RADIUS]).all()


def test_a_lone_cell_grows_rests_for_its_lifespan_and_shrinks_to_nothing():
    radii = np.array([one[:, c.RADIUS].sum() for one in film(colony(lifespan=25, **BARREN), 80)])
    change = np.sign(np.diff(radii)[: np.flatnonzero(radii)[-1] + 1])
    assert radii[0] == 0.5
    assert radii[-1] == 0
    assert np.array_equal(change, np.sort(change)[::-1])
    assert (change == 0).sum() == 26


def test_buds_grow_away_from_a_parent_that_has_stopped():
    moments = list(film(colony(**BARREN | {"budding": 0.2}), 60))
    family = [cells for cells in moments if len(cells) > 1]
    assert len({cells[0, c.RADIUS] for cells in family}) == 1
    assert family[-1][1, c.RADIUS] > 5 * family[0][1, c.RADIUS]
    for cells in family:
        assert abs(gaps(cells[:2])[2][0]) < 1e-4


def test_the_dead_free_their_room():
    run = colony(lifespan=30, shoots=0, budding=0.15)
    moments = list(film(run, 500))
    dead = moments[150][~np.isin(moments[150][:, c.SERIAL], moments[-1][:, c.SERIAL])]
    assert (KDTree(moments[-1][:, :2]).query(dead[:, :2])[0] < dead[:, c.RADIUS]).sum() > 10


def test_spores_slow_down_and_settle():
    moments = list(film(colony(**BARREN | {"spores": 0.05}), 70))
    flying = [spores for cells in moments if len(spores := of_kind(cells, c.SPORE))]
    track = np.array([spores[0, :2] for spores in flying[:8]])
    assert (np.diff(np.hypot(*np.diff(track, axis=0).T)) < 0).all()
    assert len(of_kind(moments[-1], c.CELL)) > 15


@pytest.mark.parametrize("seed", range(4))
def test_shoots_are_chains_that_end_in_a_cell(seed):
    run = colony(seed, shapely.box(0, 0, 300, 300), **BARREN | {"shoots": 0.3, "max_shoots": 1})
    run.live(120)
    cells = run.cells()
    links = of_kind(cells, c.LINK)
    last = links[links[:, c.STRAND] == links[0, c.STRAND]][-1]
    ends = of_kind(cells, c.CELL)[1:]
    a, b, between = gaps(cells)
    assert set(b[between < 1e-4]) == set(range(1, len(cells)))  # each touches an elder
    assert ((a == 0) & (between < 1e-4)).sum() == 1
    assert (np.hypot(*(ends[:, :2] - last[:2]).T) - ends[:, 2] - last[2]).min() < 1e-4


def test_shoots_fork_only_by_the_chance_given():
    def branches(forks):
        run = colony(3, forks=forks)
        run.live(150)
        cells = run.cells()
        a, b, between = gaps(cells)
        links = (cells[a, c.KIND] == c.LINK) & (cells[b, c.KIND] == c.LINK) & (between < 1e-5)
        return (cells[a[links], c.STRAND] != cells[b[links], c.STRAND]).sum()

    assert branches(0) == 0
    assert branches(0.2) > 10


def test_a_chain_is_one_stroke_round_all_its_links():
    run = colony(2)
    run.live(150)
    links = of_kind(run.cells(), c.LINK)
    ((lines, _, _),) = Chains(links, np.zeros(len(links), int)).hollow(0.3)
    assert len(lines) == len(set(links[:, c.STRAND])) < len(links) / 3
    assert lines.lengths.sum() == pytest.approx(2 * np.pi * links[:, 2].sum(), rel=0.02)
    apart, near = KDTree(links[:, :2]).query(lines.points, 4)
    assert np.abs(apart - links[near, c.RADIUS]).min(axis=1).max() < 1e-4


def assert_lush(seed):
    drawing = plotart.life(seed=seed)
    x, y = ink(drawing).subdivided(2).points.T
    patches = np.histogram2d(x, y, (9, 6), ((15, 282), (15, 195)))[0]
    assert (patches > 0).mean() > 0.95
    assert ink(drawing).lengths.sum() > 18_000


@pytest.mark.parametrize("seed", range(4))
def test_the_default_moment_is_lush(seed):
    assert_lush(seed)


@pytest.mark.slow
def test_the_default_moment_is_lush_for_every_seed():
    for seed in range(300):
        assert_lush(seed)


def test_the_last_moment_is_the_drawing():
    settings = {"seed": 3, "page": "60x60mm", "margin": 3}
    moments, drawing = list(plotart.life_moments(**settings)), plotart.life(**settings)
    assert len(moments) == int(drawing.traits["steps"])
    assert same_lines(ink(moments[-1]), ink(drawing))
    assert same_lines(ink(moments[39]), ink(plotart.life(steps=40, **settings)))


def test_a_moment_after_the_last_death_is_refused_but_can_be_filmed(caplog):
    line = refusal("life --founders 1 --budding 0 --spores 0 --shoots 0 --lifespan 5 --steps 60")
    assert "--steps 60: every cell has died" in line
    *_, last = plotart.life_moments(seed=1, steps=60, lifespan=5, **BARREN)
    assert last.page == plotart.Page(297, 210)
    assert not last.layers
    assert not caplog.records


def test_every_value_of_every_choice_changes_the_drawing():
    for name in ("style", "colors"):
        drawings = [plotart.life(seed=5, **SMALL, **{name: w}) for w in Life.declared[name].words]
        prints = {tuple(layer.paths.points.sum() for layer in one.layers) for one in drawings}
        assert len(prints) == len(drawings), name


@pytest.mark.parametrize("pens", [1, 7])
def test_changing_the_pens_moves_no_cell(pens):
    def points(**settings):
        return np.unique(ink(plotart.life(seed=4, **SMALL, **settings)).points, axis=0)

    assert np.array_equal(points(pens=pens, colors="lineage"), points(colors="lineage"))


@pytest.mark.parametrize("style", ["amoeba", "mixed"])
def test_nothing_is_drawn_outside_the_outline(style):
    ring = shapely.Point(99, 99).buffer(70).difference(shapely.Point(99, 99).buffer(30))
    drawing = plotart.life(seed=2, inside=ring, style=style, spores=0.05, steps=110)
    assert ring.covers(ink(drawing).geometry())


def test_too_much_work_is_refused():
    assert "--min-radius 0.1mm: would make" in refusal("pagesize a0 life --min-radius 0.1mm")
    assert "--steps 100000: would make" in refusal("pagesize a0 life --steps 100000")
