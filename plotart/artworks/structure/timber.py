"""Timber: the members of one layer of scaffolding, and how they are drawn."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import IN_FRONT
from plotart.artworks.structure.site import square_to
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths

# A member's role says which lies over which. It is added to the depth of the layer.
BRACE, POST, LEDGER, SHORE, CRADLE = 0.1, 0.3, 0.5, 0.7, 0.9
ON_POST, ON_LEDGER = POST + 0.1, LEDGER + 0.1
LATER = 1e-5  # in one role, each member lies this far over the one before
TINY = 1e-6  # in place of a length of 0


class Pole:
    """A member too thin for two lines."""

    THICKEST = 2.3  # pen widths
    BOLD_GIRTH, BOLD_WEIGHT = 0.6, 1.6


class Beam:
    SHADED_SIDE = (1, 1.3)  # the way that it faces
    SHADED_GIRTH = 1.15  # from which that side has a heavy line,
    WEIGHT, WEIGHT_BY_GIRTH = 0.8, 0.75  # and how heavy
    # The scribble of shadow that a ledger casts on a great post, from their bolt.
    UNDER_LEDGER = np.array(
        [(-0.8, 1), (0.8, 0.9), (-0.8, 1.6), (0.8, 1.5), (-0.2, 2.3), (0.8, 2.3)]
    )


class WoodGrain:
    THINNEST = 5.5  # pen widths: the girth of a beam that shows any
    APART, CLOSEST = 36, 3  # pen widths of beam for each split, and units at the least
    LENGTH = Between(1.5, 5)
    LONGEST = 0.5  # of the beam
    STRAY = 0.07  # of each end
    MARGIN = 2.2  # pen widths from the beam's edges
    ASIDE = (0.7, 0.7)  # splits are moved aslant, which suits posts and ledgers alike


class Member(NamedTuple):
    """A kind of timber."""

    girth: float  # its thickness
    role: float
    overrun: float = 0  # how far it runs on past each end


class Beams(NamedTuple):
    """Members in their places."""

    ends: Floats  # two points for each
    girths: Floats
    depths: Floats

    def take(self, which: Bools | Ints) -> Beams:
        return Beams(self.ends[which], self.girths[which], self.depths[which])

    def joined(self, other: Beams) -> Beams:
        return Beams(*(np.concatenate(pair) for pair in zip(self, other)))


@dataclass
class Timber:
    depth: float
    ends: list[tuple[ArrayLike, ArrayLike]] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    bolts: list[Floats] = field(default_factory=list)
    footings: list[tuple[float, float]] = field(default_factory=list)  # as a Sketch has them
    hitches: list[Floats] = field(default_factory=list)  # where a rope may be tied

    def add(self, start: ArrayLike, end: ArrayLike, member: Member) -> None:
        self.ends.append((start, end))
        self.members.append(member)

    def beams(self) -> Beams:
        starts, ends = np.array(self.ends, float).reshape(-1, 2, 2).transpose(1, 0, 2)
        girths, roles, overruns = np.array(self.members, float).reshape(-1, 3).T
        way = ends - starts
        overrun = way * (overruns / np.maximum(norm(way), TINY))[:, None]
        depths = self.depth + roles + np.arange(len(roles)) * LATER
        return Beams(np.stack([starts - overrun, ends + overrun], axis=1), girths, depths)


def draw_near(sketch: Sketch, timber: Timber, halo: float, rng: Rng) -> None:
    """Pale beams, each with a heavy line on its shaded side. The thinnest are single lines.

    A `halo` of bare paper, this wide on each side, lifts them from what is behind.
    """
    beams, nib = timber.beams(), sketch.site.nib
    sketch.footings += timber.footings
    if halo:
        clear = _corners(beams.ends, beams.girths + 2 * halo)
        sketch.cover(shapely.polygons(clear), timber.depth - IN_FRONT)
    thin = beams.girths < Pole.THICKEST * nib
    poles, beams = beams.take(thin), beams.take(~thin)
    weights = np.where(poles.girths > Pole.BOLD_GIRTH, Pole.BOLD_WEIGHT, 1)
    sketch.draw(Paths.even(poles.ends), poles.depths, weights)
    _outlines(sketch, beams)
    _grain(sketch, beams.take(beams.girths > WoodGrain.THINNEST * nib), rng)
    bolts = np.reshape(timber.bolts, (-1, 2))
    sketch.draw(Paths.dots(bolts), timber.depth + ON_LEDGER)
    if not halo:
        sketch.draw(Paths.even(bolts[:, None] + Beam.UNDER_LEDGER), timber.depth + ON_POST)


def draw_behind(sketch: Sketch, timber: Timber, ink: Ink, boldness: float) -> None:
    """Each member as one line. `boldness` is the weight added for each unit of girth above 1."""
    beams = timber.beams()
    weights = 1 + boldness * np.maximum(beams.girths - 1, 0)
    sketch.draw(Paths.even(beams.ends), timber.depth, weights, ink)


def _outlines(sketch: Sketch, beams: Beams) -> None:
    corners = _corners(beams.ends, beams.girths)
    sketch.cover(shapely.polygons(corners), beams.depths)
    rings, stout = np.hstack([corners, corners[:, :1]]), beams.girths > Beam.SHADED_GIRTH
    weights = Beam.WEIGHT + Beam.WEIGHT_BY_GIRTH * beams.girths[stout]
    sketch.draw(Paths.even(rings[~stout]), beams.depths[~stout])
    sketch.draw(Paths.even(rings[stout, 1:]), beams.depths[stout])
    sketch.draw(Paths.even(rings[stout, :2]), beams.depths[stout], weights)


def _corners(ends: Floats, girths: Floats) -> Floats:
    """Four for each beam. The first two are on the side away from the sun."""
    a, b = ends[:, 0], ends[:, 1]
    aside = square_to(b - a)
    halves = np.copysign(girths / 2, aside @ np.array(Beam.SHADED_SIDE))
    aside *= (halves / np.maximum(norm(aside), TINY))[:, None]
    return np.stack([a + aside, b + aside, b - aside, a - aside], axis=1)


def _grain(sketch: Sketch, beams: Beams, rng: Rng) -> None:
    """A few splits along each beam."""
    nib, lengths = sketch.site.nib, norm(beams.ends[:, 1] - beams.ends[:, 0])
    counts = (lengths / max(WoodGrain.APART * nib, WoodGrain.CLOSEST)).astype(np.int64)
    which = np.repeat(np.arange(len(lengths)), counts)
    beams, count = beams.take(which), len(which)  # now one for each split

    share = np.minimum(WoodGrain.LENGTH.picks(rng, count) / lengths[which], WoodGrain.LONGEST)
    first = rng.random(count) * (1 - share)
    a, b = beams.ends[:, :1], beams.ends[:, 1:]
    splits = a + (b - a) * np.c_[first, first + share][..., None]
    splits += rng.normal(0, WoodGrain.STRAY, splits.shape)
    aside = rng.uniform(-1, 1, count) * (beams.girths / 2 - WoodGrain.MARGIN * nib)
    sketch.draw(Paths.even(splits + np.outer(aside, WoodGrain.ASIDE)[:, None]), beams.depths)
