"""Small files that ask for endless work, at the real limits."""

import numpy as np
import pytest
import shapely

from plotart.geometry.occlusion import visible_areas
from tests.files.readings import area, case, length, read, said
from tests.helpers import DATA, ink, refusal, same_lines, svg

LINE = '<path d="M1 1h.5" stroke="black" stroke-width=".2" fill="none" {}/>'
DASHED = '<path d="M0 50H100" stroke="black" stroke-width="{}" stroke-dasharray="{}" {}/>'


def copies(thing, *counts, defs=""):
    """As many copies as the product of `counts`."""
    levels = "".join(
        f'<g id="l{level + 1}">'
        + "".join(f'<use href="#l{level}" {"xy"[level % 2]}="{at / 9}"/>' for at in range(count))
        + "</g>"
        for level, count in enumerate(counts)
    )
    return f'<defs>{defs}<g id="l0">{thing}</g>{levels}</defs><use href="#l{len(counts)}"/>'


def nested_markers(depth):
    path = '<path d="M0 0h1v1h1v1h1v1" fill="none" marker-mid="url(#m{})"/>'
    return "".join(
        f'<marker id="m{n}">{path.format(n + 1)}</marker>' for n in range(depth)
    ) + path.format(0)


CLIP = '<clipPath id="c"><circle r="1.2"/></clipPath>'
LONG = '<path d="M0 0' + "h1v1" * 500 + '" stroke="red" stroke-width=".1" fill="none"/>'
ZIGZAG = (
    '<path d="M0 0'
    + "h99v.01h-99v.01" * 30
    + '" fill="none" stroke="red" stroke-width="{}" stroke-dasharray="{}"/>'
)
TOO_MUCH = {
    "1,000,000 copies": nested_markers(20),
    "400,000 filled copies": copies('<path d="M0 0h1v1zm2 0h1v1z"/>', 60, 60, 60),
    "20,000 copied clips": copies(LINE.format('clip-path="url(#c)"'), 30, 30, 30, defs=CLIP),
    "1,000,000 dashes": copies(ZIGZAG.format(0.2, 0.2), 10, 10),
    "wide dashes": copies(ZIGZAG.format(1, 0.2), 30),
    "50,000,000 points": copies(LONG, 40, 40, 40),
    "each overlap about": copies('<rect width="50" height="50"/>', 25, 25, 25),
}


@pytest.mark.parametrize("words", TOO_MUCH)
def test_too_much_work_is_refused_before_it_is_done(words):
    assert words in refusal(f"readart {svg(TOO_MUCH[words])}")


def test_a_million_markers_are_refused():
    assert "over the limit" in refusal(f"readart '{DATA}/cases/many-markers.svg'")


@pytest.mark.slow
def test_a_hundred_thousand_copies_are_all_drawn():
    assert ink(case("many-copies")).lengths == pytest.approx(np.full(100_000, 0.05))


def test_dashes_that_their_caps_join_are_one_stroke():
    assert area(case("wide-dashes")) == pytest.approx(200, rel=0.01)
    assert len(ink(read(DASHED.format(2, "1 3", 'stroke-linecap="round"')))) >= 25


def test_dashes_finer_than_the_pen_are_their_tone():
    body = DASHED.format(10, ".0003 .0007", "")
    assert area(read(body)) == pytest.approx(300, rel=0.1)
    assert "too fine" in said(body)
    assert length(read(DASHED.format(0.3, "1e-9", ""))) == pytest.approx(100, abs=0.1)


def test_copies_are_what_writing_each_out_gives():
    thing = '<path d="M0 0Q5 9 9 0" stroke-width=".3" fill="none"/><rect width="3" height="2" stroke="none"/>'
    places = [
        "translate(9 9)",
        "translate(40 9)",
        "translate(40 40) rotate(90)",
        "translate(9 60) scale(2 1)",
    ]
    looks = ['stroke="red"'] * 3 + ['stroke="blue" fill="teal"']
    pairs = [(place, look) for place in places for look in looks[2:]]
    used = "".join(f'<use href="#a" transform="{place}" {look}/>' for place, look in pairs)
    written = "".join(f'<g transform="{place}" {look}>{thing}</g>' for place, look in pairs)
    assert same_lines(ink(read(f'<defs><g id="a">{thing}</g></defs>{used}')), ink(read(written)))


def test_a_deep_pile_shows_what_the_slow_way_finds():
    rng = np.random.default_rng(1)
    discs = shapely.buffer(shapely.points(np.cumsum(rng.normal(0.02, 0.1, (150, 2)), axis=0)), 9)
    depths = np.arange(len(discs))
    for at, shown in list(enumerate(visible_areas(discs, discs, depths, depths)))[::7]:
        expected = discs[at].difference(shapely.union_all(discs[at + 1 :]))
        assert shown.symmetric_difference(expected).area < 1e-9
