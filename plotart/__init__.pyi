# Generated from the declarations by `make docs`.
# ruff: noqa: E501, I001
# fmt: off
import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal

from plotart.geometry.arrays import Geometry
from plotart.version import __version__ as __version__
from plotart.settings.kinds import Angle as Angle
from plotart.artworks.sketch.public import Artwork as Artwork
from plotart.settings.kinds import Choice as Choice
from plotart.settings.kinds import Count as Count
from plotart.settings.dice import Dice as Dice
from plotart.drawing.drawing import Drawing as Drawing
from plotart.settings.kinds import Flag as Flag
from plotart.drawing.drawing import Layer as Layer
from plotart.settings.kinds import Length as Length
from plotart.settings.kinds import Number as Number
from plotart.drawing.page import Page as Page
from plotart.drawing.pen import Pen as Pen
from plotart.errors import PlotartError as PlotartError
from plotart.artworks.artwork import Sheet as Sheet
from plotart.settings.kinds import Text as Text
from plotart.artworks.sketch.blocks import engrave_tone as engrave_tone
from plotart.artworks.sketch.blocks import flow_lines as flow_lines
from plotart.artworks.sketch.blocks import grid_cells as grid_cells
from plotart.artworks.sketch.fields import noise as noise
from plotart.artworks.sketch.blocks import pack_circles as pack_circles
from plotart.artworks.sketch.blocks import poisson_points as poisson_points
from plotart.artworks.sketch.curves import smooth_curve as smooth_curve

__all__ = [
    "Angle",
    "Artwork",
    "Choice",
    "Count",
    "Dice",
    "Drawing",
    "Flag",
    "Layer",
    "Length",
    "Number",
    "Page",
    "Pen",
    "PlotartError",
    "Sheet",
    "Text",
    "__version__",
    "ammonite",
    "analog",
    "engrave",
    "engrave_tone",
    "fit",
    "flow_lines",
    "flower",
    "grid_cells",
    "hatch",
    "letter",
    "life",
    "life_moments",
    "noise",
    "occlude",
    "pack",
    "pack_circles",
    "plottime",
    "poisson_points",
    "readart",
    "route",
    "save",
    "sketch",
    "smooth_curve",
    "stipple",
    "structure",
    "suture",
    "to_vpype",
    "trace",
]

