"""The plotter and its settings, named as the official driver names them."""

import math

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.plotting.motion import Motion, Tally, tally
from plotart.settings import Choice, Count, Settings

INCH = 25.4
# By the driver's number: the name, and the travel in mm.
MODELS = {
    1: ("AxiDraw V2, V3 or SE/A4", 299.97, 217.93),
    2: ("AxiDraw V3/A3 or SE/A3", 430.02, 296.93),
    3: ("AxiDraw V3 XLX", 594.87, 217.93),
    4: ("AxiDraw MiniKit", 160.02, 101.60),
    5: ("AxiDraw SE/A1", 864.11, 594.11),
    6: ("AxiDraw SE/A2", 594.11, 432.05),
    7: ("AxiDraw V3/B6", 189.99, 139.95),
    8: ("NextDraw 8511", 299.97, 217.93),
    9: ("NextDraw 1117", 430.02, 296.93),
    10: ("NextDraw 2234", 864.11, 594.11),
}
# Milliseconds for each percent of height, to start moving, and for a full sweep.
SERVOS = {"standard": (2.69, 45, 200), "brushless": (1.28, 20, 70)}
PEN_TRAVEL, RAISING_RATE, LOWERING_RATE = 30, 75, 50  # the driver's defaults


def is_turned(page: Page | None) -> bool:
    """The driver turns a portrait page counter-clockwise, so that its top right is home."""
    return page is not None and page.height > page.width


def home(page: Page | None) -> tuple[float, float]:
    return (page.width if page and is_turned(page) else 0.0, 0.0)


class Model(Settings):
    model = Count(
        "The plotter: 1 V3 or SE/A4, 2 A3, 3 XLX, 4 MiniKit, 5 A1, 6 A2, 7 B6, 8 to 10 NextDraw.",
        1,
        len(MODELS),
        default=1,
    )


class Machine(Model):
    speed_pendown = Count("The driver's pen-down speed.", 1, 110, default=25)
    speed_penup = Count("The driver's pen-up speed.", 1, 110, default=75)
    accel = Count("The driver's acceleration.", 1, 110, default=75)
    servo = Choice("The motor that lifts the pen.", list(SERVOS), default="standard")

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
            down * speed, 40 * accel, self.speed_penup * speed, 60 * accel, lift / 1000, home(page)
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
