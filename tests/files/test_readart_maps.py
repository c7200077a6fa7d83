"""What maps need: thin shapes, wide strokes, pale tints and true pens."""

import base64

import numpy as np
import pytest
import shapely
from PIL import features

from plotart.drawing.color import is_grey, lightness, name_of, parse
from tests import maps
from tests.files.readings import LINE, area, case, colors, length, read, said, said_of
from tests.helpers import DATA, ink, inked, invoke, refusal, svg, vpype

STREET = '<rect x="10" y="10" width="80" height="{}" fill="{}"/>'


@pytest.mark.parametrize(
    ("options", "color"),
    [("", "#707070"), ("--pens black", "#000000"), ("--keep-layers", "#707070")],
)
def test_thin_grey_fills_are_whole_lines_along_their_middles(options, color):
    drawing = case("grey-streets", options)
    assert colors(drawing) == {color}
    assert ink(drawing).lengths == pytest.approx([80] * 9, abs=0.4)
    assert ink(drawing).points[:, 1] % 10 == pytest.approx(0.125, abs=0.02)


def test_a_hairline_is_not_lost_and_only_a_truly_faint_one_is_broken():
    assert length(read(STREET.format(0.01, "black"))) == pytest.approx(80, abs=0.4)
    assert len(ink(read(STREET.format(0.25, "#bbb"), "--pens black"))) == 1
    assert length(read(STREET.format(0.25, "#eee"), "--pens black")) < 8
    assert colors(read(STREET.format(0.25, "#eee"))) == {"#eeeeee"}


def test_a_street_in_short_pieces_is_one_line_and_pieces_keep_their_layers():
    pieces = "".join(f'<rect x="{x}" y="9" width="1" height=".2"/>' for x in range(10, 60))
    body = f'<g fill="grey" id="a">{pieces}</g><g id="b">{STREET.format(0.2, "grey")}</g>'
    layers = read(body, "--keep-layers").layers
    assert [one.paths.lengths.round().tolist() for one in layers] == [[50], [80]]


def test_a_network_keeps_its_avenues_and_its_square():
    streets = [
        shapely.box(10, at, 90, at + 0.2) | shapely.box(at, 10, at + 0.2, 90)
        for at in range(15, 90, 10)
    ]
    shape = shapely.union_all(
        [*streets, shapely.box(10, 50, 90, 50.9), shapely.box(22, 22, 28, 28)]
    )
    drawing = read(
        shape.svg().replace("#66cc99", "grey").replace("stroke", "data-").replace("0.6", "1")
    )
    covered = inked(ink(drawing).geometry())
    assert colors(drawing) == {"#808080"} and len(ink(drawing)) < 25
    assert shape.difference(covered).area < 0.02 * shape.area
    assert covered.difference(shape.buffer(0.12)).area < 0.5


def test_a_sliver_that_another_shape_leaves_is_no_line():
    body = '<rect x="9" y="9" width="60" height="60" fill="grey"/><rect x="9" y="9.02" width="60" height="60" fill="white"/>'
    assert length(read(body)) < 10


@pytest.mark.parametrize("width", [0.7, 0.8, 2, 6])
def test_a_wide_ring_is_filled_along_its_length(width):
    drawing = read(
        f'<circle cx="50" cy="50" r="20" fill="none" stroke="black" stroke-width="{width}"/>'
    )
    ring = shapely.Point(50, 50).buffer(20, quad_segs=64).exterior.buffer(width / 2)
    assert inked(ink(drawing).geometry()).symmetric_difference(ring).area < 0.04 * ring.area
    paths = ink(drawing)
    across = np.abs(np.diff(np.hypot(*(paths.points - 50).T)))[paths.strides[1:] > 0].sum()
    assert across < 0.03 * length(drawing)
    assert length(drawing) < (width / 0.255 + 1.3) * 40 * np.pi


def test_a_wide_stroke_in_a_darker_pen_is_fewer_passes():
    stroke = '<path d="M10 50H90" stroke="#999" stroke-width="{}"/>'
    passes = [length(read(stroke.format(width), "--pens black")) / 80 for width in (0.8, 1.6, 3)]
    assert passes == pytest.approx([1, 2, 4], abs=0.1)


def test_a_pale_tint_is_no_darker_than_the_lines_round_it():
    assert colors(case("pale-tint")) == {"#888888"}
    tint = '<rect x="9" y="9" width="50" height="50" fill="#f0f0f0" stroke="{}" stroke-width=".3"/>'
    assert colors(read(tint.format("black"))) == {"#000000"}
    (grey,) = colors(read(tint.format("#c86a80"))) - {"#c86a80"}
    assert lightness(grey) == pytest.approx(lightness("#c86a80"), abs=1)


