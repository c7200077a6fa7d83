"""What a sketch may build with. Each checks its arguments, and calls the artworks' own code."""

import math

import numpy as np
import shapely
from scipy import ndimage

from plotart.artworks.sketch.fields import Array, Field, count, generator, length, sampled
from plotart.drawing.pen import WIDTH
from plotart.errors import PlotartError
from plotart.geometry.alongside import STEP, Guides, evened
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Bools, Bounds, Floats, Geometry, norm
from plotart.geometry.fields import Course
from plotart.geometry.occlusion import within
from plotart.geometry.packing.discs import RADIUS
from plotart.geometry.packing.largest import pack_largest
from plotart.geometry.paths import CHORD_ERROR, Paths, geometries
from plotart.geometry.poisson import poisson_varied
from plotart.geometry.streamlines import SHORTEST, streamlines
from plotart.settings.units import millimetres
from plotart.tone import rulings
from plotart.tone.engraving import ANGLES, SPACING
from plotart.tone.raster import Raster
from plotart.tone.swelling import swelled

MOST_CELLS = 20_000_000  # squares of the finest spacing in an area's box: about a gigabyte
SIZE_SAMPLES = 600  # across an area, for a field of sizes
BLEED = SHORTEST  # spacings by which lines run past an area, so that none is lost in its corners
EVENING = 3  # rounds
MOST_WIDENING = 50  # times its closest, that a field may space lines: the work grows with it
MOST_ACROSS = 1000  # columns or rows of a grid


def grid_cells(
    area: Geometry, columns: int, rows: int, *, gap: float | str = 0, square: bool = False
) -> list[Geometry]:
    """Rectangles `gap` mm apart that divide the box round `area`, row by row from the top left.

    With `square`, they are the largest squares that fit, and the grid stands in the middle.
    """
    counts = np.array([count(columns, "columns", MOST_ACROSS), count(rows, "rows", MOST_ACROSS)])
    area, gap = _area(area), _gap(gap)
    if area.is_empty:
        return []
    low, high = np.reshape(area.bounds, (2, 2))
    pitch = (high - low + gap) / counts
    if square:
        pitch[:] = pitch.min()
    if pitch.min() <= gap:
        raise PlotartError(f"gap {gap:g} leaves no room for the cells; lower it, or use fewer")
    first = (low + high + gap - pitch * counts) / 2
    row, column = np.divmod(np.arange(counts.prod()), counts[0])
    places = np.column_stack([column, row])
    # Both from `first`, so that neighbours with no gap share their edge to the last digit.
    near, far = first + places * pitch, first + (places + 1) * pitch - gap
    return list(shapely.box(*near.T, *far.T))


def poisson_points(area: Geometry, spacing: Field, rng: np.random.Generator) -> Array:
    """Rows of x and y, all over `area`, at random but about `spacing` mm apart or a little more.

    With one number for `spacing`, no two are closer. Where a function gives infinity, none lie.
    """
    area, rng = _area(area), generator(rng)
    if area.is_empty:
        return np.empty((0, 2))
    spacings = _spacings(spacing, area)
    _limit(area, spacings.min() / math.sqrt(2), "spacing")
    return np.asarray(poisson_varied(area, spacings, rng), np.float64)


def pack_circles(
    area: Geometry,
    smallest: float | str,
    largest: Field,
    rng: np.random.Generator,
    *,
    gap: float | str = 0,
) -> tuple[Array, Array]:
    """Fill `area` with circles `gap` mm apart. Gives their centres and radii, the largest first.

    `smallest` and `largest` are radii in mm. Where `largest` is under `smallest`, there are none.
    """
    area, smallest, rng = _area(area), length(smallest, "smallest"), generator(rng)
    gap = _gap(gap)
    if not callable(largest) and length(largest, "largest") < smallest:
        raise PlotartError(f"largest {largest}: use at least smallest, which is {smallest:g}")
    if area.is_empty:
        return np.empty((0, 2)), np.empty(0)
    _limit(area, smallest + gap / 2, "smallest")
    sizes = np.clip(_sizes(largest, "largest", area), 0, area.envelope.length)
    rows = np.asarray(pack_largest(area, smallest, sizes, gap, rng), np.float64)
    rows = rows[np.argsort(-rows[:, RADIUS], kind="stable")]
    return rows[:, :2], rows[:, RADIUS]


def flow_lines(area: Geometry, angle: Field, spacing: Field | str) -> list[Geometry]:
    """LineStrings about `spacing` mm apart that fill `area`, follow `angle` and never cross.

    `angle` is in degrees, clockwise on the page from the right. Where a function for `spacing`
    gives infinity, no lines go.
    """
    area, spacing = _area(area), spacing if callable(spacing) else length(spacing, "spacing")
    if area.is_empty:
        return []
    if callable(spacing):
        lines = within(_unevenly_spaced(area, angle, spacing), area)
    else:
        lines = within(_guides(area, angle, spacing).lines, area)
    return list(lines.simplified().linestrings()) if len(lines) else []


def engrave_tone(
    area: Geometry,
    tone: Field,
    *,
    angle: Field = ANGLES[0],
    spacing: float | str | None = None,
    pen_width: float | str = WIDTH,
) -> Geometry:
    """Shade `area` in lines that swell into the darks and break up in the lights.

    `tone` is the share of paper to ink, from 0 to 1. The lines follow `angle`, in degrees, and are
    `spacing` mm apart; unset, about three pen widths. Gives a MultiLineString.
    """
    area, nib = _area(area), length(pen_width, "pen_width")
    spacing = SPACING * nib if spacing is None else length(spacing, "spacing")
    if spacing < nib:
        raise PlotartError(f"spacing {spacing:g}: use at least the pen's width, {nib:g}")
    area = polygonal(area.simplify(CHORD_ERROR))[0]  # the work grows with the outline's points
    if area.is_empty:
        return shapely.MultiLineString()
    guides = _guides(area, angle, spacing)
    coverage = _over(area, sampled(tone, "tone", area.bounds, STEP * spacing), "tone")
    return swelled(guides, coverage.holding(coverage.values.clip(0, 1)), area, nib).geometry()


