import numpy as np
import shapely

import plotart


class Rays(plotart.Artwork):
    """Draw rays round the middle."""

    rays = plotart.Count("How many rays.", 3, 500, pick=lambda dice: dice.whole(20, 60))
    reach = plotart.Length("How long they are.", 1, 80, default=40)

    def draw(self, sheet):
        middle = np.array(sheet.area.centroid.coords[0])
        turns = self.random("turns").uniform(0, 2 * np.pi, self.rays)
        ways = np.column_stack([np.cos(turns), np.sin(turns)])
        return [shapely.LineString(middle + np.outer([6, 6 + self.reach], way)) for way in ways]