def test_kept_layers_may_keep_their_widths():
    layers = case("road-widths", "--keep-layers --keep-widths").layers
    assert [(one.pen.width, one.paths.lengths.round().tolist()) for one in layers] == [
        (0.2, [100]),
        (0.5, [100]),
        (1.2, [100]),
    ]
    assert {one.pen.width for one in case("road-widths", "--keep-layers").layers} == {0.3}
    assert "--keep-layers" in refusal(f"readart --keep-widths {svg(LINE)}")


def test_fit_says_when_an_upright_page_would_be_much_larger():
    tall = svg(LINE, 'viewBox="0 0 100 160"')
    assert "1.5 times as large" in invoke(f"readart --fit {tall}").stderr
    assert not invoke(f"pagesize -l a4 readart --fit {tall}").stderr


def test_pens_have_true_and_distinct_names():
    assert all(
        is_grey(parse(name_of("#" + f"{level + 2:02x}{level + 1:02x}{level:02x}")))
        for level in range(0, 250, 3)
    )
    assert [one.pen.name for one in case("near-black").layers] == ["black"]
    assert [one.pen.name for one in case("two-blacks").layers] == ["black", "lighter black"]
    reds = "".join(LINE.replace("black", f"#{red:x}2028") for red in range(176, 256, 9))
    names = [one.pen.name for one in read(reds).layers]
    assert len(set(names)) == len(names) > 5


@pytest.mark.parametrize(
    "hiding", ['opacity="0"', 'fill="none"', 'fill-opacity="0"', 'fill="white"', 'dx="900"']
)
def test_text_that_does_not_show_gets_no_warning(hiding):
    assert "font" not in (warning := said(f'{LINE}<text x="9" y="20" {hiding}>字 R1</text>'))
    assert "字" not in warning


def test_no_warning_of_what_nobody_did():
    assert not said_of("invisible-text")
    assert not said_of("wide-stroke", "--pattern concentric")
    assert "--angle" in said_of("wide-stroke", "--pattern concentric --angle 9")


def test_a_line_that_touches_the_page_leaves_no_dot():
    assert invoke(f"readart '{DATA}/cases/edge-dots.svg' route preflight").exit_code == 0


def test_embedded_images_are_read_as_pictures_are():
    assert area(case("gamma-image")) == pytest.approx(0.5 * 36**2, rel=0.08)
    damaged = base64.b64encode(b"\x89PNG\r\n\x1a\n\xff\xfe").decode()
    warning = said(f'{LINE}<image href="data:image/png;base64,{damaged}"/>')
    assert "damaged" in warning and "UTF-8" not in warning


@pytest.mark.skipif(not features.check("avif"), reason="this Pillow reads no AVIF")
def test_an_avif_image_is_drawn():
    assert length(case("avif-image", "--pens black")) > 500


@pytest.mark.slow
def test_a_city_has_all_its_streets_and_passes_preflight(tmp_path):
    (tmp_path / "city.svg").write_text(text := maps.city(), encoding="utf-8")
    reading = f"readart '{tmp_path}/city.svg'"
    (grey,) = [one for one in vpype(reading).layers if one.pen.color == "#707070"]
    assert np.median(grey.paths.lengths) > 10 and "#707070" in text
    assert invoke(f"{reading} route --under-ink preflight").exit_code == 0


def test_a_network_of_wide_strokes_is_inked_in_long_passes():
    roads = "".join(f"M5 {at}H95M{at} 5V95" for at in range(9, 93, 3))
    paths = ink(read(f'<path d="{roads}" stroke="black" stroke-width=".8"/>'))
    shape = shapely.union_all(
        [
            shapely.box(5, at - 0.4, 95, at + 0.4) | shapely.box(at - 0.4, 5, at + 0.4, 95)
            for at in range(9, 93, 3)
        ]
    )
    assert len(paths) == 56
    assert inked(paths.geometry()).symmetric_difference(shape).area < 0.05 * shape.area


def test_small_letters_in_outlines_keep_their_shape_and_their_grey():
    letter = "M10 10h4v.5h-1.75v4h.7v.3h-1.9v-.3h.7v-4H10z"
    drawing = read(f'<path d="{letter}" fill="#777"/>')
    shape = shapely.union_all(
        [
            shapely.box(10, 10, 14, 10.5),
            shapely.box(11.75, 10, 12.25, 14.8),
            shapely.box(11.05, 14.5, 12.95, 14.8),
        ]
    )
    assert colors(drawing) == {"#777777"}
    assert inked(ink(drawing).geometry()).symmetric_difference(shape).area < 0.06 * shape.area
