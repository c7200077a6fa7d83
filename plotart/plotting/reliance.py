"""What layers rely on after `route --under-ink`, and whether that still holds.

vpype moves and scales lines without a trace. So each pen's longest strokes serve as landmarks:
their lengths, and the distances between them, last through any move or turn, and no scaling.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from plotart.drawing.color import difference
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.pen import Pen
from plotart.drawing.routed_for import Inking, Landmark, RoutedFor
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths

LANDMARKS = 2  # for each pen
SAME_COLOR = 1.0  # in CIELAB
SAME_WIDTH = 0.005  # mm
# Lengths are the same within this share and this many mm more, which allows for a file's rounding.
SAME_SHARE, SAME_LENGTH = 0.005, 0.05
CORRECTION = 1.0  # mm: a pen that is moved less against another is only being lined up with it


def covers_of(layer: Layer, layers: Sequence[Layer]) -> list[Layer]:
    """Those of `layers` that have to be drawn over this one, to hide its tracks."""
    covers = layer.routed_for.covers if layer.routed_for else ()
    return [one for one in layers if any(_drawn_with(cover.pen, [one]) for cover in covers)]


def remembered(given: Drawing, routed: Drawing, darker: Mapping[int, list[int]]) -> Drawing:
    """`routed`, in which each layer with hidden tracks says what it relies on.

    `darker` has the layers that have just been given such tracks, each with those that cover it.
    """
    layers = []
    for layer in routed.plot_order():
        before = given.layer(layer.number)
        assert before
        if not (before.routed_for or layer.number in darker) or any(_changes(before, given)):
            continue  # tracks that show are not hidden by routing them again
        earlier = [cover.number for cover in covers_of(before, given.plot_order())]
        numbers = {*earlier, *darker.get(layer.number, ())}
        covers = tuple(_inking(one) for one in routed.plot_order() if one.number in numbers)
        layers.append(replace(layer, routed_for=RoutedFor(_inking(layer), covers)))
    return routed.with_layers(layers)


def broken_reliances(drawing: Drawing) -> Iterator[str]:
    """A warning for each layer whose hidden tracks may now show."""
    for layer in drawing.plot_order():
        if change := next(_changes(layer, drawing), None):
            yield (
                f"layer {layer.number} was routed with --under-ink, and {change}, so its hidden"
                " tracks may show; make that change before route, or route without --under-ink"
            )


def _changes(layer: Layer, drawing: Drawing) -> Iterator[str]:
    if not layer.routed_for:
        return
    (own, covers), layers = layer.routed_for, drawing.plot_order()
    # splitdist spreads a layer over several.
    parts = [one for one in layers if one.routed_for == layer.routed_for]
    paths = Paths.join(part.paths for part in parts)
    if not _drawn_with(own.pen, [layer]):
        yield f"has since been recoloured from {own.pen.color} to {layer.pen.color}"
    if layer.pen.width < own.pen.width - SAME_WIDTH:
        yield f"now has a finer pen than {own.pen.width:g} mm"
    if covers and layer.pen.width > own.pen.width + SAME_WIDTH:
        yield f"now has a wider pen than {own.pen.width:g} mm"
    if layer.pen.see_through and not covers:
        yield "now has see-through ink"
    if not _is_to_scale(own, paths):
        yield "has since been scaled or reshaped"
    for cover in covers:
        if change := _change_to_cover(cover, _drawn_with(cover.pen, layers), own, paths):
            yield f"the {cover.pen.name} pen that covers it {change}"


def _change_to_cover(cover: Inking, layers: list[Layer], own: Inking, paths: Paths) -> str | None:
    """`layers` are those in the cover's colour. `own` and `paths` are of the layer beneath."""
    if not layers:
        return "is missing or has been recoloured"
    if max(layer.pen.width for layer in layers) < cover.pen.width - SAME_WIDTH:
        return f"is now finer than {cover.pen.width:g} mm"
    if all(layer.pen.see_through for layer in layers):
        return "now has see-through ink"
    over = Paths.join(layer.paths for layer in layers)
    if not _is_to_scale(cover, over):
        return "has since been scaled or reshaped"
    can_tell = _has_landmarks(own, paths) and _has_landmarks(cover, over)
    pairs = [(a, b) for a in own.landmarks for b in cover.landmarks] if can_tell else []
    if not all(_are_as_far_apart(a, paths, b, over, CORRECTION) for a, b in pairs):
        return "has since been moved against it"
    return None


def _drawn_with(pen: Pen, layers: Sequence[Layer]) -> list[Layer]:
    """By colour, since layers may be renumbered and renamed at will."""
    return [layer for layer in layers if difference(layer.pen.color, pen.color) < SAME_COLOR]


def _inking(layer: Layer) -> Inking:
    lengths = layer.paths.lengths
    longest = layer.paths.take(np.argsort(-lengths, kind="stable")[:LANDMARKS])
    rows = np.column_stack([longest.lengths, _centres(longest)]).round(2).tolist()
    pen = Pen(layer.pen.color, layer.pen.width, layer.pen.name)
    return Inking(pen, round(float(lengths.sum()), 2), tuple(Landmark(*row) for row in rows))


def _is_to_scale(inking: Inking, paths: Paths) -> bool:
    """Landmarks last when ink is added, and the whole length when strokes are joined or split."""
    as_long = abs(paths.strides.sum() - inking.length) <= _leeway(inking.length)
    return bool(as_long) or _has_landmarks(inking, paths)


def _has_landmarks(inking: Inking, paths: Paths) -> bool:
    pairs = [(inking.landmarks[0], other) for other in inking.landmarks]
    return all(_are_as_far_apart(a, paths, b, paths, SAME_LENGTH) for a, b in pairs)


def _are_as_far_apart(a: Landmark, in_a: Paths, b: Landmark, in_b: Paths, slack: float) -> bool:
    """Whether there are two strokes of the landmarks' lengths, at the landmarks' distance."""
    alike = [
        paths.take(np.abs(paths.lengths - mark.length) <= _leeway(mark.length))
        for mark, paths in ((a, in_a), (b, in_b))
    ]
    if not all(map(len, alike)):
        return False
    apart = np.hypot(a.x - b.x, a.y - b.y)
    slack += _leeway(apart)
    first, second = (cKDTree(_centres(strokes)) for strokes in alike)
    nearer, within = first.count_neighbors(second, [max(apart - slack, 0), apart + slack])
    return bool(within > (nearer if apart > slack else 0))


def _leeway(length: float) -> float:
    return SAME_SHARE * length + SAME_LENGTH


def _centres(strokes: Paths) -> Floats:
    """Their centres of mass, which are the same whichever way they are drawn."""
    middles = (strokes.points + np.roll(strokes.points, 1, axis=0)) / 2
    moments = np.add.reduceat(middles * strokes.strides[:, None], strokes.offsets[:-1])
    return np.asarray(moments / np.maximum(strokes.lengths, 1e-9)[:, None])
