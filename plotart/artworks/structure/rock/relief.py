"""Relief: blocks seen from the front, as a raster of which facet shows and how near it is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import label

from plotart.artworks.structure.rock.blocks import Block, unit
from plotart.geometry.arrays import Bools, Floats, Ints, offsets_of
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

NOTHING = -1e4  # the nearness of a pixel that shows no rock
# A block's corners lie beyond its points, by up to these shares of itself and of the whole rock.
BLOCK_SLACK, ROCK_SLACK = 0.15, 0.035
SMOOTHING = 1.1  # pixels by which a border may move, to lose its stairs
SHADOW_SLACK = 0.3  # how far behind a facet a point must be to lie in its shadow
LONGEST_LEAP = 1e6  # pixels; it only keeps a whole number from overflowing


@dataclass(frozen=True)
class Relief:
    facets: Ints  # of each pixel; -1 for none
    nearness: Floats  # the z of each pixel
    corner: Floats  # where the first pixel is
    pixel: float  # its side, in the scene's units
    normals: Floats  # of each facet
    reaches: Floats  # of each facet, from the origin along its normal
    blocks: Ints  # the block of each facet, and a last -1 for no facet

    @staticmethod
    def of(blocks: Sequence[Block], pixel: float, view: Floats | None = None) -> Relief:
        """Blocks in pixels of this side. `view` has the rows right, down and towards the eye."""
        axes = np.eye(3) if view is None else view
        seen = [block.points @ axes.T for block in blocks]
        low = np.array([points.min(axis=0) for points in seen])
        high = np.array([points.max(axis=0) for points in seen])
        sizes, whole = (high - low).max(axis=1, keepdims=True), (high - low.min(axis=0)).max()
        slack = BLOCK_SLACK * sizes + ROCK_SLACK * whole
        low, high = (low - slack)[:, :2], (high + slack)[:, :2]
        corner = low.min(axis=0) - 2 * pixel
        boxes = (np.hstack([low - corner, high - corner]) / pixel).astype(np.int64)
        normals = np.vstack([block.normals for block in blocks]) @ axes.T
        reaches = np.concatenate([block.reaches for block in blocks])
        counts = np.array([len(block.reaches) for block in blocks])
        shape = (boxes[:, 3].max() + 2, boxes[:, 2].max() + 2)
        facets, nearness = np.full(shape, -1), np.full(shape, NOTHING)
        # Each plane as a nearness that changes from column to column and from row to row.
        slopes = np.c_[-normals[:, :2] * pixel, reaches - normals[:, :2] @ corner]
        slopes /= normals[:, 2:]
        _render(slopes, normals[:, 2] > 0, offsets_of(counts), boxes, facets, nearness)
        owners = np.append(np.repeat(np.arange(len(blocks)), counts), -1)
        return Relief(facets, nearness, corner, pixel, normals, reaches, owners)

    def in_one_piece(self) -> Relief:
        """Without any chip that would float beside the rock."""
        pieces, count = label(self.facets >= 0)
        if count == 1:
            return self
        kept = pieces == np.bincount(pieces.ravel())[1:].argmax() + 1
        facets, nearness = np.where(kept, self.facets, -1), np.where(kept, self.nearness, NOTHING)
        return replace(self, facets=facets, nearness=nearness)

    def extent(self) -> tuple[Floats, Floats]:
        """The top left corner of the rock, and its width and height."""
        spans = [np.flatnonzero((self.facets >= 0).any(axis=axis))[[0, -1]] for axis in (0, 1)]
        low, high = np.transpose(spans) * self.pixel
        return self.corner + low, high - low

    def at(self, points: Floats) -> tuple[Ints, Ints]:
        """The rows and columns of some points, to index a raster."""
        column, row = np.rint((points[..., :2] - self.corner) / self.pixel).astype(np.int64).T
        rows, columns = self.facets.shape
        return np.clip(row, 0, rows - 1), np.clip(column, 0, columns - 1)

    def borders(self, labels: Ints) -> Paths:
        """The lines between pixels whose labels differ, from junction to junction."""
        rows, columns = labels.shape
        links = np.zeros((rows + 1, columns + 1, 4), np.bool_)  # right, down, left, up
        links[1:-1, :-1, 0] = links[1:-1, 1:, 2] = labels[1:] != labels[:-1]
        links[:-1, 1:-1, 1] = links[1:, 1:-1, 3] = labels[:, 1:] != labels[:, :-1]
        nodes = np.flatnonzero(links.view(np.uint32))  # the corners with any link
        corners, offsets = _trace(links.reshape(-1, 4), nodes, columns + 1)
        points = np.c_[corners % (columns + 1), corners // (columns + 1)] - 0.5
        return Paths(self.corner + points * self.pixel, offsets).simplified(SMOOTHING * self.pixel)


def shadowed(blocks: Sequence[Block], points: Floats, sun: Floats, pixel: float) -> Bools:
    """Which points (x, y, z) the sun cannot see. `sun` is the unit vector towards it."""
    right = unit(np.cross([0, 1, 0], sun))
    view = np.array([right, np.cross(sun, right), sun])
    relief, seen = Relief.of(blocks, pixel, view), points @ view.T
    facets = relief.facets[relief.at(seen)]
    behind = (relief.normals[facets] * seen).sum(axis=1) < relief.reaches[facets] - SHADOW_SLACK
    return np.asarray((facets >= 0) & behind)


@kernel
def _render(
    slopes: Floats, fronts: Bools, offsets: Ints, boxes: Ints, facets: Ints, nearness: Floats
) -> None:
    """Paint each block into `facets` and `nearness`, within its box of pixels.

    A ray enters a block at the last of the planes that face us, and leaves at the first of the
    others. If it would leave before it enters, it misses.
    """
    for block in range(len(boxes)):
        for row in range(boxes[block, 1], boxes[block, 3]):
            column = boxes[block, 0]
            while column < boxes[block, 2]:
                near, far, front, back = np.inf, -np.inf, 0, 0
                for plane in range(offsets[block], offsets[block + 1]):
                    z = slopes[plane, 0] * column + slopes[plane, 1] * row + slopes[plane, 2]
                    if fronts[plane]:
                        if z < near:
                            near, front = z, plane
                    elif z > far:
                        far, back = z, plane
                if near < far:  # a miss: leap to where these two planes meet, if they ever do
                    closing = slopes[front, 0] - slopes[back, 0]
                    if closing <= 0:
                        break
                    column += int(min((far - near) / closing, LONGEST_LEAP))
                elif near > nearness[row, column]:
                    nearness[row, column], facets[row, column] = near, front
                column += 1


@kernel
def _trace(links: Bools, nodes: Ints, columns: int) -> tuple[Ints, Ints]:
    """Follow the links, using them up. Gives the corners passed, and where each line starts."""
    degrees = np.zeros(len(links), np.uint8)
    for node in nodes:
        for way in range(4):
            degrees[node] += links[node, way]
    moves = (1, columns, -1, -columns)
    corners, offsets = np.empty(4 * len(nodes), np.int64), np.zeros(2 * len(nodes) + 1, np.int64)
    count = lines = 0
    for loops in range(2):  # what is left after the junctions is closed loops
        for node in nodes:
            for first in range(4):
                if not links[node, first] or (degrees[node] == 2 and not loops):
                    continue
                at, way = node, first
                corners[count] = at
                count += 1
                while way < 4:  # 4 is no way on
                    links[at, way] = False
                    at += moves[way]
                    links[at, (way + 2) % 4] = False
                    corners[count] = at
                    count += 1
                    way = 0 if degrees[at] == 2 else 4
                    while way < 4 and not links[at, way]:
                        way += 1
                lines += 1
                offsets[lines] = count
    return corners[:count], offsets[: lines + 1]
