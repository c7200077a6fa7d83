import pytest

from tests.plot.desk import Desk


@pytest.fixture(params=["stand-in", "axicli"])
def desk(request, in_scratch_folder, monkeypatch):
    """With the stand-in driver, and with the real one where it is installed."""
    desk = Desk(monkeypatch, real=request.param == "axicli")
    yield desk
    desk.plotter.unplug()


@pytest.fixture
def stand_in(in_scratch_folder, monkeypatch):
    desk = Desk(monkeypatch)
    yield desk
    desk.plotter.unplug()
