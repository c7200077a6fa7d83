"""The shell as a surface.

A place on it has an `age`, the angle in radians from the mouth (so never above 0), and lies some
way `across` the whorl, from 0 at the inner edge to 1 at the outer.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from plotart.artworks.ammonite.ornament import Ornament
from plotart.geometry.arrays import Bounds, Floats, ease
from plotart.geometry.plane import Complexes

BOW = 0.15  # how far a ring round the tube bows from the mouth, in whorl widths
YOUTH = 0.3  # of the full radius: a younger shell has fewer chambers in a turn
STEP = 0.004  # radians on either side of a broken edge, over which the ribs fall away
LIP = 0.11  # radians of smooth collar behind the mouth
RIBS_RISE = (0.35 * LIP, 1.3 * LIP)  # radians behind the mouth
LIP_HEIGHT, LIP_SPREAD = 0.022, 0.45 * LIP  # of the rolled edge, in whorl widths and radians
# Rings are cut off short of a full ellipse, or ribs would fold over at the edge.
BLUNT_AT_MOUTH, BLUNTER_BEHIND, BLUNTING = 0.03, 0.4, (0, 3 * LIP)
# A rib's S across the whorl, in whorl widths, and a power that moves the S outward.
SICKLE, SICKLE_SKEW = 0.05, 1.2
SICKLE_TIP, SICKLE_ONSET = 0.08, (-0.3, 0.6)  # its sweep at the edge; radians behind the mouth
WIDENING = 0.75  # how far a rib's lead is kept as a length, and not as an angle, towards the centre
# Relief shows as it would from a little inside the coil: lines ride outward over it.
MOST_RIDE = 0.05  # whorl widths
FLANK_RIDE, FLANK_FROM, EDGE_RIDE = 0.55, (0, 0.45), 0.45  # shares of that, across the whorl
ROOM = 1.1  # radii that hold the shell and its ribs


@dataclass(frozen=True)
class Shell:
    rate: float  # b in r = e^(bθ)
    inner: float  # the inner edge's radius, as a share of the outer's
    chambers: float
    ornament: Ornament
    flex: float  # how much the ribs wave like a sickle
    body: float  # radians of living chamber, which has no walls
    bared: float  # radians behind that, where the outer shell has flaked off and sutures show
    jags: Floats  # for each broken edge, a row of ways across and a row of radians
    facing: float
    hand: int  # 1 if the shell grows clockwise on the page, or -1
    radius: float = 1.0
    centre: complex = 0j

    def size(self, age: Floats) -> Floats:
        """The radius of the outer edge."""
        return np.asarray(self.radius * np.exp(self.rate * age))

    def width(self, age: Floats) -> Floats:
        return self.size(age) * (1 - self.inner)

    def age_at(self, size: Floats) -> Floats:
        return np.asarray(np.log(size / self.radius) / self.rate)

    def chamber(self, age: Floats) -> Floats:
        """Chambers counted back from the mouth. Walls stand at whole numbers."""
        grown = math.log(YOUTH) / self.rate
        young = (1 - np.exp(self.rate / 2 * np.minimum(age - grown, 0))) * 2 / self.rate
        return np.asarray((young - np.maximum(age, grown)) * self.chambers / math.tau)

    def age_of(self, chamber: Floats) -> Floats:
        grown, turn = math.log(YOUTH) / self.rate, chamber * math.tau / self.chambers
        young = np.maximum(1 - np.maximum(turn + grown, 0) * self.rate / 2, 1e-9)
        return np.asarray(np.maximum(-turn, grown) + np.log(young) * 2 / self.rate)

    def breaks(self, across: Floats) -> tuple[Floats, Floats]:
        """The ages at which the outer shell breaks off, and at which it is whole again."""
        front, back = (np.interp(across, *edge) for edge in self.jags)
        return front - self.body, back - self.body - self.bared

    def bare(self, age: Floats, across: Floats) -> Floats:
        """How far a place is, in radians, within the stretch that has lost its outer shell."""
        front, back = self.breaks(across)
        return np.minimum(front - age, age - back) if self.bared else np.full(1, -1.0)

    def relief(self, age: Floats, across: Floats) -> Floats:
        """How far the ornament stands out, in whorl widths."""
        collar = ease(-age, *RIBS_RISE)
        lip = LIP_HEIGHT * np.exp(-((age / LIP_SPREAD + 0.5) ** 2))
        worn = ease(self.bare(age, across), -STEP, STEP)
        height = self.ornament.height(self.chamber(age), across, worn)
        return np.asarray(height * collar + lip)

    def polar(
        self, age: Floats, across: Floats, relief: Floats | float = 0.0, side: int = 1
    ) -> tuple[Floats, Floats]:
        """The angle from the mouth and the radius. `side` is -1 for the flank that faces away."""
        blunt = BLUNT_AT_MOUTH + BLUNTER_BEHIND * ease(-age, *BLUNTING)
        arch = (np.sqrt(4 * across * (1 - across) + blunt**2) - blunt) / (
            np.hypot(1, blunt) - blunt
        )
        sickle = np.sin(math.tau * across**SICKLE_SKEW) * SICKLE + SICKLE_TIP * across**3
        lead = self.flex * sickle * ease(-age, *SICKLE_ONSET) - side * BOW * arch
        span = 1 - self.inner
        share = self.inner + span * across
        riding = ease(across, *FLANK_FROM) * FLANK_RIDE + EDGE_RIDE * across**2
        ride = MOST_RIDE * np.tanh(relief / MOST_RIDE) * riding
        angle = age + lead * (span / (WIDENING * share + (1 - WIDENING)))
        return angle, self.size(age) * (share + span * ride)

    def point(self, angle: Floats, radius: Floats) -> Complexes:
        turn = self.facing + self.hand * angle
        return np.asarray(self.centre + radius * np.cos(turn) + 1j * (radius * np.sin(turn)))

    def at(self, age: Floats, across: Floats) -> Complexes:
        return self.point(*self.polar(age, across, self.relief(age, across)))

    def exposure(self, angle: Floats, radius: Floats) -> Floats:
        """About how far a point is from being hidden by the next whorl; negative if it is."""
        later = angle + math.tau
        across = np.linspace(0, 1, 200)
        lip, reach = self.polar(np.zeros(1), across, self.relief(np.zeros(1), across))
        past_lip = (later - np.interp(radius, reach, lip)) * radius
        return np.asarray(np.maximum(self.inner * self.size(later) - radius, past_lip))

    def reach(self) -> Bounds:
        """A square that holds the shell, without its spikes."""
        x, y, half = self.centre.real, self.centre.imag, ROOM * self.radius
        return x - half, y - half, x + half, y + half

    def fitted(self, outline: Complexes, room: Bounds) -> Shell:
        """Scaled and moved so that this outline of it lies in the middle of `room`."""
        low = complex(outline.real.min(), outline.imag.min())
        high = complex(outline.real.max(), outline.imag.max())
        left, top, right, bottom = room
        scale = min((right - left) / (high - low).real, (bottom - top) / (high - low).imag)
        middle = complex(left + right, top + bottom) / 2
        centre = middle + (self.centre - (low + high) / 2) * scale
        return replace(self, radius=self.radius * scale, centre=centre)
