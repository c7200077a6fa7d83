"""Structure: an architect's ink sketch of a huge rock, held up by scaffolding."""

from collections.abc import Sequence

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.structure import backdrop, land, pens, scenery, sky
from plotart.artworks.structure.crack import draw_crack
from plotart.artworks.structure.rock import Rock, quarry
from plotart.artworks.structure.rockface import draw_rock
from plotart.artworks.structure.ropes import hang_ropes
from plotart.artworks.structure.scaffold import near_layer
from plotart.artworks.structure.shading import tones
from plotart.artworks.structure.site import Site
from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import draw_near
from plotart.artworks.structure.traits import StructureTraits
from plotart.artworks.structure.works import STAND_APART, Works
from plotart.drawing.color import is_dark
from plotart.drawing.palette import Palette
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths

LEAST_PEN_WIDTHS = 60  # across the shorter side of the picture


class Structure(StructureTraits):
    """Draw a colossal rock, held over a village by timber scaffolding.

    An architect's ink sketch, with ladders, cranes and ropes. Now and then the rock has a crack,
    which may hold gold or opal. Very rarely it is a frog.

    Examples:
        vpype structure --seed 7 write structure.svg
        vpype pagesize a5 structure --rock crag --crack gold write gold.svg
        vpype structure --rock frog --pens black write frog.svg
    """

    def default_inks(self, palette: Palette) -> Sequence[str]:
        return pens.default_colors(self.crack, palette.paper)

    def draw(self, sheet: Sheet) -> list[Paths]:
        left, top, right, bottom = sheet.frame
        if (widest := min(right - left, bottom - top) / LEAST_PEN_WIDTHS) < sheet.nib:
            reason = f"too broad for this page and margin; use at most {widest:.2g}mm"
            raise self.replace(pen_width=sheet.nib).refuse("pen_width", reason)
        own = self._own_drawings()
        site = Site.within(sheet.frame, sheet.nib, mirrored=self.light == "right")
        sketch = Sketch(site)

        rock = quarry(self.rock, self.stone, self.works in STAND_APART, site, self.random("rock"))
        timbers = self._prop_up(sketch, rock)
        tone = tones(rock, timbers, is_dark(sheet.paper))
        draw_rock(sketch, rock, tone, self.stone, self.random("face"))
        if self.crack != "none":
            draw_crack(sketch, rock, self.crack, self.random("crack"))
        self._surround(sketch, rock, own)

        lines, inks = sketch.inked(self.random("hand"))
        return pens.share_out(lines, inks, site, self.crack, len(sheet.pens), self.random("gaps"))

    def _own_drawings(self) -> list[scenery.Kind]:
        if self.drawings is None:
            return []
        # The SVG reader is slow to import, and seldom needed.
        from plotart.artworks.structure.drawings import read_folder

        return read_folder(self.drawings)

    def _prop_up(self, sketch: Sketch, rock: Rock) -> Floats:
        """Draw the scaffolding and its ropes. Returns the timbers that stand before the rock."""
        works = Works(sketch, rock, self.random("works"))
        works.build(self.works)
        rng = self.random("scaffold")
        near, frames = near_layer(self.scaffold, rock, sketch.site, works.taken_side, rng)
        works.catwalks(frames)
        draw_near(sketch, works.timber, 0.4, rng)
        draw_near(sketch, near, 0, rng)
        backdrop.middle_layer(sketch, rock, frames, rng)
        backdrop.far_layer(sketch, rock, rng)
        hitches = np.array(near.hitches + works.timber.hitches)
        beams = np.vstack([near.beams(), works.timber.beams()])
        hang_ropes(sketch, rock, hitches, beams, self.ropes, self.random("ropes"))
        return beams

    def _surround(self, sketch: Sketch, rock: Rock, own: list[scenery.Kind]) -> None:
        land.ground(sketch, rock, self.random("ground"))
        land.hills(sketch, self.random("hills"))
        sky.birds(sketch, rock, self.random("birds"))
        if self.clouds:
            sky.clouds(sketch, rock, self.random("clouds"))
        scenery.settle(sketch, rock, self.scenery, own, self.random("scenery"))
        if self.scenery and not own:
            scenery.crown(sketch, rock, self.random("crown"))