def ammonite(
    page: Page | str | None = None,
    *,
    growth: float | str | None = None,
    overlap: float | str | None = None,
    chambers: float | str | None = None,
    ridges: float | str | None = None,
    ribs: int | None = None,
    forks: int | None = None,
    knobs: float | str | None = None,
    spikes: float | str | None = None,
    sutures: Literal['nautiloid', 'goniatitic', 'ceratitic', 'ammonitic', 'none'] | str | None = None,
    worn: float | str | None = None,
    accent: int | None = None,
    mouth: bool | None = None,
    coil: Literal['clockwise', 'anticlockwise'] | str | None = None,
    turn: float | str | None = None,
    light: float | str | None = None,
    weight: float | str | None = None,
    shadow: float | str | None = None,
    shading: float | str | None = None,
    hatching: Literal['both', 'contour', 'radial', 'none'] | str | None = None,
    contrast: float | str | None = None,
    ammolite: bool | None = None,
    frame: bool | None = None,
    texture: bool | None = False,
    paper: str | None = '#faf5e8',
    caption: str | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Engrave an ammonite, as a plate from an old book of natural history.

    growth: How many times larger the shell gets in one turn. (1.4 to 5)
    overlap: The share of each whorl that the next one hides. Below 0 the shell is unrolled. (-1 to 0.8)
    chambers: Chambers in a turn; it need not be whole. (5 to 40)
    ridges: The height of the ribs. (0 to 1)
    ribs: Ribs in a chamber, before they fork. (a whole number from 1 to 6)
    forks: How many ribs each one becomes towards the outer edge. (a whole number from 1 to 3)
    knobs: The size of the knobs. (0 to 1)
    spikes: The length of the spikes. (0 to 1)
    sutures: The seams between chambers. (nautiloid, goniatitic, ceratitic, ammonitic or none)
    worn: The turns of the shell, behind the living chamber, that are worn down to their sutures. (0.1 to 10)
    accent: Accent every Nth chamber wall; 0 is none. (a whole number from 0 to 40)
    mouth: Close the mouth with its far lip, and fill it dark. (true or false)
    coil: The way that the shell grows. (clockwise or anticlockwise)
    turn: How far the mouth lies round from the long axis of the page, the way the shell grows. (-360deg to 360deg)
    light: Where the light comes from. (-360deg to 360deg)
    weight: The heaviest that an edge gets, in pen widths. (1 to 6)
    shadow: The length of the drop shadow. (0 to 1)
    shading: The shadow along both edges of a whorl. (0 to 1)
    hatching: The lines that carry the tone: along the spiral, across the whorl, or both. (both, contour, radial or none)
    contrast: How much the darks deepen and the lights clear. (0 to 1)
    ammolite: Patches of opal colours, in the pens after the first. (true or false)
    frame: Rule a frame round the plate. (true or false)
    texture: Threads and specks in the paper, in the last pen. (true or false)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    caption: Words to letter beneath the shell. (up to 500 characters of text)
    inside: Compose it to fit within this layer's closed paths, or its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def analog(
    lines: Geometry,
    pen_width: float | str = 0.3,
    *,
    preset: Literal['careful', 'technical', 'sketch', 'dip'] | str | None = 'careful',
    wobble: float | str | None = None,
    wavelength: float | str | None = None,
    overshoot: float | str | None = None,
    weight: float | str | None = None,
    profile: Literal['even', 'taper', 'swell', 'noise'] | str | Callable[[Any], Any] | None = None,
    bubbles: float | str | None = None,
    splatter: float | str | None = None,
    splatter_length: float | str | None = 15.0,
    splatter_distance: float | str | None = 8.0,
    splatter_drops: int | None = 4,
    splatter_growth: float | str | None = 1.5,
    pens: int | str | Sequence[str | Pen] | None = None,
    pen_profile: Literal['along', 'patches'] | str | Callable[[Any], Any] | None = 'along',
    seed: int | None = None,
) -> Geometry:
    r"""Lines and outlines as a hand would draw them, as a MultiLineString.

    With `pens`, lines change pens as they go, and it gives a list: a MultiLineString for each pen.

    preset: The hand and its pen. (careful, technical, sketch or dip)
    wobble: How far a line strays. (0mm to 50mm)
    wavelength: The length of one wobble. (0.5mm to 1000mm)
    overshoot: How far open lines may run past their ends. (0mm to 50mm)
    weight: The heaviest a line gets, in pen widths. (1 to 20)
    profile: How weight varies along a line. (even, taper, swell or noise)
    bubbles: The chance of a blob at each end of a line. (0 to 1)
    splatter: The chance of drops beyond the end of a line. (0 to 1)
    splatter_length: The shortest line that splatters. (0mm to 10000mm)
    splatter_distance: The farthest that a drop flies. (0mm to 1000mm)
    splatter_drops: The most drops from one line. (a whole number from 1 to 50)
    splatter_growth: Each gap between drops, against the last. (1 to 5)
    pens: Change between these pens along each line. Unset, lines keep their pens. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    pen_profile: How --pens change: in order from a line's start to its end, or in patches on the page. (along or patches)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def engrave(
    image: str | os.PathLike[str] | None = ...,
    page: Page | str | None = None,
    *,
    lines: Literal['forms', 'parallel', 'waves', 'spiral'] | str | None = 'forms',
    angle: float | str | None = -30.0,
    spacing: float | str | None = None,
    ink: float | str | None = 1.0,
    faithful: bool | None = False,
    crop: str | None = None,
    vignette: float | str | None = 0.0,
    focus: str | os.PathLike[str] | Sequence[float] | None = None,
    minutes: float | str | None = None,
    minutes_under_ink: bool | None = False,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Engrave a photograph, in lines that follow its forms and swell into its darks.

    image: The picture to engrave, or the word sample. (a path)
    lines: How the lines run: round the picture's forms, parallel, in waves, or as one spiral. (forms, parallel, waves or spiral)
    angle: The direction of the lines, where the picture gives them none. (-360deg to 360deg)
    spacing: The distance between lines, where they are closest. Unset, it suits the pen. (0.05mm to 100mm)
    ink: The share of the paper to ink in the darkest shade. (0.01 to 1)
    faithful: Keep the picture's own tones: do not tune its levels and contrast. (true or false)
    crop: The part of the picture to draw. (left, top, right and bottom in percent of the picture, like 25,0,75,60)
    vignette: Fade to bare paper in an oval, over this share of its radius. (0 to 1)
    focus: Where the lines are finest. The rest is drawn lighter and sparser. (an oval's left, top, right and bottom in percent of the picture, like 30,5,60,45; or a picture in which the subject is white, like mask.png)
    minutes: Choose the detail that plots in this many minutes, after route. (1 to 6000)
    minutes_under_ink: For --minutes: count on route --under-ink, and so draw more. (true or false)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def fit(
    page: Page | str | None = None,
    *,
    shape: Literal['circles', 'squares', 'mixed', 'mixed-streams'] | str | None = None,
    squares: Literal['turning', 'fixed'] | str | None = None,
    tilt: float | str | None = None,
    rendering: Literal['outline', 'nested', 'shells', 'solid', 'mixed'] | str | None = None,
    levels: int | None = None,
    spacing: Literal['touching', 'sparse'] | str | None = None,
    gap: float | str | None = None,
    min_radius: float | str | None = None,
    max_radius: float | str | None = None,
    colors: Literal['single', 'subset', 'whole'] | str | None = None,
    blend: Literal['bands', 'gradient'] | str | None = None,
    starts: Literal['anywhere', 'rectangles', 'circles'] | str | None = None,
    stream_length: int | None = None,
    fields: int | None = None,
    field_size: float | str | None = None,
    sweep: float | str | None = None,
    attractors: int | None = None,
    directions: int | None = None,
    first: Literal['none', 'circles', 'spiral'] | str | None = None,
    image: str | os.PathLike[str] | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw ribbons of beads that flow across the page.

    shape: The beads: one shape, or both, mixed bead by bead or stream by stream. (circles, squares, mixed or mixed-streams)
    squares: Whether squares turn with their stream. (turning or fixed)
    tilt: The angle of squares. (-360deg to 360deg)
    rendering: How beads are inked. Shells are nested copies that touch at one point; mixed gives each stream its own. (outline, nested, shells, solid or mixed)
    levels: The most copies in a nested bead. (a whole number from 2 to 50)
    spacing: Whether beads touch. (touching or sparse)
    gap: The least distance between beads. Unset, it follows --spacing. (0mm to 100mm)
    min_radius: The smallest bead, centre to corner. (0.1mm to 500mm)
    max_radius: The largest bead. (0.1mm to 500mm)
    colors: The pens of each stream: one, two neighbours, or the whole palette. (single, subset or whole)
    blend: How a stream passes from pen to pen. (bands or gradient)
    starts: Where streams begin: anywhere, or in a few large shapes, which leaves open paper. (anywhere, rectangles or circles)
    stream_length: The most beads in a stream; 0 is no limit. (a whole number from 0 to 100000)
    fields: How many flow fields; each stream follows one. (a whole number from 1 to 2)
    field_size: The width of a bend in the field. (1mm to 10000mm)
    sweep: How far the field turns, in full turns. (0 to 4)
    attractors: Points that draw the field into swirls and spirals. (a whole number from 0 to 50)
    directions: Quantise the field to this many directions; 0 is smooth. (a whole number from 0 to 64)
    first: Large figures that are laid before the streams. (none, circles or spiral)
    image: A photograph or other picture to draw as a mosaic. (a path)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def flower(
    page: Page | str | None = None,
    *,
    layout: Literal['single', 'bed'] | str | None = None,
    radius: float | str | None = None,
    frequency: float | str | None = None,
    magnitude: float | str | None = None,
    independence: float | str | None = None,
    spacing: float | str | None = None,
    count: int | None = None,
    heart: bool | None = True,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw a flower, or a bed of them.

    layout: One flower, or a bed of them. (single or bed)
    radius: The size of a flower, which shrinks if it would leave the page. Unset, to suit the page. (1mm to 5000mm)
    frequency: How many petals go round: about four for each unit. (0 to 20)
    magnitude: How deep the petals are cut; 0 gives circles. (0 to 5)
    independence: How much each ring differs from the last; 0 gives them all one shape. (0 to 5)
    spacing: The share by which each ring is smaller than the last. (0 to 0.9)
    count: How many rings. (a whole number from 1 to 5000)
    heart: Fill the innermost ring with florets. (true or false)
    inside: Compose it to fit within this layer's closed paths, or its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def hatch(
    shapes: Geometry,
    pen_width: float | str = 0.3,
    *,
    pattern: Literal['parallel', 'cross', 'concentric', 'spiral', 'flow', 'shade'] | str | None = 'parallel',
    spacing: float | str | None = None,
    tone: float | str | None = None,
    tone_end: float | str | None = None,
    angle: float | str | None = -45.0,
    angle_spread: float | str | None = 0.0,
    inset: float | str | None = None,
    field_size: float | str | None = 25.0,
    light: float | str | None = -135.0,
    depth: float | str | None = 0.5,
    outline: bool | None = True,
    holes: bool | None = True,
    tolerance: float | str | None = 0.1,
    seed: int | None = None,
) -> Geometry:
    r"""Fill polygons and closed lines. Returns a MultiLineString: what was given, then the fill.

    pattern: How the lines run. (parallel, cross, concentric, spiral, flow or shade)
    spacing: The distance between lines. Unset, solid for the layer's pen. (0.01mm to 1000mm)
    tone: The share of paper to ink, in place of --spacing. (0.01 to 1)
    tone_end: Fade to this tone: across the lines, or towards the centre. (0.01 to 1)
    angle: The direction of the lines. (-360deg to 360deg)
    angle_spread: Turn each shape's lines by up to this, either way. (0deg to 180deg)
    inset: How far lines stay from the outline. Unset, half the pen's width. (0mm to 1000mm)
    field_size: For flow: the width of a bend. (2mm to 10000mm)
    light: For shade: where the light comes from; -135 is top left. (-360deg to 360deg)
    depth: For shade: how far in it reaches, in shape widths. (0.01 to 1)
    outline: Keep the outlines. (true or false)
    holes: Leave a closed path inside another empty. Off, fill each alone. (true or false)
    tolerance: Ends this near each other close a path. (0mm to 100mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def letter(
    text: str,
    page: Page | str | None = None,
    *,
    font: str | os.PathLike[str] | None = 'futural',
    face: str | None = None,
    size: float | str | None = 10.0,
    fit: bool | None = False,
    draw: Literal['outlines', 'painted', 'centerlines'] | str | None = None,
    thickness: float | str | None = 0.08,
    at: Literal['center', 'top', 'bottom', 'left', 'right', 'top-left', 'top-right', 'bottom-left', 'bottom-right'] | str | None = 'center',
    margin: float | str | None = None,
    width: float | str | None = None,
    align: Literal['left', 'center', 'right'] | str | None = None,
    line_spacing: float | str | None = 1.3,
    letter_spacing: float | str | None = 0.0,
    along: Any | None = None,
    pen_width: float | str | None = 0.3,
) -> Geometry:
    r"""Text as a MultiLineString, or with `draw="outlines"`, as a MultiPolygon.

    With no `page` it is centred on (0, 0), or has there the corner or side that `at` names.

    font: The font to write in. (the name of an installed or Hershey font, or a TTF, OTF, TTC or SVG file)
    face: Which of the font's faces, like Bold, if its file or family has several. (up to 500 characters of text)
    size: The font's size. Capitals are about 0.7 of it. (0.5mm to 5000mm)
    fit: In place of --size: as large as the width and the page allow. (true or false)
    draw: How to draw the letters. Unset, painted, or a single-line font's strokes. (outlines, painted or centerlines)
    thickness: For a single-line font, outlined or painted: its strokes' width, as a share of its size. (0.01 to 0.3)
    at: Where it stands, within the margin. (center, top, bottom, left, right, top-left, top-right, bottom-left or bottom-right)
    margin: Its distance from the page's edge. Unset, 15mm, or less if small. (0mm to 1000mm)
    width: The width in which lines wrap. Unset, from margin to margin. (1mm to 100000mm)
    align: How the lines line up. Unset, as suits --at. (left, center or right)
    line_spacing: From one line to the next, in sizes. (0.3 to 10)
    letter_spacing: More room between letters, in sizes. (-0.3 to 3)
    along: Follow this layer's longest path. With --at bottom, hang under it. (the number of a layer)
    pen_width: The width of a pen that states none. (0.03mm to 5mm)
    """

def life(
    page: Page | str | None = None,
    *,
    steps: int | None = None,
    style: Literal['plain', 'rings', 'nucleus', 'diatom', 'amoeba', 'mixed'] | str | None = None,
    colors: Literal['age', 'lineage', 'type'] | str | None = None,
    founders: int | None = None,
    min_radius: float | str | None = 0.5,
    max_radius: float | str | None = None,
    maturity: float | str | None = None,
    lifespan: int | None = None,
    budding: float | str | None = None,
    spores: float | str | None = None,
    shoots: float | str | None = None,
    max_shoots: int | None = None,
    forks: float | str | None = None,
    field_size: float | str | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw a drop of pond water under the microscope.

    steps: The moment to draw, in steps from the start. Unset, a lush one. (a whole number from 1 to 100000)
    style: How cells are inked. Amoeba wraps them in one membrane; mixed gives each lineage its own. (plain, rings, nucleus, diatom, amoeba or mixed)
    colors: What the pens follow: when a cell was born, its founder, or its type. (age, lineage or type)
    founders: How many cells drift in to start a lineage. Unset, enough for the paper. (a whole number from 1 to 100000)
    min_radius: The size of a newborn cell. (0.1mm to 100mm)
    max_radius: The old-age size of the largest cells. (0.2mm to 500mm)
    maturity: The share of its old-age size at which a cell may breed. (0 to 1)
    lifespan: Steps from when a cell stops growing until it withers. (a whole number from 1 to 100000)
    budding: A mature cell's chance, each step, to bud. (0 to 1)
    spores: Its chance to burst into spores. (0 to 1)
    shoots: Its chance to put out side shoots. (0 to 1)
    max_shoots: The most shoots from one cell. Many make flowers. (a whole number from 1 to 64)
    forks: A shoot's chance to fork at each of its cells. (0 to 1)
    field_size: The width of a bend in the field that shoots follow. (1mm to 10000mm)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def life_moments(
    page: Page | str | None = None,
    *,
    steps: int | None = None,
    style: Literal['plain', 'rings', 'nucleus', 'diatom', 'amoeba', 'mixed'] | str | None = None,
    colors: Literal['age', 'lineage', 'type'] | str | None = None,
    founders: int | None = None,
    min_radius: float | str | None = 0.5,
    max_radius: float | str | None = None,
    maturity: float | str | None = None,
    lifespan: int | None = None,
    budding: float | str | None = None,
    spores: float | str | None = None,
    shoots: float | str | None = None,
    max_shoots: int | None = None,
    forks: float | str | None = None,
    field_size: float | str | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Iterator[Drawing]:
    r"""Every moment of one run of `life`, which takes the same settings and draws the last.

    steps: The moment to draw, in steps from the start. Unset, a lush one. (a whole number from 1 to 100000)
    style: How cells are inked. Amoeba wraps them in one membrane; mixed gives each lineage its own. (plain, rings, nucleus, diatom, amoeba or mixed)
    colors: What the pens follow: when a cell was born, its founder, or its type. (age, lineage or type)
    founders: How many cells drift in to start a lineage. Unset, enough for the paper. (a whole number from 1 to 100000)
    min_radius: The size of a newborn cell. (0.1mm to 100mm)
    max_radius: The old-age size of the largest cells. (0.2mm to 500mm)
    maturity: The share of its old-age size at which a cell may breed. (0 to 1)
    lifespan: Steps from when a cell stops growing until it withers. (a whole number from 1 to 100000)
    budding: A mature cell's chance, each step, to bud. (0 to 1)
    spores: Its chance to burst into spores. (0 to 1)
    shoots: Its chance to put out side shoots. (0 to 1)
    max_shoots: The most shoots from one cell. Many make flowers. (a whole number from 1 to 64)
    forks: A shoot's chance to fork at each of its cells. (0 to 1)
    field_size: The width of a bend in the field that shoots follow. (1mm to 10000mm)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def occlude(
    shapes: Geometry,
    halo: float | str = 0,
    areas: bool = False,
) -> list[Geometry]:
    r"""What shows of each shape, given in paint order. Polygons hide what came before them.

    Each result is a MultiLineString. With `areas`, a polygon's is the polygon that remains.
    """

def pack(
    page: Page | str | None = None,
    *,
    method: Literal['largest', 'fractal'] | str | None = 'largest',
    pattern: Literal['even', 'strata', 'rings', 'spiral', 'cells', 'wreath', 'drift'] | str | None = None,
    min_radius: float | str | None = None,
    max_radius: float | str | None = None,
    gap: float | str | None = 0.0,
    count: int | None = None,
    exponent: float | str | None = 1.3,
    offset: float | str | None = None,
    shape: Literal['circle', 'polygon', 'star'] | str | None = 'circle',
    sides: int | None = None,
    outline: Any | None = None,
    turn: Literal['contact', 'random'] | str | None = 'contact',
    rendering: Literal['outline', 'nested', 'shells', 'solid', 'mixed'] | str | None = 'outline',
    colors: Literal['size', 'position'] | str | None = None,
    image: str | os.PathLike[str] | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw circles that crowd the page, from a few large ones to a fine foam.

    method: Fill each gap with the largest circle that fits, or scatter a fractal series of sizes. (largest or fractal)
    pattern: How sizes and pens vary across the page. Wreath and drift leave open paper. (even, strata, rings, spiral, cells, wreath or drift)
    min_radius: The smallest circle. (0.1mm to 500mm)
    max_radius: The largest circle. (0.1mm to 5000mm)
    gap: The least distance between circles. At 0 they touch. (0mm to 100mm)
    count: Stop at this many shapes. Unset, go on down to --min-radius. (a whole number from 1 to 2000000)
    exponent: For fractal, c: how fast the sizes fall. Above about 1.4 the fill may jam. (1.01 to 3)
    offset: For fractal, N: more makes the first shapes smaller. Unset, it follows --max-radius. (0.1 to 1000000)
    shape: What is drawn in each circle. (circle, polygon or star)
    sides: The corners of a polygon or star. (a whole number from 3 to 64)
    outline: Draw the closed paths of this layer in each circle, in place of --shape. (the number of a layer)
    turn: Where shapes point: at the neighbour that they touch, or anywhere. (contact or random)
    rendering: How shapes are inked. Shells are nested copies that lean to one side; mixed goes by size and place. (outline, nested, shells, solid or mixed)
    colors: What decides a shape's pen. (size or position)
    image: A photograph or other picture to draw as a mosaic. (a path)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def plottime(
    drawing: Drawing,
    *,
    speed_pendown: int | None = 25,
    speed_penup: int | None = 75,
    accel: int | None = 75,
    const_speed: bool | None = False,
    servo: Literal['standard', 'brushless'] | str | None = 'standard',
    pen_pos_up: int | None = None,
    pen_pos_down: int | None = None,
    pen_rate_raise: int | None = 75,
    pen_rate_lower: int | None = 50,
    pen_delay_up: int | None = 0,
    pen_delay_down: int | None = 0,
    model: int | None = 1,
    rotate: bool | None = True,
) -> dict[str, Any]:
    r"""What `vpype plottime --json` prints.

    speed_pendown: The driver's pen-down speed. (a whole number from 1 to 110)
    speed_penup: The driver's pen-up speed. (a whole number from 1 to 110)
    accel: The driver's acceleration. (a whole number from 1 to 110)
    const_speed: Draw at a constant speed. (true or false)
    servo: The motor that lifts the pen. (standard or brushless)
    pen_pos_up: The pen's height when up. Unset, the driver's own. (a whole number from 0 to 100)
    pen_pos_down: The pen's height when down. Unset, the driver's own. (a whole number from 0 to 100)
    pen_rate_raise: How quickly the pen rises. (a whole number from 1 to 100)
    pen_rate_lower: How quickly the pen drops. (a whole number from 1 to 100)
    pen_delay_up: Milliseconds to wait after raising the pen. (a whole number from -500 to 10000)
    pen_delay_down: Milliseconds to wait after lowering it. (a whole number from -500 to 10000)
    model: The plotter: 1 V3 or SE/A4, 2 A3, 3 XLX, 4 MiniKit, 5 A1, 6 A2, 7 B6, 8 NextDraw 8511, 9 NextDraw 1117, 10 NextDraw 2234. (a whole number from 1 to 10)
    rotate: Turn a portrait page on its side, as the driver does. (true or false)
    """

def readart(
    file: str | os.PathLike[str],
    page: Page | str | None = None,
    *,
    draw: Literal['painted', 'outlines', 'centerlines'] | str | None = 'painted',
    pattern: Literal['parallel', 'cross', 'concentric', 'spiral', 'flow'] | str | None = 'parallel',
    angle: float | str | None = -45.0,
    pens: int | str | Sequence[str | Pen] | None = None,
    keep_layers: bool | None = False,
    keep_widths: bool | None = False,
    fonts: bool | None = False,
    pen_width: float | str | None = 0.3,
    paper: str | None = None,
    dpi: float | str | None = None,
    fit: bool | None = False,
    margin: float | str | None = 15.0,
) -> Drawing:
    r"""An SVG file, the way it looks. `page` is the one that `fit=True` scales it to.

    draw: Painted hatches fills and wide strokes. Outlines draws only their edges. Centerlines draws one line for each stroke or thin bar, and the edges of other fills. (painted, outlines or centerlines)
    pattern: How fills of one colour are hatched. (parallel, cross, concentric, spiral or flow)
    angle: The direction of the hatching. (-360deg to 360deg)
    pens: Your pens, or how many to keep. Unset, one for each colour. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    keep_layers: One pen for each of the file's layers, in place of each colour. (true or false)
    keep_widths: For --keep-layers: give each layer a pen as wide as its lines. (true or false)
    fonts: Draw live text in the installed fonts that it names, not in single lines. (true or false)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    paper: Shapes of this colour hide and are not drawn. Unset, the file's, or white. (a colour like ivory or #fffff0)
    dpi: Units an inch, for a file with no physical size. Unset, 96 or 72. (1 to 10000)
    fit: Scale the picture to the page that pagesize set, or else to A4, before inking it. (true or false)
    margin: For --fit: bare paper at the edge of the page. (0mm to 1000mm)
    """

def route(
    drawing: Drawing,
    *,
    under_ink: bool | None = False,
    tolerance: float | str | None = 0.1,
    keep_duplicates: bool | None = False,
    keep_directions: bool | None = False,
    scatter_seams: bool | None = False,
    retrace: float | str | None = 0.0,
    max_stroke: float | str | None = None,
    effort: int | None = 2,
    speed_pendown: int | None = 25,
    speed_penup: int | None = 75,
    accel: int | None = 75,
    const_speed: bool | None = False,
    servo: Literal['standard', 'brushless'] | str | None = 'standard',
    pen_pos_up: int | None = None,
    pen_pos_down: int | None = None,
    pen_rate_raise: int | None = 75,
    pen_rate_lower: int | None = 50,
    pen_delay_up: int | None = 0,
    pen_delay_down: int | None = 0,
    model: int | None = 1,
    rotate: bool | None = True,
    seed: int | None = None,
    layer: Any | None = None,
) -> Drawing:
    r"""The same ink, joined and ordered to take fewer minutes.

    under_ink: Keep the pen down where dark ink will hide its track, and omit hidden ink. (true or false)
    tolerance: Lines this near each other meet, or are the same ink. (0mm to 10mm)
    keep_duplicates: Keep ink that is drawn twice. (true or false)
    keep_directions: Draw every line the way it was given, as a brush pen needs. (true or false)
    scatter_seams: Start each loop at a random point, so that the seams do not line up. (true or false)
    retrace: Go back over up to this much ink to save a lift. It darkens. (0mm to 1000mm)
    max_stroke: Lift the pen after each such length of ink, so that no stroke is longer. (1mm to 1000000mm)
    effort: How long to search for a better order. (a whole number from 0 to 1000)
    speed_pendown: The driver's pen-down speed. (a whole number from 1 to 110)
    speed_penup: The driver's pen-up speed. (a whole number from 1 to 110)
    accel: The driver's acceleration. (a whole number from 1 to 110)
    const_speed: Draw at a constant speed. (true or false)
    servo: The motor that lifts the pen. (standard or brushless)
    pen_pos_up: The pen's height when up. Unset, the driver's own. (a whole number from 0 to 100)
    pen_pos_down: The pen's height when down. Unset, the driver's own. (a whole number from 0 to 100)
    pen_rate_raise: How quickly the pen rises. (a whole number from 1 to 100)
    pen_rate_lower: How quickly the pen drops. (a whole number from 1 to 100)
    pen_delay_up: Milliseconds to wait after raising the pen. (a whole number from -500 to 10000)
    pen_delay_down: Milliseconds to wait after lowering it. (a whole number from -500 to 10000)
    model: The plotter: 1 V3 or SE/A4, 2 A3, 3 XLX, 4 MiniKit, 5 A1, 6 A2, 7 B6, 8 NextDraw 8511, 9 NextDraw 1117, 10 NextDraw 2234. (a whole number from 1 to 10)
    rotate: Turn a portrait page on its side, as the driver does. (true or false)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    layer: The layers to work on. Unset, all. (all, or layer numbers like 1,3)
    """

def save(
    drawing: Drawing,
    path: str | os.PathLike[str],
) -> None:
    r"""Write a layered SVG for the plotter or a PNG preview, by the name's ending.
    """

def sketch(
    source: type[Artwork] | str | os.PathLike[str],
    /,
    page: Page | str | None = None,
    **settings: Any,
) -> Drawing:
    r"""Draw a sketch, given as its class or its file, with its own settings and any artwork's.
    """

def stipple(
    page: Page | str | None = None,
    *,
    image: str | os.PathLike[str] | None = None,
    pattern: Literal['even', 'dunes', 'spheres', 'waves', 'eclipse', 'bloom'] | str | None = None,
    radius: float | str | None = None,
    mark: Literal['dots', 'circles', 'delaunay', 'voronoi', 'tour'] | str | None = 'dots',
    dot_size: float | str | None = None,
    gamma: float | str | None = 1.0,
    true_color: bool | None = False,
    minutes: float | str | None = None,
    minutes_under_ink: bool | None = False,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw a scene or a photograph in dots, small circles, a mesh or one unbroken line.

    image: A photograph or other picture for the spacing to follow. (a path)
    pattern: The scene to draw when there is no image. With --radius and no pattern, even. (even, dunes, spheres, waves, eclipse or bloom)
    radius: The least distance between points. Unset, it suits the page and the tones. (0.05mm to 1000mm)
    mark: What is drawn: a dot or a circle at each point, a mesh of them, or one line through all. (dots, circles, delaunay, voronoi or tour)
    dot_size: The width of every dot or circle. Unset, dots swell with the tone from the pen's width. (0.03mm to 1000mm)
    gamma: Above 1 lightens the middle tones, and below 1 darkens them. (0.2 to 5)
    true_color: Mix the image's colours from the pens. A number of pens is chosen to suit. (true or false)
    minutes: Choose the detail that plots in this many minutes, after route. (1 to 6000)
    minutes_under_ink: For --minutes: count on route --under-ink, and so draw more. (true or false)
    inside: Draw only within this layer's closed paths, or along its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def structure(
    page: Page | str | None = None,
    *,
    rock: Literal['boulder', 'slab', 'crag', 'anvil', 'frog'] | str | None = None,
    stone: Literal['bedded', 'columnar', 'massive'] | str | None = None,
    crack: Literal['none', 'open', 'gold', 'opal'] | str | None = None,
    scaffold: Literal['trestle', 'piers', 'fan'] | str | None = None,
    works: Literal['tower', 'incline', 'bridge', 'derrick'] | str | None = None,
    ropes: int | None = None,
    scenery: int | None = None,
    drawings: str | os.PathLike[str] | None = None,
    clouds: bool | None = None,
    light: Literal['left', 'right'] | str | None = None,
    inside: Any | None = None,
    inside_width: float | str | None = None,
    pens: int | str | Sequence[str | Pen] | None = None,
    palette: int | None = None,
    paper: str | None = 'light',
    pen_width: float | str | None = 0.3,
    margin: float | str | None = 15.0,
    seed: int | None = None,
) -> Drawing:
    r"""Draw a colossal rock, held over a village by timber scaffolding.

    rock: The rock's form. A crag rises to peaks, and an anvil tapers to its foot. (boulder, slab, crag, anvil or frog)
    stone: How the rock breaks: in strata, in upright columns, or in great blocks. (bedded, columnar or massive)
    crack: A crack through the rock, and what fills it. (none, open, gold or opal)
    scaffold: What bears the rock: one broad trestle, separate piers, or a tower that fans out. (trestle, piers or fan)
    works: How the miners get at it: a stair tower, an inclined railway, a rope bridge from a watchtower, or a derrick on its shoulder. (tower, incline, bridge or derrick)
    ropes: How many ropes hang from it all. (a whole number from 0 to 200)
    scenery: How many trees, houses and rocks stand on the ground, if there is room. (a whole number from 0 to 300)
    drawings: Your own scenery: a folder of SVG files or of scans, or one such file. (a path)
    clouds: Clouds behind the rock. (true or false)
    light: The side that the sun is on. (left or right)
    inside: Compose it to fit within this layer's closed paths, or its open strokes. (the number of a layer)
    inside_width: How wide the strokes of --inside become. Unset, as bold lettering. (0.1mm to 1000mm)
    pens: The pens to draw with. Unset, a few from the palette. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    palette: The seed of the palette. Artworks on one page share the first one's. (a whole number from 0 to 4294967295)
    paper: The paper, for previews and the palette. It is never drawn. (light, dark, or a colour like #f3ead7)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    margin: Bare paper at the edge of the page. (0mm to 1000mm)
    seed: The same seed gives the same drawing. Unset, vpype's -s. (a whole number from 0 to 4294967295)
    """

def suture(
    lines: Geometry,
    pen_width: float | str = 0.3,
    *,
    style: Literal['nautiloid', 'goniatitic', 'ceratitic', 'ammonitic'] | str | None = 'ammonitic',
    lobe_size: float | str | None = 15.0,
    depth: int | None = 4,
) -> Geometry:
    r"""Lines and outlines as the sutures of an ammonite, as a MultiLineString.

    style: The family of suture. (nautiloid, goniatitic, ceratitic or ammonitic)
    lobe_size: The distance from one lobe to the next. (0.5mm to 1000mm)
    depth: The most orders of frills on frills. (a whole number from 0 to 4)
    """

def to_vpype(
    drawing: Drawing,
) -> Any:
    r"""A vpype Document, with a named layer for each pen.
    """

def trace(
    image: str | os.PathLike[str],
    page: Page | str | None = None,
    *,
    draw: Literal['painted', 'centerlines', 'outlines'] | str | None = 'painted',
    sensitivity: float | str | None = 0.5,
    pens: int | str | Sequence[str | Pen] | None = None,
    pen_width: float | str | None = 0.3,
    crop: str | None = None,
    dpi: float | str | None = None,
    fit: bool | None = False,
    margin: float | str | None = 15.0,
) -> Drawing:
    r"""A picture of a drawing, as pen strokes. `page` is the one that `fit=True` scales it to.

    draw: Painted keeps each stroke's weight, and fills solid blacks. Centerlines draws each stroke once. Outlines draws the edges of the ink. (painted, centerlines or outlines)
    sensitivity: Higher keeps fainter and smaller marks. (0 to 1)
    pens: Part the inks among your pens, or into up to this many. Unset, one pen. (a number from 1 to 24, colours like navy,#e5502a, a pen set, or some of one, like mine:3 or mine:indigo,rust)
    pen_width: The width of pens that state none. (0.03mm to 5mm)
    crop: The part of the picture to trace. (left, top, right and bottom in percent of the picture, like 25,0,75,60)
    dpi: The picture's pixels an inch. Unset, what its file says. (1 to 100000)
    fit: Scale the picture to the page that pagesize set, or else to A4, before inking it. (true or false)
    margin: For --fit: bare paper at the edge of the page. (0mm to 1000mm)
    """
