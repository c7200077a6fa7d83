"""Galleries: planks on brackets across the rock's face, to the mouth of a mine."""

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import FILLED, Shade
from plotart.artworks.structure.timber import BRACE, POST, Member
from plotart.artworks.structure.works.fittings import OVER_DECK, Deck, deck, ladder
from plotart.artworks.structure.works.yard import Yard
from plotart.geometry.arrays import Floats


class Gallery:
    LENGTH = Between(0.16, 0.34)  # as a share of the rock's width
    WITHIN_RIM, HEADROOM = 6, 3  # it ends this far within the rock's outline, measured this high
    BRACKET = Member(1.0, BRACE)
    BRACKETS_APART, BRACKET_REACH, BRACKET_DROP = 7, 2.8, 5


class UpperGallery:
    CHANCE = 0.7
    LENGTH = Between(0.1, 0.2)  # as a share of the rock's width
    RISE = Between(12, 20)
    START, LADDER_FOOT, LADDER_HEAD = 4, 3, 1  # back from the lower one's end
    LADDER_ABOVE = 2  # its floor


class Adit:
    """The timbered mouth of a mine."""

    BACK = 6  # from the gallery's end
    MOUTH = np.array([(-2.1, 0), (-1.6, -5.4), (1.6, -5.4), (2.1, 0)])  # from the sill's middle
    DARK = Shade(90, FILLED)
    JAMB, JAMB_OUT = Member(1.1, BRACE), 0.5
    LINTEL, LINTEL_UP = Member(1.3, POST, overrun=2), 0.6


def galleries(yard: Yard, start: float, levels: Floats) -> None:
    """A gallery from the x `start` to a mine, perhaps by way of a ladder and a second one.

    Of the y in `levels` that lead well onto the face, it takes the middle one. A frog has none.
    """
    rock, rng, inward = yard.rock, yard.rng, -yard.outward
    face = rock.outline.simplify(1).buffer(-Gallery.WITHIN_RIM, quad_segs=1)
    end = start + inward * rock.width * Gallery.LENGTH.pick(rng)
    levels = levels[shapely.contains_xy(face, end, levels - Gallery.HEADROOM)]
    if not len(levels) or rock.is_frog:
        return
    floor = levels[len(levels) // 2]
    _gallery(yard, start, end, floor)

    far = end + inward * rock.width * UpperGallery.LENGTH.pick(rng)
    upper = floor - UpperGallery.RISE.pick(rng)
    fits = shapely.contains_xy(face, [end, far], upper - Gallery.HEADROOM).all()
    if fits and rng.random() < UpperGallery.CHANCE:
        foot = point(end - inward * UpperGallery.LADDER_FOOT, floor)
        head = point(end - inward * UpperGallery.LADDER_HEAD, upper - UpperGallery.LADDER_ABOVE)
        ladder(yard, foot, head)
        _gallery(yard, end - inward * UpperGallery.START, far, upper)
        end, floor = far, upper
    _adit(yard, point(end - inward * Adit.BACK, floor - Deck.FLOOR))


def _gallery(yard: Yard, start: float, end: float, y: float) -> None:
    deck(yard, start, end, y)
    for x in np.linspace(start, end, int(abs(end - start) / Gallery.BRACKETS_APART) + 2)[1:]:
        foot = (x + np.sign(start - end) * Gallery.BRACKET_REACH, y + Gallery.BRACKET_DROP)
        if shapely.contains_xy(yard.rock.outline, *foot):
            yard.timber.add((x, y), foot, Gallery.BRACKET)


def _adit(yard: Yard, sill: Floats) -> None:
    mouth = sill + Adit.MOUTH
    yard.sketch.shade(yard.sketch.solid(mouth, OVER_DECK), OVER_DECK, Adit.DARK)
    left_foot, left_head, right_head, right_foot = mouth
    out, up = point(Adit.JAMB_OUT, 0), point(0, -Adit.LINTEL_UP)
    yard.timber.add(left_foot - out, left_head - out, Adit.JAMB)
    yard.timber.add(right_foot + out, right_head + out, Adit.JAMB)
    yard.timber.add(left_head + up, right_head + up, Adit.LINTEL)
