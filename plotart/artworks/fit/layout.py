"""Where the beads go."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from plotart.artworks.fit.streams import Beading, Packing
from plotart.artworks.fit.traits import FitTraits
from plotart.artworks.mosaic import bead_sizes
from plotart.geometry.arrays import Bounds, Floats, Geometry, heading
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.fields import Course, Field, vortex
from plotart.geometry.region import Region
from plotart.progress import steps
from plotart.tone import forms

MOST_BEADS = 2_000_000
OPEN_GAP = 0.7  # mm between beads that do not touch
SWERVE = 0.3  # radians
# A round of streams: its size against the last one's, and its largest bead against that size.
SIZE_STEP, OVERSIZE = 0.7, 1.15
BROAD_SHARE = 0.62  # of the paper, among the rounds; the two finest take whatever is left
TRIES, EXTRA_TRIES = 0.07, 30  # starts in a round, for each squared radius that the page holds
FILLING = 1.5  # tries to fill a hole, for each of the smallest beads that the page could hold
BATCH = 50_000  # starts in one call of the kernel, so that Ctrl-C is heard

# The seed chooses from between each of these pairs.
WELL_INSIDE = (0.18, 0.82)  # of the way across the page


class Attractors:
    REACH, CROWDING = (0.45, 0.85), 0.3  # of the shorter side; and a power of their number
    PULL, TWIST = (1.2, 2.2), (1.0, 1.55)  # the second is radians from straight towards it


class Zones:
    ALONG, ACROSS = (0.4, 0.6), (0.35, 0.65)  # the centre: within its strip, and across the page
    SIZE = (0.35, 0.65)


class FirstFigures:
    BEAD = 0.6  # of the largest
    RADIUS, RING_PITCH = (0.2, 0.4), 2.15  # of the shorter side; and in beads' radii
    GROWTH, START_STEP = (0.08, 0.11), 0.1  # the spiral's, for each radian; radians between starts
    LEAST_SPAN = 1.1  # its end's radius over a bead's, on the smallest page


def lay_streams(fit: FitTraits, area: Geometry) -> Floats:
    """Beads in rounds of falling size. Each round has a share of the paper, so all sizes show."""
    smallest, largest = map(float, fit.span("min_radius", "max_radius"))  # an int would recompile
    gap = fit.gap if fit.gap is not None else 0.0 if fit.spacing == "touching" else OPEN_GAP
    left, top, right, bottom = bounds = area.bounds
    box = (right - left) * (bottom - top)
    room = box / (2 * (smallest + gap / 2) ** 2)
    fit.limit("min_radius", room / 2, MOST_BEADS, "beads")

    rng = fit.random("layout")
    packing = Packing(Region.of(area), smallest, int(room) + 1000)
    fields = _fields(fit, bounds, smallest, largest)
    zones = _zones(fit, bounds)
    longest = fit.stream_length or len(packing.bed.rows)
    beading = Beading(
        largest=largest,
        smallest=largest,
        gap=gap,
        shortest=min(3, longest),
        longest=longest,
        squares={"circles": 0.0, "squares": 1.0}.get(fit.shape, 0.5),
        by_stream=fit.shape != "mixed",
        tilt=math.radians(fit.tilt),
        turning=fit.squares == "turning",
        swerve=0.0 if fit.directions else SWERVE,
        seed=fit.noise_seed("shapes"),
    )
    size = max(smallest, FirstFigures.BEAD * largest)
    for figure, starts in _first_figures(fit, bounds, size):
        rule = beading._replace(largest=size, smallest=size, swerve=0.0)
        packing.lay(starts, (figure, figure), rule, math.inf)

    count = 1 + math.ceil(math.log(smallest / largest) / math.log(SIZE_STEP))
    sizes = np.geomspace(largest, smallest, count).tolist()
    for index, size in enumerate(steps(sizes)):
        share = area.area * (BROAD_SHARE / count if index < count - 2 else 1)
        share *= zones[:, 4].sum() ** 0.5
        # Long streams get the first chance of the paper.
        for shortest in (24, 12, 6) if size < 4 else (12, 6):
            rule = beading._replace(
                largest=min(size * OVERSIZE, largest),
                smallest=max(size * 0.5, smallest),
                shortest=min(shortest, longest),
                seed=int(rng.integers(SEEDS)),
            )
            tries = int(TRIES * box / (size + gap / 2) ** 2) + EXTRA_TRIES
            for done in range(0, tries, BATCH):
                starts = _starts(fit, zones, min(BATCH, tries - done), rng)
                share -= packing.lay(starts, fields, rule, share)
    if fit.in_strokes:  # a letter has little room for long streams, and every gap spoils it
        for shortest in (4, 2, 1):
            rule = beading._replace(smallest=smallest, shortest=shortest)
            packing.lay(_starts(fit, zones, min(int(room), BATCH), rng), fields, rule, math.inf)
    if fit.picture:  # a hole would read as a highlight, so short streams and lone beads fill them
        tries = int(FILLING * room)
        for shortest, size in itertools.product((3, 1), (largest, min(2 * smallest, largest))):
            rule = beading._replace(
                largest=size, smallest=smallest, shortest=min(shortest, longest)
            )
            for done in range(0, tries, BATCH):
                starts = _starts(fit, zones, min(BATCH, tries - done), rng)
                packing.lay(starts, fields, rule, math.inf)
    if not packing.count:  # too little room for any stream: single beads are better than none
        rule = beading._replace(smallest=smallest, shortest=1)
        packing.lay(_starts(fit, zones, 2000, rng), fields, rule, math.inf)
    return packing.beads()


def _fields(fit: FitTraits, bounds: Bounds, smallest: float, largest: float) -> tuple[Field, Field]:
    rng = fit.random("field")
    course = rng.uniform(0, math.tau)
    if fit.directions:
        course = round(course / (math.pi / 4)) * math.pi / 4
    attractors = np.empty((fit.attractors, 5))
    for row in attractors:
        row[:2] = _well_inside(bounds, rng)
        row[2] = rng.uniform(*Attractors.REACH) * _shorter(bounds)
        row[2] /= fit.attractors**Attractors.CROWDING
        row[3] = rng.uniform(*Attractors.PULL) * rng.choice([-1, 1])
        row[4] = rng.uniform(*Attractors.TWIST) * rng.choice([-1, 1])
    sweep = fit.sweep * math.tau
    field = Field(
        fit.noise_seed("field"), 1 / fit.field_size, course, sweep, fit.directions, attractors
    )
    crossed = field.course
    if fit.picture:
        doubled = forms.directions(fit.picture.grey, course, 0.0)
        sizes = bead_sizes(fit.picture, smallest, largest)
        field = field._replace(course=Course.of(doubled, sizes.values, bounds))
        crossed = Course.of(-doubled, sizes.values, bounds)
    # The second field crosses the first squarely, so that the two weave and do not blur.
    crossing = attractors + np.array([0, 0, 0, 0, math.pi / 2])
    other = field._replace(heading=course + math.pi / 2, attractors=crossing, course=crossed)
    return field, other if fit.fields == 2 else field


def _zones(fit: FitTraits, bounds: Bounds) -> Floats:
    """Where streams may start: rows of x, y, half width, half height and share of the page."""
    left, top, right, bottom = bounds
    half = np.array([right - left, bottom - top]) / 2
    if fit.starts == "anywhere":
        return np.array([[left + half[0], top + half[1], *half, 1.0]])
    rng = fit.random("zones")
    count = int(rng.integers(2, 4))
    # One zone to each strip of the longer side keeps the page in balance.
    along = (np.arange(count) + rng.uniform(*Zones.ALONG, count)) / count
    places = np.stack([along, rng.permutation(np.linspace(*Zones.ACROSS, count))], axis=1)
    centres = np.array([left, top]) + 2 * half * (places if half[0] > half[1] else places[:, ::-1])
    sizes = rng.uniform(*Zones.SIZE, (count, 2)) * math.sqrt(half.prod() * 2 / count)
    if fit.starts == "circles":
        sizes[:, 1] = sizes[:, 0]
    return np.column_stack([centres, sizes, sizes.prod(axis=1) / half.prod()])


def _starts(fit: FitTraits, zones: Floats, count: int, rng: Rng) -> Floats:
    count = math.ceil(count * zones[:, 4].sum())
    zone = zones[rng.choice(len(zones), count, p=zones[:, 4] / zones[:, 4].sum())]
    if fit.starts == "circles":
        offsets = heading(rng.uniform(0, math.tau, count)) * np.sqrt(rng.random((count, 1)))
    else:
        offsets = rng.uniform(-1, 1, (count, 2))
    return zone[:, :2] + offsets * zone[:, 2:4]


def _first_figures(fit: FitTraits, bounds: Bounds, bead: float) -> Iterator[tuple[Field, Floats]]:
    """Fields that trace large circles or a spiral, with starts along those figures."""
    rng = fit.random("first figures")
    shorter = _shorter(bounds)
    turn = np.linspace(0, math.tau, 24, endpoint=False)
    if fit.first == "circles":
        for _ in range(rng.integers(1, 3)):
            centre, radius = _well_inside(bounds, rng), rng.uniform(*FirstFigures.RADIUS) * shorter
            for ring in radius + FirstFigures.RING_PITCH * bead * np.arange(rng.integers(1, 4)):
                yield vortex(centre[0], centre[1], math.pi / 2), centre + ring * heading(turn)
    elif fit.first == "spiral":
        centre, growth = _well_inside(bounds, rng), rng.uniform(*FirstFigures.GROWTH)
        span = max(0.5 * shorter / bead, FirstFigures.LEAST_SPAN)
        turn = np.arange(0, math.log(span) / growth, FirstFigures.START_STEP)
        starts = centre + (3 * bead * np.exp(growth * turn))[:, None] * heading(turn)
        yield vortex(centre[0], centre[1], math.pi / 2 + math.atan(growth)), starts


def _well_inside(bounds: Bounds, rng: Rng) -> Floats:
    corner, far = np.array(bounds).reshape(2, 2)
    place: Floats = corner + (far - corner) * rng.uniform(*WELL_INSIDE, 2)
    return place


def _shorter(bounds: Bounds) -> float:
    return min(bounds[2] - bounds[0], bounds[3] - bounds[1])
