"""The inks of a drawing, and which of them made each part of a line.

An ink is known by the proportions in which it takes red, green and blue from the paper's light.
Those stay the same however hard the pen was pressed.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from plotart.drawing.color import hex_of
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.paths import Paths

SAMPLES = 2500
MOST_INKS = 8
# In degrees between two such proportions.
ALIKE = 4.0
APART = 11.0  # nearer ones are one ink, lit or scanned a little differently
GREY = 7.0  # an ink that is nearer to grey than this has only the paper's or the lamp's tint
RAREST = 0.003  # of the samples, which must be alike for there to be an ink
STEADYING = 25  # points along a line, over which its colour is averaged
SHORTEST = 25  # points: a briefer change of colour is another stroke that crosses it
FULL, MOST_GAIN = 0.88, 1.4  # what an ink takes of one channel; and how far it is raised to that
DENSEST = 0.8  # the quantile of its samples at which an ink has its own colour


class FoundInks(NamedTuple):
    taken: Floats  # a row for each: the share of each channel that it takes

    @staticmethod
    def among(taken: Floats) -> "FoundInks":
        """From rows of what the ink takes, at many places."""
        taken = taken[:: len(taken) // SAMPLES + 1]
        hues = _hues(taken)
        apart = np.degrees(np.arccos(np.clip(hues @ hues.T, -1, 1)))
        density = np.exp(-((apart / ALIKE) ** 2)).mean(axis=1)
        # A peak is the commonest of its neighbours. The blends where two inks cross are not.
        is_peak = density >= np.where(apart < 1.5 * ALIKE, density, 0).max(axis=1)
        peaks = [int(density.argmax())]
        for at in np.argsort(-density, kind="stable").tolist():
            if is_peak[at] and density[at] > RAREST and apart[at, peaks].min() > APART:
                peaks.append(at)
        strengths = np.linalg.norm(taken, axis=1)
        found = [
            hues[at] * np.quantile(strengths[apart[at] < APART], DENSEST)
            for at in peaks[:MOST_INKS]
        ]
        inks = np.array(found)
        is_grey = _hues(inks).sum(axis=1) / 3**0.5 > np.cos(np.radians(GREY))
        return FoundInks(np.where(is_grey[:, None], inks.mean(axis=1, keepdims=True), inks))

    def colors(self, is_negative: bool) -> list[str]:
        """As each would look on white paper, or if the scan is a negative, on black."""
        # A thin line is blurred in a picture, and so paler than its ink.
        gains = np.clip(FULL / self.taken.max(axis=1, keepdims=True), 1, MOST_GAIN)
        return [hex_of(one if is_negative else 1 - one) for one in self.taken * gains]

    def nearest(self, taken: Floats) -> Ints:
        return np.asarray(np.argmax(_hues(taken) @ _hues(self.taken).T, axis=1))

    def along(self, lines: Paths, taken: Floats) -> Ints:
        """The ink of each point of some lines, which changes only for a good stretch."""
        inks, owners = self.nearest(taken), lines.owners
        is_first = np.diff(owners * len(self.taken) + inks, prepend=-1) != 0
        is_first[lines.offsets[:-1]] = True
        stretch = np.cumsum(is_first) - 1
        votes = np.zeros((len(lines), len(self.taken)))
        np.add.at(votes, (owners, inks), 1)
        is_brief = np.bincount(stretch)[stretch] < SHORTEST
        return np.where(is_brief, votes.argmax(axis=1)[owners], inks)


def steadied(lines: Paths, taken: Floats) -> Floats:
    """What the ink takes at each point of some lines, averaged along each."""
    places = np.arange(len(taken)) + lines.owners * STEADYING  # with a gap after each line
    spaced = np.zeros((len(taken) + len(lines) * STEADYING, 4))
    spaced[places] = np.column_stack([taken, np.ones(len(taken))])
    means = ndimage.uniform_filter1d(spaced, STEADYING, axis=0, mode="constant")[places]
    return np.asarray(means[:, :3] / means[:, 3:])


def _hues(taken: Floats) -> Floats:
    taken = taken + 1e-6
    return np.asarray(taken / np.linalg.norm(taken, axis=1, keepdims=True))
