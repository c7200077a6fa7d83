"""Tracing scans of known lines."""

import functools
from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw, ImageFilter, ImageOps
from scipy import ndimage
from skimage import data

import plotart
from plotart.drawing.color import is_dark
from tests.helpers import ink, inked, invoke, plotart_cli, refusal, same_lines, vpype
from tests.scans import KINDS, coverage, scan, score, shared_ink

PAGE = plotart.Page(70, 50)
WORDS = (
    "text -f futural -s 7mm -p 5mm 9mm 'Kyiv & wax, 47' text -f scripts -s 14mm -p 5mm 22mm jumping"
)
FIGURE = "circle 20mm 39mm 8mm circle 29mm 39mm 7mm line 6mm 45mm 60mm 33mm"
WHITE, BLACK = (255, 255, 255), (20, 20, 20)


@functools.cache
def drawn(pipeline=f"{WORDS} {FIGURE}", pen=0.4):
    lines = ink(vpype(pipeline))
    return lines, coverage(lines, PAGE, pen)


def picture(*coats, paper=WHITE):
    """Each coat is a coverage and a colour."""
    pixels = np.zeros((*drawn()[1].shape, 3)) + paper
    for cover, color in coats:
        pixels += cover[..., None] * (color - pixels)
    return Image.fromarray(pixels.astype(np.uint8))


def traced(image, options="--draw centerlines", name="in.png"):
    image.save(name, dpi=(300, 300))
    return vpype(f"trace {options} {name}")


def is_whole(drawing, lines=None):
    found = score(drawn()[0] if lines is None else lines, ink(drawing))
    return found.found > 0.95 and found.true > 0.98


@pytest.mark.parametrize("kind", KINDS)
def test_each_stroke_comes_back_once_and_at_its_weight(kind):
    lines, cover = drawn()
    name = scan(cover, "in.jpg", kind)
    drawing = plotart.trace(name, draw="centerlines")
    found = score(lines, ink(drawing))
    assert (drawing.page.width, drawing.page.height) == pytest.approx((70, 50), abs=0.1)
    assert found.found > 0.97 and found.true > 0.99 and found.wobble < 4.2 and found.strokes < 1.2
    assert shared_ink(cover, coverage(ink(plotart.trace(name)), PAGE, 0.3)) > 0.78


def test_painted_fills_solids_and_outlines_go_round_them():
    y, x = np.mgrid[: drawn()[1].shape[0], : drawn()[1].shape[1]] * 25.4 / 300 + 0.04
    swell = shapely.Point(3, 8).buffer(0.15).union(shapely.Point(60, 8).buffer(0.7)).convex_hull
    shape = shapely.union_all(
        [
            shapely.box(30, 16, 62, 44),
            swell,
            shapely.box(4, 30, 31, 30.4),
            shapely.Point(9, 42).buffer(0.6),
        ]
    )
    image = picture((shapely.contains_xy(shape, x, y) * 1.0, BLACK))
    painted = inked(ink(traced(image, "")).geometry())
    assert painted.symmetric_difference(shape).difference(shape.boundary.buffer(0.1)).area < 0.5
    assert (
        ink(traced(image, "--draw outlines")).geometry().hausdorff_distance(shape.boundary) < 0.15
    )
    assert ink(traced(image)).lengths.sum() == pytest.approx(120 + 57 + 26, rel=0.06)


@pytest.mark.parametrize(
    ("paper", "color"),
    [
        ((30, 30, 40), (240, 240, 230)),
        ((235, 220, 110), (40, 60, 160)),
        ((150, 115, 80), WHITE),
        ((150, 115, 80), BLACK),
        (WHITE, (250, 215, 30)),
    ],
)
def test_any_ink_on_any_paper(paper, color):
    drawing = traced(picture((drawn()[1], color), paper=paper))
    assert is_whole(drawing)
    is_light = sum(color) > sum(paper)
    assert (is_dark(drawing.layers[0].pen.color), drawing.paper is None) == (not is_light,) * 2


@pytest.mark.parametrize("color", [BLACK, WHITE])
def test_ink_on_a_transparent_ground(color):
    image = picture(paper=color)
    image.putalpha(Image.fromarray((drawn()[1] * 255).astype(np.uint8)))
    assert is_whole(traced(image))


