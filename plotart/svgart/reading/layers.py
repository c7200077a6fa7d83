"""A file's own layers, for --keep-layers."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from plotart.drawing.label import Label
from plotart.svgart.reading.marks import Mark
from plotart.svgtree import is_layer

MOST_UNWRAPPED = 30  # a lone group with more groups than this in it is a drawing, not a wrapper


class FileLayer(NamedTuple):
    """One of the file's layers, with the number that it gets."""

    number: int
    label: Label
    marks: list[int]  # by index


def file_layers(
    root: Element, marks: list[Mark], shown: list[int], left_out: Counter[str]
) -> list[FileLayer]:
    """The layers of the marks that are shown, in paint order."""
    groups = _split(marks, shown, 0, None, True)
    labels = _labels(root, [group for group, _ in groups])
    numbers: dict[int, int] = {}
    taken: set[int] = set()
    for at in sorted(range(len(groups)), key=lambda at: not labels[at].number):
        number = labels[at].number or 1
        left_out["layer that shares a number (given the next)"] += (
            number in taken and bool(labels[at].number) and not labels[at].pauses
        )
        while number in taken:
            number += 1
        numbers[at] = number
        taken.add(number)
    return [FileLayer(numbers[at], labels[at], some) for at, (_, some) in enumerate(groups)]


def _split(
    marks: list[Mark], members: list[int], level: int, parent: Element | None, is_alone: bool
) -> list[tuple[Element | None, list[int]]]:
    """Marks by their groups at a level, with wrappers opened. Loose marks go with `parent`."""
    groups: dict[Element | None, list[int]] = {}
    in_layer = parent is not None and is_layer(parent)
    for group, run in groupby(members, lambda at: next(iter(marks[at].groups[level:]), None)):
        # Within a layer, only sublayers count.
        is_loose = group is None or (in_layer and not (is_layer(group) or _sublayers(group)))
        groups.setdefault(parent if is_loose else group, []).extend(run)
    is_alone &= len(groups.keys() - {parent}) == 1
    found: list[tuple[Element | None, list[int]]] = []
    for group, some in groups.items():
        if group is not None and group is not parent and _opens(group, is_alone):
            found += _split(marks, some, level + 1, group, is_alone)
        else:
            found.append((group, some))
    return found


def _opens(group: Element, is_alone: bool) -> bool:
    """Whether a group stands for the groups within it."""
    is_numbered = _label(group).number is not None
    if sublayers := _sublayers(group):
        return not is_numbered or any(_label(one).number is not None for one in sublayers)
    is_wrapper = is_alone and not is_numbered and not is_layer(group)
    return is_wrapper and 0 < len(group.findall("g")) <= MOST_UNWRAPPED


def _sublayers(group: Element) -> list[Element]:
    return [one for one in group.iter("g") if is_layer(one) and one is not group]


def _label(group: Element | None) -> Label:
    return Label.of("" if group is None else group.get("inkscape:label") or group.get("id"))


def _labels(root: Element, groups: list[Element | None]) -> list[Label]:
    """Each group's label. It takes over the pause of a layer before it that draws nothing."""
    labels = {group: _label(group) for group in groups}
    pauses = False
    for group in root.iter("g"):
        if group in labels:
            label = labels[group]
            labels[group], pauses = label._replace(pauses=label.pauses or pauses), False
        elif is_layer(group) and "none" not in group.get("style", "") + group.get("display", ""):
            pauses |= _label(group).pauses
    return [labels[group] for group in groups]
