import ctypes.util
import math
import random
from pathlib import Path

import numpy as np
import pytest
import shapely
import vpype

from plotart import PlotartError, fonts
from plotart.fonts import direction, hershey, installed
from plotart.fonts.strokes import FINE, strokes_of_letters
from plotart.geometry.paths import Paths
from tests.helpers import in_new_process, plotart_cli
from tests.typefaces import (
    BOXES,
    NAMES,
    STROKES,
    collection_data,
    font_data,
    forget,
    only_boxes,  # noqa: F401
    saved,
)

pytestmark = pytest.mark.usefixtures("only_boxes")


def names(run):
    return " ".join(NAMES[glyph] for glyph in run.glyphs)


def area(font, char):
    return font.area(font.shape(char).glyphs[0])


@pytest.mark.parametrize("is_ttf", [True, False])
def test_text_is_kerned_ligated_and_accented(is_ttf):
    font = fonts.load(saved("a.otf", font_data(is_ttf=is_ttf)))
    run = font.shape("AVfié")
    assert names(run) == "A V f_i e acute"
    assert run.clusters.tolist() == [0, 1, 2, 4, 4]
    assert run.places[:4, 0] == pytest.approx([0, 0.45, 1.05, 1.65])
    assert names(font.shape("fi", ligatures=False)) == "f i"
    assert (font.capitals, font.descent, font.lacks("é Hx\u200dß")) == (0.7, 0.2, "xß")
    assert area(font, "x").is_empty


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("אב", "bet alef"),
        ("H אב 12 O", "H space one two space bet alef space O"),
        ("אב HO", "H O space bet alef"),
        ("Hبب", "H beh.fina beh.init"),
        ("אبب", "beh.fina beh.init alef"),
    ],
)
def test_each_script_runs_its_own_way(text, seen):
    assert names(fonts.load("Boxes").shape(text)) == seen


def test_the_order_is_that_of_fribidi():
    if not (library := ctypes.util.find_library("fribidi")):
        pytest.skip("needs the FriBidi library")
    reorder, dice = ctypes.CDLL(library).fribidi_log2vis, random.Random(1)
    for trial in range(2000):
        text = "".join(dice.choices("abאבعم12٣ ,.-+%$()[]!:", k=12)).rstrip()
        codes, order = (ctypes.c_uint32 * len(text))(*map(ord, text)), (ctypes.c_int * len(text))()
        base = ctypes.c_uint32(0x110 + trial % 2)
        reorder(codes, len(text), ctypes.byref(base), None, None, order, None)
        runs = direction.runs(text, bool(trial % 2))
        assert [at for a, b, back in runs for at in range(a, b)[:: 1 - 2 * back]] == list(order)


@pytest.mark.parametrize(("char", "size", "holes"), [("H", 0.17, 0), ("O", 0.2, 1), ("D", 0.35, 0)])
def test_overlapping_contours_are_merged(char, size, holes):
    shape = area(fonts.load("Boxes"), char)
    assert shape.is_valid and len(shape.interiors) == holes
    assert (shape.area, *shape.bounds) == pytest.approx((size, 0.05, -0.7, 0.55, 0))


def test_a_slanting_stem_is_straight_to_its_ends():
    stem = shapely.Polygon([(0, 0), (0.12, 0), (0.62, -0.7), (0.5, -0.7)])
    nothing, (stroke,) = strokes_of_letters(np.array([shapely.Polygon(), stem]))
    assert not len(nothing) and np.ptp(stroke[:, 1]) > 0.55
    assert stroke[:, 0] == pytest.approx(0.06 - stroke[:, 1] * 5 / 7, abs=0.001)


def test_a_glyph_has_the_same_strokes_among_others():
    font = fonts.load("Boxes")

    def strokes(text):
        areas = [font.area(glyph, FINE) for glyph in font.shape(text).glyphs]
        return strokes_of_letters(np.array(areas, object))

    (alone,), together = strokes("H"), strokes("O H")
    assert alone.geometry().hausdorff_distance(together[2].geometry()) < 0.002


def test_a_face_is_found_by_family_weight_and_slant():
    styles = {"Light": 300, "Bold": 700, "Bold Italic": 700}
    for style, weight in styles.items():
        saved(f"fonts/more/{style}.OTF", font_data("Boxes", style, weight, is_ttf=False))
    saved("fonts/broken.ttf", BOXES[:200])
    assert fonts.find("boxes").name == "Boxes Regular"
    assert fonts.find("Boxes", 600).name == "Boxes Bold"
    assert fonts.find("Boxes", 100).name == "Boxes Light"
    assert fonts.find("Boxes", italic=True).name == "Boxes Bold Italic"
    assert fonts.find("Boxes-LightMT").name == fonts.load("BOXES", "light").name == "Boxes Light"
    assert fonts.find("Circles") is None
    assert plotart_cli("fonts box").stdout == "Boxes: Light, Regular, Bold, Bold Italic\n"


def test_generic_families_and_missing_letters_find_a_font():
    saved("fonts/sans.ttf", font_data("Liberation Sans", without="山"))
    assert fonts.find("sans-serif").name == fonts.having("H O").name == "Liberation Sans Regular"
    saved("fonts/slanted.ttf", font_data("Liberation Sans", "Italic"))
    forget()
    assert fonts.find("sans-serif italic").name == "Liberation Sans Italic"
    assert fonts.find("sans-serif bold") is None
    assert fonts.having("H山").name == "Boxes Regular"
    assert fonts.having("Ж") is fonts.find("monospace") is None


