"""A NextDraw's controller board. Its queue of moves is the cause of its faults.

Sixteen moves wait behind the one under way, `SP,3` lifts the pen ahead of them all, and a power cut
loses them. Time is simulated, on a clock that the drivers share.
"""

from collections import deque
from dataclasses import dataclass

from tests.plot.plotter import STEP, Plotter
from tests.plot.stand_ins.clock import Clock

TICK = 40e-6  # s between the board's decisions to step
WHOLE_STEP = 2**31  # what a motor's accumulator gains in one step
ROUND_TRIP = 0.001  # s for a command and its answer
WAITING = 16
HOMED = 12  # the variable in which the driver notes that


@dataclass
class Move:
    ticks: int
    gains: object = None  # from the ticks so far, what each accumulator has gained
    begin: object = None  # called as it starts
    done: int = 0


class NextDrawBoard(Plotter):
    """`steps` is where the carriage truly is. `_counts` is where the board believes it to be."""

    def __init__(self, port):
        self.clock, self.homings = Clock(f"{port}.clock"), 0
        self.reboot()
        super().__init__(port)

    def reboot(self):
        """As after losing both the cable and the power."""
        self._queue, self._moved_until = deque(), self.clock.time()
        self._variables, self._counts, self._accumulators = [0] * 32, [0, 0], [0, 0]
        self._enabled, self.motors_on, self.pen_is_up = [False, False], False, True
        self._bumped = self._halted = self._power_lost = self._held_up = False
        self._watches_switch = self._watches_power = False

    def cut_power(self):
        self.powered, self._power_lost = False, self._watches_power

    def settle(self):
        while self._queue:
            self._wait(0.1)

    def _obey(self, command, *words):
        self.last = command
        self._wait(ROUND_TRIP)
        values = [int(word) for word in words if not word.isalpha()]
        answer = self._query(command, *values)
        if answer is None:
            self._order(command, *values)
        return command if answer is None else f"{command},{answer}"

    def _query(self, *command):
        match command:
            case ("V",):
                self.settle()  # a new process takes longer to start than the queue to run out
                return "EBBv13_and_above EB Firmware Version 3.0.3"
            case ("QG",):
                flags = (self._bumped, self._power_lost, self._pressed, self.pen_is_up)
                self._bumped = self._pressed = False
                self._power_lost = self._watches_power and not self.powered
                status = sum(bit for bit, flag in zip((128, 64, 32, 16), flags) if flag)
                return f"{status + 14 * bool(self._queue) + (len(self._queue) > 1):02X}"
            case "QL", index:
                return self._variables[index]
        return {
            ("QT",): "",
            ("QC",): f"0394,{300 if self.powered else 20:04}",
            ("QE",): ",".join(str(16 * on) for on in self._enabled),
            ("QS",): "{},{}".format(*self._counts),
            ("QU", 6): max(len(self._queue) - 1, 0),
            ("PI", 1): int(self._on_switch()),
        }.get(command)

    def _order(self, *command):
        match command:
            case "SL", value, index:
                self._variables[index] = value
            case "PD", 1, _:  # only homing sets up the switch's pin
                self.homings += 1
            case ("FIND",):  # the stand-in's short cut to the switch
                self.homings, self.steps = self.homings + 1, [0, 0]
            case "CU", 51, mask:
                self._watches_switch, self._halted = bool(mask), False
            case "CU", 60, threshold:
                self._watches_power = bool(threshold)
            case ("CS",):
                self._counts, self._accumulators = [0, 0], [0, 0]
            case ("ES", *_):
                self._queue.clear()
            case "SC", 5, height:
                self._height, self._held_up = height, False
            case "SP", 3:
                self.pen_is_up = self._held_up = True
                for move in self._queue:
                    move.begin = None
            case "SP", up, milliseconds, *_:
                up = bool(up or self._held_up)
                self._add(Move(25 * milliseconds, begin=lambda: self._move_pen(up)))
            case "EM", first, second:
                self._add(Move(0, begin=lambda: self._enable(first, second)))
            case "SM", milliseconds, *steps:
                self._add_steady(25 * milliseconds, steps)
            case "HM", rate, *goal:
                self.settle()
                steps = [to - at for to, at in zip(goal or (0, 0), self._counts)]
                self._add_steady(round(max(map(abs, steps)) / rate / TICK), steps)
            case "T3", 1, 0, 0, 0, 0, 0, 0, 3:
                self._add(Move(1, begin=lambda: setattr(self, "_accumulators", [0, 0])))
            case "T3", ticks, *terms:
                self._add_eased(ticks, terms[:3], terms[3:6])
            case "TD", ticks, rate, later, accel, jerk, rate_2, later_2, accel_2, jerk_2:
                self._add_eased(ticks, (rate, 0, jerk), (rate_2, 0, jerk_2))
                self._add_eased(ticks, (later, accel, -jerk), (later_2, accel_2, -jerk_2))

    def _add(self, move):
        while self.is_plugged and len(self._queue) > WAITING:
            self._wait(5 * ROUND_TRIP)
        if self.is_plugged and not self._halted:
            self._queue.append(move)

    def _add_steady(self, ticks, steps):
        ticks = max(ticks, 1)
        self._add(Move(ticks, lambda t: [WHOLE_STEP * (count * t // ticks) for count in steps]))

    def _add_eased(self, ticks, *motors):
        def gain(t, rate, accel, jerk):
            first = rate - int(accel / 2) + int(jerk / 6)
            return first * t + accel * t * (t + 1) // 2 + jerk * (t**3 - t) // 6

        self._add(Move(ticks, lambda t: [gain(t, *motor) for motor in motors]))

    def _wait(self, seconds):
        """Let time pass, and make the moves that it had room for, 10 ms at a time."""
        self.clock.sleep(seconds)
        spare = round((self.clock.time() - self._moved_until) / TICK)
        self._moved_until = self.clock.time()
        while self._queue and spare:
            move = self._queue[0]
            if move.begin:
                move.begin()
                move.begin = None
            ticks = min(spare, move.ticks - move.done, 4 if self._watches_switch else 250)
            if move.gains:
                before, after = move.gains(move.done), move.gains(move.done + ticks)
                self._turn([new - old for old, new in zip(before, after)])
            move.done, spare = move.done + ticks, spare - ticks
            if move.done == move.ticks:
                self._queue.popleft()
            if self._watches_switch and self._on_switch() and not self._halted:
                self._bumped = self._halted = True
                self._queue.clear()
            self._carry_out_plans()

    def _on_switch(self):
        return self.place[0] <= 1e-9

    def _enable(self, first, second):
        self._enabled, self.motors_on = [bool(first), bool(second)], bool(first or second)
        self._counts, self._accumulators, self._halted = [0, 0], [0, 0], False

    def _turn(self, gains):
        before = self.place
        for motor, gain in enumerate(gains):
            steps, self._accumulators[motor] = divmod(self._accumulators[motor] + gain, WHOLE_STEP)
            self._counts[motor] += steps
            self.steps[motor] += steps * (self.powered and self._enabled[motor])
        if self.place[1] < 0 and not self._enabled[1]:  # against the stop, the free motor turns too
            self.steps[1] += round(self.place[1] / STEP)
        overrun = self.overrun
        self._mark(before)
        if not self._variables[HOMED]:  # the driver's own search may push against the switch
            self.overrun = overrun
