"""The plotters that the official drivers know, and how a page lies on them."""

from typing import Any, NamedTuple

from plotart.drawing.page import Page
from plotart.geometry.arrays import Floats
from plotart.plotting import own_machine
from plotart.settings import Count, Flag, Settings


class Plotter(NamedTuple):
    name: str
    in_brief: str  # for the help of --model
    travel: tuple[float, float]  # mm along its long side, and across it
    # Only a NextDraw has these: in/s³ at the highest setting, pen down and up. Its driver has lower
    # pen-down figures for the larger models, but does not apply them when the model is an option.
    jerks: tuple[float, ...] = ()

    @property
    def is_nextdraw(self) -> bool:
        return bool(self.jerks)


# By the number that the driver gives each. A new model needs only its line here.
MODELS = {
    1: Plotter("AxiDraw V2, V3 or SE/A4", "V3 or SE/A4", (299.97, 217.93)),
    2: Plotter("AxiDraw V3/A3 or SE/A3", "A3", (430.02, 296.93)),
    3: Plotter("AxiDraw V3 XLX", "XLX", (594.87, 217.93)),
    4: Plotter("AxiDraw MiniKit", "MiniKit", (160.02, 101.60)),
    5: Plotter("AxiDraw SE/A1", "A1", (864.11, 594.11)),
    6: Plotter("AxiDraw SE/A2", "A2", (594.11, 432.05)),
    7: Plotter("AxiDraw V3/B6", "B6", (189.99, 139.95)),
    8: Plotter("NextDraw 8511", "NextDraw 8511", (299.97, 217.93), jerks=(20_000, 19_000)),
    9: Plotter("NextDraw 1117", "NextDraw 1117", (430.02, 296.93), jerks=(20_000, 17_000)),
    10: Plotter("NextDraw 2234", "NextDraw 2234", (864.11, 594.11), jerks=(20_000, 13_000)),
}
_LISTED = ", ".join(f"{number} {plotter.in_brief}" for number, plotter in MODELS.items())


class Model(Settings):
    """Which plotter it is. What the user's config file says of it counts as given."""

    model = Count(f"The plotter: {_LISTED}.", 1, len(MODELS), default=1, group="The machine")
    rotate = Flag(
        "Turn a portrait page on its side, as the driver does.", default=True, group="The machine"
    )

    def __init__(self, **values: Any) -> None:
        given = {name: value for name, value in values.items() if value is not None}
        super().__init__(**own_machine.stated(self.declared) | given)
        # All that is known of the machine, to hand on to other commands and processes.
        self.stated = own_machine.table() | {
            name: value for name, value in given.items() if name in own_machine.KEYS
        }

    @property
    def plotter(self) -> Plotter:
        return MODELS[self.model]

    def turns(self, page: Page | None) -> bool:
        """The driver turns a portrait page counter-clockwise, so that its top right is home."""
        return self.rotate and page is not None and page.height > page.width

    def home(self, page: Page | None) -> tuple[float, float]:
        """Where the carriage starts and ends, in the page's own coordinates."""
        along, across = self.corner
        if page and self.turns(page):
            return page.width + across, 0.0 - along
        return 0.0 - along, 0.0 - across

    @property
    def corner(self) -> tuple[float, float]:
        """How far from home the page's nearest corner lies: along the plotter, and across it."""
        return 0.0, 0.0

    def on_plotter(self, points: Floats, page: Page | None) -> Floats:
        """Points on a page, as millimetres from home: along the plotter, and across it."""
        away = points - self.home(page)
        return away[..., ::-1] * [1, -1] if self.turns(page) else away

    def on_page(self, places: Floats, page: Page | None) -> Floats:
        """The reverse of `on_plotter`."""
        away = places[..., ::-1] * [-1, 1] if self.turns(page) else places
        return away + self.home(page)