def _guides(area: Geometry, angle: Field, spacing: float) -> Guides:
    _limit(area, STEP * spacing, "spacing")
    bounds = rulings.grown(area.bounds, BLEED * spacing, BLEED * spacing)
    angles = _angles(angle, area, bounds, spacing)
    if not callable(angle):
        return rulings.parallel(bounds, spacing, math.radians(angle))
    near = shapely.contains_xy(area.buffer(BLEED * spacing), angles.places())
    lines = _traced(angles, near, near, np.ones((1, 1)), spacing)
    return evened(Guides(lines, spacing, spacing), EVENING)


def _unevenly_spaced(area: Geometry, angle: Field, spacing: Field) -> Paths:
    spacings = Raster(_spacings(spacing, area), area.bounds)
    inked = spacings.values[np.isfinite(spacings.values)]
    if not len(inked):
        return Paths.empty()
    closest, widest = float(inked.min()), float(inked.max())
    if widest > MOST_WIDENING * closest:
        raise PlotartError(
            f"spacing runs from {closest:.2g} to {widest:.3g} mm; keep the widest within"
            f" {MOST_WIDENING} times the closest, as np.clip(spacing, 0.5, 20) does"
        )
    _limit(area, STEP * closest, "spacing")
    bleed = BLEED * closest
    angles = _angles(angle, area, rulings.grown(area.bounds, bleed, bleed), closest)
    places = angles.places()
    sizes = spacings.at(places) / closest
    allowed = shapely.contains_xy(area.buffer(bleed), places) & np.isfinite(sizes)
    sizes[~np.isfinite(sizes)] = widest / closest
    # Where lines are far apart, a try at starting one costs more, and fewer tries are needed.
    row, column = np.divmod(np.arange(len(places)), angles.values.shape[1])
    stride = np.maximum(sizes // 2, 1)
    starts = allowed & (row % stride == 0) & (column % stride == 0)
    # Not `evened`, which would put kinks in the lines that are far apart.
    return _traced(angles, allowed, starts, sizes.reshape(angles.values.shape), closest)


def _traced(angles: Raster, allowed: Bools, starts: Bools, sizes: Floats, spacing: float) -> Paths:
    """`allowed` and `starts` mark the places of `angles` where a line may go, and may begin."""
    places = angles.places()
    doubled = np.exp(2j * np.radians(angles.values)) * allowed.reshape(angles.values.shape)
    # Lines spread from the middle, so that is where they are most even.
    order = np.argsort(norm(places[starts] - places.mean(axis=0)), kind="stable")
    return streamlines(Course.of(doubled, sizes, angles.bounds), places[starts][order], spacing)


def _angles(angle: Field, area: Geometry, bounds: Bounds, pixel: float) -> Raster:
    angles = _over(area, sampled(angle, "angle", bounds, pixel), "angle")
    if not np.isfinite(angles.values).all():
        raise PlotartError("angle must be finite")
    return angles


def _spacings(spacing: Field, area: Geometry) -> Array:
    spacings = _sizes(spacing, "spacing", area)
    if spacings.min() <= 0:
        raise PlotartError("spacing must be above 0 all over the area")
    return spacings


def _gap(given: float | str) -> float:
    if (gap := millimetres(given, "gap")) < 0:
        raise PlotartError(f"gap {gap:g}: use 0 or more")
    return gap


def _area(given: Geometry) -> Geometry:
    shapes = geometries(given)
    if (~shapely.is_empty(shapes) & (shapely.get_dimensions(shapes) < 2)).any():
        raise PlotartError("area: use a polygon, like sheet.area")
    return polygonal(shapely.union_all(polygonal(shapes)))[0]


def _sizes(field: Field, name: str, area: Geometry) -> Array:
    """Lengths in mm over the area's box. Those outside the area are the nearest ones inside."""
    if not callable(field):
        return np.full((1, 1), length(field, name))
    raster = sampled(field, name, area.bounds, math.sqrt(area.envelope.area) / SIZE_SAMPLES)
    return _over(area, raster, name, everywhere=True).values


def _over(area: Geometry, raster: Raster, name: str, everywhere: bool = False) -> Raster:
    """A field need make sense only in the area. Outside, its nearest value stands in for a NaN.

    With `everywhere`, that value stands in all over the outside.
    """
    broken = np.isnan(raster.values)
    if not everywhere and not broken.any():
        return raster
    inside = shapely.contains_xy(area, raster.places()).reshape(broken.shape)
    if (broken & inside).any() or broken.all():
        raise PlotartError(f"{name} gave a value that is not a number")
    unknown = ~inside if everywhere and inside.any() else broken
    nearest = ndimage.distance_transform_edt(unknown, return_distances=False, return_indices=True)
    return raster.holding(raster.values[tuple(nearest)])


def _limit(area: Geometry, cell: float, name: str) -> None:
    left, top, right, bottom = area.bounds
    if ((right - left) / cell + 1) * ((bottom - top) / cell + 1) > MOST_CELLS:
        raise PlotartError(f"{name} is too small for an area this large; raise it")
