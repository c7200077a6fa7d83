"""What both drivers do alike: their options, their config, their port, and reading our SVGs."""

import argparse
import os
import re
import runpy
import signal
import sys
import termios
from pathlib import Path

STEP = 25.4 / 4064  # mm along x or y, for one step of one motor
NUMBERS = "model speed_pendown speed_penup accel pen_pos_up pen_pos_down pen_rate_raise pen_rate_lower penlift reordering copies"
interrupted, failures = [], []


class Stop(Exception):
    pass


def start(modes, numbers, texts, flags):
    """The options and the config. Each call is noted in the file `calls`."""
    parser = argparse.ArgumentParser()
    parser.add_argument("file", nargs="?")
    parser.add_argument("--mode", choices=["plot", "align", *modes])
    parser.add_argument("--dist", type=float)
    for name in [*NUMBERS.split(), *numbers]:
        parser.add_argument(f"--{name}", type=int)
    for name in ["--port", "--config", "-o", *texts]:
        parser.add_argument(name)
    for name in ["--progress", "--no_rotate", *flags]:
        parser.add_argument(name, action="store_true")
    given = parser.parse_args()
    config = runpy.run_path(given.config) if given.config else {}
    signal.signal(signal.SIGINT, lambda *_: interrupted.append(True))
    with Path("calls").open("a") as calls:
        settings = (f"{key}={value}" for key, value in config.items() if key.startswith("pen"))
        print(Path(sys.argv[0]).name, *sys.argv[1:], *settings, file=calls)
    if config.get("preview"):
        print("Command unavailable while in preview mode.")
        sys.exit()
    return given, config


class Port:
    def __init__(self, ending):
        """`ending` is how each answer ends."""
        try:
            self._file, self._ending = os.open("port", os.O_RDWR | os.O_NOCTTY), ending
        except OSError:
            sys.exit("Failed to connect to the plotter.")
        termios.tcflush(self._file, termios.TCIFLUSH)

    def ask(self, line):
        """The answer's first line, or None if the cable is out."""
        try:
            os.write(self._file, f"{line}\r".encode())
            answer = b""
            while not answer.endswith(self._ending):
                answer += os.read(self._file, 100) or os.read(-1, 1)
            return answer.split()[0].decode()
        except OSError:
            failures.append(line)
            return None


def steps_to(place):
    return [round((place[0] + sign * place[1]) / 2 / STEP) for sign in (1, -1)]


def place_of(steps):
    return (steps[0] + steps[1]) * STEP, (steps[0] - steps[1]) * STEP


def show_count(moved, whole):
    print(f"\rPlot Progress: 9%|#  | {moved:.0f}/{whole:.0f} [00:01]", end="", file=sys.stderr)


def strokes_in(given, reach):
    """Each stroke's pen height and points, in mm from home."""
    text = Path(given.file).read_text()
    width, height = map(float, re.search(r'viewBox="0 0 (\S+) (\S+)"', text).groups())
    for label, body in re.findall(r'inkscape:label="([^"]*)"(.*?)</g>', text, re.S):
        code = re.match(r"\d+\S*\+H(\d+)", label)
        for data in re.findall(r' d="([^"]*)"', body):
            numbers = [float(one) for one in re.findall(r"-?\d*\.\d+", data)]
            points = [(numbers[0], numbers[1])]
            for dx, dy in zip(numbers[2::2], numbers[3::2]):
                points.append((points[-1][0] + dx, points[-1][1] + dy))
            points += points[:1] if data.endswith("z") else []
            if height > width and not given.no_rotate:
                points = [(y, width - x) for x, y in points]
            yield code[1] if code else 30, [(min(x, reach), y) for x, y in points]


def save(given, element):
    drawing = re.sub("<(nd:)?plotdata[^>]*>|</svg>", "", Path(given.file).read_text())
    Path(given.o).write_text(f"{drawing}{element}</svg>")
