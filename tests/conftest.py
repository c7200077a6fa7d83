import copy
import gc
import signal
import warnings
from dataclasses import replace

import pytest
import vpype

from plotart.files.preview import Preview
from tests.helpers import in_new_process


def pytest_configure():
    """The processes that tests start must hear signals that nohup or a background job ignores."""
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: None)


def pytest_sessionstart(session):
    """Compile first, so that no test's time runs out while it waits for a kernel."""
    gc.set_threshold(50_000)  # at the usual 700, the libraries' many objects are searched often
    if session.config.getoption("numprocesses", None):
        result = in_new_process("plotart", "compile")
        if result.returncode:
            warnings.warn(f"plotart compile failed: {result.stderr}", stacklevel=1)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def with_a_config_of_its_own(monkeypatch):
    """Neither the user's machine nor another test's `-c` file may reach a test."""
    config = copy.deepcopy(vpype.config_manager.config)
    config.pop("plotart", None)
    monkeypatch.setattr(vpype.config_manager, "_config", config)


@pytest.fixture
def blank_previews(monkeypatch):
    """For tests that look at no PNG. Rendering one takes longer than making its drawing.

    The manual traces those that it calls scan.png.
    """
    png = Preview.png

    def blank(self, drawing):
        is_read = self.file is not None and self.file.name == "scan.png"
        return png(self, drawing if is_read else replace(drawing, layers=()))

    monkeypatch.setattr(Preview, "png", blank)
