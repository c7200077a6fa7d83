"""Drawing shoots. Links that touch are one stroke, which saves most of a plot's pen lifts."""

import math
from collections.abc import Iterator

import numpy as np

from plotart.artworks.life import cells as c
from plotart.artworks.life.anatomy import CORE, WALL, Part, discs
from plotart.geometry.arrays import Floats, Ints, heading, norm, offsets_of, spread
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circle_sides


class Chains:
    """Links in order along their shoots. A chain ends where the pen changes, or a link withers."""

    def __init__(self, links: Floats, pens: Ints) -> None:
        self.order = np.lexsort((links[:, c.SERIAL], links[:, c.STRAND]))
        self.links = links = links[self.order]
        self.centres, self.radii = links[:, :2], links[:, c.RADIUS]
        gaps = norm(np.diff(self.centres, axis=0)) - self.radii[1:] - self.radii[:-1]
        self.joined = (np.abs(gaps) < 1e-3) & (np.diff(links[:, c.STRAND]) == 0)
        starts = np.ones(len(links) + 1, bool)
        starts[1:-1] = ~self.joined | (np.diff(pens[self.order]) != 0)
        self.offsets = np.flatnonzero(starts)
        self.firsts = self.order[self.offsets[:-1]]
        self.back = links[:, c.HEADING] + math.pi  # towards the link before
        self.back[1:][self.joined] = _angles(-np.diff(self.centres, axis=0))[self.joined]

    def hollow(self, nib: float) -> Iterator[Part]:
        """Out along one side of the links, and back along the other."""
        onward = self.back + math.pi
        onward[:-1][self.joined] = self.back[1:][self.joined] + math.pi
        lengths = 2 * np.diff(self.offsets)
        chain, place = spread(lengths)
        out = 2 * place < lengths[chain]
        link = self.offsets[chain] + np.where(out, place, lengths[chain] - 1 - place)
        begin = np.where(out, self.back[link], onward[link])
        sweep = (np.where(out, onward[link], self.back[link]) - begin) % math.tau
        sides = np.ceil(circle_sides(self.radii[link]) * sweep / math.tau).astype(np.int64)
        arc, at = spread(sides + (place == 0))
        turn = begin[arc] + sweep[arc] * (at + (place > 0)[arc]) / sides[arc]
        points = self.centres[link[arc]] + heading(turn) * self.radii[link[arc], None]
        yield Paths(points, offsets_of(np.bincount(chain[arc]))), self.firsts, WALL

    def solid(self, nib: float) -> Iterator[Part]:
        """The way from each link's centre to the next link lies under ink."""
        spirals = discs(self.centres, self.radii, nib, self.back)
        yield Paths(spirals.points, spirals.offsets[self.offsets]), self.firsts, WALL

    def veins(self, nib: float) -> Iterator[Part]:
        """Only a thread through the links, for those inside a membrane."""
        entries = self.centres + heading(self.back) * self.radii[:, None]
        points = np.insert(self.centres, self.offsets[:-1], entries[self.offsets[:-1]], axis=0)
        yield Paths(points, self.offsets + np.arange(len(self.offsets))), self.firsts, CORE


def _angles(vectors: Floats) -> Floats:
    return np.asarray(np.arctan2(vectors[:, 1], vectors[:, 0]))
