"""The edges of the whorls, and the mouth."""

import math

import numpy as np
import shapely

from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.light import Surface
from plotart.artworks.ammonite.shell import BOW, LIP, Shell
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, ease
from plotart.geometry.chance import Rng
from plotart.geometry.occlusion import hide, within
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy

ROUND = (1 - np.cos(np.linspace(0, np.pi, 121))) / 2  # even steps round half the tube
WEIGHT_GROWTH = 0.6  # an edge's extra weight goes as this power of its radius
NEAR_LIP, FAR_LIP = 0.3, 0.5  # their shares of that weight
SMALLEST_KNOB = 4  # grains
CRESCENT, CRESCENT_WRAP = 0.85, 0.35  # of the knob's girth, and how far it goes into the light
CRESCENT_WIDTH, CRESCENT_SWELL = 0.8, 0.9  # grains
RIM, LEAST_RIM = 0.02, 2.6  # the mouth's: in whorl widths, and in grains
THROAT_PITCH = 0.9  # of the hatching's
RING_TONE, RING_GAIN, RIB_TONE, RIB_GAIN = 0.4, 2.4, 0.5, 1.5  # at the lip, and a whorl width in
LIT_WEIGHT, SHADED_GAIN = 0.2, 0.8  # of an edge's extra weight: in the light, and more in shade
TURNING_AWAY = (-0.6, 0.9)  # the cosines, from away from the light, between which it gains
THROAT_DEPTH, THROAT_SPAN = 2.3, 1.5  # bows of the lip that its rings, and its ribs, cover
THROAT_WIDTH = 1.1  # whorl widths that its ribs cover


def lip(shell: Shell, side: int = 1) -> Complexes:
    """The last wall from the inner edge outward, or for side -1 its mirror image."""
    age = np.zeros(1)
    return shell.point(*shell.polar(age, ROUND, shell.relief(age, ROUND), side))


def opening(shell: Shell) -> Geometry:
    """The area within the mouth."""
    return polygonal(shapely.Polygon(xy(np.r_[lip(shell), lip(shell, -1)[-2:0:-1]])))[0]


def whorls(shell: Shell, surface: Surface, start: float = -math.inf, end: float = 0) -> Geometry:
    """The paper that the shell covers between two ages."""
    rows = np.flatnonzero((surface.ages >= start) & (surface.ages <= end))
    if len(rows) < 2:
        return shapely.Polygon()
    # In half turns, which cannot overlap themselves, and with some lap so that no crack shows.
    cuts = np.flatnonzero(np.diff(surface.ages[rows] // math.pi, prepend=math.inf))
    parts = [
        surface.points[rows[max(a - 2, 0) : b + 1]] for a, b in zip(cuts, [*cuts[1:], len(rows)])
    ]
    rings = [np.r_[part[:, 0], part[-1], part[::-1, -1], part[0, ::-1]] for part in parts]
    return shapely.union_all(polygonal([shapely.Polygon(xy(ring)) for ring in rings]))


def ink_edges(shell: Shell, surface: Surface, weight: float, sun: complex, burin: Burin) -> Paths:
    """An edge is heavy where it faces away from the light: so outside below, and inside above."""
    heaviest = (weight - 1) * (shell.size(surface.ages) / shell.radius) ** WEIGHT_GROWTH
    lines = [
        burin.cut(
            Paths.of([xy(edge := surface.points[:, column])]),
            surface.exposure[:, column],
            burin.grain * (1 + heaviest * _shade(edge * outward - shell.centre * outward, sun)),
        )
        for column, outward in ((0, -1), (-1, 1))
    ]
    tip = Paths.of([xy(surface.points[0])])
    lines.append(burin.cut(tip, surface.exposure[0], np.zeros(len(tip.points))))
    near = Paths.of([xy(lip(shell))])
    widths = np.full(len(ROUND), burin.grain * (1 + (weight - 1) * NEAR_LIP))
    return Paths.join([*lines, burin.cut(near, widths, widths)])


def ink_knobs(shell: Shell, sun: complex, burin: Burin) -> Paths:
    """A crescent under each knob, on the side away from the light."""
    crescents, turn = [], np.linspace(0, 2 * math.tau, 81)  # twice round, so that one is unbroken
    for row, every, stride, girth in shell.ornament.knob_rows():
        ribs = every * np.arange(1, 400)[:, None] + CRESCENT * girth / stride * np.cos(turn)
        ages = shell.age_of(ribs / shell.ornament.ribs)
        ages = ages[
            (girth * shell.width(ages[:, 0]) > SMALLEST_KNOB * burin.grain) & (ages[:, 0] < -LIP)
        ]
        across = row + CRESCENT * girth * np.sin(turn)
        angle, radius = shell.polar(ages, across, shell.relief(ages, across))
        rings = shell.point(angle, radius)
        outward = rings - rings.mean(axis=1, keepdims=True)
        shade = -(outward / np.abs(outward) / sun).real
        once = math.pi - np.abs(turn - turn[20 + shade[:, 20:60].argmax(axis=1), None])
        whole = np.minimum(shell.exposure(angle, radius), -shell.bare(ages, across))
        keep = np.minimum(np.minimum(shade + CRESCENT_WRAP, once), whole)
        crescents.append(
            burin.cut(
                Paths.even(xy(rings)), keep, burin.grain * (CRESCENT_WIDTH + CRESCENT_SWELL * shade)
            )
        )
    return Paths.join(crescents)


def _shade(outward: Complexes, sun: complex) -> Floats:
    away = -(outward / np.abs(outward) / sun).real
    return LIT_WEIGHT + SHADED_GAIN * ease(away, *TURNING_AWAY)


def ink_mouth(shell: Shell, surface: Surface, weight: float, burin: Burin, rng: Rng) -> Paths:
    """The far lip and the dark within it. The whorl before stands in front of both."""
    before = whorls(shell, surface, -math.tau - 2, -math.tau + 2)
    width = float(shell.width(np.zeros(1))[0])
    far = Paths.of([xy(lip(shell, -1))])
    widths = np.full(len(ROUND), burin.grain * (1 + (weight - 1) * FAR_LIP))
    rim = max(RIM * width, LEAST_RIM * burin.grain)
    throat = opening(shell).buffer(-rim)
    lines = [burin.cut(far, widths, widths), Paths.from_geometry(throat)]
    throat = throat.difference(before)
    if not burin.negative and not throat.is_empty:
        # Rings on the far wall, and lines that run down it, both deepening away from the lip.
        back = np.arange(0, THROAT_DEPTH * BOW * width, THROAT_PITCH * burin.pitch)[:, None]
        inward = np.exp(1j * (shell.facing - shell.hand * math.pi / 2))
        rings = lip(shell, -1) + back * inward
        tone = np.broadcast_to(RING_TONE + RING_GAIN * back / width, rings.shape)
        across = np.arange(0, THROAT_WIDTH * width, THROAT_PITCH * burin.pitch)[:, None]
        depth = np.linspace(-THROAT_SPAN, THROAT_SPAN, 24) * BOW * width
        ribs = lip(shell)[0] + across * np.exp(1j * shell.facing) + depth * inward
        deep = np.broadcast_to(RIB_TONE + RIB_GAIN * depth / width, ribs.shape)
        fill = [burin.engrave(*one, np.ones(1), rng) for one in ((rings, tone), (ribs, deep))]
        return Paths.join([hide(Paths.join(lines), before), within(Paths.join(fill), throat)])
    return hide(Paths.join(lines), before)
