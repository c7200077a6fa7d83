import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

import plotart
from plotart.artworks.structure import Structure
from plotart.artworks.structure.rock.blocks import pebble
from plotart.artworks.structure.rock.quarry import quarry
from plotart.artworks.structure.rock.relief import Relief, shadowed
from plotart.artworks.structure.scaffold.near import near_layer
from plotart.artworks.structure.scaffold.ropes import slung
from plotart.artworks.structure.site import Site
from plotart.artworks.structure.sketch import Sketch
from plotart.errors import PlotartError
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from tests.helpers import ink, refusal, same_lines, vpype
from tests.scans import coverage, scan

SMALL = {"page": "a6 landscape", "margin": 6}
SITE = Site.within((15, 15, 282, 195), 0.3, mirrored=False)
PAGES = ["a5", "a4 landscape", "a3", "a2 landscape", "a5 landscape", "a4", "a3 landscape", "a2"]
HOUSE = '<path d="M10 90V40L50 10L90 40V90Z M20 90V60H40V90" fill="none" stroke="black"/>'


def check(seed, **settings):
    settings = {"page": PAGES[seed % 8], "pen_width": (0.5, 0.3, 0.1)[seed % 3]} | settings
    drawing = plotart.structure(seed=seed, **settings)
    lines, page, margin = ink(drawing), drawing.page, settings.get("margin", 15)
    left, top, right, bottom = lines.bounds
    assert np.isfinite(lines.points).all()
    assert min(left, top, page.width - right, page.height - bottom) >= margin - 1e-6
    assert len(lines) > 200
    assert lines.lengths.min() > 0
    return drawing


def most_coats(drawing):
    """How many times over the most heavily inked 2 mm square is covered."""
    lines = ink(drawing).subdivided(0.1)
    cells = np.ravel_multi_index((lines.points // 2).astype(int).T, (200, 200))
    return np.bincount(cells, lines.strides).max() * 0.3 / 4


def svg(folder, name, body):
    (folder / name).write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">{body}</svg>'
    )


@pytest.mark.parametrize("seed", [0, 1, 4])
def test_a_few_seeds_stay_within_the_margin(seed):
    check(seed)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(200))
def test_many_seeds_stay_within_the_margin(seed):
    rare = {"rock": "frog"} if seed % 20 == 7 else {}
    check(seed, **rare, crack={1: "open", 2: "gold", 3: "opal"}.get(seed % 13))


@pytest.mark.parametrize(
    "settings",
    [
        {"page": "3x3cm", "margin": 2, "pen_width": 0.4, "crack": "opal", "rock": "frog"},
        {"page": "100x5cm", "margin": 0, "ropes": 200, "scenery": 300},
        {"page": "5x100cm", "margin": 5, "ropes": 0, "scenery": 0, "paper": "dark"},
    ],
)
def test_extremes(settings):
    check(1, **settings)


def test_a_pen_too_broad_for_the_page_is_refused():
    assert "--pen-width 5mm: too broad" in refusal("structure --pen-width 5mm")


@pytest.mark.slow
def test_every_value_of_every_choice_changes_the_drawing():
    base = {"seed": 5, "page": "a5 landscape", "margin": 5, "pen_width": 0.4, "scenery": 0}
    for name, setting in Structure.declared.items():
        drawings = [
            plotart.structure(**base | {name: word}) for word in getattr(setting, "words", ())
        ]
        prints = {tuple(layer.paths.points.sum() for layer in one.layers) for one in drawings}
        assert len(prints) == len(drawings), name


def test_no_spot_is_inked_until_it_tears():
    assert most_coats(plotart.structure(seed=9, crack="open", pens="black")) < 4


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_default_drawing_plots_within_ninety_minutes(seed):
    assert estimate(vpype(f"structure --seed {seed} route"), Machine())["seconds"] < 5400


def test_rare_traits_are_rare():
    chosen = [Structure().chosen(seed, 180) for seed in range(600)]
    assert 0 < np.mean([art.rock == "frog" for art in chosen]) < 0.03
    assert 0.1 < np.mean([art.crack != "none" for art in chosen]) < 0.25


