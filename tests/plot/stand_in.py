"""A stand-in for `axicli` or `nextdraw`, by the name that it is run as, with their faults:

- Stopped while it simulates the plot for `--progress`, it saves the simulated place.
- After a lost cable it races on, counting moves that it never sent.
- Its count of ink is of motor steps, and so drifts from the drawing's.
- With no power it warns, runs to the end, and saves "finished".
- A pause on the way home makes the earlier state stale. SIGHUP kills it with the pen down.
- `axicli` takes a model that it does not know for the smallest.
"""

import argparse
import math
import os
import re
import runpy
import signal
import sys
import termios
import time
from pathlib import Path

NEXTDRAW = Path(sys.argv[0]).name == "nextdraw"
STEP, SLICE = 25.4 / 4064, 3.0  # mm for one motor step, and for one move
RACING, FRAME = 40, 45  # moves until it notices a lost cable, and between two counts
NUMBERS = "model speed_pendown speed_penup accel pen_pos_up pen_pos_down pen_rate_raise pen_rate_lower penlift reordering copies"


def options():
    parser = argparse.ArgumentParser()
    parser.add_argument("file", nargs="?")
    own = ["res_plot", "utility", "find_home"] if NEXTDRAW else ["res_home", "manual"]
    parser.add_argument("--mode", choices=["plot", "align", *own])
    for name in NUMBERS.split() + (
        ["handling"] if NEXTDRAW else ["pen_delay_up", "pen_delay_down"]
    ):
        parser.add_argument(f"--{name}", type=int)
    for name in ["--port", "--config", "-o", "--utility_cmd" if NEXTDRAW else "--manual_cmd"]:
        parser.add_argument(name)
    for name in ["--progress", "--no_rotate", *([] if NEXTDRAW else ["--const_speed"])]:
        parser.add_argument(name, action="store_true")
    return parser.parse_args()


class Stop(Exception):
    pass


class Driver:
    def __init__(self, place, ink):
        self.steps = [round((place[0] + sign * place[1]) / 2 / STEP) for sign in (1, -1)]
        self.ink = self.moved = ink
        self.down, self.moves, self.whole, self.simulating = False, 0, None, False

    @property
    def place(self):
        a, b = self.steps
        return (a + b) * STEP, (a - b) * STEP

    def pen(self, down):
        self.down = down
        self.send(f"SP,{not down:d},100")

    def send(self, line):
        return None if self.simulating else ask(line)

    def go(self, target):
        start = self.place
        count = math.ceil(math.dist(start, target) / SLICE)
        for part in range(1, count + 1):
            self.check()
            x, y = (a + (b - a) * part / count for a, b in zip(start, target))
            before, steps = self.place, [round((x + sign * y) / 2 / STEP) for sign in (1, -1)]
            self.send(f"SM,25,{steps[0] - self.steps[0]},{steps[1] - self.steps[1]}")
            self.steps, self.moves = steps, self.moves + 1
            self.moved += math.dist(before, self.place)
            self.ink += math.dist(before, self.place) * self.down
            if self.whole and self.moves % FRAME == 0:
                print(
                    f"\rPlot Progress: 9%|#  | {self.moved:.0f}/{self.whole:.0f} [00:01]",
                    end="",
                    file=sys.stderr,
                )

    def check(self):
        if self.simulating:
            time.sleep(float(os.environ.get("SIMULATION_DELAY", 0)))
        if len(failures) > RACING:
            raise Stop("\nError: USB connection to AxiDraw lost.")
        if interrupted:
            raise Stop("\nPlot paused by keyboard interrupt.")
        if self.moves % 4 == 0 and self.send("QB") == "1":
            raise Stop("Plot paused by button press.")

    def draw(self, strokes):
        """Returns whether it got to the end, and home."""
        try:
            for height, points in strokes:
                self.go(points[0])
                self.send(f"SC,5,{height}")
                self.pen(True)
                for point in points[1:]:
                    self.go(point)
                self.pen(False)
            self.go((0, 0))
        except Stop as stop:
            print(stop)
            self.pen(False)
            return False
        return True


