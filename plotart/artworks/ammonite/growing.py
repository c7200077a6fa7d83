"""From traits to a shell in its place on the page."""

import math
from dataclasses import replace

import numpy as np

from plotart.artworks.ammonite.edges import lip
from plotart.artworks.ammonite.ornament import Ornament
from plotart.artworks.ammonite.shadow import fall
from plotart.artworks.ammonite.shell import Shell
from plotart.artworks.ammonite.spikes import grow_spikes
from plotart.artworks.ammonite.traits import AmmoniteTraits
from plotart.geometry.arrays import Geometry
from plotart.geometry.fitting import is_box, largest_fit
from plotart.geometry.plane import xy

# The share of its ribs that the bare stone has lost. Ferns need a smooth ground to be seen.
WEAR = {"ammonitic": 0.92, "ceratitic": 0.85, "goniatitic": 0.85, "nautiloid": 0.85, "none": 0}
# Ways across the whorl, from 0 at its inner edge:
FORK_AT = (0.42, 0.6)
OUTER_KNOBS, THREE_ROWS = 0.88, (0.32, 0.6, 0.86)
FORK_KNOBS_OF_TWO, FORK_KNOBS_ALONE = 0.08, 0.06  # how far before the fork a row of knobs is
RIM = (0.88, 0.95, 1)  # the shell's outline is sought along these

BODY = (1.4, 2.2)  # radians of living chamber
JAGS, JAG = 22, 0.028  # corners in a broken edge, and the radians by which each slips
UPRIGHT = 1.1  # widths: a shape has to be taller than this for the shell to stand up, as no disc is
SHADOW_ROOM = 1.2  # times its fall


def grow_shell(art: AmmoniteTraits, room: Geometry) -> Shell:
    """The shell, as large as fits in `room` with its spikes and its shadow."""
    rng = art.random("shell")
    inner = (1 - art.overlap) / (art.growth - art.overlap)
    fork_at = rng.uniform(*FORK_AT)
    two_rows, one_row = (fork_at - FORK_KNOBS_OF_TWO, OUTER_KNOBS), (fork_at - FORK_KNOBS_ALONE,)
    rows = [two_rows, one_row, THREE_ROWS][rng.integers(3)]
    ornament = Ornament(
        ridges=art.ridges,
        ribs=art.ribs,
        forks=art.forks,
        fork_at=fork_at,
        knobs=art.knobs,
        rows=rows,
        spikes=art.spikes,
        seed=art.noise_seed("ribs"),
        wear=WEAR[art.sutures],
        pitch=math.tau / (art.chambers * art.ribs) / (1 - inner),
    )
    left, top, right, bottom = room.bounds
    hand = 1 if art.coil == "clockwise" else -1
    upright = 1 if is_box(room) else UPRIGHT
    axis = 0 if upright * (right - left) >= bottom - top else hand * math.pi / 2
    corners, slips = np.sort(rng.random((2, JAGS))), rng.normal(0, JAG, (2, JAGS))
    shell = Shell(
        rate=math.log(art.growth) / math.tau,
        inner=inner,
        chambers=art.chambers,
        ornament=ornament,
        flex=rng.uniform(0, 1),
        body=rng.uniform(*BODY),
        bared=math.tau * art.worn * (art.sutures != "none"),
        jags=np.stack([corners, np.cumsum(slips, axis=1)], axis=1),
        facing=axis + hand * math.radians(art.turn),
        hand=hand,
    )
    ages = np.linspace(-7, 0, 2500)[:, None]
    edge = shell.at(ages, np.array(RIM))
    shadow = edge + SHADOW_ROOM * fall(shell, ages, art.shadow, art.sun)
    spikes = grow_spikes(shell, 0, art.random("spikes"))
    tips = spikes.spines[:, -1] + 0.5 * fall(shell, spikes.ages, art.shadow, art.sun)
    outline = [edge, shadow, spikes.spines, tips, lip(shell), lip(shell, -1)]
    points = np.concatenate([part.ravel() for part in outline])
    if is_box(room):
        return shell.fitted(points, room.bounds)
    scale, shift = largest_fit(xy(points), room)
    return replace(shell, radius=scale, centre=complex(*shift))
