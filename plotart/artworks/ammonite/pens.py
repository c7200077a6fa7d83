"""Which pen does what."""

from __future__ import annotations

from typing import NamedTuple

from plotart.artworks.ammonite.traits import AmmoniteTraits
from plotart.artworks.artwork import Sheet
from plotart.drawing.color import INKS, is_dark, lightness

OPAL = ("#e8622c", "#eab62a", "#3fae5c", "#1fa5b4", "#7660c8")
# The engraving, the tint, and perhaps another colour for the lobes. --palette picks one.
PLATES = (
    ("#2a1c14", "#e0b060"),
    ("#2a1c14", "#dfb268", "#c47a48"),
    ("#1d1c22", "#d9b070", "#7fa69c"),
    ("#2a1c14", "#e0b060"),
    ("#2c1814", "#d9a070"),
    ("#161c28", "#93b0bd", "#d99a48"),
    ("#201e16", "#b8b678", "#cc7c3c"),
)
TONED = 86  # paper darker than this shows a white pen


def plate_inks(art: AmmoniteTraits, paper: str) -> list[str]:
    """The colours of a plate on this paper, when the user names none."""
    dark = is_dark(paper)
    inks = [INKS["cream"], "#b98a3c"] if dark else list(PLATES[art.palette % len(PLATES)])
    toned = not dark and lightness(paper) < TONED
    if art.ammolite:
        inks[1:] = OPAL
    elif toned:  # the paper is the tint
        del inks[1:]
    if toned:
        inks.append(INKS["white"])
    if art.texture:
        inks.append(INKS["graphite"] if dark else "#c9bca4")
    return inks


class Roles(NamedTuple):
    """Places in the sheet's pens. The first pen engraves the shell."""

    negative: bool  # it is lighter than the paper, so it draws the light and not the shade
    pens: int
    colors: list[int]
    highlight: int | None
    texture: int

    @staticmethod
    def of(sheet: Sheet, texture: bool) -> Roles:
        above = [lightness(pen.color) - lightness(sheet.paper) for pen in sheet.pens]
        negative, spare = above[0] > 0, list(range(1, len(above)))
        threads = spare.pop() if texture and spare else 0
        pale = [pen for pen in spare if above[pen] > 0 and not negative]
        white = max(pale, key=above.__getitem__, default=None)
        return Roles(negative, len(above), [pen for pen in spare if pen != white], white, threads)
