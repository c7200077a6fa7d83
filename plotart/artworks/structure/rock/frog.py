"""The frog-shaped rock. It is 100 long here, and sits on a slab, facing the sun."""

import numpy as np
import shapely
from shapely.affinity import translate

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ROCK
from plotart.artworks.structure.rock.blocks import Block, Body, broken, pebble, turned
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.sketch import FILLED, Shade, Sketch
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import regular

LENGTH = 100
EYE = (-23, -26.5)
# Each part's centre, radii, tilt and number of facets.
PARTS = {
    "eye": ((*EYE, 17), (8, 8, 7.5), 0, 70),
    "far eye": ((-35, -27, -3), (6.5, 7, 7), 0, 30),
    "head": ((-28, -16.5, 2), (24, 10, 21), -3, 60),
    "jaw": ((-27, -9, 2), (22.5, 7.5, 20), 9, 44),
    "throat": ((-18, 2, 0), (19, 17, 18), 30, 40),
    "shoulders": ((-7, -8, 2), (24, 17, 21), 25, 44),
    "belly": ((9, 8, 0), (34, 22, 20), 30, 50),
    "thigh": ((26, 14, 23), (21, 13, 11), 32, 36),
    "shin": ((29, 24, 29), (20, 6.5, 6), 22, 26),
    "hind foot": ((28, 33, 31), (19, 3.8, 5), -3, 24),
    "hind toe": ((7, 35.5, 35), (9, 2.4, 3), -8, 16),
    "second hind toe": ((7, 32, 29), (9, 2.2, 3), 8, 16),
    "arm": ((-7, 10, 23), (13, 6.5, 6), 68, 26),
    "forearm": ((-10, 25, 26), (12, 5, 5), -55, 24),
    "toe": ((-23, 34, 26), (8, 2.4, 3), -5, 16),
    "second toe": ((-19, 36, 31), (7, 2.4, 3), -28, 16),
    "third toe": ((-11, 35.5, 30), (6, 2.3, 3), 35, 16),
    "far arm": ((-28, 21, 4), (16, 5, 5), -72, 24),
    "far toe": ((-38, 35, 8), (8, 2.5, 4), -8, 16),
}
POINTS = 9000  # in the cube that its back and seat are cut from


class Back:
    CENTRE, RADII, TILT = (13, 1, 0), (35, 20, 21), 35
    LARGE_BLOCK = 27


class Seat:
    """The lower half of an ellipsoid."""

    CENTRE, RADII = (0, 38, 0), (50, 12, 22)
    LARGE_BLOCK = 30


class Eye:
    """Pairs are an x and a y."""

    CENTRE = np.add(EYE, (-1, 0.5))
    RADII, CORNERS = (5.6, 4.6), 16
    LID_TOP, LID_FOOT = (1.08, 1.12), (1, 0.8)  # against the eyeball's upper half
    PUPIL_RADII, PUPIL_OFFSET = (4, 1.9), (-0.3, 0.1)
    PUPIL_FLARE = 0.12  # how much wider it is at its ends
    FAR_PUPIL_CENTRE, FAR_PUPIL_SIZE = (-39, -28.5), (0.5, 0.8)  # against the near one
    DEPTH, WEIGHT = ROCK + 0.5, 1.4
    SHADE = Shade(-50)
    SHADE_WIDTH = (0.02, 0.012)  # of the crescent, as shares of the frog's length


class FrogFace:
    NOSTRIL_CENTRE, NOSTRIL_RADII, NOSTRIL_CORNERS = (-44.5, -18), (1, 0.55), 5
    LIPS = (
        (-50, -12.6), (-45, -11.2), (-36, -10.2), (-27, -9.8), (-19, -10.2), (-13, -12), (-11, -14)
    )  # fmt: skip
    LIP_STEP = 2  # between points
    GAPE, GAPE_RAGGED = 0.8, Between(0.3, 1)  # how far the upper lip lifts
    GAPE_ARC = (0.3, 3)  # radians of a sine, from the snout to the cheek
    LOWER_GAPE = 0.3  # against the upper lip's
    ROUGHNESS = 0.16  # how far each point is jolted
    DEPTH, FILL = ROCK + 0.6, Shade(0, FILLED)  # of the hollows


