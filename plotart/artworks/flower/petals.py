"""From a table of rings to the lines that show."""

import numpy as np

from plotart.artworks.flower.rings import directions
from plotart.artworks.flower.thinning import thinned
from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Bools, Floats, Ints, norm, offsets_of, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

EDGE = -1  # in place of a ring's number: the outline of a petal
# In pen widths.
LEAST_STEP = 1.0  # the least mean step between the rings that are drawn
SHORTEST = 6  # of a line that is worth a lift of the pen
BOLD = 70  # the radius from which outlines have their full weight
TAPER = 12  # the length over which an outline swells from each end

COARSEST = 64  # where rings crowd, one in this many is the last to go; a power of 2
TINY = 1e-6  # in place of a step of 0


def _unhidden(radii: Floats) -> Bools:
    """Each ring hides the earlier ones, so a point shows if it lies beyond all later rings."""
    shows = np.ones(radii.shape, bool)
    shows[:-1] = radii[:-1] > np.maximum.accumulate(radii[:0:-1])[::-1]
    return shows


def petal_lines(radii: Floats, spacing: float, nib: float) -> tuple[Paths, Ints]:
    """The lines of a flower round the origin, and the ring of each, or EDGE.

    `radii` is the table from `ring_radii`, and `spacing` is the trait.
    """
    order = _drawn_rings(radii, spacing, nib)
    ring, angle, offsets, edges = _trace(radii, _unhidden(radii), order, nib)
    traced = Paths(directions(radii.shape[1])[angle] * radii[ring, angle, None], offsets)
    outlines, shading = traced.cut([edges, len(traced) - edges])
    lines = Paths.join([_bold(outlines, nib), shading])
    kept, source = thinned(lines, SOLID * nib, SHORTEST * nib)
    return kept, np.where(source < edges, EDGE, ring[offsets[source]])


def _drawn_rings(radii: Floats, spacing: float, nib: float) -> Ints:
    """The rings to draw, with those first that should outlast the rest where lines crowd.

    Near the heart whole rings are passed over, which keeps the light and shade of its petals.
    """
    # Rings also part because they differ, and that alone parts them when there is no spacing.
    change = np.abs(np.diff(radii, axis=0, append=radii[-1:])).mean(axis=1)
    step = np.maximum(spacing * radii.mean(axis=1), change / 2)
    skips = np.ceil(LEAST_STEP * nib / np.maximum(step, TINY)).astype(np.int64).tolist()
    rings = [0]
    while rings[-1] < len(radii) - 1:
        rings.append(min(rings[-1] + skips[rings[-1]], len(radii) - 1))
    # Every 64th comes first, then every 32nd and so on, which thins evenly.
    one_in = np.gcd(np.arange(len(rings)), COARSEST)
    return np.array(rings[::-1])[np.argsort(-one_in, kind="stable")]


def _bold(outlines: Paths, nib: float) -> Paths:
    """Out along each outline, and back just within it: one stroke that swells and tapers."""
    counts = outlines.counts
    line, place = spread(2 * counts - 1)
    back = np.maximum(place - counts[line] + 1, 0)
    points = outlines.points[outlines.offsets[line] + place - 2 * back]
    reach, along = norm(points), back / (counts[line] - 1)
    taper = np.minimum(np.minimum(along, 1 - along) * outlines.lengths[line] / (TAPER * nib), 1)
    weight = SOLID * nib * taper * np.minimum(reach / (BOLD * nib), 1)
    return Paths(points * (1 - weight / reach)[:, None], offsets_of(2 * counts - 1))


@kernel
def _trace(radii: Floats, shows: Bools, order: Ints, jump: float) -> tuple[Ints, Ints, Ints, int]:
    """The ring and angle of each point, each line's first point, and how many are outlines.

    An outline passes from ring to ring, always along the one that reaches farthest.
    """
    count, angles = radii.shape
    rings, turns = np.empty(2 * radii.size, np.int32), np.empty(2 * radii.size, np.int32)
    offsets = np.zeros(radii.size + 1, np.int64)
    left = shows.copy()
    points = lines = edges = 0
    for outline in (True, False):
        for index in range(count if outline else len(order)):
            first = count - 1 - index if outline else order[index]
            for start in range(angles):
                if not left[first, start] or (outline and first > 0 and shows[first - 1, start]):
                    continue
                ring, angle = first, start
                for _ in range(angles):  # back to where the line begins
                    before = _next(radii, ring, (angle - 1) % angles, outline, jump)
                    if before < 0 or not left[before, (angle - 1) % angles]:
                        break
                    ring, angle = before, (angle - 1) % angles
                while ring >= 0 and shows[ring, angle]:
                    rings[points], turns[points] = ring, angle
                    points += 1
                    if not left[ring, angle]:  # it has come full circle, or met another
                        break
                    left[ring, angle] = False
                    angle = (angle + 1) % angles
                    ring = _next(radii, ring, angle, outline, jump)
                if points - offsets[lines] > 1:
                    lines += 1
                    offsets[lines] = points
                points = offsets[lines]
        edges = lines if outline else edges
    return rings[:points], turns[:points], offsets[: lines + 1], edges


@kernel
def _next(radii: Floats, ring: int, angle: int, outline: bool, jump: float) -> int:
    """The ring that carries a line on at this angle, or -1 where a petal's outline fades out."""
    peak = ring
    while outline and peak > 0 and radii[peak - 1, angle] > radii[peak, angle]:
        peak -= 1
    while outline and peak + 1 < len(radii) and radii[peak + 1, angle] >= radii[peak, angle]:
        peak += 1
    return peak if radii[peak, angle] - radii[ring, angle] < jump else -1
