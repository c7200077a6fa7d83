"""The test card, plotted and photographed in simulation."""

import io
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import Image, ImageFilter

import plotart
from plotart.app.pens import card
from plotart.app.pens.patch import color_in
from plotart.app.plot.reading import read_job
from plotart.drawing import pensets
from plotart.drawing.color import difference, from_linear, linear
from plotart.files.preview import Preview
from tests.helpers import inked, plotart_cli


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("card")
    assert plotart_cli(f"pens card -o '{folder}'").exit_code == 0
    return folder


@pytest.fixture(scope="module")
def written(folder):
    (pen,) = read_job(folder / "pen-card.svg").pens
    return pen


def drawn_with(written, *pen, dpi, **more):
    layer = replace(written.whole, pen=plotart.Pen(*pen, **more))
    png = Preview(dpi=dpi).png(plotart.Drawing(card.PAGE, (layer,)))
    return Image.open(io.BytesIO(png))


def test_one_pen_plots_it_on_a6_in_about_three_minutes(folder, written):
    said = plotart_cli(f"plot '{folder}/pen-card.svg' --dry-run")
    assert said.exit_code == 0 and "Warning" not in said.stderr
    assert 150 < plotart.plottime(plotart.Drawing(card.PAGE, written.layers))["seconds"] < 210
    assert read_job(folder / "pen-card.svg").page == plotart.Page.named("a6 landscape")


def test_each_row_is_the_same_at_the_speed_beside_it(written):
    rows = written.layers[1:]
    assert [layer.pen.speed for layer in rows] == [15, 25, 35, 50, 70, 100]
    shapes = [layer.paths.points - layer.paths.points[0] for layer in rows]
    assert np.allclose(shapes, shapes[0], atol=0.011)
    assert np.all(np.diff([layer.paths.points[0, 1] for layer in rows]) > 0)


@pytest.mark.parametrize("width", [0.1, 0.13, 0.2, 0.28, 0.3, 0.34, 0.42, 0.5, 0.67, 0.8, 1.0])
def test_its_scale_reads_a_pens_width(written, width):
    """A block shows white if a line across its middle meets the ink more than once."""
    across = shapely.LineString([(0, 18.5), (148, 18.5)])
    lines = written.paths.linestrings()
    blocks = sorted(lines[shapely.intersects(lines, across)], key=lambda line: line.bounds[0])
    is_solid = [
        inked(one, width + 1e-3).intersection(across).geom_type == "LineString" for one in blocks
    ]
    printed = [0.1 + 0.05 * place for place in range(len(blocks))]  # .1 to 1, under every other
    assert printed[-1] == pytest.approx(1) and is_solid == sorted(is_solid, reverse=True)
    assert printed[sum(is_solid) - 1] == pytest.approx(width, abs=0.05)


@pytest.mark.parametrize("see_through", [False, True])
def test_the_doubled_line_is_darker_only_in_see_through_ink(written, see_through):
    picture = drawn_with(written, "#e0a030", 0.6, see_through=see_through, dpi=254).convert("L")
    once, twice = (picture.getpixel((x, 935)) for x in (300, 550))
    assert once - twice > 25 if see_through else abs(once - twice) < 3


def photograph(picture, rng, close):
    """On a dark table, askew, under a warm lamp to one side, blurred and noisy."""
    table = Image.new("RGB", (round(1.3 * picture.width), round(1.4 * picture.height)), "#3a2a20")
    table.paste(picture, (picture.width // 7, picture.height // 5))
    if close:
        table = picture.crop((0.76 * picture.width, 0.7 * picture.height, *picture.size))
    table = table.rotate(rng.uniform(-8, 8), Image.Resampling.BICUBIC, fillcolor="#3a2a20")
    light = linear(np.asarray(table.filter(ImageFilter.GaussianBlur(1))) / 255)
    light *= np.linspace(0.4, 0.8, table.width)[:, None] * [1, 0.85, 0.6]
    seen = 255 * from_linear(light) + rng.normal(0, 3, light.shape)
    Image.fromarray(seen.clip(0, 255).astype(np.uint8)).save("photo.jpg", quality=85)
    return Path("photo.jpg")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("color", "close"),
    [
        ("#26306b", False),
        ("#f4d820", False),
        ("#b0502a", True),
        ("#9fd8ee", True),
        ("#151515", False),
    ],
)
def test_a_photograph_of_the_patch_gives_the_colour(written, color, close):
    picture = drawn_with(written, color, 0.25, dpi=130)
    assert difference(color_in(photograph(picture, np.random.default_rng(1), close)), color) < 4


def test_a_photograph_with_no_patch_is_refused():
    bare = photograph(Image.new("RGB", (400, 300), "white"), np.random.default_rng(1), False)
    with pytest.raises(plotart.PlotartError, match="no solid patch"):
        color_in(bare)


def test_a_see_through_pen_gets_the_colour_of_one_coat(written):
    picture = drawn_with(written, "#62aee0", 0.3, see_through=True, dpi=400)
    photograph(picture.reduce(4), np.random.default_rng(1), close=True)
    plotart_cli("pens add sky --pen-width 0.3mm --see-through --photo photo.jpg -c own.toml")
    (pen,) = pensets.pens_of(pensets.find("own.toml"), 0.3).values()
    assert difference(pen.color, "#62aee0") < 4
