"""Light on the rock: a tone for each pixel, from 0 for bare paper to 1 for the deepest shade."""

import numpy as np
from PIL import Image, ImageDraw
from scipy.ndimage import uniform_filter

from plotart.artworks.structure.rock.blocks import unit
from plotart.artworks.structure.rock.relief import shadowed
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.timber import Beams
from plotart.geometry.arrays import Floats
from plotart.geometry.noise import noise

SUN = unit(np.array([-0.64, -0.6, 0.47]))  # to the left, above, and on our side


class Light:
    """The numbers are tones, but for the reaches and sizes."""

    FACING = (-0.7, 0, 0.35, 0.7, 1)  # the cosine between a facet and the sun,
    TONES = (0.68, 0.56, 0.34, 0.12, 0)  # and the tone at each
    UNDERSIDE, UNDERSIDE_REACH = 0.3, 0.36  # added at the foot, and up what share of the height
    RIGHTWARD, DOWNWARD = 0.2, 0.14  # added from side to side, and from top to foot
    HOLLOW, HOLLOW_REACH = 0.11, 7  # added for each unit that a spot is sunk in its surroundings,
    HOLLOW_LIMITS = (-0.06, 0.45)  # from a knob to a pit
    CONTRAST, CONTRAST_REACH = 0.3, 8  # a shaded face is darkest where it meets a lit one
    MOTTLE, MOTTLE_SIZE = 0.2, 7


class Shadow:
    """Of one block on another. For softer shadows, lower both tones."""

    ADDED, PALEST = 0.08, 0.56
    PIXELS = 2  # the sun's view of the rock is this much coarser than ours


class TimberShadow:
    ADDED, PALEST = 0.2, 0.62
    OFFSET = (1.5, 1.7)  # from the timber
    SPREAD = 1  # wider than the timber
    THINNEST = 0.9  # the girth of a timber that casts one


class PaleInk:
    """On dark paper the tones are turned over."""

    IN_FULL_LIGHT, CONTRAST, MOST = 0.8, 0.95, 0.86


def tones(rock: Rock, beams: Beams, pale_ink: bool) -> Floats:
    """A raster like the relief's. `beams` cast shadows. With `pale_ink` the light is drawn."""
    relief = rock.relief
    on = relief.facets >= 0
    rows, columns = np.nonzero(on)
    x, y = relief.corner[0] + columns * relief.pixel, relief.corner[1] + rows * relief.pixel
    facets, z = relief.facets[on], relief.nearness[on]

    def around(values: Floats, reach: float) -> Floats:
        """The mean of the rock's pixels near each."""
        raster, size = np.zeros(on.shape, np.float32), int(reach / relief.pixel) | 1
        raster[on] = values
        share_of_rock = uniform_filter(on.astype(np.float32), size)[on]
        return np.asarray(uniform_filter(raster, size)[on] / share_of_rock)

    tone = np.interp(relief.normals @ SUN, Light.FACING, Light.TONES)[facets]
    cast = shadowed(rock.blocks, np.c_[x, y, z], SUN, Shadow.PIXELS * relief.pixel)
    tone = np.where(cast, np.maximum(tone + Shadow.ADDED, Shadow.PALEST), tone)

    # The whole mass darkens towards the rim that is turned from the sun.
    _, top, _, bottom = rock.bounds
    width, height = rock.width, bottom - top
    above_foot = rock.underside(x + rock.shift[0]) - rock.shift[1] - y
    tone += Light.UNDERSIDE * np.clip(1 - above_foot / (Light.UNDERSIDE_REACH * height), 0, 1)
    tone += Light.RIGHTWARD * (x - x.mean()) / width + Light.DOWNWARD * (y - y.mean()) / height

    tone += np.clip(Light.HOLLOW * (around(z, Light.HOLLOW_REACH) - z), *Light.HOLLOW_LIMITS)
    tone += Light.CONTRAST * (tone - around(tone, Light.CONTRAST_REACH))
    tone += Light.MOTTLE * (noise(x, y, rock.seed + 1, 1 / Light.MOTTLE_SIZE) - 0.5)

    under_timber = np.maximum(tone + TimberShadow.ADDED, TimberShadow.PALEST)
    tone = np.where(_timber_shadows(rock, beams)[on], under_timber, tone)
    if pale_ink:
        tone = np.clip(PaleInk.IN_FULL_LIGHT - PaleInk.CONTRAST * tone, 0, PaleInk.MOST)
    raster = np.zeros(on.shape)
    raster[on] = tone
    return raster


def _timber_shadows(rock: Rock, beams: Beams) -> Floats:
    relief, beams = rock.relief, beams.take(beams.girths > TimberShadow.THINNEST)
    image = Image.new("1", relief.facets.shape[::-1])
    pen = ImageDraw.Draw(image)
    ends = rock.unplaced(beams.ends.reshape(-1, 2) + TimberShadow.OFFSET)
    in_pixels = (ends - relief.corner) / relief.pixel
    for line, girth in zip(in_pixels.reshape(-1, 4).tolist(), beams.girths):
        pen.line(line, fill=1, width=int((girth + TimberShadow.SPREAD) / relief.pixel))
    return np.asarray(image)
