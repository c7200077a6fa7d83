"""An SVG file as the driver reads it, gathered into pens.

vpype's reader flattens the shapes, but has other ideas of a layer: it merges those that share a
digit, and knows nothing of `%`. So it is handed a copy in which each layer is a numbered group.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, groupby
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, SubElement, tostring

import vpype

from plotart.app.plot.pen_job import PenJob
from plotart.drawing.color import light_to_dark
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.drawing.routed_for import RoutedFor
from plotart.errors import PlotartError
from plotart.files.plotsvg import ROUTED_FOR, as_written
from plotart.plotting.ignored import ignored_in
from plotart.plotting.problems import Problem
from plotart.plugin.documents import to_drawing
from plotart.svgart.reading.stated_page import is_physical
from plotart.svgtree import SvgTree, is_layer, read_tree

CURVE_ERROR = 0.08  # pixels, which is 0.02 mm
NOT_DRAWN = ("defs", "style", "symbol", "metadata", "title", "desc")


@dataclass(frozen=True)
class Job:
    page: Page | None
    pens: tuple[PenJob, ...]  # in plotting order
    problems: tuple[Problem, ...]  # with the file itself

    @property
    def drawing(self) -> Drawing:
        return Drawing(self.page, tuple(pen.whole for pen in self.pens))


class _Part(NamedTuple):
    """A layer, or something that lies outside all layers."""

    label: str | None  # None outside the layers
    groups: tuple[Element, ...]  # those that it lies in
    elements: list[Element]


def read_job(path: Path, by_groups: bool = False) -> Job:
    """With `by_groups`, pens are what vpype's `read` makes them, as progress format 1 had them."""
    tree = read_tree(path)
    if by_groups:
        drawing = _flattened(tree, tree.text.lstrip())
        pens = [PenJob(layer.number, (layer,)) for layer in drawing.plot_order()]
        return Job(drawing.page, tuple(pens), tuple(_problems(tree)))
    parts = [part for part in _parts(tree.root, ()) if not (part.label or "").startswith("%")]
    drawing = _flattened(tree, _as_numbered_groups(tree.root, parts))
    layers = [_labelled(layer, parts[layer.number - 1]) for layer in drawing.layers]
    pens = _pens(layers)
    # vpype's `write` goes by number. Any other file's order was chosen, and is kept.
    if "<dc:source>vpype" in tree.text and not any(Label.of(one.label).pauses for one in layers):
        pens.sort(key=lambda pen: light_to_dark(pen.layers[0].pen.color))
    return Job(drawing.page, tuple(pens), (*_problems(tree), *_shared_numbers(pens)))


def _parts(parent: Element, groups: tuple[Element, ...]) -> Iterator[_Part]:
    """In the file's order. A layer inside another is only a group, as it is to the driver."""
    drawn = [child for child in parent if child.tag not in NOT_DRAWN and ":" not in child.tag]
    for is_group, run in groupby(drawn, lambda child: child.tag == "g"):
        if not is_group:
            yield _Part(None, groups, list(run))
            continue
        for group in run:
            if is_layer(group):
                yield _Part(group.get("inkscape:label", "").lstrip(), groups, [group])
            elif any(map(is_layer, group.iter())):
                yield from _parts(group, (*groups, group))
            else:
                yield _Part(None, groups, [group])


def _as_numbered_groups(root: Element, parts: list[_Part]) -> str:
    page = _copy(root, deep=False)
    page.extend(map(_copy, root.iter("style")))
    if used := {use.get("href", "")[1:] for use in root.iter("use")}:
        SubElement(page, "defs").extend(_copy(one) for one in root.iter() if one.get("id") in used)
    for number, part in enumerate(parts, 1):
        parent = SubElement(page, "g", id=f"layer{number}")
        for group in part.groups:
            parent = SubElement(parent, "g", _copy(group, deep=False).attrib)
        parent.extend(map(_copy, part.elements))
    return tostring(page, "unicode")


def _copy(element: Element, deep: bool = True) -> Element:
    """Without what belongs to other namespaces."""
    plain = {key: value for key, value in element.items() if ":" not in key and key != "xmlns"}
    copy = Element(element.tag, plain)
    copy.text = element.text
    copy.extend(_copy(child) for child in element if deep and ":" not in child.tag)
    return copy


def _flattened(tree: SvgTree, text: str) -> Drawing:
    try:
        file = io.StringIO(text)
        return to_drawing(vpype.read_multilayer_svg(file, CURVE_ERROR, crop=False, simplify=True))
    except (ParseError, ValueError, RecursionError) as error:
        raise PlotartError(f"cannot read {tree.path}: {error}") from None


def _labelled(layer: Layer, part: _Part) -> Layer:
    color = layer.pen.color if "stroke" in layer.style else "black"
    label = Label.of(part.label)
    pen = replace(layer.pen, color=color, name=label.text, speed=label.speed)
    layer = replace(layer, routed_for=RoutedFor.of(part.elements[0].get(ROUTED_FOR)))
    return replace(layer, label=part.label, pen=pen, paths=as_written(layer.paths))


def _pens(layers: list[Layer]) -> list[PenJob]:
    """Layers of one number share a pen. So does all of one colour that is outside the layers."""
    gathered: dict[int | str, list[Layer]] = {}
    for layer in layers:
        number = Label.of(layer.label).number
        unnumbered = layer.pen.color if layer.label is None else f"layer {layer.number}"
        gathered.setdefault(unnumbered if number is None else number, []).append(layer)
    pens, taken = [], {key for key in gathered if isinstance(key, int)}
    for key, some in gathered.items():
        if not isinstance(key, int):
            named = map(int, re.findall(r"\d{1,9}", some[0].label or ""))  # as in "Layer 2"
            free = (number for number in count(1) if number not in taken)
            key = next((number for number in named if number not in taken), None) or next(free)
            taken.add(key)
        pens.append(PenJob(key, tuple(some)))
    return pens


def _problems(tree: SvgTree) -> Iterator[Problem]:
    sizes = [tree.root.get(name, "%") for name in ("width", "height")]
    if any("%" in size for size in sizes):
        mend = "use readart and writepens"
        yield Problem(True, f"the page has no width and height in real units; {mend}")
    elif not all(map(is_physical, sizes)):
        yield Problem(False, "the page's size is in pixels, taken as 96 an inch")
    for message in ignored_in(tree.path, tree.text):
        yield Problem(True, message)


def _shared_numbers(pens: list[PenJob]) -> Iterator[Problem]:
    for pen in pens:
        if len({layer.pen.color for layer in pen.layers}) > 1:
            shared = f"layers of several colours have the number {pen.number}"
            yield Problem(False, f"{shared}, so one pen will draw them all")
