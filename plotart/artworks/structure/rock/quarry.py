"""Making the rock: how large it is, and where it hangs."""

from typing import NamedTuple

import numpy as np

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.rock import frog
from plotart.artworks.structure.rock.blocks import broken, joints
from plotart.artworks.structure.rock.body import body
from plotart.artworks.structure.rock.relief import Relief
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.site import Site, point
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng


class Proportions(NamedTuple):
    aspect: Between  # its width against its height
    height: float  # a share of the scene's
    stretch: float = 1.7  # how much taller than its aspect it may be, in a narrow scene


FORMS = {
    "boulder": Proportions(Between(1.15, 1.6), height=0.6),
    "slab": Proportions(Between(2.0, 2.6), height=0.49),
    "crag": Proportions(Between(1.0, 1.5), height=0.64),
    "anvil": Proportions(Between(1.25, 1.8), height=0.59),
    "frog": Proportions(Between(1.17, 1.17), height=0.64, stretch=1),
}


class Size:
    """The rock's girth is the mean of its width and height."""

    HEIGHT = Between(0.86, 1)  # of its form's
    # Shares of the scene's width: the most that it takes, and what it gives up to stand aside.
    LANDSCAPE = (0.8, 0.15)
    PORTRAIT = (0.74, 0.11)
    TALLEST = 0.9  # also of the scene's width
    OVER_HEIGHT = 1.05  # how much its blocks may add to its height
    THICKNESS = 0.8  # from front to back, in girths
    BLOCK = 0.5  # a large block, in girths
    USUAL_GIRTH, BLOCKS_SHRINK = 120, 0.2  # a larger rock has more blocks, by this power


class Pixels:
    ROUGH = 90  # to a girth, for measuring the rock
    FINE = 460  # to a girth, for drawing it
    SMALLEST = 0.15


class Position:
    OFF_CENTRE = Between(0.04, 0.22)  # of the width that the rock leaves
    ASIDE = Between(0.24, 0.32)  # likewise, to make room for the works
    SKY_SHARE, SKY_EXTRA = 0.05, 4  # above it: this share of the scene's height, and this more
    MOST_SKY = 18
    SHORT = 0.52  # a rock under this share of the scene's height hangs lower,
    DROP = Between(0.2, 0.7)  # by this share of what it lacks


def quarry(form: str, stone: str, aside: bool, site: Site, rng: Rng) -> Rock:
    """Make the rock, and hang it high in the picture: well `aside`, or nearer the middle.

    `form` and `stone` are values of the traits `rock` and `stone`.
    """
    width, height = _size(FORMS[form], aside, site, rng)
    axes, girth = joints(stone, rng), np.sqrt(width * height)
    if form == "frog":
        blocks = frog.blocks(width, axes, stone, rng)
    else:
        whole = body(form, np.array([width, height, Size.THICKNESS * girth]), rng)
        largest = Size.BLOCK * girth * (Size.USUAL_GIRTH / girth) ** Size.BLOCKS_SHRINK
        blocks = broken(whole, axes, stone, largest, rng)
    # Blocks stand proud of the body that they came from, so measure them and scale to fit.
    _, measured = Relief.of(blocks, girth / Pixels.ROUGH).extent()
    scale = float(min([width, Size.OVER_HEIGHT * height] / measured))
    blocks = [block.scaled(scale) for block in blocks]
    relief = Relief.of(blocks, max(girth / Pixels.FINE, Pixels.SMALLEST)).in_one_piece()

    corner, size = relief.extent()
    shift = _top_left(size, aside, site, rng) - corner
    frog_length = width * scale if form == "frog" else 0
    return Rock(blocks, axes[1], relief, shift, int(rng.integers(SEEDS)), frog_length)


def _size(form: Proportions, aside: bool, site: Site, rng: Rng) -> tuple[float, float]:
    aspect, height = form.aspect.pick(rng), site.height * form.height * Size.HEIGHT.pick(rng)
    widest, given_up = Size.LANDSCAPE if site.width > site.height else Size.PORTRAIT
    width = min(height * aspect, site.width * (widest - given_up if aside else widest))
    return width, min(height, Size.TALLEST * site.width, width / aspect * form.stretch)


def _top_left(size: Floats, aside: bool, site: Site, rng: Rng) -> Floats:
    width, height = size
    off_centre = either_way(rng) * (Position.ASIDE if aside else Position.OFF_CENTRE).pick(rng)
    sky = min(Position.SKY_SHARE * site.height + Position.SKY_EXTRA, Position.MOST_SKY)
    drop = max(Position.SHORT * site.height - height, 0) * Position.DROP.pick(rng)
    return point((site.width - width) * (0.5 + off_centre), sky + drop)
