"""Live text in the fonts that a file names, against resvg's picture of it."""

import io

import numpy as np
import pytest
import resvg_py
from PIL import Image

from plotart import Page, fonts
from tests.files.readings import read, said, said_of
from tests.helpers import ink, same_lines
from tests.scans import coverage, shared_ink

pytestmark = pytest.mark.skipif(not fonts.find("DejaVu Serif"), reason="needs the DejaVu fonts")
TEXTS = {
    "kerning": '<text x="5" y="30" font-size="14" font-family="DejaVu Serif">AVoffice Zoë</text>',
    "the first that is installed": """<text x="50" y="30" font-size="14" font-family="'No Such', 'DejaVu Sans'" text-anchor="middle">Москва</text>""",
    "bold": '<text x="5" y="30" font-size="14" font-family="DejaVu Serif" font-weight="bold">Bold <tspan font-weight="400">not</tspan></text>',
    "placed one by one": '<text x="5 30 60" y="30 40 50" font-size="14" font-family="DejaVu Sans">abc</text>',
    "leftwards": '<text x="5" y="30" font-size="14" font-family="DejaVu Sans">a سلام عليكم</text>',
    "on a path": '<path id="a" d="M10 60Q50 0 90 60" fill="none"/><text font-size="14" font-family="DejaVu Sans"><textPath href="#a">On an arch</textPath></text>',
    "as a clip": '<clipPath id="a"><text x="5" y="50" font-size="30" font-family="DejaVu Sans">Clip</text></clipPath><rect width="99" height="40" clip-path="url(#a)"/>',
}


@pytest.mark.parametrize("name", TEXTS)
def test_it_inks_what_resvg_shows(name):
    ours = coverage(ink(read(TEXTS[name], "--fonts")), Page(100, 100), 0.3, dpi=254)
    files = [
        str(fonts.file_of(one)) for one in ("DejaVu Sans", "DejaVu Serif", "DejaVu Serif Bold")
    ]
    png = resvg_py.svg_to_bytes(
        svg_path="in.svg", width=1000, dpi=96, font_files=files, skip_system_fonts=True
    )
    assert (
        shared_ink(ours, np.asarray(Image.open(io.BytesIO(png)).convert("RGBA"))[..., 3] / 255)
        > 0.85
    )


def test_the_font_shorthand_is_its_parts():
    short = """<text x="5" y="30" style="font: bold 14px/1.2 'DejaVu Serif'">Bold <tspan font-weight="400">not</tspan></text>"""
    assert same_lines(ink(read(short, "--fonts")), ink(read(TEXTS["bold"], "--fonts")))


def test_the_warnings_say_what_to_do_and_what_stood_in():
    assert "--fonts" in said(TEXTS["kerning"]) and not said(TEXTS["kerning"], "--fonts")
    assert "No Such, which is not installed" in said(
        '<text y="9" font-family="No Such">a</text>', "--fonts"
    )
    assert "\U0010fffd, which no installed font has" in said(
        '<text y="19">a\U0010fffd</text>', "--fonts"
    )
    assert "drawn as ?" in said_of("scripts") and "drawn as ?" not in said_of("scripts", "--fonts")
