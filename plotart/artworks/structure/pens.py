"""Which pen draws what."""

import numpy as np

from plotart.artworks.structure.rock.crack import OPAL_COLORS
from plotart.artworks.structure.site import Site
from plotart.artworks.structure.sketch import Ink
from plotart.drawing.color import is_dark
from plotart.geometry.arrays import Ints
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

ON_LIGHT, ON_DARK = ("#1c1a19", "#8b8d92"), ("#f4f1e8", "#83878f")
VEINS = {"gold": ("#d9a521",), "opal": ("#2cc0ba", "#4a72d0", "#ee8fa8")}


class Dashes:
    """With no paler pen for the distance, its lines are broken by noise."""

    LENGTH = 0.8  # of a wave of the noise
    DRAWN = 0.76  # the noise under which the pen is down: lower is paler
    SHORTEST = 0.6
    STEP = 0.3  # between the points at which a line may break
    APART = 7  # along the noise, from one line to the next
    TOLERANCE = 0.01  # by which a dash may move, to save points


def default_colors(crack: str, paper: str) -> tuple[str, ...]:
    """The pens for a value of the trait `crack`, on paper of this colour."""
    return (*(ON_DARK if is_dark(paper) else ON_LIGHT), *VEINS.get(crack, ()))


def share_out(
    lines: Paths, inks: Ints, site: Site, crack: str, count: int, rng: Rng
) -> list[Paths]:
    """The lines of each of `count` pens, in mm on the page. `inks` has each line's Ink."""
    pens = _pen_of_each_ink(crack, count)
    far = (inks == Ink.DISTANCE) & (pens[Ink.DISTANCE] == 0)
    shares = lines.take(~far).split(pens[inks[~far]], count)
    shares[0] = Paths.join([shares[0], _dashed(lines.take(far), rng)])
    return [site.on_page(share) for share in shares]


def _pen_of_each_ink(crack: str, count: int) -> Ints:
    """The first pen draws whatever has none of its own.

    The vein takes the last pens, and has first call on them. The distance, roofs and leaves get
    what is left, in that order.
    """
    wanted = {"gold": 1, "opal": max(count - 2, 2)}.get(crack, 0)
    plain = max(count - wanted, 1)
    pens = np.arange(Ink.VEIN + OPAL_COLORS)
    pens[plain:] = 0
    pens[Ink.VEIN :] = plain + np.arange(OPAL_COLORS) % (count - plain) if count > plain else 0
    return pens


def _dashed(lines: Paths, rng: Rng) -> Paths:
    if not len(lines):
        return lines
    lines = lines.subdivided(Dashes.STEP)
    along = np.cumsum(lines.strides) + Dashes.APART * lines.owners
    dashes = lines.runs(noise(along, 0, int(rng.integers(SEEDS)), 1 / Dashes.LENGTH) < Dashes.DRAWN)
    return dashes.take(dashes.lengths > Dashes.SHORTEST).simplified(Dashes.TOLERANCE)
