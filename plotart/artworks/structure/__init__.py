"""Structure: an architect's ink sketch of a huge rock, held up by scaffolding.

Each part adds lines and solid shapes to one Sketch. At the end near things hide far ones, and
what is left is inked.

    traits, pens              what the user may set, and which pen draws what
    site, depths              the scene's scale and ground, and what stands before what
    window                    fitting the scene to a shape of --inside
    sketch, hand              the lines and shapes so far, and their wobble and weight
    timber                    how beams are drawn
    between                   ranges for the seed to pick from
    rock/
      quarry, rock            its size and place, and its outline
      body, blocks, frog      its form, how it breaks, and the rare frog
      relief, shading         the blocks as pixels, and the light and shadows on them
      face, hatching          its hatching and strata, and how tones become strokes
      edges, weathering       clefts and creases; ledges, hairlines and pits
      crack                   the crack and its vein
    scaffold/
      framing                 how posts are joined and braced
      near, struts            the great frames, and the arches and shores round them
      backdrop                their backs, the shadow within them, and the far towers
      ropes                   ropes, buckets and bunting
    works/
      towers                  the stair tower, and the watchtower with its bridge
      incline, cranes         the railway; cranes and the derrick
      galleries, fittings     the way to the mine; decks, ladders and flags
      yard                    where they all stand
    scenery/
      land, sky, dashes       hills, the ground and shadows on it; birds and clouds; their tone
      vignette                the sky in a shape, and the tone along its edge
      village, placing        what stands where, and finding it room
      houses, trees, figures  our scenery
      drawings                the user's own

The numbers for each thing stand at the top of its file, in a class named for it. Unless a comment
says otherwise:

- A length is in the scene's units. One is a millimetre on A4, and a person is about 4 tall.
- x runs right and y runs down, so a smaller y is higher. The sun is on the left; for a sun on the
  right, the finished scene is mirrored.
- A `Between` is a range from which the seed picks. A plain number called a stray is the standard
  deviation of a random error.
- A chance, a share and a tone run from 0 to 1. A tone of 0 is bare paper.
- A weight is how heavy a line is: 1 is a single pass of the pen, and 2 about twice as wide.
- A pitch is the spacing of close hatching, which follows the pen. A girth is a thickness.

A released seed keeps its drawing. Any change to these numbers, or to the order in which random
ones are picked, changes it; so to keep a new look, make it a new trait.
"""

from collections.abc import Sequence

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.structure import pens, window, works
from plotart.artworks.structure.rock.crack import draw_crack
from plotart.artworks.structure.rock.face import draw_rock
from plotart.artworks.structure.rock.quarry import quarry
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.rock.shading import tones
from plotart.artworks.structure.scaffold import backdrop
from plotart.artworks.structure.scaffold.near import near_layer
from plotart.artworks.structure.scaffold.ropes import hang_ropes
from plotart.artworks.structure.scenery import land, sky, vignette, village
from plotart.artworks.structure.scenery.placing import Kind
from plotart.artworks.structure.site import Site
from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import Beams, draw_near
from plotart.artworks.structure.traits import StructureTraits
from plotart.artworks.structure.works.fittings import catwalks
from plotart.artworks.structure.works.yard import HALO, Yard
from plotart.drawing.color import is_dark
from plotart.drawing.palette import Palette
from plotart.geometry.arrays import Geometry
from plotart.geometry.fitting import is_box
from plotart.geometry.paths import Paths
from plotart.progress import steps

LEAST_PEN_WIDTHS = 60  # across the shorter side of the picture


