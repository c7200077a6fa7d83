"""A released seed keeps its drawing. If one of these fails, make the new look an option."""

import gc
import os

import numpy as np
import pytest
from numba import TypingError
from numpy._core._multiarray_umath import __cpu_dispatch__, __cpu_features__

from plotart import catalogue
from plotart.geometry.chance import stream
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from tests.helpers import ROOT, in_new_process, vpype
from tests.released import pins


@pytest.mark.parametrize("name", pins.PIPELINES)
def test_the_drawing_is_as_released(name):
    assert pins.differences(name, pins.drawn(name)) == []


@pytest.mark.slow
@pytest.mark.skipif(not __cpu_features__.get("AVX512_SKX"), reason="this processor has no AVX-512")
def test_the_drawings_are_the_same_on_a_plainer_processor():
    wide = [name for name in __cpu_dispatch__ if "AVX512" in name or name == "X86_V4"]
    plainer = {"NPY_DISABLE_CPU_FEATURES": " ".join(wide), "OPENBLAS_CORETYPE": "Haswell"}
    tests = f"{__file__}::test_the_drawing_is_as_released"
    result = in_new_process("pytest", "-q", tests, cwd=ROOT, env=os.environ | plainer)
    assert result.returncode == 0, result.stdout


def test_every_command_that_draws_is_pinned():
    pinned = {name.split("-")[0] for name in pins.PIPELINES}
    others = ("letter", "sign", "border", "readart", "trace", "sketch")
    assert {*catalogue.ARTWORKS, *catalogue.INK_STAGES, *others} <= pinned


@pytest.mark.parametrize(
    ("name", "number", "changed"),
    [
        ("stipple-33", "plotart.artworks.stipple.grain.SWELL", 0.37),
        ("ammonite-dark", "plotart.artworks.ammonite.edges.LEAST_RIM", 2.9),
        ("ammonite-dark", "plotart.artworks.ammonite.burin.SHORTEST", 2.1),
        ("structure-own", "plotart.artworks.structure.scenery.drawings.SIZE", 11.5),
        ("trace-centerlines", "plotart.geometry.centerlines.smoothing.CORNER", 3),
        ("hatch-solid", "plotart.stages.hatch.SOLID", 0.86),
        ("fit-48", "plotart.drawing.palette.CANDIDATES", 9),
    ],
)
def test_a_changed_number_is_noticed(name, number, changed, monkeypatch):
    monkeypatch.setattr(number, changed)
    assert pins.differences(name, pins.drawn(name))


def test_a_shift_is_noticed_and_another_order_is_not():
    line = pins.PIPELINES["hatch-spiral"]
    assert pins.differences("hatch-spiral", vpype(f"{line} translate 0.1mm 0"))
    assert not pins.differences("hatch-spiral", vpype(f"{line} reverse --flip"))


@pytest.mark.parametrize(
    ("strokes", "shortened_by", "is_same"), [(2, 0.3, True), (1, 0.7, False), (40, 0.3, False)]
)
def test_only_a_few_of_the_ammonites_strokes_may_end_a_little_sooner(
    strokes, shortened_by, is_same
):
    pinned = Paths.of([[(0, y), (9, y)] for y in range(50)])
    drawn = Paths.of([[(0, y), (9 - shortened_by * (y < strokes), y)] for y in range(50)])
    assert pins.same_ink(pinned, drawn, pins.TOLERANCE, pins.STRAYING["ammonite"]) == is_same
    assert not pins.same_ink(pinned, drawn, pins.TOLERANCE)


@pytest.mark.parametrize(
    ("method", "arguments", "expected"),
    [
        ("random", (500,), 62723.66065255205),
        ("uniform", (-1, 3, 500), 125644.64261020819),
        ("integers", (0, 1000, 500), 63556060),
        ("normal", (0, 1, 500), -4864.973726889057),
        ("beta", (2, 3, 500), 50491.57913282382),
        ("dirichlet", ([2, 2, 2], 100), 15051.11879733362),
        ("permutation", (500,), 31532559),
        ("choice", (900, 500, False), 54487859),
        ("choice", (3, 500, True, [0.2, 0.3, 0.5]), 158143),
    ],
)
def test_numpy_gives_the_same_random_numbers(method, arguments, expected):
    """NumPy may change these in any release. The sum is weighted, so that order counts."""
    numbers = np.ravel(getattr(stream(33, "layout"), method)(*arguments))
    assert numbers @ np.arange(1, len(numbers) + 1) == pytest.approx(expected, rel=1e-12)


def test_numba_still_lets_one_kernel_call_another_and_compiles_it_once():
    assert _both(1.0) == 5
    assert len(_times.for_kernels.signatures) <= 1  # none if `_both` came from the cache


def test_garbage_is_collected_again_after_compiling_even_if_that_fails():
    with pytest.raises(TypingError):
        _both(None)
    assert gc.isenabled()


@kernel
def _times(value, factor):
    return value * factor


@kernel
def _both(value):
    return _times(value, 2) + _times(value, 3)
