import math

import numpy as np
import pytest

from plotart.geometry.chance import scramble
from plotart.geometry.fields import Field, flow, vortex
from plotart.geometry.noise import lattice, mulberry, noise, noise2


def test_published_check_values():
    inputs = (0, 1, 42, 2**32 - 1)
    assert [mulberry(x) for x in inputs] == [1144304738, 2693262067, 2581720956, 3850105811]
    assert lattice(3, 7, 42) == 0.17299157357774675
    assert noise2(12.25, 7.5, 0.1, 42) == pytest.approx(0.21996876917254943, abs=1e-14)


def test_noise_is_smooth_and_in_range_at_negative_coordinates():
    values = noise(np.linspace(-30, 30, 6000), -3.3, 5)
    assert 0 <= values.min() < values.max() <= 1
    assert np.abs(np.diff(values)).max() < 0.02


def test_neighbouring_seeds_are_not_one_field_shifted():
    x = np.arange(500.0)
    a, b = noise(x + 1, 0.0, scramble(1, "field")), noise(x, 0.0, scramble(2, "field"))
    assert abs(np.corrcoef(a, b)[0, 1]) < 0.2


def test_a_quantised_field_has_that_many_directions():
    field = Field(1, 0.3, directions=3)
    angles = {round(flow(field, x, 2.0) % math.tau, 6) for x in np.arange(300.0)}
    assert len(angles) == 3


def test_attractors_pull_push_and_twist():
    assert math.cos(flow(vortex(0, 0, 0), 10.0, 0.0)) == pytest.approx(-1)
    assert math.cos(flow(vortex(0, 0, math.pi / 2), 10.0, 0.0)) == pytest.approx(0, abs=1e-6)
    pushing = Field(0, 0.0, attractors=np.array([[0, 0, 100, -2.0, 0]]))
    assert math.cos(flow(pushing, 10.0, 0.0)) == pytest.approx(1)
    assert flow(pushing, 101.0, 0.0) == flow(Field(0, 0.0), 101.0, 0.0)
