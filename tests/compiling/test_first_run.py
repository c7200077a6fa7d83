"""Runs with an empty cache, in real processes. They use `analog`, whose kernels are small."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import psutil
import pytest

from plotart.compiling import crew
from tests.helpers import in_new_process
from tests.test_awkward_computers import FULL

# Every Python process notes the code that it stores.
SITECUSTOMIZE = """
import os, sys
def note(event, arguments):
    if event == "os.rename" and str(arguments[1]).endswith(".nbc"):
        with open(os.environ["STORED"], "a") as file:
            print(os.getpid(), os.path.basename(arguments[1]), file=file)
sys.addaudithook(note)
"""
# As on a computer with two cores, whatever this one has.
TWO_CORES = "from plotart.compiling import crew, turns; crew.cores = lambda: 2\n"
ANALOG = """
import plotart, shapely
print(plotart.analog(shapely.box(0, 0, 30, 30), preset="dip", seed=1).length)
"""
NOISE_THEN_WAIT = """
import time
from plotart.compiling import is_compiled
from plotart.geometry.noise import noise
turns.expect("plottime", ["model"])
noise(1.0, 2.0, 3)
while not is_compiled(["plottime"]):
    time.sleep(0.1)
"""
HOLD = """
from plotart.compiling import claims, listed
held = [claims.claim(kernel) for kernel in listed.kernels(["analog"])]
print(flush=True), input()
"""
WORK = """
import pathlib, time
with turns.turn("long", [], None):
    print(flush=True)
    while time.process_time() < turns.PATIENCE + 3:
        pass
    pathlib.Path("finished").touch()
"""
WAIT = """
import pathlib
with turns.turn("long", [], None):
    print(pathlib.Path("finished").exists())
"""
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals or a terminal")


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch, tmp_path):
    (site := tmp_path / "site").mkdir()
    (site / "sitecustomize.py").write_text(SITECUSTOMIZE)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("STORED", str(tmp_path / "stored"))
    Path("stored").touch()


def stored():
    """Who stored which file."""
    return [line.split() for line in Path("stored").read_text().splitlines()]


def started(script, **options):
    """From a file, and with no `if __name__`, as people write them."""
    (file := Path(f"script{len(list(Path().glob('*.py')))}.py")).write_text(TWO_CORES + script)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, file], text=True, **pipes | options)


def output(process):
    try:
        said, errors = process.communicate(timeout=300)
    finally:
        process.kill()
    assert process.returncode == 0 and not errors, errors
    return said


def wait_until(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.05)
    raise TimeoutError


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_scripts_that_start_at_once_share_the_work_and_one_helper():
    scripts = [
        started(f"turns.PATIENCE = 300; turns.expect('analog', [])\n{ANALOG}") for _ in range(2)
    ]
    parents, most = [psutil.Process(script.pid) for script in scripts], 0
    while all(script.poll() is None for script in scripts):
        helpers = [one for parent in parents for one in parent.children() if not has_ended(one)]
        most = max(most, len(helpers))
        time.sleep(0.1)
    assert most == 1
    assert {output(script) for script in scripts} == {output(started(ANALOG))}
    assert set(Counter(file for _, file in stored()).values()) == {1}


@pytest.mark.slow
def test_a_helper_compiles_for_later_commands():
    output(script := started(NOISE_THEN_WAIT))
    (who,) = [who for who, file in stored() if "axidraw_seconds" in file]
    assert int(who) != script.pid


@pytest.mark.slow
@posix
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_no_helper_outlives_a_stopped_script(how):
    script = started("import plotart; plotart.structure(seed=1)")
    (helper,) = wait_until(psutil.Process(script.pid).children)
    script.send_signal(getattr(signal, how))
    script.communicate(timeout=300)
    wait_until(lambda: has_ended(helper))
    assert len(stored()) < 5  # left to itself, it would have stored a dozen


@pytest.mark.slow
def test_compiled_ahead_nothing_is_left_to_compile():
    asking = "import sys; from plotart.compiling import *\nprint(is_compiled(['analog', 'unknown']), 'numba' in sys.modules)"
    assert output(started(asking)) == "False False\n"
    ahead = started("from plotart.compiling import *; compile_ahead(['analog', 'unknown'], 1)")
    output(ahead)
    before = stored()
    assert {int(who) for who, _ in before} == {ahead.pid}
    assert output(started(asking)) == "True False\n"
    output(started(f"crew.call = None\n{ANALOG}"))
    assert stored() == before


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_damaged_cache_is_mended(ending):
    drawn = output(started(ANALOG))
    for file in Path("cache").rglob(f"*.{ending}"):
        file.write_bytes(b"cno_such_module\nThing\n.")
    assert output(started(ANALOG)) == drawn
    assert output(started(f"crew.call = None\n{ANALOG}")) == drawn


@pytest.mark.slow
def test_a_process_that_hangs_holds_up_nobody_for_good():
    with started(HOLD) as holder:
        holder.stdout.readline()
        assert float(output(started(f"turns.PATIENCE = 0.2\n{ANALOG}"))) > 120
        holder.communicate("\n")


@pytest.mark.slow
def test_a_process_that_is_at_work_is_waited_for():
    with started(WORK) as worker:
        worker.stdout.readline()
        assert output(started(WAIT)) == "True\n"


@pytest.mark.slow
def test_a_stale_list_only_costs_time():
    lines = ["plotart.gone:kernel []", 'plotart.geometry.noise:noise2 ["float64"]']
    Path("list").write_text("\n".join(["# A head", "", "analog", *lines]))
    stale = "import pathlib; from plotart.compiling import *; listed.FILE = pathlib.Path('list')"
    ahead = "compile_ahead(['analog'], 1); assert is_compiled(['analog'])"
    assert float(output(started(f"{stale}\n{ahead}\n{ANALOG}"))) > 120


@posix
@pytest.mark.slow
def test_a_terminal_shows_a_bar():
    screen, terminal = os.openpty()
    script = started(ANALOG, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    shown = b""
    with os.fdopen(screen, "rb", buffering=0) as file, contextlib.suppress(OSError):
        while part := file.read(4096):
            shown += part
    assert float(output(script)) > 120
    assert "compiling" in shown.decode() and "━" in shown.decode() and b"%" in shown


@posix
@pytest.mark.slow
def test_compile_says_when_it_cannot_store():
    script = f"{FULL}\nfrom plotart.app.compile import compile_all; compile_all([])"
    result = in_new_process("python", "-B", "-c", script)
    assert result.returncode == 1
    assert "cannot store what is compiled" in result.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("cores", "gigabytes", "helpers"), [(1, 8, 0), (4, 0.9, 0), (4, 1.9, 1), (4, 8, 3), (64, 8, 7)]
)
def test_helpers_are_as_many_as_cores_and_memory_allow(cores, gigabytes, helpers, monkeypatch):
    started = []
    monkeypatch.setattr(crew, "cores", lambda: cores)
    monkeypatch.setattr(crew, "_memory", lambda: gigabytes * 1e9)
    monkeypatch.setattr(crew, "_helpers", [])
    monkeypatch.setattr(crew, "_start", started.append)
    monkeypatch.setattr(crew.claims, "_folder", Path)
    crew.call(["structure"], 100)
    crew.call(["structure"], 100)  # as another command would
    assert len(started) == helpers
    for seat in started:
        seat.close()
