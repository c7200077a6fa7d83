"""The sky and the land in a window. They gather along its edge, and so show its shape."""

import numpy as np
import shapely

from plotart.artworks.structure.depths import GROUND, SKY
from plotart.artworks.structure.scenery import sky
from plotart.artworks.structure.scenery.dashes import dashes, level_lines
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


class Rim:
    """Level strokes from the edge inwards, long and short in turn."""

    REACH = 0.1  # of the longest, as a share of the side of a square as large as the window
    LENGTHS = np.array([1, 0.3, 0.62, 0.2])
    SKY_PITCHES, GROUND_PITCHES = 1.5, 1.6
    GROUND_REACH = 0.45  # against the sky's
    GROUND_DEPTH = GROUND + 0.75  # over the track, which would leave a gap in the shape
    RAGGED, RAG, RAG_ROWS = 0.9, 30, 0.5  # how much noise changes them, and its size in x and y
    CLEARING = 9  # they shorten within this of the subject,
    LEAST = 0.15  # to this share


class OpenSky:
    TRIES = 300  # places for a flock or a cloud
    FLOCK = np.array([-22, -9, 22, 9])  # the box that it needs
    FLOCK_ROOM = 25  # any further from the subject is no better
    CLOUDS = 3
    CLOUD = np.array([-1.1, -0.5, 1.1, 0.1])  # its box, in half-widths
    CLOUD_SIZES = (1, 0.75, 0.55)  # that are tried in turn
    CLOUD_SHOWS = 0.55  # the least share of it that is not behind the subject
    ABOVE_HORIZON = 0.2  # the least, as a share of the scene's height


def shade_rim(sketch: Sketch, subject: Geometry, rng: Rng) -> None:
    site, seed = sketch.site, int(rng.integers(SEEDS))
    _, top, _, bottom = site.window.bounds
    reach = Rim.REACH * np.sqrt(site.window.area)

    def strokes(levels: Floats, reach: float) -> Paths:
        rows = level_lines(site.left - 1, site.right + 2, levels)
        x, y = rows.points.T
        rags = 1 + Rim.RAGGED * (2 * noise(x / Rim.RAG, y * Rim.RAG_ROWS, seed) - 1)
        lengths = reach * np.resize(Rim.LENGTHS, len(rows))[rows.owners] * rags
        near = ~shapely.contains_xy(site.window.buffer(-reach * (1 + Rim.RAGGED)), x, y)
        points, kept = shapely.points(rows.points[near]), np.zeros(len(x), bool)
        clearing = np.clip(shapely.distance(points, subject) / Rim.CLEARING, Rim.LEAST, 1)
        kept[near] = shapely.distance(points, edge) < lengths[near] * clearing
        return dashes(rows, kept | ~shapely.contains_xy(site.window, x, y))

    edge = site.window.simplify(site.nib).boundary
    above = np.arange(top, site.horizon, Rim.SKY_PITCHES * site.pitch)
    sketch.draw(strokes(above, reach), SKY - 1, ink=Ink.DISTANCE)
    below = np.arange(site.horizon, bottom, Rim.GROUND_PITCHES * site.pitch)
    sketch.draw(strokes(below, Rim.GROUND_REACH * reach), Rim.GROUND_DEPTH)


def birds(sketch: Sketch, subject: Geometry, rng: Rng) -> None:
    """A flock, if there is clear sky for one."""
    places, boxes = _places(sketch, OpenSky.FLOCK, rng)
    room = np.minimum(shapely.distance(boxes, subject), OpenSky.FLOCK_ROOM)
    if room.any():
        sky.flock(sketch, places[room.argmax()], sky.bird_poses(rng), rng)


def clouds(sketch: Sketch, subject: Geometry, rng: Rng) -> None:
    """Whole clouds, wherever most of one would show."""
    taken = shapely.Polygon()
    for order in range(OpenSky.CLOUDS):
        for half in sky.Cloud.HALF_WIDTH.pick(rng) * np.array(OpenSky.CLOUD_SIZES):
            places, boxes = _places(sketch, OpenSky.CLOUD * half, rng)
            shows = shapely.area(shapely.difference(boxes, subject)) / shapely.area(boxes)
            free = (shows > OpenSky.CLOUD_SHOWS) & ~shapely.intersects(boxes, taken)
            if free.any():
                sky.cloud(sketch, places[free.argmax()], half, SKY + order / OpenSky.CLOUDS, rng)
                taken |= boxes[free.argmax()]
                break


def _places(sketch: Sketch, box: Floats, rng: Rng) -> tuple[Floats, Geometry]:
    """Random places in the sky round which this box is all in the window, and the box at each."""
    site = sketch.site
    lowest = site.horizon - OpenSky.ABOVE_HORIZON * site.height
    places = rng.uniform(
        (site.left, site.window.bounds[1]), (site.right, lowest), (OpenSky.TRIES, 2)
    )
    boxes = shapely.box(*(np.tile(places, 2) + box).T)
    fits = site.shows(boxes)
    return places[fits], boxes[fits]
