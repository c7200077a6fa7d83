"""Parting a tracing by the pens that are to draw it."""

import numpy as np
import shapely

from plotart.drawing.options import PenChoice
from plotart.drawing.pen import Numbered, Pen
from plotart.geometry.arrays import Floats
from plotart.geometry.centerlines import Strokes
from plotart.geometry.paths import simple_parts
from plotart.geometry.stretches import stretches
from plotart.plotting.penmap import assign, told_apart
from plotart.tracing.hues import FoundInks, steadied
from plotart.tracing.scan import Scan


def by_pen(
    strokes: Strokes, size: Floats, scan: Scan, choice: PenChoice, nib: float
) -> dict[Numbered, Strokes]:
    """The strokes of each pen. They lie on a picture of this width and height."""
    lines, solids = strokes.lines, simple_parts(strokes.solids)[0]
    probes = shapely.get_coordinates(shapely.point_on_surface(solids))
    taken = scan.taken(np.vstack([lines.points, strokes.dots, probes]) / size)
    on_lines, on_spots = np.split(taken, [len(lines.points)])
    on_lines = steadied(lines, on_lines) if len(lines) else on_lines
    # A solid counts as a line round it would.
    counts = np.append(np.ones(len(strokes.dots)), shapely.length(solids)).astype(int)
    samples = np.vstack([on_lines, np.repeat(on_spots, np.maximum(counts, 1), axis=0)])
    inks = FoundInks.among(samples)

    amounts = np.bincount(inks.nearest(samples), minlength=len(inks.taken)) * 1.0
    wanted = [Pen(color, nib) for color in inks.colors(scan.is_negative)]
    chosen = assign(wanted, amounts, choice)
    chosen = chosen if choice.table or choice.box else told_apart(chosen)
    pens = sorted(set(chosen), key=lambda numbered: numbered[0])
    pen_of = np.array([pens.index(one) for one in chosen])
    of_dots, of_solids = np.split(pen_of[inks.nearest(on_spots)], [len(strokes.dots)])
    parts = stretches(lines, pen_of[inks.along(lines, on_lines)], len(pens))
    return {
        pen: Strokes(
            part.lines,
            strokes.widths[part.sources],
            strokes.dots[of_dots == at],
            strokes.dot_widths[of_dots == at],
            shapely.MultiPolygon(list(solids[of_solids == at])),
        )
        for at, (pen, part) in enumerate(zip(pens, parts))
    }
