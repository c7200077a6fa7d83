"""The settings of an Engrave."""

import os
import re
from pathlib import Path
from typing import Any

from plotart.artworks.timed import Timed
from plotart.drawing.options import Crop
from plotart.geometry.arrays import Bounds
from plotart.settings import Angle, Choice, File, Flag, Length, Number, Setting
from plotart.tone.photo import SAMPLE


class OvalOrMask(Setting[Bounds | Path | None]):
    kind = "text"
    python_type = "str | os.PathLike[str] | Sequence[float]"
    allowed = (
        "an oval's left, top, right and bottom in percent of the picture, like 30,5,60,45;"
        " or a picture in which the subject is white, like mask.png"
    )

    def names_a_file(self, text: str) -> bool:
        """By its ending. Recipes ask this too, to know whether the value is a file."""
        return re.search(r"\.[a-z]\w*$", text.strip(), re.I) is not None

    def convert(self, value: Any) -> Bounds | Path:
        if isinstance(value, os.PathLike) or (isinstance(value, str) and self.names_a_file(value)):
            return File("").convert(value)
        return Crop("").convert(value)

    def show(self, value: Bounds | Path | None) -> str:
        return str(value) if isinstance(value, Path) else Crop("").show(value)


class EngraveTraits(Timed):
    image = File(
        "The picture to engrave, or the word sample.",
        positional=True,
        default=SAMPLE,
        group="Picture",
    )
    lines = Choice(
        "How the lines run: round the picture's forms, parallel, in waves, or as one spiral.",
        ("forms", "parallel", "waves", "spiral"),
        default="forms",
    )
    angle = Angle("The direction of the lines, where the picture gives them none.", default=-30)
    spacing = Length(
        "The distance between lines, where they are closest. Unset, it suits the pen.", 0.05, 100
    )
    ink = Number(
        "The share of the paper to ink in the darkest shade.", 0.01, 1, default=1, group="Tone"
    )
    faithful = Flag(
        "Keep the picture's own tones: do not tune its levels and contrast.", group="Tone"
    )
    crop = Crop("The part of the picture to draw.", group="Picture")
    vignette = Number(
        "Fade to bare paper in an oval, over this share of its radius.",
        0,
        1,
        default=0,
        group="Tone",
    )
    focus = OvalOrMask(
        "Where the lines are finest. The rest is drawn lighter and sparser.", group="Picture"
    )
