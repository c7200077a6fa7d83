"""The penmap command."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from plotart.drawing.box import best_few
from plotart.drawing.color import ALIKE, difference, distances, labs, lightness, parse
from plotart.drawing.command import Stage
from plotart.drawing.drawing import Drawing, Layer, is_note
from plotart.drawing.options import PenChoice, Pens
from plotart.drawing.pen import WIDTH, Numbered, Pen
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.paths import Paths
from plotart.progress import log

MOST_GROUPS = 256
HUE = 6  # the right hue matters most: black is the stand-in for grey, not an equally light green


def assign(
    pens: Sequence[Pen], amounts: Floats, choice: PenChoice | None, favour: Floats | None = None
) -> list[tuple[int, Pen]]:
    """The number and pen that draws in place of each of `pens`, given how much each draws.

    Of pens that merge, the one highest in `favour` stays: by default, the one that draws most.
    """
    if choice and choice.box:
        choice = nearest_few([pen.color for pen in pens], amounts, choice)
    if choice and choice.table:
        owned = {width: choice.listed(width) for width in {pen.width for pen in pens}}
        return [nearest_pen(pen, owned[pen.width]) for pen in pens]
    colors = labs([pen.color for pen in pens])
    groups = _alike(colors, amounts)
    if choice:
        groups = _merged(colors, amounts, groups, choice.count)
    kept = {groups[at]: pens[at] for at in np.argsort(amounts if favour is None else favour)}
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups), 1)}
    return [(numbers[group], kept[group]) for group in groups]


def nearest_pen(pen: Pen, owned: Mapping[int, Pen]) -> tuple[int, Pen]:
    """The one of `owned` that best stands in for `pen`, with its number."""
    apart = distances(pen.color, [one.color for one in owned.values()], hue=HUE)
    apart += [abs(one.width - pen.width) / 1000 for one in owned.values()]  # only to break a tie
    return list(owned.items())[int(apart.argmin())]


def nearest_few(colors: Sequence[str], amounts: Floats, choice: PenChoice) -> PenChoice:
    """The pens of a box that best stand in for these colours, given how much each draws."""
    box = choice.in_box(WIDTH)
    owned = [pen.color for pen in box.values()]
    costs = np.array([distances(color, owned, HUE) for color in colors]).reshape(-1, len(owned))
    chosen = best_few((costs * np.sqrt(amounts)[:, None]).T, choice.count)
    return choice.taking([list(box)[index] for index in chosen])


def told_apart(pens: list[Numbered]) -> list[Numbered]:
    """Of pens with one name, the truest keeps it. The others are lighter or darker, or numbered."""
    namesakes: dict[str, list[Numbered]] = defaultdict(list)
    for numbered in dict.fromkeys(pens):
        namesakes[numbered[1].name].append(numbered)
    renamed = {}
    for name, some in namesakes.items():
        truest = min((pen.color for _, pen in some), key=lambda one: difference(one, parse(name)))
        counts: Counter[str] = Counter()
        for number, pen in some:
            if pen.color != truest:
                word = "lighter" if lightness(pen.color) > lightness(truest) else "darker"
                counts[word] += 1
                count = f" {counts[word]}" if counts[word] > 1 else ""
                renamed[number] = replace(pen, name=f"{word} {name}{count}")
    return [(number, renamed.get(number, pen)) for number, pen in pens]


def _alike(colors: Floats, amounts: Floats) -> Ints:
    """Groups of colours that look the same, each gathered round its most used."""
    limit = ALIKE
    while True:
        groups = np.full(len(colors), -1)
        for at in np.argsort(-amounts, kind="stable"):
            if groups[at] < 0:
                groups[(groups < 0) & (np.linalg.norm(colors - colors[at], axis=1) < limit)] = at
        if len(np.unique(groups)) <= MOST_GROUPS:
            return groups
        limit *= 1.5


def _merged(colors: Floats, amounts: Floats, groups: Ints, count: int) -> Ints:
    """Ward's merging, on square roots of the amounts so that a small accent can survive."""
    names, groups = np.unique(groups, return_inverse=True)
    centres, weights = colors[names], np.sqrt(np.bincount(groups, amounts) + 1e-9)
    while len(alive := np.unique(groups)) > count:
        apart = ((centres[alive, None] - centres[alive]) ** 2).sum(axis=2)
        cost = apart / (1 / weights[alive, None] + 1 / weights[alive])
        np.fill_diagonal(cost, np.inf)
        pair = alive[list(divmod(cost.argmin(), len(alive)))]
        centres[pair[0]] = np.average(centres[pair], axis=0, weights=weights[pair])
        weights[pair[0]] = weights[pair].sum()
        groups[groups == pair[1]] = pair[0]
    return groups


class PenMap(Stage):
    """Map a document's colours to the nearest pens that you own, or merge them down to a few.

    Examples:
        vpype fit --seed 1 penmap --pens fineliners write owned.svg
        vpype fit --seed 1 --pens 8 penmap --pens 3 write three.svg
    """

    pens = Pens("Your pens, or how many to keep. Unset, only colours that look alike merge.")

    def run(self, drawing: Drawing) -> Drawing:
        layers = [one for one in self.targets(drawing) if len(one.paths) and not is_note(one)]
        if not layers:
            return drawing
        amounts = np.array([layer.paths.strides.sum() for layer in layers])
        mapped: dict[tuple[int, Pen], list[Layer]] = {}
        for layer, target in zip(layers, assign([one.pen for one in layers], amounts, self.pens)):
            mapped.setdefault(target, []).append(layer)
        made = []
        for (number, pen), sources in mapped.items():
            paths = Paths.join(layer.paths for layer in sources)
            routed_for = next(filter(None, (layer.routed_for for layer in sources)), None)
            made.append(Layer(number, pen, paths, routed_for=routed_for))
            log.info(f"penmap: {pen.name} draws {', '.join(layer.name for layer in sources)}")
        rest = tuple(one for one in drawing.layers if one not in layers and len(one.paths))
        return replace(drawing, layers=rest).adding(made)
