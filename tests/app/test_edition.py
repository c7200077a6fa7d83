from pathlib import Path

import pytest

from plotart import PlotartError
from plotart.app.edition import seeds_in
from tests.helpers import plotart_cli

EDITION = "edition fit --set margin=85mm --seeds"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*.*")}


def test_seeds():
    assert seeds_in("3, 1-4,9") == [3, 1, 2, 4, 9]
    for bad in ("5-1", "x", "1-9999999", ""):
        with pytest.raises(PlotartError, match="--seeds"):
            seeds_in(bad)


def test_a_failing_seed_stops_no_other_and_a_rerun_skips_the_finished():
    Path("out").mkdir()
    Path("out/seed-2").write_text("in the way")
    result = plotart_cli(f"{EDITION} 1-3 -o out")
    assert result.exit_code == 1
    assert "seed 2 failed" in result.stderr
    made = Path("out/seed-3/fit-3.svg").stat().st_mtime_ns

    Path("out/seed-2").unlink()
    assert "1 made, 2 skipped" in plotart_cli(f"{EDITION} 1-3 -o out").stderr
    assert Path("out/seed-3/fit-3.svg").stat().st_mtime_ns == made
    sheet = Path("out/contact-sheet.html").read_text(encoding="utf-8")
    assert [sheet.count(word) for word in ("<img", "rendering ", " min ")] == [3, 3, 3]

    plotart_cli("render fit --set margin=85mm --seed 3 -o one")
    assert contents("one").items() <= contents("out/seed-3").items()
    assert "different recipe" in plotart_cli(f"{EDITION} 4 -o out --set gap=1mm").stderr


def test_a_cluster_gives_the_same_files():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": 0}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster:
        assert (
            plotart_cli(f"{EDITION} 1-3 -o far --scheduler {cluster.scheduler_address}").exit_code
            == 0
        )
    assert plotart_cli(f"{EDITION} 1-3 -o near").exit_code == 0
    assert contents("far") == contents("near")
