"""Spikes: one to a chamber, standing on the shoulder of the whorl."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.ammonite.burin import Burin, spacings
from plotart.artworks.ammonite.light import Surface
from plotart.artworks.ammonite.ornament import SHOULDER
from plotart.artworks.ammonite.shell import Shell
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, ease
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy

SMALLEST = 25  # grains: a narrower whorl has no spikes
# In whorl widths:
SHORTEST, LENGTH, GIRTH = 0.15, 0.4, 0.15
CLEARANCE = 0.1  # from a spike's foot to the next whorl
UNEVEN = (0.85, 1.1)  # each spike's length is scaled by a number between these
WORN, WORN_TURN = 0.6, 1.5  # the share left of an inner spike, and the radians over which they wear
LEAN, LEAN_SCATTER = (0.05, 0.45), 0.05  # radians backward
BULGE = 0.3  # of a ring round a spike, for its half-width
# A spike of half-width w has the height (1 - |x| / w)³. These are steps of 1 - |x| / w up its side.
STEPS = np.linspace(0.36, 1, 36)
RISE = (STEPS**3 - STEPS[0] ** 3) / (1 - STEPS[0] ** 3)
ASIDE = np.linspace(-1, 1, 15)

# Tones: down the middle, more on the side away from the light, and more at both edges.
MIDDLE_TONE, EDGE_TONE, TINT = 0.2, 0.3, 0.35
# The shell's own tone is taken over these radians, and this far inside the shoulder.
GROUND_TURN, GROUND_INSIDE = 0.1, 0.04
SHADED_OUTLINE = 0.7  # grains by which it swells
# These are shares of the way up a spike.
OUTLINE_FROM, RINGS_UP_TO = 0.04, 0.75
RINGS_BLEND, FLUTES_BLEND = (0, 0.3), (0, 0.25)  # from the shell's tone to the spike's
FIRST_RING = -0.7  # pitches up
FOOT_DARKER = 0.04  # than the shell
FLUTES_PALER, FLUTES_NEUTRAL = 0.15, 0.3  # than the rings; and the shell's tone that adds nothing
FLUTE_CLEARANCE = 0.6  # grains from the outline


class Spikes(NamedTuple):
    ages: Floats
    spines: Complexes  # a row of points for each spike, from its foot to its tip
    sides: Complexes  # from each of those points to one side
    areas: Geometry


def grow_spikes(shell: Shell, grain: float, rng: Rng) -> Spikes:
    """The spikes whose feet show."""
    ages = shell.age_of(np.arange(1.0, 200) * shell.ornament.spike_step())
    length = shell.ornament.spikes * rng.uniform(*UNEVEN, len(ages)) * LENGTH + SHORTEST
    # Those of the inner whorls are worn short, and lie against the next whorl.
    length *= WORN + (1 - WORN) * ease(ages, -math.tau, -math.tau + WORN_TURN)
    lean = rng.uniform(*LEAN) + rng.normal(0, LEAN_SCATTER, len(ages))
    width = shell.width(ages)
    angle, radius = shell.polar(ages, np.full(1, SHOULDER))
    shown = (shell.exposure(angle, radius) > CLEARANCE * width) & (width > SMALLEST * grain)
    shown &= shell.ornament.spikes > 0
    outward = np.exp(1j * (shell.facing + shell.hand * angle))[:, None]
    curl = np.exp(-1j * shell.hand * lean[:, None] * RISE)
    spines = shell.centre + outward * (radius[:, None] + (length * width)[:, None] * RISE * curl)
    sides = GIRTH * 1j * outward * width[:, None] * (1 - STEPS) * curl**2
    spines, sides = spines[shown], sides[shown]
    foot = spines[:, :1] + sides[:, :1] * _ring(ASIDE[1:-1])
    rings = np.hstack([spines + sides, (spines - sides)[:, -2::-1], foot])
    return Spikes(ages[shown], spines, sides, polygonal(shapely.polygons(xy(rings))))


def ink_spikes(
    spikes: Spikes, surface: Surface, sun: complex, shaded: bool, burin: Burin, rng: Rng
) -> Paths:
    """Outlines, rings that climb from the shell, and lines up the side that is in shade."""
    lines = []
    around = spikes.ages[:, None] + np.linspace(-GROUND_TURN, GROUND_TURN, 9)
    grounds = surface.tone_at(around, np.full(1, SHOULDER - GROUND_INSIDE)).mean(axis=1)
    for spine, side, ground in zip(spikes.spines, spikes.sides, grounds):
        outline = np.r_[spine + side, (spine - side)[-2::-1]]
        rise, aside = np.r_[RISE, RISE[-2::-1]], np.repeat([1.0, -1.0], len(RISE))[1:]
        swell = SHADED_OUTLINE * _tone(side, aside, sun) * np.sin(np.pi * rise) ** 2
        widths = burin.grain * (1 + swell)
        lines.append(burin.cut(Paths.of([xy(outline)]), rise - OUTLINE_FROM, widths))
        if not shaded:
            continue
        pitches = abs(spine[-1] - spine[0]) / burin.pitch
        rise = np.arange(FIRST_RING, RINGS_UP_TO * pitches)[:, None] / pitches
        rings = np.interp(rise, RISE, spine) + np.interp(rise, RISE, side) * _ring(ASIDE)
        # The foot takes the tone of the shell, so that the two are one thing.
        own = _tone(side, ASIDE, sun)
        tone = own + (ground + FOOT_DARKER - own) * (1 - ease(rise, *RINGS_BLEND))
        lines.append(burin.engrave(rings, burin.inked(tone), rise, rng))
        darker = (ground - FLUTES_NEUTRAL) * (1 - ease(RISE, *FLUTES_BLEND)) - FLUTES_PALER
        lines.append(_flutes(spine, side, sun, darker, burin, rng))
    return Paths.join(lines)


def tint_spikes(spikes: Spikes, sun: complex, burin: Burin, rng: Rng) -> Paths:
    """Lines up each spike, for the second pen. `sun` is the way to the light, of length 1."""
    pairs = zip(spikes.spines, spikes.sides)
    return Paths.join(_flutes(spine, side, sun, TINT, burin, rng) for spine, side in pairs)


def _ring(aside: Floats) -> Complexes:
    """Half a ring round a spike, as multiples of the way to its side."""
    return np.asarray(aside + BULGE * 1j * np.sqrt(1 - aside**2))


def _tone(side: Complexes, aside: Floats, sun: complex) -> Floats:
    towards = (side[0] / abs(side[0]) / sun).real
    return np.asarray(np.clip(MIDDLE_TONE - 0.5 * aside * towards + EDGE_TONE * aside**2, 0, 1))


def _flutes(
    spine: Complexes, side: Complexes, sun: complex, darker: Floats | float, burin: Burin, rng: Rng
) -> Paths:
    aside = np.linspace(-1, 1, 2 * int(abs(side[0]) / burin.pitch * 2) + 3)[1:-1, None]
    lines = spine + side * _ring(aside)
    room = (1 - np.abs(aside)) * np.abs(side) - FLUTE_CLEARANCE * burin.grain
    tone = burin.inked(_tone(side, aside, sun)) + darker
    return burin.engrave(lines, np.broadcast_to(tone, lines.shape), room, rng, spacings(lines))