def test_a_font_that_is_installed_meanwhile_is_found():
    with pytest.raises(PlotartError, match=r"nearest are Boxes.*plotart fonts"):
        fonts.load("Foxes")
    saved("fonts/new.ttf", font_data("Foxes"))
    assert fonts.load("Foxes").name == "Foxes Regular"


@pytest.mark.parametrize(
    ("system", "folder"),
    [
        ("linux", ".local/share/fonts/a"),
        ("linux", ".fonts"),
        ("darwin", "Library/Fonts"),
        ("win32", "AppData/Local/Microsoft/Windows/Fonts"),
    ],
)
def test_each_system_has_its_folders(system, folder, monkeypatch, tmp_path):
    monkeypatch.undo()
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    for variable in ("XDG_DATA_HOME", "LOCALAPPDATA"):
        monkeypatch.delenv(variable, raising=False)
    with monkeypatch.context() as patch:
        patch.setattr("sys.platform", system)
        own = [one for one in installed.folders() if tmp_path in one.parents]
    monkeypatch.setattr(installed, "folders", lambda: own)
    saved(tmp_path / folder / "own.ttf", font_data("Own"))
    forget()
    assert fonts.find("Own")


def test_a_collection_gives_its_first_font_or_the_one_named():
    file = saved("two.ttc", collection_data(font_data("One", "Bold", 700), font_data("Two")))
    assert fonts.load(file).name == "One Bold"
    assert fonts.load(file, "two").name == fonts.load(file, "Regular").name == "Two Regular"
    with pytest.raises(PlotartError, match="choose from One Bold, Two Regular"):
        fonts.load(file, "Three")


def test_an_svg_font_is_read_with_its_kerning_and_ligatures():
    font = fonts.load(saved("stick.svg", STROKES))
    assert font.is_single_line and font.capitals == pytest.approx(0.7)
    run = font.shape("Ve\u0301 VH HVx")
    assert run.advances == pytest.approx([0.5, 0.6, 0.25, 0.5, 0.6, 0.25, 0.15, 0.5])
    assert font.lines(run.glyphs[1], 1e-5).lengths == pytest.approx([math.pi / 4], rel=1e-3)
    assert font.lacks("Ve\u0301x") == "x"


def test_an_svg_font_of_closed_paths_has_areas():
    square = '<svg><font><glyph unicode="a" d="M0 0h500v500h-500z"/></font></svg>'
    font = fonts.load(saved("square.svg", square))
    assert not font.is_single_line and area(font, "a").area == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.ttf", b"", "not a TrueType"),
        ("a.otf", b"<html>Not found</html>", "not a TrueType"),
        ("a.ttf", BOXES[:-100], "damaged"),
        ("a.ttc", b"ttcf\0\1", "damaged"),
        ("a.ttf", BOXES.replace(b"cmap", b"cmaq"), "damaged"),
        ("a.ttf", BOXES.replace(b"glyf", b"glyg"), "no outlines"),
        ("a.ttf", BOXES.replace(b"post", b"p\xf6st"), "damaged"),
        ("a.woff2", b"wOF2....", "TTF or OTF"),
        ("a.svg", "<svg><path/></svg>", "no SVG font"),
        ("a.svg", STROKES[:200], "not valid SVG"),
        ("a.svg", STROKES.replace('"2000"', '"0"'), "line 2: units-per-em"),
        ("a.svg", STROKES.replace('"500"', '"5,5"'), "line 3: horiz-adv-x is '5,5'"),
        ("a.svg", STROKES.replace("v1400", "v"), "line 5: the glyph 'H'"),
        ("a.svg", STROKES.replace("v1400", "v1e99"), "line 5: the glyph 'H'"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_damaged_font_is_named_with_the_cause(name, data, cause):
    with pytest.raises(PlotartError, match=f"^{name}.*{cause}"):
        area(fonts.load(saved(name, data)), "H")


@pytest.mark.parametrize("name", hershey.NAMES)
def test_a_hershey_letter_passes_through_the_points_of_vpypes(name):
    font = fonts.load(name)
    ours = font.lines(ord("S"))
    theirs = Paths.of(map(vpype.as_vector, vpype.text_line("S", name, font._size)))
    points = shapely.points(theirs.points - [0, 9 / 32])
    assert shapely.distance(points, ours.geometry()).max(initial=0) < 1e-9
    assert ours.lengths.sum() == pytest.approx(theirs.lengths.sum(), rel=0.03)


def test_hershey_curves_are_round_and_their_corners_sharp():
    font = fonts.load("futural")
    steps = np.diff(font.lines(ord("O"), 1e-4).points @ [1, 1j])
    assert np.abs(np.angle(steps[1:] / steps[:-1], deg=True)).max() < 10
    assert font.lines(ord("Z"), 1e-4).counts.tolist() == [2, 2, 2]
    assert font.shape("AV").width < font.shape("A").width + font.shape("V").width - 0.05
    assert font.shape("HH").width == pytest.approx(2 * font.shape("H").width)


def test_without_harfbuzz_only_the_fonts_that_need_it_are_refused():
    script = f"""
import sys
sys.modules["uharfbuzz"] = None
from plotart import PlotartError, fonts
from plotart.fonts.choosing import families
print(*families("scriptc"), fonts.find("serif"))
for name in ("scriptc", "{saved("a.svg", STROKES)}", "{saved()}", "Arial"):
    try:
        print(len(fonts.load(name).shape("VH").glyphs))
    except PlotartError as error:
        print(error)
"""
    result = in_new_process("python", "-c", script)
    listed, hershey_font, svg_font, *others = result.stdout.splitlines()
    assert (listed, hershey_font, svg_font) == ("scriptc None", "2", "2")
    assert len(others) == 2 and all("pip install uharfbuzz" in line for line in others)
