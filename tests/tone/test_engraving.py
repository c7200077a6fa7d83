import numpy as np
import pytest
import shapely

from plotart.geometry.paths import Paths
from plotart.tone.engraving import engraved
from plotart.tone.passes import folded
from plotart.tone.raster import Raster
from tests.helpers import inked


@pytest.mark.parametrize(
    ("tone", "nib"), [(0.06, 0.3), (0.2, 0.5), (0.45, 0.3), (0.8, 0.4), (1, 0.3)]
)
def test_lines_ink_the_share_asked_for(tone, nib):
    lines = engraved(Raster(np.full((2, 2), tone), (10, 20, 40, 50)), nib, 20)
    window = shapely.box(12, 22, 38, 48)
    assert (inked(lines.geometry(), nib) & window).area / window.area == pytest.approx(
        tone, abs=0.025
    )


def test_bare_paper_has_no_lines():
    assert not len(engraved(Raster(np.zeros((2, 2)), (0, 0, 9, 9)), 0.3))


def test_a_swelling_line_is_one_stroke_that_fills_its_outline():
    x = np.linspace(0, 60, 301)
    widths = 0.3 + 1.6 * np.clip(np.sin(x / 4), 0, 1) ** 2
    stroke = folded(Paths.of([np.c_[x, 0 * x]]), widths, 0.3)
    outline = shapely.Polygon(np.r_[np.c_[x, widths / 2], np.c_[x, -widths / 2][::-1]])
    assert len(stroke) == 1
    assert (inked(stroke.geometry()) ^ outline).area < 0.04 * outline.area
    assert stroke.lengths.sum() * 0.3 < 1.6 * outline.area


def test_a_raster_lies_over_its_bounds():
    raster = Raster(np.array([[0.0, 1], [2, 3]]), (10, 20, 14, 28))
    points = np.array([[11.0, 22], [12.5, 23], [99, 99]])
    assert raster.at(points).tolist() == [0, 1, 3]
    assert raster.at(points, smooth=True).tolist() == [0, 1.25, 3]
    assert raster.at(raster.places()).tolist() == [0, 1, 2, 3]
