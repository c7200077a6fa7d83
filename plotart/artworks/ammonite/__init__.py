"""Ammonite: a plate from a nineteenth-century book of natural history.

    traits      what the user may set, and the seed chooses
    growing     from the traits to a shell in its place on the page
    shell       the shell as a surface, by age along the spiral and the way across the whorl
    ornament    its ribs and knobs
    light       a tone for every place on it
    burin       from a tone to lines
    engraving   the first pen's hatching
    edges       the outlines of the whorls, the knobs and the mouth
    walls       the sutures, and the stain in their lobes
    spikes      the spikes
    shadow      the shadow on the page
    colouring   the other pens: a tint, opal and highlights
    pens        which pen does what
    plate       the frame, the caption and the grain of the paper

A tone runs from 0 in full light to 1. The `grain` is the unit of detail, which is usually the pen's
width. `exposure` is above 0 where no later whorl hides a place, and `bare` where the outer shell
has flaked away. Any change to the numbers in these files changes the drawings of released seeds.
"""

from collections.abc import Sequence
from functools import partial

import shapely

from plotart.artworks.ammonite import colouring, plate
from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.edges import ink_edges, ink_knobs, ink_mouth, opening, whorls
from plotart.artworks.ammonite.engraving import ink_hatching
from plotart.artworks.ammonite.growing import grow_shell
from plotart.artworks.ammonite.light import Surface, light_on
from plotart.artworks.ammonite.pens import Roles, plate_inks
from plotart.artworks.ammonite.shadow import ink_shadow
from plotart.artworks.ammonite.shell import Shell
from plotart.artworks.ammonite.spikes import Spikes, grow_spikes, ink_spikes, tint_spikes
from plotart.artworks.ammonite.traits import AmmoniteTraits
from plotart.artworks.ammonite.walls import Stain, grow_walls, ink_breaks, ink_walls
from plotart.artworks.artwork import Sheet
from plotart.drawing.lettering import warn_of_missing_letters
from plotart.drawing.palette import Palette
from plotart.geometry.arrays import Geometry
from plotart.geometry.fitting import is_box
from plotart.geometry.occlusion import hide, within
from plotart.geometry.panels import breadth
from plotart.geometry.paths import Paths, simple_parts
from plotart.geometry.soaking import Soak
from plotart.progress import steps

COARSEST = 50  # the fewest pen widths across the plate
SOAK_CELL, MOST_COATS = 1.1, 2.9  # grains, and the coats of ink that any spot may take
FINEST = 1500  # the most grains across it: a finer pen makes more passes, and no more lines
MOUNT, MOUNT_GRAINS = 0.04, 4  # bare paper inside the frame: of the plate, and grains more
CAPTION_GAPS = 50  # so many of the gap above the caption go to the plate's shorter side
SCATTER = 137.5  # degrees by which each shell of several is turned from the last
CORNER = 0.5  # of a room's breadth: a narrower part of it gets no shell
HALO = 1.3  # grains of bare paper round the specimen's outline


