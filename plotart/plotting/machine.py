"""The plotter and its settings, named as the official driver names them."""

import math
from typing import NamedTuple

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.plotting.models import Model
from plotart.plotting.motion import Motion, Pace, Tally, tally
from plotart.settings import Choice, Count, Flag

INCH = 25.4
FASTEST = 8.6979 * INCH  # mm/s at the highest speed setting
PEN_UP = 60  # the drivers' own height for a raised pen

AXIDRAW_PEN_DOWN = 30
AXIDRAW_ACCELS = (40 * INCH, 60 * INCH)  # mm/s² at the highest setting, pen down and up
AXIDRAW_CONSTANT = 0.4  # of the pen-down speed, when that is constant

NEXTDRAW_PEN_DOWN = 40
NEXTDRAW_CONSTANT = 3 * INCH  # mm/s at the highest pen-down setting, when that speed is constant
NEXTDRAW_PARKING = 0.12  # s that it loses by creeping the last 2.5 mm home


class Servo(NamedTuple):
    """A motor that lifts the pen. Its figures are in milliseconds."""

    each_percent: float  # of the height that it moves
    starting: float
    sweep: float  # over all heights at the highest rate

    def seconds(self, height: int, rate: int, delay: int) -> float:
        """To move the pen by `height` percent, and then wait for `delay` ms."""
        quickest, at_rate = self.each_percent * height + self.starting, self.sweep * height / rate
        moving = math.floor((quickest**4 + at_rate**4) ** 0.25) if height else 0
        return max(moving + delay, 0) / 1000


SERVOS = {"standard": Servo(2.69, 45, 200), "brushless": Servo(1.28, 20, 70)}


class Machine(Model):
    speed_pendown = Count("The driver's pen-down speed.", 1, 110, default=25, group="The machine")
    speed_penup = Count("The driver's pen-up speed.", 1, 110, default=75, group="The machine")
    accel = Count("The driver's acceleration.", 1, 110, default=75, group="The machine")
    const_speed = Flag("Draw at a constant speed.", group="The machine")
    servo = Choice(
        "The motor that lifts the pen.", list(SERVOS), default="standard", group="The machine"
    )
    pen_pos_up = Count(
        "The pen's height when up. Unset, the driver's own.", 0, 100, group="The machine"
    )
    pen_pos_down = Count(
        "The pen's height when down. Unset, the driver's own.", 0, 100, group="The machine"
    )
    pen_rate_raise = Count("How quickly the pen rises.", 1, 100, default=75, group="The machine")
    pen_rate_lower = Count("How quickly the pen drops.", 1, 100, default=50, group="The machine")
    pen_delay_up = Count(
        "Milliseconds to wait after raising the pen.", -500, 10_000, default=0, group="The machine"
    )
    pen_delay_down = Count(
        "Milliseconds to wait after lowering it.", -500, 10_000, default=0, group="The machine"
    )

    @property
    def lifter(self) -> str:
        """The servo in use. Every NextDraw has the brushless one."""
        return "brushless" if self.plotter.is_nextdraw else self.servo

    def heights(self) -> tuple[int, int]:
        """The pen's height when up and when down, in percent."""
        down = NEXTDRAW_PEN_DOWN if self.plotter.is_nextdraw else AXIDRAW_PEN_DOWN
        return (
            PEN_UP if self.pen_pos_up is None else self.pen_pos_up,
            down if self.pen_pos_down is None else self.pen_pos_down,
        )

    def motion(self, layer: Layer, page: Page | None) -> Motion:
        """How a layer is drawn. The +S and +H codes in its name overrule the settings."""
        label, (up, down) = Label.of(layer.name), self.heights()
        speed = label.speed or self.speed_pendown
        if "+H" in label.codes.upper() and label.code("H") <= 100:
            down = label.code("H")
        servo, height = SERVOS[self.lifter], abs(up - down)
        lift = servo.seconds(height, self.pen_rate_raise, self.pen_delay_up)
        lift += servo.seconds(height, self.pen_rate_lower, self.pen_delay_down)
        if self.plotter.is_nextdraw:
            return Motion(*self._nextdraw_paces(speed), lift, self.home(page), NEXTDRAW_PARKING)
        return Motion(*self._axidraw_paces(speed), lift, self.home(page))

    def _axidraw_paces(self, speed_pendown: int) -> tuple[Pace, Pace]:
        down, up = (
            Pace(speed / 110 * FASTEST, self.accel / 100 * accel)
            for speed, accel in zip((speed_pendown, self.speed_penup), AXIDRAW_ACCELS)
        )
        return Pace(AXIDRAW_CONSTANT * down.speed, math.inf) if self.const_speed else down, up

    def _nextdraw_paces(self, speed_pendown: int) -> tuple[Pace, Pace]:
        """Its settings end at 100, and the acceleration setting counts cubed."""
        down, up = (
            Pace.eased(min(speed / 100, 1) * FASTEST, min(self.accel / 100, 1) ** 3 * jerk * INCH)
            for speed, jerk in zip((speed_pendown, self.speed_penup), self.plotter.jerks)
        )
        constant = down._replace(speed=down.speed * NEXTDRAW_CONSTANT / FASTEST, accel=math.inf)
        return constant if self.const_speed else down, up

    def tallies(self, drawing: Drawing) -> dict[Layer, Tally]:
        """Each pen's plot, in plotting order. Each starts and ends at home."""
        tallies = {}
        for layer in drawing.plot_order():
            one = tally(layer.paths, self.motion(layer, drawing.page))
            tallies[layer] = one._replace(
                seconds=one.seconds + Label.of(layer.label).code("D") / 1000
            )
        return tallies


def clock(seconds: float) -> str:
    """A time as people say it, like `1 h 05 min`."""
    minutes, whole = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60:02} min"
    return f"{minutes} min {whole:02} s" if minutes else f"{seconds:.1f} s"
