"""The commands of `plotart pens`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import click

from plotart.app.options import CONFIG, FOLDER, config_option, options_of, output_option
from plotart.app.shell import shell_line
from plotart.drawing import color as colors
from plotart.drawing.label import SPEEDS
from plotart.drawing.options import Color
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError, SettingError
from plotart.progress import log
from plotart.settings import Count, File, Flag, Length, Settings, Text
from plotart.settings.units import bare_number
from plotart.user_config import usual_file

T = TypeVar("T")


class CardSettings(Settings):
    pen_width = Length("The width that the pen is sold as, for the patch.", 0.1, 2, default=WIDTH)


class Readings(Settings):
    """What a card shows of one pen."""

    pen_width = Length("The spacing of the last block that shows no white.", 0.03, 5)
    speed = Count("The last row that is clean. Unset, the machine's speed.", SPEEDS[0], SPEEDS[-1])
    see_through = Flag("The line that is drawn twice is darker.", default=None)  # type: ignore[arg-type]
    color = Color("The ink's colour.")
    photo = File("A photograph of the patch, in place of --color.")
    set = Text("The set to put it in.", default="mine")


@click.group(invoke_without_command=True)
@config_option
@click.pass_context
def pens(context: click.Context) -> None:
    """List the pen sets, with swatches; or measure a pen of your own, and add it."""
    if context.invoked_subcommand is None:
        from plotart.app.pens.listing import print_sets

        print_sets()


@options_of(CardSettings)
@pens.command()
@output_option
def card(output: Path, **options: Any) -> None:
    """Write a test card for one pen: A6, and about three minutes to plot."""
    from plotart.app.pens.card import card, write_card

    path = write_card(card(CardSettings(**options).pen_width), output)
    plot = shell_line(["plotart", "plot", str(path), "--next-copy"])
    log.info(f"pens card: plot it with each pen, by {plot}; then run plotart pens add")


@options_of(Readings)
@pens.command()
@click.argument("name", required=False)
@click.option(
    "-c", "--config", type=FOLDER, metavar="FILE", help="Keep it here, and not in ~/.vpype.toml."
)
def add(name: str | None, config: Path | None, **options: Any) -> None:
    """Store a pen's readings from its card, in a set of your own.

    It asks for them, unless the name, the width and the colour are all given. A pen that the set
    has already is changed.
    """
    from plotart.app.pens.store import PenStore, can_name_a_set

    if number := bare_number(options["pen_width"]):  # it would be stored in pixels, for good
        raise SettingError("pen_width", number, f"it has no unit; write {number}mm")
    readings = Readings(**options)
    if readings.color and readings.photo:
        raise readings.refuse("photo", "it gives the colour, so leave out --color")
    if not can_name_a_set(readings.set):
        raise readings.refuse("set", "use a word of your own, like mine")
    config = config or click.get_current_context().meta.get(CONFIG)  # as in `pens -c FILE add`
    store = PenStore(config or usual_file(), readings.set.strip())
    is_asking = name is None
    name = _checked_name(name) if name else _ask("The pen's name, like indigo", _checked_name)
    earlier = store.pens.get(store.number_of(name) or 0)
    pen = _pen(name, readings, earlier, is_asking)
    store.put(pen)
    facts = ", ".join(filter(None, [pen.color, f"{pen.width:g} mm", pen.remarks]))
    log.info(f"pens add: {pen.name} ({facts}) is {'changed' if earlier else 'now'} in {store.file}")
    log.info(f"Draw with it by: {shell_line(['--pens', f'{store.name}:{pen.name}'])}")


def _pen(name: str, readings: Readings, earlier: Pen | None, is_asking: bool) -> Pen:
    """From the options; then from what the set had, or else from the user's answers."""
    given = {
        "width": readings.pen_width,
        "speed": readings.speed,
        "see_through": readings.see_through,
        "color": _photographed(readings.photo) if readings.photo else readings.color,
    }
    values: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    if earlier and values:
        values = vars(earlier) | values
    if is_asking or not {"width", "color"} <= values.keys():
        questions: dict[str, tuple[str, Callable[[str], Any]]] = {
            "width": ("Width: the last block with no white, in mm", _width),
            "speed": ("Speed: the last clean row (Enter if you have not tried)", _speed),
            "see_through": ("See-through: is 2x darker? (y/N)", _is_yes),
            "color": ("Colour: a name, a hex value, or a photograph of the patch", _color),
        }
        values |= {key: _ask(*one) for key, one in questions.items() if key not in values}
    if isinstance(color := values["color"], _Photographed):
        values["color"] = color.one_coat if values.get("see_through") else color.patch
    return Pen(**values | {"name": name})


class _Photographed(NamedTuple):
    patch: str
    one_coat: str  # if the ink is see-through


def _photographed(photograph: Path) -> _Photographed:
    from plotart.app.pens.patch import color_in, one_coat

    color = color_in(photograph)
    return _Photographed(color, one_coat(color))


def _ask(question: str, read: Callable[[str], T]) -> T:
    while True:
        try:
            return read(click.prompt(question, default="", show_default=False).strip())
        except PlotartError as error:
            click.echo(str(error))


def _checked_name(name: str) -> str:
    if not name.strip() or {",", ";"} & set(name):
        raise PlotartError("a pen needs a name with no comma or semicolon, since those part names")
    return Pen(name=name).name


def _width(text: str) -> float:
    text = text.replace(",", ".")
    return Readings.pen_width.read(f"{text}mm" if bare_number(text) else text)


def _speed(text: str) -> int | None:
    return Readings.speed.read(text) if text else None


def _is_yes(text: str) -> bool:
    return Readings.see_through.read({"y": "yes", "n": "no", "": "no"}.get(text.lower(), text))


def _color(text: str) -> str | _Photographed:
    # A file that is dragged into a terminal comes with quotes, or with backslashes before spaces.
    path = Path(text.strip("'\"").replace("\\ ", " ")).expanduser()
    is_file = path.suffix and not colors.is_color(text)
    return _photographed(path) if is_file else Readings.color.read(text)
