"""Each desk has a stand-in for its driver, and then the real one where that is installed."""

import pytest

from tests.plot.desk import Desk


def desks(*kinds):
    @pytest.fixture(params=kinds)
    def fixture(request, in_scratch_folder, monkeypatch):
        kind, driver = request.param.split()
        desk = Desk(monkeypatch, driver, real=kind == "real")
        yield desk
        desk.plotter.unplug()

    return fixture


AXIDRAWS, NEXTDRAWS = (
    [f"stand-in {driver}", f"real {driver}"] for driver in ("axicli", "nextdraw")
)
desk = desks(*AXIDRAWS)
nextdraw = desks(*NEXTDRAWS)
either = desks(*AXIDRAWS, *NEXTDRAWS)
stand_in = desks(AXIDRAWS[0])