class Ammonite(AmmoniteTraits):
    """Engrave an ammonite, as a plate from an old book of natural history.

    The first pen draws the shell, and is enough. The second tints it and the third colours its
    sutures. On toned paper, a pen that is lighter than the paper adds highlights.

    Examples:
        vpype ammonite --seed 7 write ammonite.svg
        vpype pagesize a5 ammonite --pens black --spikes 0.8 --caption "Fig. 1" write spiny.svg
        vpype pagesize a5 ammonite --overlap -0.4 --sutures ceratitic --ammolite write opal.svg
        vpype circle 148mm 105mm 85mm ammonite --inside 1 ldelete 1 write roundel.svg
    """

    def default_inks(self, palette: Palette) -> Sequence[str]:
        return plate_inks(self, palette.paper)

    def draw(self, sheet: Sheet) -> list[Paths]:
        roles, nib = Roles.of(sheet, self.texture), sheet.pens[0].width
        plates = [sheet.area] if self.inside is None else self.shapes(sheet.area, COARSEST * nib)
        burin = self._burin(plates[0], nib, roles)
        warn_of_missing_letters("ammonite", self.caption or "")
        captions = [self.caption or "", *[""] * (len(plates) - 1)]
        furniture, rooms = zip(*map(partial(self._lay_out, burin), plates, captions))

        subjects = [(self, rooms[0])] if self.inside is None else self.subjects(_roomy(rooms))
        inks: list[list[Paths]] = [[] for _ in sheet.pens]
        specimens = []
        for index, (art, room) in enumerate(steps(subjects)):
            turned = art.replace(turn=self.turn + SCATTER * index)
            lines, specimen = turned._engrave(room, roles, burin)
            specimens.append(specimen)
            for ink, more in zip(inks, lines):
                ink += more
        inks[0] += furniture
        if self.texture:
            rng = self.random("texture")
            threads = Paths.join(plate.ink_texture(area, rng) for area in plates)
            inks[roles.texture].append(hide(threads, specimens))
        return [Paths.join(lines).simplified() for lines in inks]

    def _engrave(
        self, room: Geometry, roles: Roles, burin: Burin
    ) -> tuple[list[list[Paths]], Geometry]:
        """Each pen's lines for one shell and its shadow, and the paper that the shell takes."""
        shell = grow_shell(self, room)
        surface = light_on(shell, self, burin.grain)
        walls = grow_walls(shell, self.sutures, self.accent, burin.grain)
        stain = Stain(shell, walls, burin.grain)
        spikes = grow_spikes(shell, burin.grain, self.random("spikes"))

        engraving = [
            ink_edges(shell, surface, self.weight, self.sun, burin),
            ink_breaks(shell, burin),
            ink_walls(shell, walls, burin),
            ink_knobs(shell, self.sun, burin),
            ink_hatching(shell, surface, stain, self.hatching, burin, self.random("hatching")),
        ]
        if self.mouth:
            engraving.append(ink_mouth(shell, surface, self.weight, burin, self.random("mouth")))
        inks = self._colour(shell, surface, stain, roles, burin)
        inks[0][:0] = engraving
        soak = Soak(shell.reach(), SOAK_CELL * burin.grain, burin.nib, MOST_COATS)
        inks = [[soak.lay(hide(lines, spikes.areas)) for lines in ink] for ink in inks]

        shaded = self.hatching != "none"
        inks[0] += [ink_spikes(spikes, surface, self.sun, shaded, burin, self.random("thorns"))]
        if roles.colors and shaded:
            inks[roles.colors[0]].append(tint_spikes(spikes, self.sun, burin, self.random("tips")))
        specimen = self._silhouette(shell, surface, spikes, burin)
        if self.shadow and not burin.negative:
            rng = self.random("shadow")
            shadow = ink_shadow(shell, spikes, self.shadow, self.sun, room.bounds, burin, rng)
            shadow = hide(shadow if is_box(room) else within(shadow, room), specimen)
            inks[0].append(shadow.take(shadow.lengths > 4 * burin.grain) if len(shadow) else shadow)
        return inks, specimen

    def _burin(self, area: Geometry, nib: float, roles: Roles) -> Burin:
        size = plate.size_of(area)
        if size < COARSEST * nib:
            reason = f"is too broad for a plate {size:.3g}mm across; use a finer pen or more room"
            raise self.replace(pen_width=nib).refuse("pen_width", reason)
        return Burin(nib, max(nib, size / FINEST), roles.negative)

    def _lay_out(self, burin: Burin, area: Geometry, words: str) -> tuple[Paths, Geometry]:
        """The frame and the caption of a plate, and the room that they leave."""
        size, furniture = plate.size_of(area), []
        if self.frame:
            furniture.append(plate.ink_frame(area, burin, self.noise_seed("frame")))
        room = plate.inset(area, MOUNT * size + MOUNT_GRAINS * burin.grain)
        if len(caption := plate.ink_caption(words, room, burin)):
            furniture.append(caption)
            room = plate.above(caption.bounds, size / CAPTION_GAPS, room)
        return Paths.join(furniture), room

    def _colour(
        self, shell: Shell, surface: Surface, stain: Stain, roles: Roles, burin: Burin
    ) -> list[list[Paths]]:
        """The lines of each pen that lie under the engraving."""
        inks: list[list[Paths]] = [[] for _ in range(roles.pens)]
        rng, colors = self.random("colour"), roles.colors
        if colors and self.ammolite:
            patches = colouring.opal(
                shell, surface, len(colors), self.noise_seed("opal"), burin, rng
            )
            for pen, lines in zip(colors, patches):
                inks[pen].append(lines)
        elif colors and self.hatching != "none":
            inks[colors[0]].append(colouring.tint(shell, surface, burin, rng))
        if self.hatching != "none":
            pen = colors[:2][-1] if colors and not self.ammolite else 0
            rng = self.random("stain")
            inks[pen].append(colouring.stained(shell, surface, stain, pen > 0, burin, rng))
        if roles.highlight is not None:
            inks[roles.highlight].append(colouring.highlights(shell, surface, burin, rng))
        return inks

    def _silhouette(self, shell: Shell, surface: Surface, spikes: Spikes, burin: Burin) -> Geometry:
        """The specimen, and a hair of bare paper round it that keeps its outline crisp."""
        parts = [whorls(shell, surface), *spikes.areas, *[opening(shell)] * self.mouth]
        outline = shapely.union_all(parts).simplify(burin.grain / 5)
        return outline.buffer((HALO + self.weight / 2) * burin.grain, quad_segs=3)


def _roomy(rooms: Sequence[Geometry]) -> list[Geometry]:
    """A frame or a caption may cut a room in parts. Those that are no mere corners."""
    return [
        part
        for room in rooms
        for part in simple_parts(room)[0]
        if breadth(part) > CORNER * breadth(room)
    ]
