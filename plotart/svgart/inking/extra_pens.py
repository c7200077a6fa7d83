"""The inks that shading needs, beyond those of a picture's lines and plain fills."""

import numpy as np

from plotart.drawing.color import INKS, hex_of, is_dark, rgb
from plotart.geometry.arrays import Floats
from plotart.svgart.inking.mixing import MOST_MIXED, Swatches
from plotart.svgart.seeing.paper import is_paper

ALWAYS_ROOM_FOR = 3  # more inks, however many there are already
# Differences in CIELAB. A colour that the file names becomes an ink more readily than another.
OFF_FOR_NAMED, OFF_FOR_OTHER = 5.0, 14.0  # a colour further off than this wants a new ink
WORTH_A_PEN = 0.6  # how much nearer a new ink must bring the colours, on average
ACCENT_GAIN, ACCENT_SHARE = 30, 0.002  # or else, how much nearer it must bring what share of them
SHORTLIST = 3  # inks that are tried as the next
COMMONEST = 24  # swatches whose own colours are weighed as inks


def more_inks(inks: list[str], swatches: Swatches, named: list[str], paper: str) -> list[str]:
    """Inks to add, one by one, for the colours that `inks` cannot mix.

    `named` are the colours that the file gives the paints of that shading.
    """
    added: list[str] = []
    errors = swatches.errors(inks, paper)
    strongest = [_at_full_strength(color, paper) for color in swatches.colors[:COMMONEST]]
    others = ["#ffffff" if is_dark(paper) else "#000000", *strongest, *INKS.values()]
    for among, off in ((named, OFF_FOR_NAMED), (others, OFF_FOR_OTHER)):
        among = [color for color in among if not is_paper(color, paper)]
        while among and len(added) < max(MOST_MIXED - len(inks), ALWAYS_ROOM_FOR):
            # With no ink at all, even a pale tint needs one.
            if not (is_missed := errors > (off if inks or added else 0)).any():
                break
            weights = (swatches.weights * errors)[is_missed]
            missed = Swatches(swatches.colors[is_missed], weights / weights.sum())
            # The best single ink for those may be a compromise that suits none of them.
            shortlist = [*missed.choose(1, paper, among), *missed.choose(SHORTLIST, paper, among)]
            tried = {one: swatches.errors([*inks, *added, one], paper) for one in shortlist}
            ink = min(tried, key=lambda one: tried[one] @ swatches.weights)
            gains = errors - tried[ink]
            is_accent = (gains > ACCENT_GAIN) @ swatches.weights > ACCENT_SHARE
            if gains @ swatches.weights < WORTH_A_PEN and not is_accent:
                break
            added, errors = [*added, ink], tried[ink]
            among = [color for color in among if color != ink]
    return added


def _at_full_strength(color: Floats, paper: str) -> str:
    """The strongest ink of which a colour is a tone."""
    ground = rgb(paper)
    room = np.where(color < ground, ground, 1 - ground)
    tone = (np.abs(color - ground) / np.maximum(room, 1e-3)).max()
    return hex_of(ground + (color - ground) / max(tone, 1e-3))
