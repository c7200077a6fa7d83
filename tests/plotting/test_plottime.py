import csv
import functools
import json

import pytest

import plotart
from plotart.geometry.paths import Paths
from tests.helpers import DATA, invoke, vpype


def timings(name):
    """What the makers' drivers gave in preview mode: AxiDraw 3.9.7 and NextDraw core 1.5.0."""
    return list(csv.DictReader((DATA / "timings" / name).read_text().splitlines()))


@functools.cache
def drawn(file):
    return vpype(f"read '{DATA}/timings/{file}'")


def times(pipeline):
    return json.loads(invoke(f"{pipeline} --json").stdout)


@pytest.mark.parametrize("row", timings("axidraw-3.9.7.csv"), ids=lambda row: row["file"])
def test_within_two_percent_of_the_official_driver(row):
    keys = ("speed_pendown", "speed_penup", "accel", "servo")
    options = " ".join(f"--{key.replace('_', '-')} {row[key]}" for key in keys)
    ours = times(f"read '{DATA}/timings/{row['file']}' plottime {options}")
    assert ours["seconds"] == pytest.approx(float(row["seconds"]), rel=0.02)
    assert ours["ink_m"] == pytest.approx(float(row["pen_down_m"]), rel=0.01, abs=0.0011)
    assert ours["travel_m"] == pytest.approx(float(row["pen_up_m"]), rel=0.01)
    assert ours["lifts"] == int(row["lifts"])


@pytest.mark.parametrize("row", timings("nextdraw-1.5.0.csv"), ids=lambda row: row["file"])
def test_within_two_percent_of_the_nextdraws_driver(row):
    settings = {key: int(row[key]) for key in ("model", "speed_pendown")}
    ours = plotart.plottime(drawn(row["file"]), **settings)
    assert ours["seconds"] == pytest.approx(float(row["seconds"]), rel=0.02)


@pytest.mark.parametrize("row", timings("settings.csv"), ids=lambda row: row["options"])
def test_heights_rates_delays_and_constant_speed_count_as_in_the_drivers(row):
    ours = times(f"read '{DATA}/timings/{row['file']}' plottime {row['options']}")
    assert ours["seconds"] == pytest.approx(float(row["seconds"]), rel=0.02)


@pytest.mark.parametrize("height", [0, 50])
def test_a_layers_own_pen_height_counts(height):
    line = "line 0 0 20cm 0"
    coded = times(f"{line} name 1+H{height} plottime")["seconds"]
    assert coded == times(f"{line} plottime --pen-pos-down {height}")["seconds"]
    assert coded != times(f"{line} plottime")["seconds"]


def test_writing_long_spliced_strokes_costs_no_time():
    routed = vpype("pagesize a6 fit --seed 7 --rendering outline --pens 1 route writepens out")
    written = plotart.plottime(vpype("read out/drawing.svg"))["seconds"]
    assert written == pytest.approx(plotart.plottime(routed)["seconds"], rel=0.003)


def test_json_is_alone_on_standard_output_and_pens_add_up():
    ours = times("pagesize a6 fit route plottime")
    assert ours["seconds"] == pytest.approx(sum(layer["seconds"] for layer in ours["layers"]))
    assert times("plottime")["layers"] == []


def test_points_along_a_straight_line_change_nothing():
    zigzag = Paths.of([[(0, 0), (3, 0), (0, 0), (2, 4), (50, 4)]])
    plain, dense = (
        plotart.plottime(plotart.Drawing(None, (plotart.Layer(1, plotart.Pen(), paths),)))
        for paths in (zigzag, zigzag.subdivided(0.3))
    )
    assert dense["seconds"] == pytest.approx(plain["seconds"])


def test_a_layers_own_speed_and_wait_count():
    line = "line 0 0 20cm 0"
    plain = times(f"{line} plottime --speed-pendown 50")["seconds"]
    assert times(f"{line} name 1+S50+D2000 plottime")["seconds"] == pytest.approx(plain + 2)


def test_the_table_shows_names_as_text():
    assert "1 [bold]red" in invoke("line 0 0 9 9 name [bold]red plottime").stdout
