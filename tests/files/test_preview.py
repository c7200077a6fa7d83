from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import plotart
from tests.helpers import refusal, vpype


@pytest.mark.parametrize("width", [0.1, 0.3, 2])
def test_lines_have_their_true_width(width):
    vpype(f"pagesize -l 10x5cm line 0 2cm 10cm 2cm penwidth {width}mm preview --dpi 127 out.png")
    grey = np.asarray(Image.open("out.png").convert("L"))
    assert grey.shape == (250, 500)
    assert (1 - grey[:, 250] / 255).sum() / 5 == pytest.approx(width, rel=0.1)


def test_paper_and_travel():
    art = "pagesize -l a6 fit --seed 1 --paper dark"
    vpype(f"{art} preview --dpi 30 a.png preview --dpi 30 --pen-up b.png")
    plain, travel = (np.asarray(Image.open(name)) for name in ("a.png", "b.png"))
    assert plain[:15, :15].max() < 50 < travel[:15, :15].max()


def test_an_empty_document_is_blank_paper():
    vpype("preview out.png")
    assert np.asarray(Image.open("out.png")).min() == 255


def test_refusals():
    assert "the limit is" in refusal("pagesize a0 preview --dpi 2400 out.png")
    assert ".png" in refusal("preview out.svg")
    assert "cannot write" in refusal("preview a.png preview a.png/b.png")


def test_a_drawing_shows_itself_in_a_notebook():
    drawing = plotart.fit(seed=1, page="a6")
    groups = ElementTree.fromstring(drawing._repr_svg_()).findall("{*}g")
    assert {group.get("stroke") for group in groups} == {one.pen.color for one in drawing.layers}


@pytest.mark.parametrize(
    ("paper", "first", "second", "crossing"),
    [
        ("white", "yellow", "cyan", (0, 255, 0)),
        ("#808080", "white", "yellow", (255, 255, 0)),
        ("#c0c0c0", "white", "#ff0000", (255, 0, 0)),
        ("black", "yellow", "cyan", (0, 255, 255)),
    ],
)
def test_inks_multiply_unless_they_are_lighter_than_the_paper(paper, first, second, crossing):
    lines = f"line 0 1cm 2cm 1cm color '{first}' line -l 2 1cm 0 1cm 2cm color -l 2 '{second}'"
    vpype(f"pagesize 2x2cm {lines} penwidth 3mm preview --dpi 50 --paper '{paper}' out.png")
    assert Image.open("out.png").getpixel((19, 19)) == crossing


def test_a_pen_never_darkens_its_own_ink():
    vpype("pagesize 2x2cm repeat 60 line 0 1cm 2cm 1cm end color gray penwidth 3mm preview out.png")
    assert np.asarray(Image.open("out.png")).min() == 128
