"""Houses, a church and a mill. Each stands on the point `foot`, and is about `height` tall."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.depths import IN_FRONT, OVERLAP
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import FILLED, Ink, Shade, Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng

OPENING_WEIGHT = 3.2  # a door or window is one heavy stroke


class House:
    # Against its height: half its gable's width, its long wall, and the height of its eaves.
    GABLE_HALF, LENGTH, EAVES = Between(0.32, 0.42), Between(0.7, 1.15), Between(0.5, 0.62)
    SHADE = Shade(90, 1.3)
    DOOR, WINDOW_SILL, WINDOW_TOP = 0.62, 0.42, 0.66  # shares of the way up to the eaves
    WINDOWS_APART = 2.2
    LOFT_SILL, LOFT_TOP = 0.1, 0.7  # above the eaves


class Roof:
    DROP, OVERHANG, GABLE_OVERHANG = 0.3, 0.5, 0.2  # below the eaves, and beyond the walls
    SAG = 0.15  # of the ridge's far end
    VERGE_DROP = 0.2  # the gable's other slope ends this much lower
    WEIGHT, VERGE_WEIGHT = 1.5, 2
    SLOPING_CHANCE = 0.6  # that its hatching runs down it, and not along
    PITCHES_LEFT, PITCHES_RIGHT = 1, 1.3  # apart, by the side of the gable that it is on


class Chimney:
    ALONG = Between(0.3, 0.8)  # the ridge
    WIDTH, HEIGHT, SUNK = 0.8, 1.3, 0.4


class Smoke:
    CHANCE = 0.35
    RISE = np.linspace(0.05, 1, 16)  # its points, as shares of its height
    HEIGHT, DRIFT = 7, 4
    CURL, CURL_TURN = 0.8, 11  # how far, and radians from foot to top


class Church:
    """Lengths are in its heights. Outlines are from the foot of its tower."""

    NAVE_X, NAVE_HEIGHT, TOWER_X = 0.16, 0.38, -0.14
    FRONT = ((-0.1, 0), (-0.1, -0.56), (0.06, -0.56), (0.06, 0))
    SIDE = ((0.06, 0), (0.06, -0.56), (0.13, -0.56), (0.13, 0))
    SPIRE = ((-0.125, -0.55), (0.015, -0.94), (0.155, -0.55))
    SPIRE_SIDE = ((0.02, -0.55), (0.015, -0.94), (0.155, -0.55))
    CROSS = (((0.015, -0.94), (0.015, -1.05)), ((-0.02, -1.01), (0.05, -1.01)))
    DOOR, BELFRY = ((-0.02, 0), (-0.02, -0.11)), ((-0.02, -0.41), (-0.02, -0.48))
    SHADE, SPIRE_SHADE, SPIRE_WEIGHT = Shade(-40), Shade(80, FILLED, Ink.ROOF), 1.4


class Mill:
    """Lengths are in its heights. Outlines are from its foot."""

    TOWER = ((-0.17, 0), (-0.1, -0.55), (0.1, -0.55), (0.17, 0))
    SIDE = ((0.05, 0), (0.02, -0.55), (0.1, -0.55), (0.17, 0))
    CAP = ((-0.12, -0.55), (-0.08, -0.65), (0, -0.69), (0.08, -0.65), (0.12, -0.55))
    DOOR = ((-0.04, 0), (-0.04, -0.12))
    HUB = (-0.02, -0.6)
    WEIGHT, SHADE, CAP_FILL = 1.4, Shade(-30), Shade(0, FILLED, Ink.ROOF)


class Sail:
    COUNT = 4
    FIRST = Between(0.5, 1.1)  # radians from level
    OUTLINE = np.array([(0.11, 0), (0.45, 0), (0.45, 0.1), (0.11, 0.08)])  # along its spar, across
    SLAT_ANGLE, SLAT_PITCHES = 90, 2  # degrees from the spar, and how far apart
    SPAR_WEIGHT = 1.6


def house(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """A gable, and a long wall to one side of it. Whichever is on the right is in shade."""
    way = either_way(rng)
    half, length = height * House.GABLE_HALF.pick(rng), height * House.LENGTH.pick(rng)
    eaves, ridge, end = -height * House.EAVES.pick(rng), -height, half + length

    def at(*points: tuple[float, float]) -> Floats:
        """From the foot of the gable's middle, with the long wall to the right."""
        return np.asarray(foot + (np.array(points) - [length / 2, 0]) * [way, 1])

    gable = at((-half, 0), (-half, eaves), (0, ridge), (half, eaves), (half, 0))
    wall = at((half, 0), (half, eaves), (end, eaves), (end, 0))
    gable_area, wall_area = sketch.solid(gable, depth), sketch.solid(wall, depth)
    sketch.shade(wall_area if way > 0 else gable_area, depth, House.SHADE)

    on_roof, low = depth + 2 * OVERLAP, eaves + Roof.DROP
    lower_edge = (end + Roof.OVERHANG, low), (half + Roof.GABLE_OVERHANG, low)
    roof = at((0, ridge), (length, ridge + Roof.SAG), *lower_edge)
    slope = np.degrees(np.arctan2(height + eaves, way * half))
    angle = slope if rng.random() < Roof.SLOPING_CHANCE else 0
    tiles = Shade(angle, Roof.PITCHES_LEFT if way < 0 else Roof.PITCHES_RIGHT, Ink.ROOF)
    sketch.shade(sketch.solid(roof, on_roof, Roof.WEIGHT), on_roof, tiles)
    verge = at((0, ridge), (-half - Roof.OVERHANG, low + Roof.VERGE_DROP))
    sketch.draw([verge], on_roof, Roof.VERGE_WEIGHT)

    door = at((0, 0), (0, House.DOOR * eaves))
    loft = at((0, eaves - House.LOFT_SILL), (0, eaves - House.LOFT_TOP))
    xs = np.linspace(half, end, int(length / House.WINDOWS_APART) + 2)[1:-1]
    windows = [at((x, House.WINDOW_SILL * eaves), (x, House.WINDOW_TOP * eaves)) for x in xs]
    sketch.draw([door, loft, *windows], depth + OVERLAP, OPENING_WEIGHT)

    left = length * Chimney.ALONG.pick(rng)
    right, base, top = left + Chimney.WIDTH, ridge + Chimney.SUNK, ridge - Chimney.HEIGHT
    sketch.solid(at((left, base), (left, top), (right, top), (right, base)), depth + 3 * OVERLAP)
    if rng.random() < Smoke.CHANCE:
        _smoke(sketch, at((left + Chimney.WIDTH / 2, top)), depth)


