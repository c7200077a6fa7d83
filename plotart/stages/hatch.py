"""The hatch stage."""

import math
from typing import Any

import numpy as np
import shapely

from plotart.drawing.command import Seeded, Stage
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import TargetLayer
from plotart.drawing.pen import SOLID
from plotart.geometry import analog
from plotart.geometry.areas import CLOSING, enclosed, fused, with_holes
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.hatching.contours import contours
from plotart.geometry.hatching.flow import flowing
from plotart.geometry.hatching.inset import Patches, inset
from plotart.geometry.hatching.parallel import rule, serpentines
from plotart.geometry.hatching.shading import edge_shading
from plotart.geometry.hatching.spines import spines
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.settings import Angle, Choice, Flag, Length, Number

# A new pattern needs its name here, and a case in `Hatch._directed_lines`.
EVEN_PATTERNS = ("parallel", "cross", "concentric", "spiral", "flow")  # which readart offers too
PATTERNS = (*EVEN_PATTERNS, "shade")
_DIRECTED = tuple(pattern for pattern in PATTERNS if pattern not in ("concentric", "spiral"))
ONLY_FOR = {  # giving one of these settings for another pattern earns a warning
    "field_size": ("flow",),
    "light": ("shade",),
    "depth": ("shade",),
    "angle": _DIRECTED,
    "angle_spread": _DIRECTED,
}
ANGLE = -45  # degrees
SOLID_TONE, SHADE_TONE = 0.97, 0.4  # a higher tone is drawn solid; and the default for shade
SHADE_WOBBLE, SHADE_WAVELENGTH, SHADE_STEP = 0.12, 7, 1.5  # mm
MOST_LINES = 5_000_000
MOST_METRES = 10_000  # of flowing lines, which need points all along
MOST_RINGS = 20_000  # in one shape


