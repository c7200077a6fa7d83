import pytest

from tests.helpers import vpype

COLORS = ["#ff0000", "#0000ff", "#fe0101", "#1010c0", "#00a000"]
LINES = " ".join(f"line -l {n} 0 0 {n}cm 0 color -l {n} '{c}'" for n, c in enumerate(COLORS, 1))


def pens(options):
    return {
        one.label: round(one.paths.lengths.sum())
        for one in vpype(f"{LINES} penmap {options}").layers
    }


def test_to_a_set():
    assert pens("--pens office") == {"2 blue": 60, "3 red": 40, "4 green": 50}


def test_pure_blue_is_not_violet():
    assert "2 blue" in pens("--pens fineliners")
    assert "10 violet" not in pens("--pens fineliners")


@pytest.mark.parametrize("grey", ["#808080", "#aaaaaa", "#e5e5e5"])
def test_greys_go_to_black(grey):
    assert vpype(f"line 0 0 9 9 color '{grey}' penmap --pens office").layers[0].label == "1 black"


def test_down_to_a_count():
    assert list(pens("--pens 3").values()) == [40, 60, 50]
    assert list(pens("--pens 1").values()) == [150]


def test_alike_colours_merge():
    assert list(pens("").values()) == [40, 20, 40, 50]


def test_other_layers_keep_their_ink():
    assert sorted(
        one.paths.lengths.sum().round()
        for one in vpype(f"{LINES} penmap -l 1,3 --pens office").layers
    ) == [20, 40, 40, 50]
