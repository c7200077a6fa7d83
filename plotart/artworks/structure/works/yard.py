"""Yard: the ground beside the rock where the works stand, and the timber put up so far."""

from plotart.artworks.structure.depths import SCREEN, WORKS
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scaffold.framing import Frame, erect, hide_behind
from plotart.artworks.structure.site import Rows
from plotart.artworks.structure.sketch import Sketch
from plotart.artworks.structure.timber import Timber
from plotart.geometry.chance import Rng

HALO = 0.4  # of bare paper on each side of the works' timber
SHOULDER = 5  # how far in from the rock's edge its height is taken
FOOTING = 1  # of ground that a frame takes up beyond its feet


class Yard:
    """It is on the side of the rock that has more room."""

    def __init__(self, sketch: Sketch, rock: Rock, rng: Rng) -> None:
        self.sketch, self.site, self.rock, self.rng = sketch, sketch.site, rock, rng
        self.timber = Timber(WORKS)
        self.outward = 1 if rock.across(0.5) < self.site.width / 2 else -1  # 1 is to the right
        self.edge = rock.across(0.5 + self.outward / 2)  # the x where the rock ends
        self.room = self.site.width - self.edge if self.outward > 0 else self.edge
        self.ground = self.site.ground(Rows.WORKS)  # a y
        self.shoulder = rock.skyline(self.out(-SHOULDER))  # the y of the rock's top at this end
        self.taken_side = 0  # `outward`, once there is no room left for a raking shore

    def out(self, distance: float) -> float:
        """The x this far out from the rock's edge. A negative distance is over the rock."""
        return self.edge + self.outward * distance

    def erect(self, frame: Frame, girth: float, bracing: str) -> None:
        """Stand a frame on the ground. The arguments are as for `framing.erect`."""
        erect(self.timber, frame, girth, bracing, self.rng)
        hide_behind(self.sketch, frame, SCREEN)
        self.timber.footings.append((frame.feet[0, 0] - FOOTING, frame.feet[-1, 0] + FOOTING))
