import hashlib
import io
import zipfile
from pathlib import Path

import numpy as np
import pytest
import shapely

import plotart
from plotart.app.recipe import Recipe
from plotart.app.studio import jobs
from plotart.geometry.paths import Paths
from tests.helpers import ink, inked, invoke, plotart_cli, refusal, same_lines, vpype
from tests.typefaces import BOXES, STROKES, font_data, forget, only_boxes, saved  # noqa: F401

pytestmark = pytest.mark.usefixtures("only_boxes", "blank_previews")
LETTER = "pagesize 100x100mm letter --font Boxes --draw outlines"


def outlined(text, **settings):
    return plotart.letter(text, **{"font": "Boxes", "draw": "outlines"} | settings)


def rows(letters):
    """The left and right of each line of letters that stand on their baseline."""
    boxes = shapely.bounds(letters.geoms).round(6)
    lines = [boxes[boxes[:, 3] == foot] for foot in np.unique(boxes[:, 3])]
    return [(line[:, 0].min(), line[:, 2].max()) for line in lines]


@pytest.mark.parametrize(
    ("at", "bounds"),
    [
        ("center", (44.5, 46.5, 55.5, 53.5)),
        ("top-left", (10, 10, 21, 17)),
        ("right", (79, 46.5, 90, 53.5)),
        ("bottom", (44.5, 81, 55.5, 88)),  # with room for the tail of a p
    ],
)
def test_it_stands_where_it_is_told(at, bounds):
    assert ink(vpype(f"{LETTER} --at {at} --margin 10mm HO")).bounds == pytest.approx(bounds)


def test_python_gives_shapely_geometry_about_the_origin():
    assert outlined("HO", size=20).bounds == pytest.approx((-11, -7, 11, 7))
    assert outlined("HO", size="2cm", at="top-left").bounds == pytest.approx((0, 0, 22, 14))
    assert outlined("HO").area == pytest.approx(17 + 20)
    assert plotart.letter("Hi").geom_type == "MultiLineString"
    stick = Path(saved("stick.svg", STROKES))
    assert plotart.letter("H", font=stick, size=10).length == pytest.approx(7 + 7 + 5)


def test_lines_wrap_and_align():
    def set_as(text, **settings):
        return rows(outlined(text, width=50, at="top-left", **settings))

    assert set_as("HO HO HO HO") == [(0, 47), (0, 11)]
    assert set_as("HO HO HO HO", align="right") == [(0, 47), (36, 47)]
    assert set_as("HO HO HO HO", align="center") == [(0, 29), (0, 29)]
    assert set_as("HO HO HO\xa0HO") == [(0, 29), (0, 29)]
    assert set_as("HO\n HO") == set_as(r"HO\n HO") == set_as("HO\r\n HO") == [(0, 11), (6, 17)]
    assert set_as("山" * 8 + "。") == [(0, 41), (0, 7)]  # a full stop starts no line


def test_spacing():
    assert outlined("HO", letter_spacing=0.5).bounds[2] == pytest.approx(8)
    assert outlined("H\nH", line_spacing=2).bounds[3] == pytest.approx(13.5)
    assert len(outlined("بب", letter_spacing=0.5).geoms) == 1


def test_it_is_sized_to_the_width_or_the_page():
    assert rows(outlined("HO HO", fit=True, width=58)) == [(-29, 29)]
    left, top, right, bottom = outlined("H\np\nH", fit=True, page="a4", margin=10).bounds
    assert (top, bottom, left + right) == pytest.approx((10, 287, 210))


def test_letters_that_overlap_have_one_outline():
    assert [part.area for part in outlined("mmm mm mmm").geoms] == pytest.approx([18.4, 12.4, 18.4])


@pytest.mark.parametrize("size", [3, 8, 30])
def test_paint_covers_the_letters_and_keeps_to_them(size):
    area = outlined("HOLAi", size=size)
    paint = plotart.letter("HOLAi", font="Boxes", size=size)
    assert area.buffer(0.03).covers(paint)
    assert area.difference(inked(paint)).area < 0.06 * area.area
    assert shapely.distance(shapely.points(Paths.from_geometry(area).points), paint).max() < 0.5


def test_centre_lines_run_down_the_middle_of_each_letter():
    strokes = plotart.letter("HiH mm", font="Boxes", draw="centerlines", size=100, at="top-left")
    h = [[(5, 5), (5, 65)], [(45, 5), (45, 65)], [(5, 35), (45, 35)]]
    others = [[(70, 25), (70, 65)], [(70, 4), (70, 6)], [(238, 65), (352, 65)]]
    wanted = shapely.MultiLineString([*h, *np.add(h, [120, 0]), *others])
    assert len(strokes.geoms) == 9 and strokes.hausdorff_distance(wanted) < 2


def test_a_single_line_font_is_thickened():
    bar = plotart.letter("I", size=32, draw="outlines", thickness=0.125)
    assert bar.area == pytest.approx(21 * 4 + np.pi * 4, rel=0.01)


@pytest.mark.parametrize("turn", [1, -1])
def test_it_follows_a_ring_upright_whichever_way_that_runs(turn):
    ring = shapely.LineString(shapely.Point(0, 0).buffer(40, 64).exterior.coords[::turn])
    for at, side in (("top", -1), ("bottom", 1)):
        letters = outlined("IIIIO", along=ring, at=at).geoms
        points = shapely.get_coordinates(letters)
        reach = np.hypot(*points.T)
        assert (reach.min(), reach.max()) == pytest.approx((40, 47), abs=0.15)
        assert (np.sign(points[:, 1]) == side).all()
        assert max(letters, key=lambda one: one.centroid.x).interiors  # the O is last


