"""The traits of a Stipple."""

from collections.abc import Sequence
from typing import Self

from plotart.artworks.timed import Timed
from plotart.drawing.palette import Palette
from plotart.settings import Choice, File, Flag, Length, Number

COLOR_PENS = 3


class StippleTraits(Timed):
    image = File("A photograph or other picture for the spacing to follow.", group="Picture")
    pattern = Choice(
        "The scene to draw when there is no image. With --radius and no pattern, even.",
        {"even": 0, "dunes": 2.5, "spheres": 2, "waves": 2, "eclipse": 1.5, "bloom": 1.5},
        layout=True,
    )
    radius = Length(
        "The least distance between points. Unset, it suits the page and the tones.",
        0.05,
        1000,
    )
    mark = Choice(
        "What is drawn: a dot or a circle at each point, a mesh of them, or one line through all.",
        ("dots", "circles", "delaunay", "voronoi", "tour"),
        default="dots",
    )
    dot_size = Length(
        "The width of every dot or circle. Unset, dots swell with the tone from the pen's width.",
        0.03,
        1000,
        group="Tone",
    )
    gamma = Number(
        "Above 1 lightens the middle tones, and below 1 darkens them.",
        0.2,
        5,
        default=1,
        group="Tone",
    )
    true_color = Flag(
        "Mix the image's colours from the pens. A number of pens is chosen to suit.",
        group="Picture",
    )

    def chosen(self, seed: int, size: float) -> Self:
        art = super().chosen(seed, size)
        if self.true_color and not self.image:
            raise self.refuse("true_color", "needs a picture; give one with --image")
        if "pattern" not in self.given and (self.image or (self.radius and not self.minutes)):
            return art.replace(pattern="even")
        if self.image and self.pattern != "even":
            raise self.refuse("pattern", "the image takes its place, so leave one of them out")
        return art

    def default_inks(self, palette: Palette) -> Sequence[str]:
        if self.true_color:
            return palette.inks[:COLOR_PENS]
        return palette.inks[:1] if self.pattern == "even" else super().default_inks(palette)
