import pickle

import pytest

from plotart import PlotartError, catalogue
from plotart.settings import Choice, Length, Number, Settings


class Example(Settings):
    size = Length("", 1, 100, pick=lambda dice: dice.between(10, 20))
    half = Length("", 1, 100, pick=lambda dice: dice.trait("size") / 2)
    share = Number("", 0, 1, default=0.5)
    kind = Choice("", {"a": 1, "b": 1})


@pytest.mark.parametrize("value", [25.4, "1in", "25.4 mm", "2.54CM", "72pt", "96"])
def test_lengths(value):
    assert Example(size=value).size == pytest.approx(25.4)


@pytest.mark.parametrize("value", [float("nan"), "inf", "", "3 miles", "1e999mm", True, [3], 101])
def test_bad_lengths(value):
    with pytest.raises(PlotartError, match=r"--size.*use 1mm to 100mm") as caught:
        Example(size=value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_setting_one_trait_leaves_the_others():
    free, pinned = Example().chosen(1, 180), Example(size=90).chosen(1, 180)
    assert (pinned.size, pinned.half, pinned.kind) == (90, free.half, free.kind)


def test_an_unknown_setting_suggests_the_nearest():
    with pytest.raises(PlotartError, match="did you mean share"):
        Example(shar=1)


@pytest.mark.parametrize("name", catalogue.COMMANDS)
def test_every_default_is_allowed(name):
    for setting in catalogue.load(name).declared.values():
        assert setting.help.endswith(".")
        if setting.default is not None:
            assert setting.read(setting.show(setting.default)) == setting.default