@pytest.mark.parametrize(
    ("crack", "pens", "names"),
    [
        ("none", None, ["black", "grey"]),
        ("gold", None, ["black", "grey", "gold"]),
        ("opal", None, ["black", "grey", "turquoise", "cobalt", "pink"]),
        ("none", "black,grey,red,green", ["black", "grey", "red", "green"]),
    ],
)
def test_each_pen_has_work(crack, pens, names):
    drawing = plotart.structure(seed=2, crack=crack, pens=pens, **SMALL)
    assert [layer.pen.name for layer in drawing.layers] == names


def test_the_vein_has_first_call_on_a_second_pen():
    two, three = (plotart.structure(seed=2, crack="gold", pens=n, **SMALL) for n in (2, 3))
    assert same_lines(two.layers[-1].paths, three.layers[-1].paths)


def test_one_pen_draws_the_same_lines_with_the_distance_broken():
    black, grey = (layer.paths for layer in plotart.structure(seed=3, crack="none", **SMALL).layers)
    alone = ink(plotart.structure(seed=3, crack="none", pens="black", **SMALL))
    near, far = alone.cut([len(black), len(alone) - len(black)])
    assert same_lines(near, black)
    assert KDTree(grey.subdivided(0.02).points).query(far.points)[0].max() < 0.02
    assert 0.5 < far.lengths.sum() / grey.lengths.sum() < 0.9


def test_detail_follows_the_pen_and_the_page():
    def strokes(page, pen):
        return len(ink(plotart.structure(seed=6, page=page, pen_width=pen)))

    assert strokes("a5", 0.5) < 0.8 * strokes("a5", 0.3) < 0.64 * strokes("a4", 0.3)


@pytest.mark.parametrize("kind", ["trestle", "piers", "fan"])
@pytest.mark.parametrize("form", ["boulder", "slab", "crag", "anvil", "frog"])
def test_posts_reach_the_rock_on_both_sides_of_its_weight(form, kind):
    rng = np.random.default_rng(len(form + kind))
    rock = quarry(form, "massive", False, SITE, rng)
    _, frames = near_layer(kind, rock, SITE, 0, rng)
    heads, feet = (np.vstack([getattr(one, end) for one in frames]) for end in ("heads", "feet"))
    assert shapely.distance(rock.outline, shapely.points(heads)).max() < 1
    assert (feet[:, 1] > SITE.horizon).all()
    assert feet[:, 0].min() < rock.outline.centroid.x < feet[:, 0].max()


def test_a_rope_is_a_parabola_with_its_midpoint_as_low_as_its_lower_end():
    x, y = slung(np.array([10.0, 20.0]), np.array([50.0, 35.0])).T
    curve = np.polynomial.Polynomial.fit(x, y, 2)
    assert np.allclose(curve(x), y)
    assert np.allclose(curve(np.array([10, 30, 50])), [20, 35, 35])


def test_near_things_hide_far_ones():
    sketch = Sketch(SITE)
    sketch.draw([[(0, 10), (40, 10)]], 1, ink=1)
    sketch.draw([[(0, 12), (40, 12)]], 3, ink=2)
    sketch.solid([(10, 0), (30, 0), (30, 20), (10, 20)], 2)
    lines, inks = sketch.inked(np.random.default_rng(0))
    assert lines.take(inks == 1).lengths == pytest.approx([10, 10], abs=0.3)
    assert lines.take(inks == 2).lengths == pytest.approx([40], abs=0.3)
    assert 0.03 < np.ptp(lines.take(inks == 2).points[:, 1]) < 0.6  # by hand, and a steady one


def test_the_relief_matches_rays_cast_one_by_one():
    rng = np.random.default_rng(1)
    blocks = [pebble(rng.uniform(-9, 9, 3), rng.uniform(5, 9, 3), 20, 24, rng) for _ in range(4)]
    relief, depths = Relief.of(blocks, 0.5), np.arange(-25, 25, 0.01)
    for row, column in rng.integers(relief.facets.shape, size=(150, 2)):
        x, y = relief.corner + 0.5 * np.array([column, row])
        ray = np.c_[0 * depths + x, 0 * depths + y, depths]
        hit = np.any([(ray @ one.normals.T <= one.reaches).all(axis=1) for one in blocks], axis=0)
        assert hit.any() == (relief.facets[row, column] >= 0)
        if hit.any():
            assert relief.nearness[row, column] == pytest.approx(depths[hit].max(), abs=0.011)

    rim = relief.borders((relief.facets >= 0).astype(int))
    area = shapely.build_area(shapely.node(rim.geometry())).area
    assert area == pytest.approx((relief.facets >= 0).sum() * 0.25, rel=0.03)

    sun = np.array([-0.6, 0, 0.8])
    places = blocks[0].points.mean(axis=0) + np.outer([-60, 60], sun)
    assert shadowed(blocks, places, sun, 0.5).tolist() == [True, False]


