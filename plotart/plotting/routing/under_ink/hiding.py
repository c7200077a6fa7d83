"""Which ink hides which. On light paper, the colours of inks multiply."""

import numpy as np

from plotart.drawing.color import difference, hex_of, is_dark, lightness, rgb

# In CIELAB. All three are model-chosen.
DARK = 35  # the lightest ink in which a second pass does not show
MUCH_LIGHTER = 25  # than a dark ink, for a pen to go beneath it
TINGE = 20  # the most by which the pen beneath may change the dark ink's colour


def hides_itself(ink: str, paper: str) -> bool:
    """Nothing does on dark paper: a second pass of gel ink is brighter, and scrapes the first."""
    return not is_dark(paper) and lightness(ink) <= DARK


def hides(upper: str, lower: str, paper: str) -> bool:
    """Whether a line in the `lower` ink does not show once the `upper` ink is drawn over it."""
    if not hides_itself(upper, paper):
        return False
    # An ink that is lighter than its paper is opaque, and shows through any other.
    if not lightness(upper) + MUCH_LIGHTER <= lightness(lower) <= lightness(paper):
        return False
    together = rgb(upper) * rgb(lower) / np.maximum(rgb(paper), 1 / 255)
    return difference(upper, hex_of(together)) <= TINGE
