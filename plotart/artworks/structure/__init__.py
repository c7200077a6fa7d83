"""Structure: an architect's ink sketch of a huge rock, held up by scaffolding."""

from collections.abc import Sequence

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.structure import land, pens, scaffold, scenery
from plotart.artworks.structure.crack import draw_crack
from plotart.artworks.structure.rock import quarry
from plotart.artworks.structure.rockface import draw_rock
from plotart.artworks.structure.ropes import hang_ropes
from plotart.artworks.structure.shading import tones
from plotart.artworks.structure.site import Site
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.artworks.structure.timber import draw_behind, draw_near
from plotart.artworks.structure.traits import StructureTraits
from plotart.artworks.structure.works import Works
from plotart.drawing.color import lightness
from plotart.drawing.palette import Palette
from plotart.geometry.paths import Paths


class Structure(StructureTraits):
    """Draw a colossal rock, held over a village by timber scaffolding.

    Examples:
        vpype structure --seed 7 write structure.svg
    """

    def default_inks(self, palette: Palette) -> Sequence[str]:
        return pens.default_colors(self.crack, lightness(palette.paper) < 50)

    def draw(self, sheet: Sheet) -> list[Paths]:
        site = Site.within(sheet.frame, sheet.nib, mirrored=self.light == "right")
        sketch = Sketch(site)
        rock = quarry(self.rock, self.stone, site, self.random("rock"))

        rng = self.random("scaffold")
        near, frames = scaffold.near_layer(self.scaffold, rock, site, rng)
        draw_behind(sketch, scaffold.middle_layer(frames, rock, site, rng), Ink.MAIN, 1.4)
        draw_behind(sketch, scaffold.far_layer(rock, site, rng), Ink.DISTANCE, 0)
        draw_near(sketch, near, rng)
        works = Works(sketch, rock, self.random("works"))
        works.stair_tower(galleries=self.rock != "frog")
        works.catwalks(frames)
        draw_near(sketch, works.timber, rng)
        hitches = np.array(near.hitches + works.timber.hitches)
        hang_ropes(sketch, rock, hitches, self.ropes, self.random("ropes"))

        tone = tones(rock, np.vstack([near.beams(), works.timber.beams()]))
        draw_rock(sketch, rock, tone, self.stone, self.random("face"))
        if self.crack != "none":
            draw_crack(sketch, rock, self.crack, self.random("crack"))

        land.ground(sketch, rock, self.random("ground"))
        land.hills(sketch, self.random("hills"))
        land.sky(sketch, rock, self.clouds, self.random("sky"))
        scenery.settle(sketch, rock, self.scenery, [], self.random("scenery"))
        scenery.crown(sketch, rock, self.random("crown"))

        lines, inks = sketch.inked(self.random("hand"))
        count = len(sheet.pens)
        return site.on_page(lines).split(pens.pen_of_each_ink(self.crack, count)[inks], count)