def test_a_chip_that_floats_beside_the_rock_is_left_out():
    rng = np.random.default_rng(0)
    rock, chip = (
        pebble(np.array([x, 0, 0]), np.full(3, r), 0, 24, rng) for x, r in [(0, 9), (20, 2)]
    )
    both = Relief.of([chip, rock], 0.5)
    owners = both.blocks[both.facets]
    assert (owners == 0).any()
    assert np.array_equal(both.in_one_piece().facets >= 0, owners == 1)


@pytest.mark.parametrize("light", ["left", "right"])
def test_own_drawings_are_matched_in_size_and_never_mirrored(tmp_path, light):
    def scene(name, body):
        (tmp_path / name).mkdir()
        svg(tmp_path / name, "one.svg", body)
        return ink(plotart.structure(seed=4, light=light, drawings=tmp_path / name, **SMALL))

    flag = '<path d="M10 90V10L70 25L10 40" fill="none" stroke="black" stroke-width="{}"/>'
    large = scene("large", flag.format(1))
    assert same_lines(large, scene("small", f'<g transform="scale(.125)">{flag.format(9)}</g>'))
    # A whole flag starts at the foot of its pole, ends halfway up it, and flies to the right.
    flags = [
        line
        for line in large
        if 5 < (tall := np.ptp(line[:, 1])) < 15
        and np.allclose(line[0] - line[-1], [0, 0.625 * tall], atol=0.3)
        and abs(np.ptp(line[:, 0]) - 0.75 * tall) < 0.3
    ]
    assert len(flags) > 2
    assert all(line[:, 0].mean() > line[0, 0] for line in flags)


def test_bad_folders_are_refused(tmp_path):
    assert "use a folder of SVG files" in refusal(f"structure --drawings '{tmp_path / 'none'}'")
    assert "0 SVG files" in refusal(f"structure --drawings '{tmp_path}'")
    svg(tmp_path, "a.svg", HOUSE)
    svg(tmp_path, "b.svg", "")
    with pytest.raises(PlotartError, match="no lines"):
        plotart.structure(drawings=tmp_path)
    (tmp_path / "b.svg").write_text("not a drawing")
    assert "b.svg" in refusal(f"structure --drawings '{tmp_path}'")


@pytest.mark.slow
def test_an_intricate_drawing_does_not_soak_the_paper(tmp_path):
    ruling = "".join(f"M10 {y:.2f}H90" for y in np.arange(10, 90, 0.1))
    svg(tmp_path, "dense.svg", f'<path d="{ruling}" stroke="black" stroke-width=".02"/>')
    assert most_coats(plotart.structure(seed=1, scenery=5, drawings=tmp_path, **SMALL)) < 4


@pytest.mark.slow
def test_scans_stand_in_the_scene_as_the_same_drawings_in_svg_do(tmp_path):
    house = "M10 40V22L22 10L34 22V40Z M19 40V30H25V40"
    tree = "M64 40V26 M64 26L54 26L64 6L74 26Z"
    (tmp_path / "svgs").mkdir()
    path = '<path d="{}" fill="none" stroke="black" stroke-width=".3"/>'
    svg(tmp_path / "svgs", "a.svg", path.format(house))
    svg(tmp_path / "svgs", "b.svg", path.format(tree))
    svg(tmp_path, "both.svg", path.format(house + tree))
    lines = ink(plotart.readart(tmp_path / "both.svg", dpi=25.4))
    scan(coverage(lines, plotart.Page(85, 50)), tmp_path / "sheet.jpg", "phone")
    drawn, scanned, plain = (
        ink(plotart.structure(seed=4, drawings=source and tmp_path / source, **SMALL)).geometry()
        for source in ("svgs", "sheet.jpg", None)
    )
    near = drawn.buffer(0.3)
    assert scanned.difference(near).length < 0.1 * plain.difference(near).length