def blocks(length: float, axes: Floats, stone: str, rng: Rng) -> list[Block]:
    """A frog of this length in the scene's units. `axes` and `stone` are as for `broken`."""
    scale = length / LENGTH
    parts = {
        name: pebble(np.array(centre) * scale, np.array(radii) * scale, tilt, facets, rng)
        for name, (centre, radii, tilt, facets) in PARTS.items()
    }

    def like_any_rock(points: Floats, faces: Floats, large: float) -> list[Block]:
        body = Body(points * scale, np.vstack([faces, -faces[:3]]))
        return broken(body, axes, stone, large * scale, rng)

    ball = rng.uniform(-1, 1, (POINTS, 3))
    ball = ball[(ball**2).sum(axis=1) < 1]
    back = ball * Back.RADII @ turned(0, 0, Back.TILT) + Back.CENTRE
    seat = ball[ball[:, 1] > 0] * Seat.RADII + Seat.CENTRE
    return [
        *parts.values(),
        *like_any_rock(back, parts["belly"].normals, Back.LARGE_BLOCK),
        *like_any_rock(seat, np.eye(3), Seat.LARGE_BLOCK),
    ]


def draw_face(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """The eyeball, which is kept clear of hatching; and the hollows, which are black."""
    features = shapely.transform(_features(rock.frog_length, rng), rock.placed)
    eyeball, hollows = features[0], features[1:]
    sketch.cover(eyeball, Eye.DEPTH)
    sketch.draw(Paths.from_geometry(eyeball), Eye.DEPTH, Eye.WEIGHT)
    lit = translate(eyeball, *np.multiply(Eye.SHADE_WIDTH, -rock.frog_length))
    sketch.shade(eyeball.difference(lit), Eye.DEPTH, Eye.SHADE)
    for hollow in polygonal(shapely.intersection(polygonal(hollows), rock.outline)):
        sketch.cover(hollow, FrogFace.DEPTH)
        sketch.draw(Paths.from_geometry(hollow), FrogFace.DEPTH)
        sketch.shade(hollow, FrogFace.DEPTH, FrogFace.FILL)


def _features(length: float, rng: Rng) -> Geometry:
    """Areas in the relief: the eyeball, then its lid, two pupils, the nostril and the mouth."""
    circle = regular(Eye.CORNERS)[:-1]
    ball = circle * Eye.RADII
    upper = ball[Eye.CORNERS // 2 :]
    lid = np.vstack([upper * Eye.LID_TOP, upper[::-1] * Eye.LID_FOOT])
    flare = 1 + Eye.PUPIL_FLARE * np.abs(circle[:, :1])
    pupil = circle * Eye.PUPIL_RADII * flare + Eye.PUPIL_OFFSET
    far_pupil = pupil * Eye.FAR_PUPIL_SIZE + Eye.FAR_PUPIL_CENTRE
    nostril = (
        regular(FrogFace.NOSTRIL_CORNERS)[:-1] * FrogFace.NOSTRIL_RADII + FrogFace.NOSTRIL_CENTRE
    )

    lips = Paths.of([FrogFace.LIPS]).subdivided(FrogFace.LIP_STEP).points
    arc = np.sin(np.linspace(*FrogFace.GAPE_ARC, len(lips)))
    gape = np.outer(arc * FrogFace.GAPE_RAGGED.picks(rng, len(lips)), [0, FrogFace.GAPE])
    mouth = np.vstack([lips - gape, (lips + FrogFace.LOWER_GAPE * gape)[::-1]])

    rings = [Eye.CENTRE + ball, Eye.CENTRE + lid, Eye.CENTRE + pupil, far_pupil, nostril, mouth]
    rough = [ring + rng.normal(0, FrogFace.ROUGHNESS, ring.shape) for ring in rings]
    return polygonal([shapely.polygons(ring * length / LENGTH) for ring in rough])