class Hatch(Seeded, Stage):
    """Fill closed paths with lines.

    A closed path inside another is a hole. Open paths pass through.

    Examples:
        vpype circle 4cm 4cm 3cm hatch write solid.svg
        vpype circle 4cm 4cm 3cm hatch --pattern cross --spacing 1.5mm write cross.svg
        vpype rect 1cm 1cm 6cm 6cm hatch --tone 0.8 --tone-end 0.05 --no-outline write fade.svg
    """

    pattern = Choice("How the lines run.", PATTERNS, default="parallel")
    spacing = Length("The distance between lines. Unset, solid for the layer's pen.", 0.01, 1000)
    tone = Number("The share of paper to ink, in place of --spacing.", 0.01, 1)
    tone_end = Number(
        "Fade to this tone: across the lines, or towards the centre.", 0.01, 1, group="Shading"
    )
    angle = Angle("The direction of the lines.", default=ANGLE)
    angle_spread = Angle(
        "Turn each shape's lines by up to this, either way.", 0, 180, default=0, group="Shading"
    )
    inset = Length(
        "How far lines stay from the outline. Unset, half the pen's width.",
        0,
        1000,
        group="Outlines",
    )
    field_size = Length("For flow: the width of a bend.", 2, 10_000, default=25, group="Shading")
    light = Angle(
        "For shade: where the light comes from; -135 is top left.", default=-135, group="Shading"
    )
    depth = Number(
        "For shade: how far in it reaches, in shape widths.", 0.01, 1, default=0.5, group="Shading"
    )
    outline = Flag("Keep the outlines.", default=True, group="Outlines")
    holes = Flag(
        "Leave a closed path inside another empty. Off, fill each alone.",
        default=True,
        group="Outlines",
    )
    tolerance = Length(
        "Ends this near each other close a path.", 0, 100, default=CLOSING, group="Outlines"
    )
    target_layer = TargetLayer(
        "Put the fill in this layer. Unset, with its outline.", group="Layers"
    )

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        if self.pattern == "shade" and self.tone_end is not None:
            raise self.refuse("tone_end", "shade fades by itself; use --depth to say how far")
        for name, patterns in ONLY_FOR.items():
            if self.pattern not in patterns:
                self.warn_if_given([name], f"with --pattern {self.pattern}")

    def is_random(self) -> bool:
        return self.pattern in ("flow", "shade") or self.angle_spread > 0

    def run(self, drawing: Drawing) -> Drawing:
        number = drawing.free_number() if self.target_layer == "new" else self.target_layer
        found = False
        for layer in self.targets(drawing):
            closed = layer.paths.closed(self.tolerance)
            if not closed.any():
                continue
            found = True
            target = drawing.layer(int(number or layer.number))
            pen = target.pen if target else layer.pen
            fill = self.fill(self.areas(layer.paths.take(closed)), pen.width)
            if not self.outline and (now := drawing.layer(layer.number)):
                keep = np.append(~closed, np.ones(len(now.paths) - len(closed), bool))
                drawing = drawing.with_layers([now.with_paths(now.paths.take(keep))])
            target = drawing.layer(int(number or layer.number)) or Layer(
                int(number), pen, Paths.empty()
            )
            drawing = drawing.with_layers([target.with_paths(Paths.join([target.paths, fill]))])
        if not found:
            log.warning(
                "hatch found no closed paths; join them with linemerge, or raise --tolerance"
            )
        return drawing

    def areas(self, rings: Paths) -> Geometry:
        shapes = enclosed(rings)
        return fused(with_holes(shapes)[0]) if self.holes else shapes

    def fill(self, areas: Geometry, nib: float) -> Paths:
        """The lines for an array of valid polygons, without their outlines."""
        areas = areas[shapely.area(areas) > 0]
        spacing, far = self._spacings(nib)
        if not len(areas):
            return Paths.empty()
        self._check_work(areas, min(spacing, far or spacing))
        border = nib / 2 if self.inset is None else self.inset
        solid = max(spacing, far or 0) <= nib
        spread = self.random("angles").uniform(-1, 1, len(areas)) * self.angle_spread
        angles = np.radians(self.angle + spread)
        if self.pattern == "shade":
            light, rng = math.radians(self.light), self.random("shade")
            strokes = edge_shading(areas, border, angles, spacing, light, self.depth, rng)
            strokes, seed = strokes.subdivided(SHADE_STEP), self.noise_seed("hand")
            shaky = analog.wobbled(strokes, SHADE_WOBBLE, SHADE_WAVELENGTH, nib, seed)
            return within(shaky, shapely.union_all(areas))

        patches, thin = inset(areas, border)
        if self.pattern in ("concentric", "spiral"):
            lines = [contours(areas, border, spacing, far, self.pattern == "spiral", solid)]
        else:
            lines = self._directed_lines(patches, angles, (spacing, far), solid)
        if self.inset is None and not self.outline:  # an outline would have inked the thin parts
            lines.append(spines(areas[thin], nib))
        return lines[0] if len(lines) == 1 else Paths.join(lines)

    def _directed_lines(
        self, patches: Patches, angles: Floats, spacings: tuple[float, float | None], solid: bool
    ) -> list[Paths]:
        """`angles` are each shape's radians. `spacings` are mm; the second is for --tone-end."""

        def ruled(turn: float, solid: bool) -> Paths:
            return serpentines(patches, rule(patches, angles + turn, *spacings), solid)

        match self.pattern:
            case "parallel":
                return [ruled(0, solid)]
            case "cross":
                return [ruled(0, solid), ruled(math.pi / 2, False)]
            case "flow":
                seed = self.noise_seed("flow")
                return [flowing(patches, angles, spacings, self.field_size, seed, solid)]
        raise NotImplementedError(f"the pattern {self.pattern} has no case here")

    def _spacings(self, nib: float) -> tuple[float, float | None]:
        if self.spacing is not None and self.tone is not None:
            raise self.refuse("tone", "it sets the spacing, so leave out --spacing")

        def spacing_for(tone: float) -> float:
            if tone > SOLID_TONE:
                return nib * SOLID
            # Crossing lines cover some paper twice.
            return nib / (1 - math.sqrt(1 - tone) if self.pattern == "cross" else tone)

        near = self.spacing or spacing_for(
            self.tone or (SHADE_TONE if self.pattern == "shade" else 1)
        )
        return near, None if self.tone_end is None else spacing_for(self.tone_end)

    def _check_work(self, areas: Geometry, spacing: float) -> None:
        shown = self.replace(spacing=spacing)
        shown.limit("spacing", shapely.length(areas).sum() / spacing / 2, MOST_LINES, "lines")
        size = shapely.area(areas)
        if self.pattern in ("flow", "shade"):
            metres = size.sum() / spacing / 1000 * max(40 / self.field_size, 1)
            shown.limit("spacing", metres, MOST_METRES, "metres of line")
        elif self.pattern in ("concentric", "spiral"):
            rings = np.sqrt(size / math.pi) / spacing
            shown.limit("spacing", rings.max(), MOST_RINGS, "rings in one shape")
            shown.limit("spacing", rings.sum(), MOST_LINES / 5, "rings")
