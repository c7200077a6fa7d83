"""Light on the rock: a tone for each pixel, from 0 for bare paper to 1 for the deepest shade."""

import numpy as np
from PIL import Image, ImageDraw
from scipy.ndimage import uniform_filter

from plotart.artworks.structure.blocks import unit
from plotart.artworks.structure.relief import shadowed
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import xy
from plotart.geometry.arrays import Floats
from plotart.geometry.noise import noise

SUN = unit(np.array([-0.64, -0.6, 0.47]))


def tones(rock: Rock, timbers: Floats, pale_ink: bool) -> Floats:
    """`timbers` cast shadows on the rock. With `pale_ink` it is the light that is drawn."""
    relief = rock.relief
    on = relief.facets >= 0
    rows, columns = np.nonzero(on)
    x, y = relief.corner[0] + columns * relief.pixel, relief.corner[1] + rows * relief.pixel
    facets, z = relief.facets[on], relief.nearness[on]
    normals = relief.planes[:, :3]

    def around(values: Floats, reach: float) -> Floats:
        """The mean of the rock's pixels near each."""
        raster, size = np.zeros(on.shape, np.float32), int(reach / relief.pixel) | 1
        raster[on] = values
        return np.asarray(
            uniform_filter(raster, size)[on] / uniform_filter(on.astype(np.float32), size)[on]
        )

    facing = normals @ SUN
    tone = np.interp(facing, [-0.7, 0, 0.35, 0.7, 1], [0.68, 0.56, 0.34, 0.12, 0])[facets]
    cast = shadowed(rock.blocks, np.c_[x, y, z], SUN, 2 * relief.pixel)
    tone = np.where(cast, np.maximum(tone + 0.08, 0.56), tone)
    # Edge shading: the whole mass darkens towards the rim that is turned from the sun.
    left, top, right, bottom = rock.bounds
    underside = rock.underside(x + rock.shift[0]) - rock.shift[1]
    tone += 0.3 * np.clip(1 - (underside - y) / (0.36 * (bottom - top)), 0, 1)
    tone += 0.2 * (x - x.mean()) / (right - left) + 0.14 * (y - y.mean()) / (bottom - top)
    # Hollows are dark, and a shaded face is darkest where it meets a lit one.
    tone += np.clip((around(z, 7) - z) * 0.11, -0.06, 0.45)
    tone += 0.3 * (tone - around(tone, 8))
    tone += 0.2 * (noise(x, y, rock.seed + 1, 1 / 7) - 0.5)

    raster = np.zeros(on.shape)
    raster[on] = np.where(_timber_shadows(rock, timbers)[on], np.maximum(tone + 0.2, 0.62), tone)
    return np.where(on, np.clip(0.8 - 0.95 * raster, 0, 0.86), 0) if pale_ink else raster


def _timber_shadows(rock: Rock, timbers: Floats) -> Floats:
    relief, timbers = rock.relief, timbers[timbers[:, 4] > 0.9]
    image = Image.new("1", relief.facets.shape[::-1])
    pen = ImageDraw.Draw(image)
    ends = (
        rock.unplaced(timbers[:, :4].reshape(-1, 2) + xy(1.5, 1.7)) - relief.corner
    ) / relief.pixel
    for line, girth in zip(ends.reshape(-1, 4).tolist(), timbers[:, 4]):
        pen.line(line, 1, int((girth + 1) / relief.pixel))
    return np.asarray(image)
