import math

import numpy as np
import pytest
import shapely

import plotart
from plotart.artworks.ammonite import Ammonite
from plotart.artworks.ammonite.growing import grow_shell
from plotart.artworks.ammonite.spikes import grow_spikes
from plotart.artworks.ammonite.walls import grow_walls
from plotart.drawing.color import lightness
from plotart.drawing.drawing import Drawing
from plotart.geometry.paths import Paths
from plotart.geometry.plane import xy
from plotart.geometry.sutures.folds import STYLES
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from plotart.plotting.wear import HEAVY, TEARING, worst_wear
from plotart.progress import collected
from tests.helpers import ink, refusal, same_lines, vpype

SMALL = {"page": "a6", "margin": 5}
BARE = {"frame": False, "shadow": 0, "pens": "black"}
PAGES = ["a5", "a4landscape", "a3", "a2landscape"]


def specimen(monkeypatch, **settings):
    """A drawing, and the shell that it shows."""
    shells = []

    def watched(*args):
        shells.append(grow_shell(*args))
        return shells[0]

    monkeypatch.setattr("plotart.artworks.ammonite.grow_shell", watched)
    return plotart.ammonite(**settings), shells[0]


def passes(drawing, cell):
    """How many times over the first pen covers each square of the page."""
    layer = drawing.layers[0]
    lines = layer.paths.subdivided(cell / 8)
    edges = [np.arange(0, side, cell) for side in (drawing.page.width, drawing.page.height)]
    length = np.histogram2d(*lines.points.T, edges, weights=lines.strides)[0]
    return length * layer.pen.width / cell**2


def check_plate(seed, page, nib):
    drawing = plotart.ammonite(seed=seed, page=page, pen_width=nib)
    lines = ink(drawing)
    assert np.isfinite(lines.points).all()
    assert len(lines) > 300

    assert worst_wear(drawing.layers).passes < TEARING
    left, top, right, bottom = lines.bounds
    assert min(left, top, drawing.page.width - right, drawing.page.height - bottom) >= 15


@pytest.mark.parametrize(("seed", "nib"), [(0, 0.2), (1, 0.3), (2, 0.5)])
def test_plates_keep_inside_the_margin(seed, nib):
    check_plate(seed, "a5", nib)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(200))
def test_plates_keep_inside_the_margin_with_every_pen_and_page(seed):
    check_plate(seed, PAGES[seed % 4], (0.1, 0.3, 0.5)[seed % 3])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_default_plate_plots_in_about_90_minutes_at_most(seed):
    assert estimate(vpype(f"ammonite --seed {seed} route"), Machine())["seconds"] < 95 * 60


@pytest.mark.parametrize("seed", range(10))
def test_extreme_settings_draw_inside_the_margin(seed):
    rng = np.random.default_rng(seed)
    settings = {
        name: (setting.low, setting.high)[rng.integers(2)]
        for name, setting in Ammonite.declared.items()
        if hasattr(setting, "low") and name not in ("margin", "pen_width")
    }
    nib = (0.3, 1.8)[seed % 2]
    with np.errstate(all="raise", under="ignore"):
        lines = ink(
            plotart.ammonite(**settings, **SMALL, pen_width=nib, texture=True, caption="Ag")
        )
    assert shapely.box(5, 5, 100, 143).covers(lines.geometry())


@pytest.mark.slow
def test_every_setting_changes_the_drawing():
    base = {"seed": 2, "accent": 0, "frame": False, "pen_width": 0.6, **SMALL}
    changes = {
        "growth": 3, "overlap": -0.5, "chambers": 8.5, "ridges": 0, "ribs": 5, "forks": 3,
        "knobs": 1, "spikes": 1, "sutures": "ceratitic", "accent": 2, "mouth": False,
        "coil": "anticlockwise", "turn": 90, "light": 0, "weight": 6, "shadow": 0, "shading": 0,
        "hatching": "radial", "contrast": 1, "ammolite": True, "frame": True, "texture": True,
        "caption": "Fig. 1", "worn": 3,
    }  # fmt: skip
    plain = ink(plotart.ammonite(**base))
    for name, value in changes.items():
        assert not same_lines(ink(plotart.ammonite(**base | {name: value})), plain), name


