"""Edge shading: strokes inward from an outline, longest on the side away from the light."""

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry, heading, norm
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.hatching.inset import inset
from plotart.geometry.hatching.parallel import rule, spans
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

# Each pass: its turn from the first, its reach, and how far round into the light it goes.
PASSES = ((0.0, 1.0, 0.75), (0.62, 0.55, 0.25), (-0.7, 0.28, 0.0))
FEATHER = (1, 0.55, 0.8, 0.45)  # long and short strokes in turn soften the shadow's edge
DRIFT, DRIFT_SIZE = (0.75, 0.5), 6  # their least length and its gain, over this many spacings
SCATTER = (0.85, 1.15)  # of each one's length
LEAST_SLANT = 0.45  # a stroke that meets the edge more flatly is lengthened no further
FALLING_OFF = 1.3  # the power by which they shorten towards the light
SHORTEST = 0.7  # spacings


def edge_shading(
    areas: Geometry,
    border: float,
    angles: Floats,
    spacing: float,
    light: float,
    depth: float,
    rng: Rng,
) -> Paths:
    """`light` is the direction it comes from, in radians; `depth` is a share of a shape's width."""
    patches, _ = inset(areas, border)
    girth = 4 * shapely.area(areas) / shapely.length(areas)
    strokes = []
    for turn, reach, wrap in PASSES:
        ends, normals, shape = spans(patches, rule(patches, angles + turn, spacing))
        away = np.clip((wrap - normals @ heading(light)) / (1 + wrap), 0, 1)
        across = ends[:, ::-1] - ends
        chord = np.maximum(norm(across), 1e-9)
        seed = int(rng.integers(SEEDS))
        drift = noise(ends[..., 0], ends[..., 1], seed, 1 / (DRIFT_SIZE * spacing))
        feather = np.resize(FEATHER, len(ends))[:, None]
        varied = feather * (DRIFT[0] + DRIFT[1] * drift) * rng.uniform(*SCATTER, away.shape)
        slant = np.maximum(np.abs((normals * across).sum(axis=2)) / chord, LEAST_SLANT)
        length = depth * reach * girth[shape, None] * away**FALLING_OFF * varied / slant
        share = np.minimum(length / chord, 1)
        met = share.sum(axis=1) >= 1
        share[met] = [1, 0]
        lines = np.stack([ends, ends + across * share[..., None]], axis=2)
        strokes.append(Paths.even(lines[share * chord > SHORTEST * spacing]))
    return Paths.join(strokes)