def test_on_a_straight_path_it_is_as_on_a_line():
    for ends in ([(0, 0), (100, 0)], [(100, 0), (0, 0)]):
        letters = outlined("Hé", along=shapely.LineString(ends), align="left")
        assert letters.bounds == pytest.approx((0.5, -7, 11, 0))
    line = shapely.LineString([(0, 0), (24, 0)])
    assert outlined("HO", along=line, fit=True).bounds == pytest.approx((1, -14, 23, 0))


def test_a_halo_is_bare_of_every_pen():
    under = "pagesize 100x100mm rect 1cm 1cm 8cm 8cm penwidth 1mm hatch --spacing 2mm"
    drawing = vpype(
        f"{under} letter --font Boxes --draw outlines --size 4cm --halo 2mm --pen red HO"
    )
    letters, lines = outlined("HO", size=40, page="100x100mm"), drawing.layer(1).lines
    assert letters.distance(lines) == pytest.approx(2 + 0.5 + 0.15, abs=0.03)
    far = vpype(under).layer(1).lines.difference(letters.envelope.buffer(3))
    assert lines.buffer(0.001).covers(far)


def test_it_takes_a_pen_of_the_drawing_or_a_new_one():
    def pens(options):
        under = "pagesize a6 fit --seed 1 --min-radius 5mm --pens gold,navy --pen-width 0.5mm"
        before, after = vpype(under), vpype(f"{under} letter {options} H")
        (layer,) = [
            one
            for one in after.layers
            if not (old := before.layer(one.number)) or len(old.paths) < len(one.paths)
        ]
        return layer.number, layer.pen.name, layer.pen.width

    assert pens("") == pens("-l 2") == (2, "navy", 0.5)
    assert pens("--pen gold") == (1, "gold", 0.5)
    assert pens("--pen red") == (3, "red", 0.3)
    assert pens("-l new") == pens("--along 2 --pen navy --pen-width 0.5mm") == (3, "navy", 0.5)
    assert pens("-l 7 --pen-width 1mm") == (7, "navy", 1)


def test_in_a_grid_it_keeps_to_its_cell():
    cells = ink(
        vpype("pagesize a4 grid -k -o 5cm 4cm 2 2 letter --font Boxes --draw outlines H end")
    )
    centres = shapely.get_coordinates(shapely.centroid(cells.linestrings()))
    assert sorted(centres.round(6).tolist()) == [[25, 20], [25, 60], [75, 20], [75, 60]]


@pytest.mark.parametrize("text", ["100% love", "a {b} <c> & $(d)"])
def test_text_that_is_no_expression_stays_text(text):
    wanted = Paths.from_geometry(plotart.letter(text, page="a4"))
    assert same_lines(ink(vpype(f"pagesize a4 letter '{text}'")), wanted)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("--font Boxes HxЖ", "leaves out x Ж"),
        ("山", '--font "Boxes Regular" has all'),
        ("--size 9cm Hello", "more than its room"),
        ("--along 1 Hello", "longer than its path"),
        ("--font Boxes --thickness 0.1 H", "--thickness has no effect"),
    ],
)
def test_warnings(options, warning):
    assert warning in invoke(f"pagesize a6 line 5cm 5cm 6cm 5cm letter {options}").stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--font Boxen H", "--font Boxen: no such font is installed; the nearest are Boxes"),
        ("--font Boxes --face Bold H", "no face Bold; choose from Regular"),
        ("--font gone.ttf H", "cannot read gone.ttf"),
        ("--font fonts/boxes H", "must end in .ttf"),
        ("' '", "nothing to write"),
        ("--along 3 H", "no such layer"),
        ("--pen red,blue H", "one pen"),
        ("--margin 9cm H", "no room"),
    ],
)
def test_refusals(options, cause):
    assert cause in refusal(f"pagesize a6 letter {options}")


def test_too_much_paint_is_refused():
    assert "metres of line" in refusal("pagesize 5x5m letter --font Boxes --size 4m H")


@pytest.mark.slow
@pytest.mark.parametrize(("font", "table"), [("Boxes", "fonts"), ("fonts/boxes.ttf", "files")])
def test_a_recipe_records_its_font(font, table):
    saved("r.toml", f'seed = 1\nsteps = [{{command="letter", text="H", font="{font}"}}]')
    assert plotart_cli("render r.toml -o .").exit_code == 0
    first = Path("r-1.svg").read_text()
    assert f"[{table}]" in first and hashlib.sha256(BOXES).hexdigest() in first
    assert "Warning" not in plotart_cli("render r-1.svg -o . --overwrite").stderr
    assert Path("r-1.svg").read_text() == first
    saved("fonts/boxes.ttf", font_data(without="O"))
    forget()
    assert "differs from" in plotart_cli("render r-1.svg -o again").stderr


def test_a_download_holds_a_font_file_but_never_an_installed_font():
    def files(font):
        table = {"steps": [{"command": "letter", "text": "H", "font": font}]}
        archive = jobs.archive(Recipe.of(table, "r", Path()))
        return zipfile.ZipFile(io.BytesIO(archive)).namelist()

    assert "boxes.ttf" in files("fonts/boxes.ttf") and "boxes.ttf" not in files("Boxes")


def test_sign_takes_a_font_a_new_layer_and_no_seed():
    under = "pagesize a6 fit --seed 1 --min-radius 5mm --pens navy"
    signed = vpype(f"{under} sign --font Boxes --height 5mm --text HO --no-seed -l new")
    assert same_lines(signed.layer(1).paths, vpype(under).layer(1).paths)
    assert signed.layer(2).pen == signed.layer(1).pen
    left, top, right, bottom = inked(signed.layer(2).lines).bounds
    assert (right - left, bottom - top, left + right) == pytest.approx((55 / 7, 5, 105), abs=0.05)
    assert "nothing to write" in refusal(f"{under} sign --no-seed")