def test_the_table_round_a_sheet_is_left_out():
    grain = (
        np.random.default_rng(1).uniform(0.5, 1, (790, 1, 1))
        * np.ones((1, 1030, 1))
        * (110, 70, 40)
    )
    table = Image.fromarray(grain.astype(np.uint8))
    table.paste(picture((drawn()[1], BLACK), paper=(225, 220, 210)), (100, 100))
    lines = drawn()[0]
    assert is_whole(traced(table), lines.with_points(lines.points + 100 * 25.4 / 300))


@pytest.mark.parametrize("color", [(0, 0, 0), (200, 30, 40)])
def test_a_silhouette_is_filled(color):
    horse = ~data.horse()
    Image.fromarray(np.where(horse[..., None], color, WHITE).astype(np.uint8)).save(
        "in.png", dpi=(100, 100)
    )
    drawing = vpype("trace in.png")
    assert shared_ink(horse, coverage(ink(drawing), drawing.page, 0.3, dpi=100)) > 0.97


@pytest.mark.parametrize("has_table", [False, True])
def test_a_hard_shadow_is_not_ink(has_table):
    image, lines = picture((drawn()[1], BLACK), paper=(225, 220, 210)), drawn()[0]
    if has_table:
        image, lines = (
            ImageOps.expand(image, 100, (190, 160, 115)),
            lines.with_points(lines.points + 100 * 25.4 / 300),
        )
    light = np.ones(image.size[::-1])
    light[330:, 300:600] = 0.55
    shaded = np.asarray(image) * ndimage.gaussian_filter(light, 4)[..., None]
    assert is_whole(traced(Image.fromarray(shaded.astype(np.uint8))), lines)


@pytest.mark.parametrize("slant", [0, 4])
def test_ruling_specks_and_the_other_side_are_left_out(slant):
    cover = drawn()[1]
    y, x = np.mgrid[: len(cover), : cover.shape[1]]
    ruling = ((y + x * np.tan(np.radians(slant))) % 70 < 3) * 1.0
    dust = np.random.default_rng(1).random(cover.shape) < 1e-4
    back = np.asarray(
        picture((cover[:, ::-1], BLACK)).convert("L").filter(ImageFilter.GaussianBlur(2))
    )
    image = picture(
        (0.35 * (1 - back / 255), BLACK),
        (ruling, (140, 165, 220)),
        (dust * 1.0, BLACK),
        (cover, BLACK),
    )
    assert is_whole(traced(image))


def test_sensitivity_keeps_more_or_less():
    faint, plain = drawn(FIGURE), drawn(WORDS)
    image = picture((0.3 * faint[1], BLACK), (plain[1], BLACK))
    assert is_whole(traced(image), plain[0])
    assert is_whole(traced(image, "--draw centerlines --sensitivity 1"))
    image = picture((0.6 * faint[1], BLACK), (plain[1], BLACK))
    assert is_whole(traced(image))
    assert is_whole(traced(image, "--draw centerlines --sensitivity 0"), plain[0])


@pytest.mark.slow
@pytest.mark.parametrize("draw", ["centerlines", "painted", "outlines"])
def test_inks_are_parted_among_pens_also_where_they_cross(draw):
    inks = {
        "red": (WORDS, (215, 40, 50)),
        "blue": ("circle 20mm 30mm 14mm", (30, 70, 190)),
        "black": ("line 6mm 45mm 60mm 3mm", BLACK),
    }
    image = picture(*((drawn(lines)[1], color) for lines, color in inks.values()))
    for pens in ("3", "8", "green,black,red,blue"):
        layers = traced(image, f"--draw {draw} --pens {pens}", "in.jpg").layers
        assert sorted(layer.pen.name for layer in layers) == sorted(inks)
        for layer in layers:
            near = drawn(inks[layer.pen.name][0])[0].geometry().buffer(0.4)
            assert layer.lines.difference(near).length < 0.1 * layer.lines.length
    assert [
        len(traced(image, options).layers) for options in ("", "--pens 2", "--pens office:2")
    ] == [1, 2, 2]


@pytest.mark.parametrize("dpi", [100, 900])
def test_coarse_and_fine_scans(dpi):
    lines = drawn(FIGURE)[0]
    Image.fromarray((255 - 230 * coverage(lines, PAGE, dpi=dpi)).astype(np.uint8)).save(
        "in.png", dpi=(dpi, dpi)
    )
    drawing = vpype("trace --draw centerlines in.png")
    assert is_whole(drawing, lines) and len(ink(drawing)) <= 4


