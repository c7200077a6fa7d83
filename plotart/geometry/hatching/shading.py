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
        drift = noise(ends[..., 0], ends[..., 1], int(rng.integers(SEEDS)), 1 / (6 * spacing))
        # Long and short strokes in turn feather the shadow's edge.
        feather = np.resize([1, 0.55, 0.8, 0.45], len(ends))[:, None]
        varied = feather * (0.75 + 0.5 * drift) * rng.uniform(0.85, 1.15, away.shape)
        slant = np.maximum(np.abs((normals * across).sum(axis=2)) / chord, 0.45)
        share = np.minimum(
            depth * reach * girth[shape, None] * away**1.3 * varied / slant / chord, 1
        )
        met = share.sum(axis=1) >= 1
        share[met] = [1, 0]
        lines = np.stack([ends, ends + across * share[..., None]], axis=2)
        strokes.append(Paths.even(lines[share * chord > 0.7 * spacing]))
    return Paths.join(strokes)