def _smoke(sketch: Sketch, start: Floats, depth: float) -> None:
    rise = Smoke.RISE
    aside = Smoke.DRIFT * rise**2 + Smoke.CURL * rise * np.sin(Smoke.CURL_TURN * rise)
    sketch.draw([start + np.c_[aside, -Smoke.HEIGHT * rise]], depth, ink=Ink.DISTANCE)


def church(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """A house for its nave, and a tower before that."""
    house(sketch, foot + point(Church.NAVE_X * height, 0), Church.NAVE_HEIGHT * height, depth, rng)
    tower = depth + IN_FRONT
    spire = tower + OVERLAP

    def at(outline: ArrayLike) -> Floats:
        return np.asarray(foot + (np.array(outline) + point(Church.TOWER_X, 0)) * height)

    sketch.solid(at(Church.FRONT), tower)
    sketch.shade(sketch.solid(at(Church.SIDE), tower), tower, Church.SHADE)
    sketch.solid(at(Church.SPIRE), spire, Church.SPIRE_WEIGHT)
    sketch.shade(shapely.polygons(at(Church.SPIRE_SIDE)), spire, Church.SPIRE_SHADE)
    sketch.draw(at(Church.CROSS), tower)
    sketch.draw([at(Church.DOOR), at(Church.BELFRY)], tower, OPENING_WEIGHT)


def mill(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    def at(outline: ArrayLike) -> Floats:
        return np.asarray(foot + np.array(outline) * height)

    sketch.solid(at(Mill.TOWER), depth, Mill.WEIGHT)
    sketch.shade(shapely.polygons(at(Mill.SIDE)), depth, Mill.SHADE)
    sketch.shade(sketch.solid(at(Mill.CAP), depth), depth, Mill.CAP_FILL)
    sketch.draw([at(Mill.DOOR)], depth, OPENING_WEIGHT)
    hub, sails, spars = at(Mill.HUB), depth + IN_FRONT, depth + 2 * IN_FRONT
    for turn in Sail.FIRST.pick(rng) + np.arange(Sail.COUNT) * 2 * np.pi / Sail.COUNT:
        sail = hub + Sail.OUTLINE @ (heading(np.array([turn, turn + np.pi / 2])) * height)
        slats = Shade(np.degrees(turn) + Sail.SLAT_ANGLE, Sail.SLAT_PITCHES)
        sketch.shade(sketch.solid(sail, sails), sails, slats)
        sketch.draw([[hub, sail[1]]], spars, Sail.SPAR_WEIGHT)
