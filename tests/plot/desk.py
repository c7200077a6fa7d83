"""Desk: a plotter, a sheet, and someone who does what `plotart plot` tells them."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import click
import numpy as np
import psutil
import pytest
from scipy.spatial import cKDTree

from plotart.geometry.paths import Paths
from tests.helpers import ink, plotart_cli, vpype
from tests.plot.nextdraw_board import NextDrawBoard
from tests.plot.plotter import Plotter

HERE = Path(__file__).parent
REAL = {name: shutil.which(name) for name in ("axicli", "nextdraw")}
CLOSE = 0.3  # mm
# Long lines, small curves and dots, in two pens: about 1.3 m of ink.
DRAWING = """pagesize -l a5 line -l 1 2cm 1cm 19cm 3cm rect -l 1 3cm 9cm 6cm 3cm
    repeat 12 circle -l 1 -q 0.5mm %3*cm+_i*cm% 6cm 3mm end color -l 1 navy
    repeat 14 circle -l 2 -q 0.5mm %18*cm-_i*cm% 8cm 4mm end line -l 2 19cm 13cm 1cm 14cm
    repeat 9 line -l 2 %10*cm+_i*mm% 11cm %10.002*cm+_i*mm% 11cm end color -l 2 gold"""


def install_drivers(real):
    """Both stand-ins, or else only the real driver of this name."""
    folder = Path("bin").absolute()
    folder.mkdir()
    start = f"import sys\nsys.path.append({str(HERE)!r})\n"
    scripts = {name: f"#!{sys.executable} -S\n{start}import stand_ins.{name}" for name in REAL}
    if real:
        its_python = Path(REAL[real]).read_text().splitlines()[0]
        scripts = {
            real: f"{its_python}\n{start}import real_driver\nreal_driver.run({REAL[real]!r})"
        }
    for name, script in scripts.items():
        (folder / name).write_text(script)
        (folder / name).chmod(0o755)
    return folder


class Desk:
    def __init__(self, monkeypatch, driver="axicli", real=False):
        if real and not REAL[driver]:
            pytest.skip(f"{driver} is not installed")
        monkeypatch.setenv("PATH", str(install_drivers(real and driver)))
        monkeypatch.setattr(click, "prompt", self._answer)
        monkeypatch.setattr(os, "fsync", lambda _: None)  # no test can cut the disk's power
        self.real, self.is_nextdraw = real, driver == "nextdraw"
        self.plotter = (NextDrawBoard if self.is_nextdraw else Plotter)(Path("port").absolute())
        self.answers, self.asked, self.pushes = [], [], 0

    def draw_up(self, pipeline=DRAWING):
        vpype(f"{pipeline} writepens --overwrite .")
        return ink(vpype("read drawing.svg"))

    def plot(self, options="", answers=()):
        """Answers are given in turn, and then Enter."""
        self.answers = list(answers)
        result = plotart_cli(f"plot drawing.svg {'--model 9' * self.is_nextdraw} {options}")
        self.plotter.forget_plans()
        self.plotter.settle()
        return result

    def finish(self, options=""):
        self.plotter.plug()
        self.plotter.restore_power()
        result = self.plot(options)
        if "unplug both" in result.stderr:
            self.plotter.reboot()
            result = self.plot(options)
        assert "Finished" in result.stdout, result.output
        return result

    def new_sheet(self):
        self.plotter.strokes, self.plotter.drawn = [], 0.0

    def at_ink(self, millimetres, action):
        self.plotter.when(lambda: self.plotter.drawn >= millimetres, action)

    def after_moving(self, millimetres, action):
        goal = self.plotter.moved + millimetres
        self.plotter.when(lambda: self.plotter.moved >= goal, action)

    def run_driver(self, *words):
        """As an owner does, without plotart."""
        subprocess.run(["nextdraw", "--model", "9", *words], check=True, capture_output=True)
        self.plotter.settle()

    def ctrl_c(self):
        if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            os.kill(os.getpid(), signal.SIGINT)

    def kill_driver(self):
        for child in psutil.Process().children(recursive=True):
            if any(word.endswith(("axicli", "nextdraw")) for word in child.cmdline()):
                child.kill()

    def check(self, wanted, doubled=1.0, home=(0, 0)):
        """The sheet holds `wanted`, with at most `doubled` mm drawn twice, and the plotter is home."""
        plotter = self.plotter
        got = Paths.of([*stroke, stroke[-1]] for stroke in plotter.strokes).subdivided(0.1).points
        asked = wanted.subdivided(0.1).points
        assert cKDTree(got).query(asked)[0].max() < CLOSE, "ink is missing"
        assert cKDTree(asked).query(got)[0].max() < CLOSE, "there is stray ink"
        assert plotter.drawn <= 1.002 * wanted.lengths.sum() + doubled
        slack = CLOSE if self.is_nextdraw else 0.02  # it finds home by a switch
        assert plotter.overrun < slack
        assert np.allclose(plotter.place, home, atol=slack) and plotter.pen_is_up

    def _answer(self, question, **_):
        self.asked.append(question)
        self.plotter.settle()
        answer = self.answers.pop(0) if self.answers else ""
        if "say that it is home" in question and not answer:
            self.pushes += 1
            self.plotter.push_home()
        return answer
