"""A stand-in for `axicli`, with its faults:

- Stopped while it simulates the plot for `--progress`, it saves the simulated place.
- After a lost cable it races on, counting moves that it never sent.
- Its count of ink is of motor steps, and so drifts from the drawing's.
- With no power it warns, runs to the end, and saves "finished".
- A pause on the way home makes the earlier state stale. SIGHUP kills it with the pen down.
- It takes a model that it does not know for the smallest.
"""

import math
import os
import re
import sys
import time
from pathlib import Path

from . import common
from .common import Stop, failures, interrupted

SLICE = 3.0  # mm in one move
RACING, FRAME = 40, 45  # moves until it notices a lost cable, and between two counts


class Driver:
    def __init__(self, place, ink):
        self.steps, self.ink, self.moved = common.steps_to(place), ink, ink
        self.down, self.moves, self.whole, self.simulating = False, 0, None, False

    @property
    def place(self):
        return common.place_of(self.steps)

    def pen(self, down):
        self.down = down
        self.send(f"SP,{not down:d},100")

    def send(self, line):
        return None if self.simulating else port.ask(line)

    def go(self, target):
        start = self.place
        count = math.ceil(math.dist(start, target) / SLICE)
        for part in range(1, count + 1):
            self.check()
            before = self.place
            steps = common.steps_to([a + (b - a) * part / count for a, b in zip(start, target)])
            self.send(f"SM,25,{steps[0] - self.steps[0]},{steps[1] - self.steps[1]}")
            self.steps, self.moves = steps, self.moves + 1
            self.moved += math.dist(before, self.place)
            self.ink += math.dist(before, self.place) * self.down
            if self.whole and self.moves % FRAME == 0:
                common.show_count(self.moved, self.whole)

    def check(self):
        if self.simulating:
            time.sleep(float(os.environ.get("SIMULATION_DELAY", 0)))
        if len(failures) > RACING:
            raise Stop("\nError: USB connection to AxiDraw lost.")
        if interrupted:
            raise Stop("\nPlot paused by keyboard interrupt.")
        if self.moves % 4 == 0 and self.send("QB") == "1":
            raise Stop("Plot paused by button press.")

    def draw(self, strokes, end=(0, 0)):
        """Returns whether it got to the end, and home."""
        try:
            for height, points in strokes:
                self.go(points[0])
                self.send(f"SC,5,{height}")
                self.pen(True)
                for point in points[1:]:
                    self.go(point)
                self.pen(False)
            self.go(end)
        except Stop as stop:
            print(stop)
            self.pen(False)
            return False
        return True


def plot():
    text = Path(given.file).read_text()
    saved = {key: float(value) for key, value in re.findall(r'(pause_dist|last_.)="([^"]*)"', text)}
    goes_home, reach = given.mode == "res_home", 430.02 if given.model == 2 else 299.97
    ink = saved["pause_dist"] / 1000 if goes_home else 0
    place = (saved.get("last_x", 0), saved.get("last_y", 0))
    strokes = [] if goes_home else list(common.strokes_in(given, reach))
    driver, finished = Driver(place, ink), True
    if given.progress:
        driver.simulating = True
        finished = driver.draw(strokes)
        print("Estimated print time: 1:00")
    if finished:
        whole, driver = driver.moved, Driver(place, ink)
        driver.whole = whole if given.progress else None
        port.ask("EM,1,1")
        finished = driver.draw(strokes)
    if finished and given.progress:
        print("\nAxiCLI plot complete.")
    ink = -25.4 if finished and not goes_home else driver.ink
    x, y = driver.place
    common.save(given, f'<plotdata pause_dist="{round(ink * 1000)}" last_x="{x}" last_y="{y}"/>')
    return finished


given, _ = common.start(
    ["res_home", "manual"], ["pen_delay_up", "pen_delay_down"], ["--manual_cmd"], ["--const_speed"]
)
port = common.Port(b"OK\r\n")
port.ask("QB")
powered, succeeded = port.ask("QC") != "0394,0020", True
port.ask(f"SC,5,{given.pen_pos_down or 30}")
port.ask(f"SP,{given.manual_cmd != 'lower_pen':d},100")
if given.mode == "align":
    port.ask("EM,0,0")
elif given.manual_cmd in ("walk_mmx", "walk_mmy"):
    port.ask("EM,1,1")
    walk = (given.dist, 0) if given.manual_cmd == "walk_mmx" else (0, given.dist)
    succeeded = Driver((0, 0), 0).draw([], walk)
elif given.file:
    succeeded = plot()
if not powered:
    print("Note (voltage): Low voltage detected.")
sys.exit(not succeeded)
