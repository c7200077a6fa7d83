"""What the artworks that draw pictures share."""

from collections.abc import Sequence
from pathlib import Path

from plotart.drawing.color import INKS, is_dark
from plotart.errors import PlotartError
from plotart.tone.picture import Picture
from plotart.tone.raster import Raster

GLIMPSE = 150  # pixels a side: enough of a picture to choose its pens by
FAINTEST = 0.02  # a picture that asks for less ink than this everywhere is blank


def refuse_blank(path: Path, picture: Picture, coverages: Sequence[Raster]) -> None:
    """`coverages` are the shares of the paper that each pen is to ink."""
    if max(coverage.values.max() for coverage in coverages) >= FAINTEST:
        return
    boldest = INKS["white" if is_dark(picture.paper) else "black"]
    if picture.coverages([boldest])[0].values.max() < FAINTEST:
        raise PlotartError(f"{path} is blank: all of it is transparent, or like the paper")
    other = (
        "lighter pens, or --paper light"
        if is_dark(picture.paper)
        else "darker pens, or --paper dark"
    )
    raise PlotartError(f"these pens would not show {path} on this paper; use {other}")
