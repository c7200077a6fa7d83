"""Each must end in the digits that the C library gives, whatever the processor."""

import ctypes
import ctypes.util

import numpy as np
import pytest

from plotart.tone import steady

LIBRARY = ctypes.util.find_library("m")
pytestmark = pytest.mark.skipif(not LIBRARY, reason="the C library was not found")
VALUES = np.random.default_rng(1).random((2, 5000), np.float32)


def in_c(name, first, second):
    function = getattr(ctypes.CDLL(LIBRARY), name)
    function.restype, function.argtypes = ctypes.c_float, [ctypes.c_float] * 2
    return np.vectorize(function)(first, second)


@pytest.mark.parametrize("exponent", [0.8137, 1.5, 3])
def test_powers(exponent):
    assert np.array_equal(steady.power(VALUES.T, exponent), in_c("powf", VALUES.T, exponent))


def test_angles():
    y, x = VALUES - 0.5
    assert np.array_equal(steady.arctan2(y, x), in_c("atan2f", y, x))


def test_geomspace():
    assert steady.geomspace(0.65, 3.2, 7) == pytest.approx(np.geomspace(0.65, 3.2, 7), rel=1e-14)
