"""What `letter`, `sign` and `border` share: their kinds of setting, their font and their layer."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from plotart import fonts
from plotart.drawing.color import difference, is_dark
from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.lettering import warn_of_missing_letters
from plotart.drawing.options import PenChoice, Pens
from plotart.drawing.pen import Pen
from plotart.errors import PlotartError, SettingError
from plotart.fonts import Font
from plotart.fonts.hershey import HersheyFont
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.settings import Text

MOST_NAMED = 20  # letters in one warning


class LongText(Text):
    allowed = "up to 20,000 characters of text"

    def convert(self, value: Any) -> str:
        text = re.sub("\r\n?", "\n", str(value))
        if len(text) > 20_000 or re.search("[\x00-\x08\x0b-\x1f\ud800-\udfff]", text):
            raise ValueError
        return text


class FontName(Text):
    """A name or a file, as `fonts.is_file` tells. The studio takes only a name."""

    kind = "font"
    allowed = "the name of an installed or Hershey font, or a TTF, OTF, TTC or SVG file"
    python_type = "str | os.PathLike[str]"

    def names_a_file(self, text: str) -> bool:
        return fonts.is_file(text)

    def convert(self, value: Any) -> str:
        if not isinstance(value, str | os.PathLike) or not str(value).strip():
            raise ValueError
        return super().convert(value)


class OnePen(Pens):
    allowed = "a colour like navy or #e5502a, or one pen of a set, like mine:indigo"
    python_type = "str | Pen"

    def convert(self, value: Any) -> PenChoice:
        if isinstance(value, int) or re.fullmatch(r"[-+.\d\s]*", str(value)):
            raise ValueError
        choice = super().convert([value] if isinstance(value, Pen) else value)
        if choice.count != 1 or not choice.table:
            raise ValueError
        return choice


def font_for(command: str, name: str, text: str, face: str | None = None) -> Font:
    """The font that a command's --font names, with a warning if it cannot write all of `text`."""
    try:
        font = fonts.load(name, face)
    except PlotartError as error:
        if str(error).startswith(("cannot read", name.strip())):  # it names the file already
            raise
        raise SettingError("font", name, str(error)) from None
    lacking = font.lacks(text)
    if isinstance(font, HersheyFont):
        warn_of_missing_letters(command, text)
    elif lacking:
        named = " ".join(lacking[:MOST_NAMED]) + (" and more" if lacking[MOST_NAMED:] else "")
        log.warning(f"{command}: the font lacks some letters, and leaves out {named}")
    if lacking and (other := fonts.having(text)):
        log.warning(f'{command}: --font "{other.name}" has all the letters')
    return font


def boldest(layers: Sequence[Layer], paper: str | None) -> Layer:
    """The layer that stands out most from the paper. If there is none, one that would."""
    paper = paper or WHITE
    plain = Layer(1, Pen(WHITE if is_dark(paper) else "black"), Paths.empty())
    return max(layers, key=lambda one: difference(one.pen.color, paper), default=plain)


def layer_to_write_on(drawing: Drawing, asked: int | str | None) -> Layer:
    """The one that a --layer names, or else the boldest. A new one gets the boldest pen too."""
    usual = boldest(drawing.plot_order(), drawing.paper)
    if asked is None:
        return usual
    number = asked if isinstance(asked, int) else drawing.free_number()
    return drawing.layer(number) or Layer(number, usual.pen, Paths.empty())


def on_layer(drawing: Drawing, layer: Layer, lines: Paths) -> Drawing:
    """With these lines added to what the drawing has under that layer's number."""
    before = drawing.layer(layer.number) or layer
    return drawing.with_layers([replace(layer, paths=Paths.join([before.paths, lines]))])
