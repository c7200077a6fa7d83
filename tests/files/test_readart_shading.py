"""Colour as it is seen: gradients, transparency, filters and images, and the pens for them."""

import base64
import io
import socket
from pathlib import Path

import numpy as np
import pytest
import resvg_py
from PIL import Image

from tests.files.readings import LINE, SMALL, area, beside_resvg, case, colors, length, read, said
from tests.helpers import ink, inked, refusal, same_lines, svg

FADE = '<linearGradient id="fade"><stop stop-color="white"/><stop offset="1"/></linearGradient>'


PETAL = '<path d="M0 90C0 0 50 0 100 0C90 50 90 90 0 90Z" fill="green"/>'


def png_address(pixels):
    file = io.BytesIO()
    Image.fromarray(np.array(pixels, np.uint8)).save(file, "PNG")
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"


def svg_address(body):
    markup = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'
    return f"data:image/svg+xml;base64,{base64.b64encode(markup.encode()).decode()}"


@pytest.mark.parametrize(
    ("name", "pens", "inked_area", "within"),
    [
        ("group-opacity", {"#0000ff"}, 800, 0.02),
        ("hatches-coincide", {"#0000ff", "#ff0000"}, 1200, 0.06),
        ("stop-currentcolor", {"#ff0000"}, 1600, 0.01),
        ("white-highlight", {"#000000"}, 1200, 0.02),
        ("faint-sliver", {"#000000"}, 4.8, 0.12),
    ],
)
def test_cases(name, pens, inked_area, within):
    drawing = case(name)
    assert (colors(drawing), area(drawing)) == (pens, pytest.approx(inked_area, rel=within))


def test_multiply_hides_nothing():
    areas = {layer.pen.color: inked(layer.lines).area for layer in case("multiply").layers}
    assert areas == pytest.approx({"#00ffff": 1600, "#ffff00": 1600}, rel=0.01)


def test_a_gradient_takes_the_pens_of_its_stops():
    gold, navy = case("gradient-hue").layers
    assert (gold.pen.color, navy.pen.color) == ("#ffd700", "#000080")
    assert gold.paths.bounds[0] < 11 and navy.paths.bounds[0] > 25


def test_a_faint_line_gets_a_pale_pen_or_else_dashes():
    (layer,) = case("faint-line").layers
    assert (layer.name, layer.paths.lengths.sum()) == ("1 pale grey", pytest.approx(80))
    assert length(case("faint-line", "--pens black")) == pytest.approx(4, abs=0.2)
    assert length(case("faint-line", "--pens black --draw outlines")) == pytest.approx(80)


