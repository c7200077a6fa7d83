import numpy as np
import pytest
import shapely

from plotart.geometry.silhouettes import IN_PROPORTION, SHAPES
from tests.helpers import ink, polygons, refusal, vpype


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("page", [(100, 200), (300, 60)])
def test_a_shape_is_as_large_as_the_margin_allows_and_a_gap_is_even(shape, page):
    start = f"pagesize {'-l' * (page[0] > page[1])} {page[0]}x{page[1]}mm border --shape {shape}"
    (inner,), (outer,) = (polygons(ink(vpype(f"{start} --gap {gap}mm"))) for gap in (0, 2))
    low, high = np.reshape(inner.bounds, (2, 2))
    assert inner.is_valid and (low + high) / 2 == pytest.approx(np.divide(page, 2), abs=0.03)
    assert (min if shape in IN_PROPORTION else max)(low) == pytest.approx(15, abs=0.03)
    assert shapely.distance(inner, outer.exterior) == pytest.approx(2, abs=0.03)


def test_a_circle_is_round():
    assert ink(vpype("pagesize a5 border --shape circle")).lengths == pytest.approx(
        [np.pi * 118], rel=1e-3
    )


def test_a_frame_takes_the_boldest_pen_and_its_heavy_rule_is_solid():
    drawing = vpype(
        "pagesize a6 fit --seed 1 --pens gold,navy --pen-width 0.5mm border --lines double --gap 3mm"
    )
    fine, *heavy = drawing.layer(2).paths.linestrings()[-4:]
    assert fine.bounds == pytest.approx((12, 12, 93, 136))
    assert shapely.union_all(shapely.buffer(heavy, 0.25)).geom_type == "Polygon"
    assert fine.distance(heavy[0]) > 2


def test_in_a_grid_each_cell_gets_its_own():
    drawing = vpype(
        "pagesize 6x6cm grid -o 6cm 6cm 2 1 border --shape star --margin 5mm -l 9 pack --inside 9 ldelete 9 border --margin 3mm end"
    )
    assert ink(drawing).bounds == pytest.approx((3, 3, 117, 57))


def test_one_that_would_leave_the_page_is_refused():
    assert "would leave the page" in refusal("pagesize a6 border --margin 2mm --gap 3mm")