def test_size_fit_and_crop():
    image = picture((drawn("rect 10mm 10mm 50mm 30mm")[1], BLACK))
    assert ink(traced(image, "--draw centerlines --dpi 150")).bounds == pytest.approx(
        (20, 20, 120, 80), abs=0.3
    )
    fitted = vpype("pagesize 10x20cm trace --draw centerlines --fit --margin 15mm in.png")
    assert ink(fitted).bounds == pytest.approx((25, 85, 75, 115), abs=0.15)
    cropped = vpype("trace --draw centerlines --crop 50,0,100,50 in.png")
    assert (cropped.page.width, *ink(cropped).bounds[1:3]) == pytest.approx((35, 10, 25), abs=0.15)
    assert invoke("trace --crop 50,0,100,50 in.png route preflight").exit_code == 0
    assert "--fit" in refusal("trace --margin 1cm in.png")
    image.rotate(90, expand=True).save("phone.jpg", dpi=(72, 72))
    assert (
        "72 dpi" in invoke("trace phone.jpg").stderr and not invoke("trace --fit phone.jpg").stderr
    )
    assert vpype("trace --fit phone.jpg").page.width == pytest.approx(210)


@pytest.mark.parametrize("kind", KINDS)
def test_a_blank_sheet_says_so(kind):
    assert "is blank" in refusal(f"trace {scan(0 * drawn()[1], 'in.jpg', kind)}")


@pytest.mark.parametrize("size", [(1, 1), (2, 300), (300, 3), (9, 9)])
def test_tiny_pictures_draw_or_say_why_not(size):
    Image.fromarray((np.random.default_rng(1).random(size) * 255).astype(np.uint8)).save("in.png")
    result = invoke("trace --sensitivity 0.5 --pens 2 in.png")
    assert result.exit_code == 0 or "is blank" in result.stderr


@pytest.mark.parametrize("name", ["astronaut", "coffee", "camera", "grass"])
def test_a_photograph_says_so_unless_the_user_insists(name):
    Image.fromarray(getattr(data, name)()[::2, ::2]).save("in.png")
    assert "looks like a photograph" in refusal("trace in.png")
    assert len(ink(vpype("trace --draw centerlines --sensitivity 0.5 in.png")))


@pytest.mark.parametrize("name", ["moon", "clock", "cell"])
def test_soft_patches_on_an_even_ground_are_no_drawing(name):
    Image.fromarray(getattr(data, name)()).save("in.png")
    assert "looks like a photograph" in refusal("trace in.png")


def test_blurred_lines_and_a_sharp_blot_are_drawings():
    ring, blot = (Image.new("L", (500, 500), 230) for _ in range(2))
    ImageDraw.Draw(ring).ellipse((50, 50, 450, 450), outline=20, width=16)
    ImageDraw.Draw(blot).ellipse((150, 150, 350, 350), fill=20)
    ring.filter(ImageFilter.GaussianBlur(4)).save("ring.png")
    blot.filter(ImageFilter.GaussianBlur(1)).save("blot.png")
    for name, way, across in (("ring", "centerlines", 384), ("blot", "outlines", 200)):
        lines = ink(vpype(f"trace --draw {way} --dpi 254 {name}.png"))
        assert lines.lengths.sum() == pytest.approx(np.pi * across / 10, rel=0.05)


def test_a_recipe_traces_and_renders_again_from_its_svg():
    scan(drawn(FIGURE)[1], "in.jpg")
    Path("note.toml").write_text(
        'seed = 1\n[[steps]]\ncommand = "trace"\nimage = "in.jpg"\npens = 2\n[[steps]]\ncommand = "route"\nunder-ink = true'
    )
    assert plotart_cli("render note.toml -o first").exit_code == 0
    assert plotart_cli("render first/note-1.svg -o second").exit_code == 0
    assert same_lines(*(ink(vpype(f"read {one}/note-1.svg")) for one in ("first", "second")))


def test_it_fits_the_cells_of_a_grid():
    scan(drawn(FIGURE)[1], "in.jpg")
    step = "pagesize -l 5x4cm {} trace --fit --margin 2mm in.jpg {}"
    one, two = (
        ink(vpype(step.format(*block))) for block in (("", ""), ("grid -o 5cm 4cm 2 1", "end"))
    )
    assert np.subtract(two.bounds, one.bounds) == pytest.approx([0, 0, 50, 0], abs=1e-6)
