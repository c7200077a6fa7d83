"""The plotter and its settings, named as the official driver names them."""

import math

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.plotting.models import Model
from plotart.plotting.motion import Motion, Tally, tally
from plotart.settings import Choice, Count, Flag

INCH = 25.4
# Milliseconds for each percent of height, to start moving, and for a full sweep.
SERVOS = {"standard": (2.69, 45, 200), "brushless": (1.28, 20, 70)}
PEN_TRAVEL, RAISING_RATE, LOWERING_RATE = 30, 75, 50  # the driver's defaults


class Machine(Model):
    speed_pendown = Count("The driver's pen-down speed.", 1, 110, default=25)
    speed_penup = Count("The driver's pen-up speed.", 1, 110, default=75)
    accel = Count("The driver's acceleration.", 1, 110, default=75)
    const_speed = Flag("Draw at a constant speed.")
    servo = Choice("The motor that lifts the pen.", list(SERVOS), default="standard")
    pen_pos_up = Count("The pen's height when up. Unset, the driver's own.", 0, 100)
    pen_pos_down = Count("The pen's height when down. Unset, the driver's own.", 0, 100)
    pen_rate_raise = Count("How quickly the pen rises.", 1, 100, default=75)
    pen_rate_lower = Count("How quickly the pen drops.", 1, 100, default=50)
    pen_delay_up = Count("Milliseconds to wait after raising the pen.", -500, 10_000, default=0)
    pen_delay_down = Count("Milliseconds to wait after lowering it.", -500, 10_000, default=0)

    def motion(self, layer: Layer, page: Page | None) -> Motion:
        stated = Label.of(layer.label).code("S")
        down = stated if 1 <= stated <= 110 else self.speed_pendown
        slope, least, sweep = SERVOS[self.servo]
        lift = sum(
            math.floor(
                ((slope * PEN_TRAVEL + least) ** 4 + (sweep * PEN_TRAVEL / rate) ** 4) ** 0.25
            )
            for rate in (RAISING_RATE, LOWERING_RATE)
        )
        speed, accel = 8.6979 * INCH / 110, self.accel / 100 * INCH
        return Motion(
            down * speed,
            40 * accel,
            self.speed_penup * speed,
            60 * accel,
            lift / 1000,
            self.home(page),
        )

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
    minutes, whole = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60:02} min"
    return f"{minutes} min {whole:02} s" if minutes else f"{seconds:.1f} s"
