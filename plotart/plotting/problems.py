"""What would spoil a plot without a word from the driver."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from plotart.drawing.color import difference
from plotart.drawing.drawing import Drawing, Layer, is_note
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.geometry.arrays import Bools, Floats
from plotart.geometry.paths import Paths
from plotart.plotting.ignored import ignored_style
from plotart.plotting.models import MODELS, Model
from plotart.plotting.origin import Placed
from plotart.plotting.reliance import broken_reliances
from plotart.plotting.wear import HEAVY, TEARING, worst_wear

EDGE = 0.01  # mm: ink nearer than this to a far edge can vanish
FAINT = 10  # in CIELAB
NOISE = 1e-3  # mm
SMALLER = "use a smaller page or writepens --tile"


class Problem(NamedTuple):
    fatal: bool  # the plot would be wrong
    message: str  # where, what, and what to do


def problems(drawing: Drawing, machine: Model) -> list[Problem]:
    """All that preflight finds wrong with a drawing on this machine."""
    layers = [layer for layer in drawing.layers if len(layer.paths)]
    found = [problem for layer in layers for problem in _of_name(layer)]
    layers = [layer for layer in layers if not is_note(layer)]
    if not layers:
        return [*found, Problem(True, "there is nothing to draw")]
    if drawing.page is None:
        found.append(Problem(True, "there is no page size; set one with layout or pagesize"))
    pens: dict[int, set[tuple[str, float]]] = {}
    for layer in layers:
        number = Label.of(layer.label).number or layer.number
        pens.setdefault(number, set()).add((layer.pen.color, layer.pen.width))
    for number in [number for number, sharing in pens.items() if len(sharing) > 1]:
        clash = f"two layers have the number {number}, so one pen would draw both; rename one"
        found.append(Problem(True, clash))
    all_ink = Paths.join(layer.paths for layer in layers)
    for layer in layers:
        messages = [
            *ignored_style(layer.style),
            *_of_ink(layer.paths, drawing.page, machine),
            *_of_reach(layer.paths, all_ink, drawing.page, machine),
        ]
        found += [Problem(True, f"layer {layer.number}: {message}") for message in messages]
        if drawing.paper and difference(layer.pen.color, drawing.paper) < FAINT:
            faint = f"layer {layer.number} would hardly show on this paper; change its pen"
            found.append(Problem(False, faint))
    found += [Problem(False, message) for message in broken_reliances(drawing)]
    passes, (x, y), count = worst_wear(layers)
    if passes >= HEAVY:
        fatal = passes >= TEARING
        spots = f"{count} spots are" if count > 1 else "a spot is"
        harm = "would tear" if fatal else "may suffer"
        found.append(
            Problem(
                fatal,
                f"{spots} inked so often that the paper {harm}: about {passes} passes at"
                f" {x:.0f}, {y:.0f} mm; draw it larger, or with fewer lines meeting there."
                " If they lie on top of each other, route removes them",
            )
        )
    return found


def smallest_model(drawing: Drawing, machine: Model) -> int:
    """The smallest of the usual machines that reaches all the ink."""
    ink = Paths.join(layer.paths for layer in drawing.plot_order())
    usual = [machine.replace(model=model) for model in (1, 2, 6)]
    return next((one.model for one in usual if not _beyond(ink, drawing.page, one).any()), 5)


def _of_name(layer: Layer) -> Iterator[Problem]:
    label, where = Label.of(layer.label), f"layer {layer.number} ({layer.label!r})"
    if is_note(layer):
        yield Problem(
            False, f"{where} starts with %, so it is never plotted; rename it if it should be"
        )
        return
    if layer.label and label.number is None:
        mend = f'rename it "{layer.name}", or save with writepens'
        yield Problem(True, f"{where} has no leading number, so selecting it plots nothing; {mend}")
    elif label.number not in (None, layer.number):
        yield Problem(
            False,
            f"{where} is layer {label.number} to read and to the driver;"
            f' rename it "{layer.name}", or save with writepens',
        )
    if label.pauses:
        yield Problem(
            False, f"{where} starts with !, so the driver will pause before it, even if it is alone"
        )
    if re.match(r"\+[HSD]\d", label.text, re.I):
        yield Problem(
            False, f"{where} has a space before its + code, so the code is ignored; close it up"
        )
    if label.code("H") > 100 or label.code("S") > 110:
        yield Problem(False, f"{where} has a code out of range; use +H0 to +H100 and +S1 to +S110")


def _near(points: Floats) -> str:
    return f"{points[0, 0]:.2f}, {points[0, 1]:.2f} mm"


def _of_ink(paths: Paths, page: Page | None, machine: Model) -> Iterator[str]:
    if len(empty := paths.starts[paths.lengths == 0]):
        yield f"{len(empty)} dots of no length may vanish, first at {_near(empty)}; use route"
    if page is not None:
        points, size = paths.points, np.array([page.width, page.height])
        off = ((points < -NOISE) | (points > size + NOISE)).any(axis=1)
        # The far edges are those away from home.
        to_edge = np.where([machine.turns(page), False], points, size - points)
        on_edge = (to_edge < EDGE - NOISE).any(axis=1)
        if off.any():
            yield f"ink off the page, as at {_near(points[off])}, is cut; use layout -m or crop"
        elif on_edge.any():
            yield f"ink on the page's far edge, as at {_near(points[on_edge])}, can vanish; move it"
        if (
            np.isclose(paths.lengths[paths.closed()], 2 * size.sum(), atol=0.05).any()
            and on_edge.any()
        ):
            yield "a background rectangle would be drawn round the page; delete it, or use readart"


def _of_reach(paths: Paths, all_ink: Paths, page: Page | None, machine: Model) -> Iterator[str]:
    """The advice has to serve every layer."""
    if (beyond := _beyond(paths, page, machine)).any():
        name, (wide, deep) = machine.plotter.name, machine.plotter.travel
        yield (
            f"ink at {_near(paths.points[beyond])} is beyond the {wide:g} × {deep:g} mm travel of"
            f" the {name}; {_what_would_reach(all_ink, page, machine)}"
        )


def _what_would_reach(paths: Paths, page: Page | None, machine: Model) -> str:
    def size(model: int) -> tuple[float, bool]:
        plotter = MODELS[model]
        return math.prod(plotter.travel), plotter.is_nextdraw != machine.plotter.is_nextdraw

    if any(machine.corner) and not _beyond(paths, page, machine.replace(origin=None)).any():
        return "put the page nearer to home, with a smaller --origin"
    for model in sorted(MODELS, key=size):
        other = Placed(model=model, rotate=machine.rotate).replace(origin=machine.corner)
        if not _beyond(paths, page, other).any():
            return f"{SMALLER}, or --model {model} ({MODELS[model].name}) would reach"
    return f"{SMALLER}, since no --model would reach"


def _beyond(paths: Paths, page: Page | None, machine: Model) -> Bools:
    along, across = machine.on_plotter(paths.points, page).T
    wide, deep = machine.plotter.travel
    return np.asarray((along > wide) | (across > deep))