def ask(line):
    try:
        os.write(port, f"{line}\r".encode())
        answer = b""
        while not answer.endswith(b"OK\r\n"):
            answer += os.read(port, 100) or os.read(-1, 1)
        return answer.split()[0].decode()
    except OSError:
        failures.append(line)
        return None


def strokes_in(text, skip):
    """Each stroke's pen height and points, after the first `skip` mm of ink."""
    width, height = map(float, re.search(r'viewBox="0 0 (\S+) (\S+)"', text).groups())
    reach = 430.02 if given.model in (2, 9 if NEXTDRAW else 2) else 299.97
    for label, body in re.findall(r'inkscape:label="([^"]*)"(.*?)</g>', text, re.S):
        code = re.match(r"\d+\S*\+H(\d+)", label)
        for data in re.findall(r' d="([^"]*)"', body):
            numbers = [float(one) for one in re.findall(r"-?\d*\.\d+", data)]
            points = [(numbers[0], numbers[1])]
            for dx, dy in zip(numbers[2::2], numbers[3::2]):
                points.append((points[-1][0] + dx, points[-1][1] + dy))
            points += points[:1] if data.endswith("z") else []
            while skip > 0 and len(points) > 1:
                stride = math.dist(*points[:2])
                share, skip = min(skip / stride, 1), skip - stride
                cut = tuple(a + (b - a) * share for a, b in zip(*points[:2]))
                points = [cut, *points[1:]] if share < 1 else points[1:]
            if height > width and not given.no_rotate:
                points = [(y, width - x) for x, y in points]
            if len(points) > 1:
                yield code[1] if code else 30, [(min(x, reach), y) for x, y in points]


def own_place():
    a, b = map(int, ask("QS").split(","))
    return (a + b) * STEP, (a - b) * STEP


def plot():
    text = Path(given.file).read_text()
    saved = {key: float(value) for key, value in re.findall(r'(pause_dist|last_.)="([^"]*)"', text)}
    ink = saved["pause_dist"] / 1000 if given.mode != "plot" else 0
    place = own_place() if NEXTDRAW else (saved.get("last_x", 0), saved.get("last_y", 0))
    strokes = [] if given.mode == "res_home" else list(strokes_in(text, ink))
    driver, finished = Driver(place, ink), True
    if given.progress:
        driver.simulating = True
        finished = driver.draw(strokes)
        print("Estimated print time: 1:00")
    if finished:
        whole, driver = driver.moved, Driver(place, ink)
        driver.whole = whole if given.progress else None
        ask("EM,1,1")
        finished = driver.draw(strokes)
    if finished and given.progress:
        print("\nAxiCLI plot complete.")
    ink = -25.4 if finished and given.mode != "res_home" else driver.ink
    data = f'pause_dist="{round(ink * 1000)}"'
    data += "" if NEXTDRAW else ' last_x="{}" last_y="{}"'.format(*driver.place)
    drawing = re.sub("<(nd:)?plotdata[^>]*>|</svg>", "", text)
    Path(given.o).write_text(f"{drawing}<{'nd:' * NEXTDRAW}plotdata {data}/></svg>")
    return finished


given, failures, interrupted = options(), [], []
config = runpy.run_path(given.config) if given.config else {}
signal.signal(signal.SIGINT, lambda *_: interrupted.append(True))
with Path("calls").open("a") as calls:
    print(
        Path(sys.argv[0]).name,
        *sys.argv[1:],
        *(f"{k}={v}" for k, v in config.items() if k.startswith("pen")),
        file=calls,
    )
if config.get("preview"):
    print("Command unavailable while in preview mode.")
    sys.exit()
try:
    port = os.open("port", os.O_RDWR | os.O_NOCTTY)
except OSError:
    sys.exit("Failed to connect to AxiDraw.")
termios.tcflush(port, termios.TCIFLUSH)
ask("QB")
powered, succeeded = ask("QC") != "0394,0020", True
ask("SP,1,100")
if given.mode == "align":
    ask("EM,0,0")
elif given.mode == "find_home":
    ask("HM")
elif NEXTDRAW and given.utility_cmd == "walk_home":
    succeeded = Driver(own_place(), 0).draw([])
elif given.file:
    succeeded = plot()
if not powered:
    print("Note (voltage): Low voltage detected.")
sys.exit(not succeeded)
