"""An AxiDraw's controller board on a pseudo-terminal. It adds up motor steps into ink on paper."""

import math
import os
import pty
import threading
import tty
from pathlib import Path

STEP = 25.4 / 4064  # mm along x or y, for one step of one motor
ANSWERS = {"V": "EBBv13_and_above EB Firmware Version 2.8.1", "QG": "00"}


class Plotter:
    """Drivers find it at the link `port`. Lengths are mm from home."""

    def __init__(self, port):
        self.port = Path(port).absolute()
        self.steps, self.pen_is_up, self.powered = [0, 0], True, True
        self.strokes, self.heights = [], []  # each with the pen's lowest setting at the time
        self.drawn = self.moved = self.overrun = 0.0
        self.last, self.motors_on, self.is_plugged = "", False, False
        self._pressed, self._variable, self._height, self._waiting = False, 0, None, []
        self.plug()

    @property
    def place(self):
        a, b = self.steps
        return (a + b) * STEP, (a - b) * STEP

    def when(self, condition, action):
        """Do this once, after the first command at which the condition holds."""
        self._waiting.append((condition, action))

    def forget_plans(self):
        self._waiting.clear()

    def press_pause(self):
        self._pressed = True

    def cut_power(self):
        self.powered = False

    def restore_power(self):
        self.powered = True

    def settle(self):
        """Finish the moves that are waiting. This board has no queue."""

    def push_home(self):
        assert self.pen_is_up and not self.motors_on, "it cannot be pushed like this"
        self.steps = [0, 0]

    def plug(self):
        if not self.is_plugged:
            self._ours, self._theirs = pty.openpty()
            tty.setraw(self._theirs)
            self.port.symlink_to(os.ttyname(self._theirs))
            self.is_plugged = True
            threading.Thread(target=self._serve, args=[self._ours], daemon=True).start()

    def unplug(self):
        if self.is_plugged:
            self.is_plugged = False
            self.port.unlink()
            os.close(self._theirs)
            os.close(self._ours)

    def _serve(self, port):
        heard = b""
        while True:
            try:
                heard += os.read(port, 4096)
            except OSError:
                return
            *lines, heard = heard.split(b"\r")
            for line in lines:
                answer = self._obey(*line.decode().strip().upper().split(","))
                self._carry_out_plans()
                if not self.is_plugged:
                    return
                os.write(port, f"{answer}\r\n".encode())

    def _carry_out_plans(self):
        for plan in [one for one in self._waiting if one[0]()]:
            self._waiting.remove(plan)
            plan[1]()

    def _obey(self, command, *values):
        self.last = command
        if command == "PI":  # the motors' enable pins are low when they are on
            return f"PI,{not (values in (('E', '0'), ('C', '1')) and self.motors_on):d}"
        queries = {
            "QB": f"{self._pressed:d}",
            "QC": f"0394,{300 if self.powered else 20:04}",
            "QL": self._variable,
            "QP": f"{self.pen_is_up:d}",
            "QS": "{},{}".format(*self.steps),
        }
        self._pressed &= command != "QB"
        if command == "SL":
            self._variable = int(values[0])
        elif command == "SC" and values[0] == "5":
            self._height = int(values[1])
        elif command == "EM":
            self.motors_on = values[0] != "0"
        elif command == "SP" and self.powered:
            self._move_pen(up=values[0] == "1")
        elif command == "SM" and self.powered:
            self._move(*map(int, values[1:]))
        elif command == "HM":  # stands for a NextDraw's search for its limit switch
            self.steps = [0, 0]
        return ANSWERS.get(command) or (f"{queries[command]}\r\nOK" if command in queries else "OK")

    def _move_pen(self, up):
        if self.pen_is_up and not up:
            self.strokes.append([self.place])
            self.heights.append(self._height)
        self.pen_is_up = up

    def _move(self, a, b):
        before = self.place
        self.steps = [self.steps[0] + a, self.steps[1] + b]
        self._mark(before)

    def _mark(self, before):
        """Note a move from `before` to the present place."""
        self.overrun = max(self.overrun, -min(self.place))
        self.moved += math.dist(before, self.place)
        if not self.pen_is_up:
            self.strokes[-1].append(self.place)
            self.drawn += math.dist(before, self.place)
