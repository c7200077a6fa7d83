"""Small things that give the scale: people, sheep and stones."""

import numpy as np
import shapely

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.depths import IN_FRONT
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import Shade, Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng
from plotart.geometry.shapes import regular


class Person:
    """Pairs are from between the feet of someone who faces right."""

    SIZE, STRIDE, LEAN = Between(0.92, 1.08), Between(0.25, 0.65), Between(0, 0.25)
    HIPS = ((-0.1, -1.6), (0.1, -1.6))
    COAT = np.array([(0, -1.5), (-0.27, -1.4), (-0.2, -2.8), (0.2, -2.8), (0.27, -1.4), (0, -1.5)])
    COLLAR = slice(2, 4)  # the points of the coat that lean
    SHOULDER_Y, ELBOW, HAND_X, HAND_YS = -2.7, (0.7, -2.3), 1.1, (-1.8, -2.3, -3.4)
    HEAD, HEAD_Y = regular(6) * 0.22, -3.55
    HEAD_LEAN = 1.3  # against the collar's
    HIDES = np.array([(-0.9, -4.2), (0.9, -0.2)])  # opposite corners


class Group:
    COUNT = Between(1, 3)
    APART = 0.75  # in their heights
    STRAY = Between(-0.6, 0.6)  # nearer or farther


class Herd:
    COUNT, FIRST, APART = 3, 2.5, 4.6  # out from the fence
    STRAY = Between(-1, 1)  # nearer or farther


class Fence:
    POSTS, HEIGHT = 6, 2.5
    APART = 0.8  # in the pasture's heights
    RECEDES = 0.25  # from each post to the next
    STRAY = 0.15  # of a post's top
    RAILS = (0.35, 0.75)  # shares of its height


class Sheep:
    """Pairs are from between the feet of one that faces right."""

    CENTRE, RADII, POINTS = (0, -1.65), (1.35, 0.8), 22
    CURLS, CURL_DEPTH = 7, 0.1
    NECK, NOSE_DOWN, NOSE_UP = (1.35, -1.9), (2, -0.7), (2.1, -1.9)
    GRAZING_CHANCE = 0.6
    HEAD_WEIGHT = 2.6
    LEGS = np.array([[(-0.7, -0.9), (-0.7, 0)], [(0.7, -0.9), (0.7, 0)]])


class FieldStone:
    """Lengths are in its half-widths."""

    CORNERS, CORNER_STRAY = 6, Between(-0.3, 0.3)  # in steps from corner to corner
    RADIUS, HEIGHT = Between(0.75, 1.1), 0.95
    RIDGE_X, RIDGE_Y, RIDGE_FOOT = Between(0, 0.3), -0.5, Between(-0.3, 0.2)
    WEIGHT = 1.6
    SHADE_ANGLE = Between(50, 80)


def person(sketch: Sketch, foot: Floats, depth: float, rng: Rng) -> None:
    """Someone about 4 tall, standing on the point `foot`."""
    size = point(either_way(rng), 1) * Person.SIZE.pick(rng)
    stride, lean = Person.STRIDE.pick(rng), Person.LEAN.pick(rng)
    legs = np.array([(-stride, 0), *Person.HIPS, (stride, 0)])
    coat = Person.COAT.copy()
    coat[Person.COLLAR, 0] += lean
    arm = [(lean, Person.SHOULDER_Y), Person.ELBOW, (Person.HAND_X, rng.choice(Person.HAND_YS))]
    head = Person.HEAD + point(Person.HEAD_LEAN * lean, Person.HEAD_Y)
    sketch.draw([foot + line * size for line in (legs, np.vstack([coat, arm]), head)], depth)
    sketch.cover(shapely.box(*(foot + Person.HIDES).ravel()), depth)


def people(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """A group that stands round `foot`, spaced for figures of this `height`."""
    count = Group.COUNT.whole(rng)
    for place in np.arange(count) - (count - 1) / 2:
        aside = point(Group.APART * height * place, Group.STRAY.pick(rng))
        person(sketch, foot + aside, depth, rng)


def pasture(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """Sheep, and a length of fence."""
    way = either_way(rng)
    for place in range(Herd.COUNT):
        aside = point(way * (Herd.FIRST + Herd.APART * place), Herd.STRAY.pick(rng))
        _sheep(sketch, foot + aside, depth, rng)
    feet = foot + np.outer(np.arange(Fence.POSTS), [-way * Fence.APART * height, -Fence.RECEDES])
    tops = feet + rng.normal([0, -Fence.HEIGHT], Fence.STRAY, feet.shape)
    rails = [feet + (tops - feet) * share for share in Fence.RAILS]
    sketch.draw([*np.stack([feet, tops], axis=1), *rails], depth)
    sketch.cover(shapely.polygons([*feet, *tops[::-1]]), depth)


def _sheep(sketch: Sketch, foot: Floats, depth: float, rng: Rng) -> None:
    facing = point(either_way(rng), 1)
    turn = np.linspace(0, 2 * np.pi, Sheep.POINTS, endpoint=False)
    curls = 1 + Sheep.CURL_DEPTH * np.cos(Sheep.CURLS * turn)
    fleece = heading(turn) * curls[:, None] * Sheep.RADII + Sheep.CENTRE
    sketch.solid(foot + fleece * facing, depth)
    head = [Sheep.NECK, Sheep.NOSE_DOWN if rng.random() < Sheep.GRAZING_CHANCE else Sheep.NOSE_UP]
    sketch.draw([foot + np.array(head) * facing], depth + IN_FRONT, Sheep.HEAD_WEIGHT)
    sketch.draw(foot + Sheep.LEGS, depth)


def stone(sketch: Sketch, foot: Floats, size: float, depth: float, rng: Rng) -> None:
    """A small boulder, with a lit face and a shaded one. `size` is its height and half-width."""
    corners = FieldStone.CORNERS
    steps = np.arange(corners) + np.pad(FieldStone.CORNER_STRAY.picks(rng, corners - 2), 1)
    over_the_top = heading(np.pi * (1 + steps / (corners - 1)))
    rim = foot + over_the_top * FieldStone.RADIUS.picks(rng, corners, 1) * [
        size,
        FieldStone.HEIGHT * size,
    ]
    ridge = np.array(
        [(FieldStone.RIDGE_X.pick(rng), FieldStone.RIDGE_Y), (FieldStone.RIDGE_FOOT.pick(rng), 0)]
    )
    ridge, shaded = foot + size * ridge, rim[corners // 2 :]
    sketch.solid(rim, depth, FieldStone.WEIGHT)
    sketch.draw([[shaded[0], *ridge]], depth)
    shade = shapely.polygons([*shaded, *ridge[::-1]])
    sketch.shade(shade, depth, Shade(FieldStone.SHADE_ANGLE.pick(rng)))