@pytest.mark.parametrize("side", [0.2, 0.6, 1.5, 3])
def test_small_pale_shapes_get_no_more_ink_than_their_tone(side):
    squares = [(10 + 4.1 * (at % 10), 10 + 4.3 * (at // 10)) for at in range(100)]
    body = "".join(f'<rect x="{x}" y="{y}" width="{side}" height="{side}"/>' for x, y in squares)
    assert area(read(f'<g fill="#ccc">{body}</g>')) == pytest.approx(20 * side**2, rel=0.2)


PICTURES = {
    "gradient": """<radialGradient id="g" fx=".3"><stop stop-color="gold"/><stop offset="1" stop-color="crimson"/></radialGradient>
        <rect x="10" y="10" width="80" height="70" rx="9" fill="url(#g)" transform="skewX(6)"/>""",
    "overlaps": """<rect x="5" y="60" width="90" height="30" fill="orange"/><g opacity=".6"><circle cx="40" cy="45" r="32" fill="teal"/>
        <circle cx="65" cy="45" r="25" fill="purple" fill-opacity=".6"/></g>""",
    "soft mask": f"""{FADE}<mask id="m"><rect width="100" height="100" fill="url(#fade)"/></mask>
        <circle cx="50" cy="50" r="42" fill="navy" mask="url(#m)"/>""",
    "shadow": """<filter id="f" width="2" height="2"><feDropShadow dx="9" dy="9" stdDeviation="4" flood-opacity=".6"/></filter>
        <rect x="15" y="15" width="55" height="55" fill="red" filter="url(#f)"/>""",
    "blur": '<ellipse cx="50" cy="50" rx="35" ry="25" style="filter:blur(5px)"/>',
    "image": f'<image x="10" y="10" width="80" height="80" href="{png_address([[0, 255], [128, 40]])}"/>',
    "embedded": f'<image x="10" width="80" height="60" href="{svg_address(PETAL)}"/>',
}


@pytest.mark.parametrize("name", PICTURES)
def test_it_looks_like_resvgs_picture(name, caplog):
    ours, theirs = beside_resvg(PICTURES[name], blur=5, root=SMALL)
    assert np.abs(255 - theirs).mean() > 15
    assert np.abs(ours - theirs).mean() < 5
    assert np.abs(ours - theirs).max() < 45
    assert not caplog.text


def test_shading_keeps_inside_its_edge_and_lines_on_it_stay_exact():
    body = (
        f'{FADE}<circle cx="50" cy="50" r="15" fill="url(#fade)"/>{LINE.replace("black", "blue")}'
    )
    line, shading = read(body).layers
    assert line.paths.points.ravel() == pytest.approx([10, 50, 90, 50])
    assert np.hypot(*(shading.paths.points - 50).T).max() < 14.95


def test_a_line_with_a_gradient_changes_pen_and_fades_out():
    stops = '<stop stop-color="red"/><stop offset=".5" stop-color="blue"/><stop offset=".6" stop-color="blue" stop-opacity="0"/>'
    gradient = f'<linearGradient id="g" gradientUnits="userSpaceOnUse">{stops}</linearGradient>'
    drawing = read(gradient + LINE.replace("black", "url(#g)"))
    spans = {layer.pen.color: layer.paths.bounds[::2] for layer in drawing.layers}
    assert spans["#ff0000"] == pytest.approx((10, 25), abs=4)
    assert spans["#0000ff"][1] == pytest.approx(53, abs=1)
    assert ink(drawing).bounds[2] < 60


@pytest.mark.parametrize(
    "cover",
    [
        '<rect x="40" width="20" height="99" fill="white" opacity=".8"/>',
        f'<image x="40" y="45" width="30" height="10" image-rendering="optimizeSpeed" href="{png_address([[[255] * 4] * 2 + [[255, 255, 255, 0]]])}"/>',
    ],
    ids=["veil", "image"],
)
def test_what_is_all_but_opaque_hides_lines(cover):
    assert length(read(LINE + cover)) == pytest.approx(60, abs=0.8)


def test_a_see_through_group_hides_only_its_own_lines():
    inner = LINE.replace("50", "60").replace("black", "red")
    body = f'{LINE}<g opacity=".65">{inner}<rect x="40" width="20" height="99" fill="white"/></g>'
    assert [layer.paths.lengths.sum() for layer in read(body).layers] == pytest.approx([80, 60])


def test_a_dark_fill_leaves_room_for_a_light_line():
    body = '<rect x="20" y="45" width="10" height="10" fill="navy"/>' + LINE.replace(
        "black", "yellow"
    )
    navy, yellow = (inked(layer.lines) for layer in read(body).layers)
    assert navy.intersection(yellow).area < 0.05
    assert navy.area == pytest.approx(97, abs=0.3)


def test_few_pens_are_mixed_so_that_olive_does_not_turn_yellow():
    body = '<rect x="10" y="10" width="80" height="80" fill="olive"/>'
    ours, _ = beside_resvg(body, "--pens yellow,black", root=SMALL)
    assert ours[80, 80] == pytest.approx([128, 128, 0], abs=14)


def test_a_colour_that_the_pens_cannot_mix_gets_a_warning():
    body = f'<rect width="20" height="20" fill="yellow"/>{LINE}'
    assert "colours like yellow" in said(body, "--pens red,black")
    assert not said(body, "--pens yellow,black")


def test_many_pens_get_a_warning_and_a_number_brings_them_down():
    hues = range(0, 360, 30)
    body = "".join(
        f'<rect x="{hue / 4}" width="7" height="9" fill="hsl({hue} 80% 50%)"/>' for hue in hues
    )
    assert "12 pens; --pens" in said(body)
    ours, theirs = beside_resvg(body, "--pens 4")
    assert len(read(body, "--pens 4").layers) == 4
    assert np.abs(ours - theirs)[18, 14:360:30].mean() < 22


def test_the_renderer_opens_nothing_that_the_file_names(monkeypatch):
    """The files are there to be found, and would show if they were."""
    Image.new("RGB", (9, 9), "red").save("red.png")
    Path("red.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" id="a"><rect width="99" height="99" fill="red"/></svg>'
    )
    Path("red.css").write_text("rect { fill: red }")
    handed, render = [], resvg_py.svg_to_bytes
    monkeypatch.setattr(
        resvg_py,
        "svg_to_bytes",
        lambda markup, **more: render(handed.append(markup) or markup, **more),
    )
    shaded = f'{FADE}<rect x="10" y="10" width="80" height="80" fill="url(#fade)"/>'
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        body = shaded
        places = [
            "",
            f"{Path.cwd()}/",
            f"{Path.cwd().as_uri()}/",
            f"http://127.0.0.1:{server.getsockname()[1]}/",
        ]
        for n, place in enumerate(places):
            image = f'<image width="99" height="99" xlink:href="{place}red.png"/>'
            other = f"url({place}red.svg#a)"
            body += f"""{image}<image href="{place}red.svg"/><use href="{place}red.svg#a"/>
                <image width="99" height="99" href="{svg_address(image)}"/><style>@import "{place}red.css";</style>
                <filter id="f{n}"><feImage href="{place}red.png" style="fill:{other}"/></filter>
                <pattern id="p{n}" width="1" height="1">{image}</pattern><mask id="m{n}">{image}</mask>
                <rect width="5" height="5" filter="url(#f{n})"/><rect width="99" height="99" fill="url(#p{n})"/>
                <rect width="99" height="99" mask="url(#m{n})"/>
                <rect width="5" height="5" fill="{other}" filter="blur(1px {other}) {other}" mask="{other}"/>"""
        drawing = read(body, root=SMALL)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert any("feImage" in markup for markup in handed)
    assert not any("red." in markup or "href" in markup for markup in handed)
    assert colors(drawing) == {"#000000"}
    assert length(drawing) == pytest.approx(length(read(shaded, root=SMALL)), rel=0.03)


def test_shading_too_large_to_engrave_is_refused():
    body = f'{FADE}<rect width="100" height="100" fill="url(#fade)"/>'
    wall = svg(body, 'width="3000mm" height="3000mm" viewBox="0 0 100 100"')
    assert "limit of 1.26 m²" in refusal(f"readart {wall}")


def test_the_same_file_gives_the_same_lines():
    first, second = (ink(read(PICTURES["overlaps"], root=SMALL)) for _ in range(2))
    assert same_lines(first, second)