def test_the_outline_is_a_logarithmic_spiral(monkeypatch):
    smooth = {"ridges": 0, "knobs": 0, "spikes": 0, "sutures": "none", "hatching": "none"}
    drawing, shell = specimen(
        monkeypatch, seed=1, growth=2.5, overlap=0.3, weight=1, **smooth, **BARE
    )
    centre, away = xy(np.array(shell.centre)), -xy(np.exp(np.array(1j * shell.facing)))
    ray = shapely.LineString([centre, centre + 300 * away])
    radii = np.sort(
        shapely.distance(ink(drawing).geometry().intersection(ray).geoms, shapely.Point(centre))
    )
    assert np.allclose(radii[-3:-1] / radii[-4:-2], 2.5, rtol=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_nothing_shows_through_the_last_whorl(monkeypatch, seed):
    settings = {"overlap": 0.6, "knobs": 0, "spikes": 0, "hatching": "none", "page": "a5"}
    drawing, shell = specimen(monkeypatch, seed=seed, sutures="none", **settings, **BARE)
    ages = np.linspace(-5.5, -0.5, 400)
    whorl = shapely.Polygon(
        xy(np.r_[shell.at(ages, np.zeros(1)), shell.at(ages[::-1], np.ones(1))])
    )
    assert not whorl.buffer(-1).intersects(ink(drawing).geometry())


def test_nothing_shows_through_a_spike(monkeypatch):
    settings = {"seed": 4, "spikes": 1, "hatching": "none", "shadow": 1, "texture": True}
    drawing, shell = specimen(monkeypatch, **settings)
    spikes = grow_spikes(shell, 0.3, Ammonite(seed=4).random("spikes"))
    assert len(spikes.areas) > 8
    assert not shapely.union_all(spikes.areas).buffer(-0.3).intersects(ink(drawing).geometry())


@pytest.mark.parametrize("seed", range(4))
def test_the_mouth_closes_with_every_ornament(monkeypatch, seed):
    ornament = {"ridges": 1, "knobs": seed % 2, "spikes": seed // 2, "hatching": "none"}
    drawing, shell = specimen(monkeypatch, seed=seed, weight=1, page="a5", **ornament, **BARE)
    inked = shapely.union_all(shapely.buffer(ink(drawing).linestrings(), 0.15, quad_segs=1))
    paper = shapely.get_parts(shapely.box(0, 0, 148, 210).difference(inked))
    outside = next(part for part in paper if part.intersects(shapely.Point(1, 1)))
    within = xy(shell.point(np.array([0, -0.5]), shell.radius * np.array([0.85, 0.6])))
    assert not shapely.intersects_xy(outside, *within.T).any()


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("chambers", [7, 13.58, 30])
def test_sutures_never_cross_and_chambers_need_not_be_whole(style, chambers):
    art = Ammonite(seed=5, sutures=style, chambers=chambers, spikes=0).chosen(5, 180)
    shell = grow_shell(art, shapely.box(0, 0, 267, 180))
    walls = grow_walls(shell, style, 2, 0.3)
    age, across = walls.lines.points.T
    on_page = walls.lines.with_points(xy(shell.at(age, np.maximum(across, 0))))
    shown = on_page.runs((across > 0) & (shell.bare(age, across) > 0.01))
    assert len(shown) >= 3
    assert shown.geometry().is_simple
    assert math.tau / (walls.ages[0] - walls.ages[1]) == pytest.approx(chambers)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_the_centre_is_no_blot_and_no_spot_is_scrubbed(monkeypatch, seed):
    drawing, shell = specimen(monkeypatch, seed=seed, overlap=0.3 * seed, **BARE)
    eye = shapely.Point(xy(np.array(shell.centre))).buffer(4)
    near = ink(drawing).geometry().intersection(eye)
    assert 0.2 < shapely.union_all(shapely.buffer(near.geoms, 0.15)).area / eye.area < 0.8
    assert worst_wear(drawing.layers).passes < HEAVY


@pytest.mark.parametrize("light", [225, 45])
def test_the_side_away_from_the_light_is_darker(monkeypatch, light):
    drawing, shell = specimen(monkeypatch, seed=6, light=light, sutures="none", spikes=0, **BARE)
    rim = shell.at(np.linspace(-math.tau, -0.3, 300), np.full(1, 0.85))
    cover = passes(drawing, 2.0)[tuple((xy(rim) // 2).astype(int).T)]
    lit = np.cos(np.angle(rim - shell.centre) - math.radians(light))
    assert cover[lit < -0.5].mean() > 1.5 * cover[lit > 0.5].mean()


def test_detail_follows_the_pen():
    counts = [len(ink(plotart.ammonite(seed=2, pen_width=w, **SMALL))) for w in (0.8, 0.4, 0.2)]
    assert counts[2] > 1.5 * counts[1] > 2.25 * counts[0]


def test_more_pens_add_colour_and_move_no_line():
    def starts(pens):
        return set(map(tuple, plotart.ammonite(seed=2, pens=pens, **SMALL).layers[0].paths.starts))

    assert starts("navy,gold") == starts("black,red,green") < starts("black")


def test_white_draws_highlights_on_toned_paper():
    drawing = plotart.ammonite(seed=2, paper="#c4ad8a", pens="black,gold,white", **SMALL)
    black, _, white = (layer.paths for layer in drawing.layers)
    dark = passes(Drawing(drawing.page, drawing.layers[:1]), 1.0)
    under_white, under_black = (dark[tuple(one.points.astype(int).T)] for one in (white, black))
    assert under_white.mean() < 0.5 * under_black.mean()
    assert lightness(plotart.ammonite(seed=2, paper="#c4ad8a", **SMALL).layers[-1].pen.color) > 95


def test_ammolite_is_rare_and_uses_every_pen():
    chosen = sum(Ammonite().chosen(seed, 180).ammolite for seed in range(400))
    assert 6 <= chosen <= 28
    assert len(plotart.ammonite(seed=1, ammolite=True, **SMALL).layers) == 6


def test_texture_has_its_own_pen_and_keeps_off_the_shell():
    *shell, threads = plotart.ammonite(seed=2, texture=True, **SMALL, frame=False, shadow=0).layers
    assert len(threads.paths) > 100
    assert not Paths.join(one.paths for one in shell).geometry().intersects(threads.lines)


def test_a_long_caption_fits_and_a_missing_letter_is_reported():
    with collected() as warnings:
        drawing = plotart.ammonite(seed=2, caption="Ammonites 石 " * 9, **SMALL)
    assert shapely.box(5, 5, 100, 143).covers(ink(drawing).geometry())
    assert "石" in warnings[0]


def test_a_pen_too_broad_for_the_page_is_refused():
    assert "--pen-width 5mm" in refusal("ammonite --pen-width 5mm")
