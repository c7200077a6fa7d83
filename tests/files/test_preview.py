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
    vpype("fit --seed 1 --paper dark preview --dpi 30 a.png preview --dpi 30 --pen-up b.png")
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
