"""A stand-in for `nextdraw`, with its faults:

- It joins points that lie in a line, unless its config says not to, and cruises a line in one move.
- On a pause it takes the waiting moves off its count, but not the one under way, in which it lifts.
- It hears of a pause, a power cut or a lost cable only between two moves.
- Its board counts steps, and keeps an origin that was walked to. Both ways home forget that.
- With homing off, it takes the place where it stands for home once its board has lost power.
"""

import math
import sys
from collections import deque
from itertools import pairwise

from . import common
from .clock import Clock
from .common import Stop, failures, interrupted

HOMED, ORIGIN = 12, (24, 28)  # the board's variables
POWER_LOST, BUTTON, BUSY = 64, 32, 15  # bits of its status
DOWN, UP = 55.0, 165.0  # mm/s
IN_LINE, LONG, BRAKING = 0.017, 50.0, 2.0  # mm


def ask(line):
    return (port.ask(line) or ",0,0").partition(",")[2]


def status():
    bits = int(ask("QG").split(",")[0], 16)
    if bits & POWER_LOST:
        ask(f"SL,0,{HOMED}")
    return bits


def wait_for_queue():
    while status() & BUSY:
        clock.sleep(0.05)


def set_origin(steps):
    for count, index in zip(steps, ORIGIN):
        ask(f"SL,{count},{index}")


def origin():
    return [int(ask(f"QL,{index}").split(",")[0]) for index in ORIGIN]


def find_home(again=False):
    ask("CU,60,135")
    if ask("QE") != "16,16":
        ask("EM,1,1")
        ask(f"SL,0,{HOMED}")
    wait_for_queue()
    if again or ask(f"QL,{HOMED}") == "0":
        if homing:
            ask("FIND")
        ask("CS")
        set_origin((0, 0))
        ask(f"SL,1,{HOMED}")


def joined(points):
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        detour = math.dist(kept[-1], point) + math.dist(point, following)
        straight = math.dist(kept[-1], following)
        if math.sqrt(max(detour**2 - straight**2, 0)) / 2 > IN_LINE:
            kept.append(point)
    return kept + points[-1:]


class Driver:
    def __init__(self, whole=None):
        counts = map(int, ask("QS").split(","))
        self.steps = [count - start for count, start in zip(counts, origin())]
        self.ink, self.moved, self.whole, self.down = 0.0, 0.0, whole, False
        self.sent, self.shown = deque(maxlen=16), clock.time()

    def pen(self, down):
        self.down = down
        ask(f"SP,{not down:d},60")
        clock.sleep(0.03)

    def go(self, target):
        """A long line ends with a short move, in which it brakes."""
        start = common.place_of(self.steps)
        if (length := math.dist(start, target)) > LONG:
            self.move([b - (b - a) * BRAKING / length for a, b in zip(start, target)])
        self.move(target)

    def move(self, target):
        self.check()
        steps = common.steps_to(target)
        length = math.dist(common.place_of(self.steps), common.place_of(steps))
        seconds = max(length / (DOWN if self.down else UP), 0.007)
        ask(f"SM,{round(1000 * seconds)},{steps[0] - self.steps[0]},{steps[1] - self.steps[1]}")
        clock.sleep(seconds - 0.03 if seconds > 0.05 else 0)
        self.steps, self.moved = steps, self.moved + length
        self.ink += length * self.down
        self.sent.appendleft(length * self.down)
        if self.whole and clock.time() > self.shown + 0.5:
            self.shown = clock.time()
            common.show_count(self.moved, self.whole)

    def check(self):
        bits = status()
        stops = {
            "\nError: USB connection lost during plot.": failures,
            "Plot stopped because loss of power detected.": bits & POWER_LOST,
            "\nPlot paused by user input.": interrupted,
            "Plot paused by button press.": bits & BUTTON,
        }
        for words, has_happened in stops.items():
            if has_happened:
                waiting = int(ask("QU,6").split(",")[0])
                self.ink -= sum([*self.sent][:waiting])
                raise Stop(words)

    def draw(self, strokes):
        """Returns whether it got to the end, and home."""
        try:
            for height, points in strokes:
                self.go(points[0])
                ask(f"SC,5,{height}")
                self.pen(True)
                before = self.ink
                for point in points[1:]:
                    self.go(point)
                self.ink = before + sum(math.dist(*move) for move in pairwise(points))
                self.pen(False)
            self.go((0, 0))
        except Stop as stop:
            print(stop)
            self.pen(False)
            ask("SP,3")
            return False
        finally:
            wait_for_queue()
        return True


def plot():
    strokes = list(common.strokes_in(given, 299.97 if given.model == 8 else 430.02))
    if config.get("overrides", {}).get("curve_tolerance") != 0:
        strokes = [(height, joined(points)) for height, points in strokes]
    track = [(0, 0), *(point for _, points in strokes for point in points), (0, 0)]
    if given.progress:
        print("Estimated print time: 1:00")
    find_home()
    driver = Driver(given.progress and sum(math.dist(*move) for move in pairwise(track)))
    finished = driver.draw(strokes)
    if finished and given.progress:
        print("\nNextDraw plot complete.")
    if given.report_time:
        print(f"Total distance moved: {driver.moved / 1000:.2f} m")
    ink = -25.4 if finished else max(driver.ink, 0)
    common.save(given, f'<nd:plotdata pause_dist="{round(ink * 1000)}"/>')
    return finished


def walk():
    """A walk moves the origin, and the carriage with it."""
    find_home()
    ways = {"walk_mmx": (given.dist, 0), "walk_mmy": (0, given.dist), "walk_home": None}
    way = ways[given.utility_cmd]
    set_origin([a + b for a, b in zip(origin(), common.steps_to(way))] if way else (0, 0))
    return Driver().draw([])


given, config = common.start(
    ["utility", "find_home"], ["handling"], ["--utility_cmd"], ["--no_homing", "--report_time"]
)
port, clock = common.Port(b"\n"), Clock("port.clock")
homing, succeeded = config.get("homing", True) and not given.no_homing, True
ask("V")
status()
powered = ask("QC") != "0394,0020"
ask(f"SC,5,{given.pen_pos_down or 40}")
ask(f"SP,{given.utility_cmd != 'lower_pen':d},60")
if not powered:
    print("Note (voltage): Low voltage detected.")
elif given.mode == "align":
    ask("EM,0,0")
elif given.mode == "find_home" and not homing:
    print("Automatic homing is disabled in settings.")
elif given.mode == "find_home":
    find_home(again=True)
elif given.file:
    succeeded = plot()
elif given.utility_cmd.startswith("walk"):
    succeeded = walk()
sys.exit(not succeeded)