class Structure(StructureTraits):
    """Draw a colossal rock, held over a village by timber scaffolding.

    An architect's ink sketch, with ladders, cranes and ropes. Now and then the rock has a crack,
    which may hold gold or opal. Very rarely it is a frog.

    Examples:
        vpype structure --seed 7 write structure.svg
        vpype pagesize a5 structure --rock crag --crack gold write gold.svg
        vpype structure --rock frog --pens black write frog.svg
        vpype circle 148mm 105mm 88mm structure --inside 1 ldelete 1 write roundel.svg
    """

    def default_inks(self, palette: Palette) -> Sequence[str]:
        return pens.default_colors(self.crack, palette.paper)

    def draw(self, sheet: Sheet) -> list[Paths]:
        left, top, right, bottom = sheet.frame
        if (widest := min(right - left, bottom - top) / LEAST_PEN_WIDTHS) < sheet.nib:
            reason = f"too broad for this page and margin; use at most {widest:.2g}mm"
            raise self.replace(pen_width=sheet.nib).refuse("pen_width", reason)
        own = self._own_drawings()
        if self.inside is None:
            return self._scene(sheet, sheet.area, own)
        subjects = self.subjects(self.shapes(sheet.area, LEAST_PEN_WIDTHS * sheet.nib))
        scenes = [art._scene(sheet, panel, own) for art, panel in steps(subjects)]
        return [Paths.join(lines) for lines in zip(*scenes)]

    def _scene(self, sheet: Sheet, shape: Geometry, own: list[Kind]) -> list[Paths]:
        """Each pen's lines for one scene. A rectangle is drawn as a page would be."""
        frame = shape.bounds if is_box(shape) else window.frame_for(shape)
        sketch = Sketch(Site.within(frame, sheet.nib, mirrored=self.light == "right"))

        aside = self.works in works.STAND_APART
        rock = quarry(self.rock, self.stone, aside, sketch.site, self.random("rock"))
        beams = self._prop_up(sketch, rock)
        subject = (sketch.hull() | rock.outline).convex_hull
        if not is_box(shape):
            sketch.site = window.seen_through(shape, sketch.site, subject)
        tone = tones(rock, beams, is_dark(sheet.paper))
        draw_rock(sketch, rock, tone, self.stone, self.random("face"))
        if self.crack != "none":
            draw_crack(sketch, rock, self.crack, self.random("crack"))
        self._surround(sketch, rock, subject, own)

        lines, inks = sketch.inked(self.random("hand"))
        dashes = self.random("gaps")  # a stream's name is part of its seed, so it cannot change
        return pens.share_out(lines, inks, sketch.site, self.crack, len(sheet.pens), dashes)

    def _own_drawings(self) -> list[Kind]:
        if self.drawings is None:
            return []
        # The SVG reader is slow to import, and seldom needed.
        from plotart.artworks.structure.scenery.drawings import read_drawings

        return read_drawings(self.drawings)

    def _prop_up(self, sketch: Sketch, rock: Rock) -> Beams:
        """Draw the works, the scaffolding and the ropes. Returns what stands before the rock."""
        yard = Yard(sketch, rock, self.random("works"))
        works.build(yard, self.works)
        rng = self.random("scaffold")
        near, frames = near_layer(self.scaffold, rock, sketch.site, yard.taken_side, rng)
        catwalks(yard, frames)
        draw_near(sketch, yard.timber, HALO, rng)
        draw_near(sketch, near, 0, rng)
        backdrop.middle_layer(sketch, rock, frames, rng)
        backdrop.far_layer(sketch, rock, rng)
        hitches = np.array(near.hitches + yard.timber.hitches)
        beams = near.beams().joined(yard.timber.beams())
        hang_ropes(sketch, rock, hitches, beams, self.ropes, self.random("ropes"))
        return beams

    def _surround(self, sketch: Sketch, rock: Rock, subject: Geometry, own: list[Kind]) -> None:
        land.ground(sketch, rock, self.random("ground"))
        land.hills(sketch, self.random("hills"))
        if sketch.site.window is None:
            sky.birds(sketch, rock, self.random("birds"))
            if self.clouds:
                sky.clouds(sketch, rock, self.random("clouds"))
        else:
            vignette.shade_rim(sketch, subject, self.random("rim"))
            vignette.birds(sketch, subject, self.random("birds"))
            if self.clouds:
                vignette.clouds(sketch, subject, self.random("clouds"))
        village.settle(sketch, rock, self.scenery, own, self.random("scenery"))
        if self.scenery and not own:
            village.summit(sketch, rock, self.random("crown"))
