"""Pen: a colour and a width, and what else is known of it."""

from dataclasses import KW_ONLY, dataclass

from plotart.drawing import color as colors
from plotart.drawing.label import SPEEDS
from plotart.errors import PlotartError
from plotart.settings.units import millimetres

WIDTH = 0.3  # mm
SEE_THROUGH = 0.8  # the opacity that marks such ink, in vpype's colours and in SVG
SOLID = 0.85  # passes this many pen widths apart leave no paper between them


@dataclass(frozen=True)
class Pen:
    """`color` becomes `#rrggbb`, `width` becomes mm, and `name` defaults to the colour's.

    `speed` is the fastest at which it draws cleanly, as the driver's pen-down setting. The ink of
    a `see_through` pen shows a second pass as a darker line, and hides nothing.
    """

    color: str = "#000000"
    width: float = WIDTH
    name: str = ""
    _: KW_ONLY
    speed: int | None = None
    see_through: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "width", round(millimetres(self.width, "a pen's width"), 3))
        if not 0.001 <= self.width < 1e4:
            raise PlotartError(f"a pen {self.width} mm wide: use 0.001 mm or more")
        if self.speed is not None and (type(self.speed) is bool or self.speed not in SPEEDS):
            raise PlotartError(f"a pen's speed {self.speed!r}: use a whole number from 1 to 110")
        object.__setattr__(self, "speed", self.speed and int(self.speed))
        object.__setattr__(self, "see_through", bool(self.see_through))
        try:
            object.__setattr__(self, "color", colors.parse(str(self.color)))
        except ValueError as error:
            raise PlotartError(str(error)) from None
        # No control characters: a name goes into XML, tables and terminals.
        name = "".join(c if c.isprintable() else " " for c in str(self.name or ""))
        name = " ".join(name.split())
        object.__setattr__(self, "name", name or colors.name_of(self.color))

    @property
    def remarks(self) -> str:
        """What is known of it besides its colour and width, like `speed 50, see-through`."""
        facts = {f"speed {self.speed}": self.speed, "see-through": self.see_through}
        return ", ".join(words for words, is_so in facts.items() if is_so)

    def __repr__(self) -> str:
        more = f", speed={self.speed}" if self.speed else ""
        more += ", see_through=True" if self.see_through else ""
        return f"Pen(color={self.color!r}, width={self.width!r}, name={self.name!r}{more})"


Numbered = tuple[int, Pen]  # a pen with the number of its layer
