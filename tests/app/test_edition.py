import contextlib
import signal
import subprocess
import time
from pathlib import Path

import pytest

from plotart import PlotartError
from plotart.app import workers
from plotart.app.edition import seeds_in
from tests.helpers import BIN, plotart_cli

EDITION = "edition fit --set size=9x9cm --seeds"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*.*")}


def without_workers(monkeypatch):
    """Each one takes seconds to start."""
    monkeypatch.setattr(
        "plotart.app.edition.on_cores", lambda job, seeds: zip(seeds, map(job, seeds))
    )


def test_seeds():
    assert seeds_in("3, 1-4,9") == [3, 1, 2, 4, 9]
    for bad in ("5-1", "x", "1-9999999", ""):
        with pytest.raises(PlotartError, match="--seeds"):
            seeds_in(bad)


@pytest.mark.slow
def test_a_failing_seed_stops_no_other_and_a_rerun_skips_the_finished(monkeypatch):
    Path("out").mkdir()
    Path("out/seed-2").write_text("in the way")
    result = plotart_cli(f"{EDITION} 1-3 -o out")
    assert result.exit_code == 1
    assert "seed 2 failed" in result.stderr
    made = Path("out/seed-3/fit-3.svg").stat().st_mtime_ns

    Path("out/seed-2").unlink()
    without_workers(monkeypatch)
    assert "1 made, 2 skipped" in plotart_cli(f"{EDITION} 1-3 -o out").stderr
    assert Path("out/seed-3/fit-3.svg").stat().st_mtime_ns == made
    sheet = Path("out/contact-sheet.html").read_text(encoding="utf-8")
    assert [sheet.count(word) for word in ("<img", "rendering ", " min ")] == [3, 3, 3]

    plotart_cli("render fit --set size=9x9cm --seed 3 -o one")
    assert contents("one").items() <= contents("out/seed-3").items()
    assert "different recipe" in plotart_cli(f"{EDITION} 4 -o out --set gap=1mm").stderr


@pytest.mark.slow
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


@pytest.mark.parametrize(
    ("options", "version", "words"),
    [
        ("--model 2", None, "another machine"),
        ("--speed-pendown 50", None, "other speeds"),
        ("", "9.9", "another version"),
    ],
)
def test_a_rerun_never_mixes_plot_sheets(options, version, words, monkeypatch):
    without_workers(monkeypatch)
    assert plotart_cli(f"{EDITION} 1 -o out").exit_code == 0
    assert plotart_cli(f"{EDITION} 1 -o out --speed-pendown 25").exit_code == 0
    before = contents("out")
    if version:
        monkeypatch.setattr("plotart.app.edition.__version__", version)
    assert words in plotart_cli(f"{EDITION} 1-2 -o out {options}").stderr
    assert contents("out") == before


@pytest.mark.slow
def test_a_workers_death_costs_only_its_seed():
    # Each "seed" is a signal for the worker to send itself. The first is fatal, the rest do nothing.
    fatal, harmless = signal.SIGKILL, [signal.SIGCONT, signal.SIGWINCH, signal.SIGURG]
    results = dict(workers.on_cores(signal.raise_signal, [fatal, *harmless]))
    assert "died" in str(results.pop(fatal))
    assert results == dict.fromkeys(harmless)


@pytest.mark.slow
def test_killing_an_edition_ends_its_workers():
    psutil = pytest.importorskip("psutil")
    with subprocess.Popen([BIN / "plotart", *f"{EDITION} 1-5000 -o out".split()]) as process:
        while not list(Path().glob("out/*/summary.json")) and process.poll() is None:
            time.sleep(0.1)
        children = psutil.Process(process.pid).children()
        process.kill()

    def is_running(child):
        with contextlib.suppress(psutil.NoSuchProcess):
            return child.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 60
    while any(map(is_running, children)) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert children and not any(map(is_running, children))


def test_a_cluster_with_no_workers_says_so(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CLUSTER_PATIENCE", 0.2)
    with distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        result = plotart_cli(f"{EDITION} 1 -o far --scheduler {cluster.scheduler_address}")
    assert result.stderr.count("has no workers") == 1
    assert "no worker came" in result.stderr
