"""A sketch that states its page and pens, and uses the building blocks that came with those."""

import numpy as np
import shapely

import plotart


class Stated(plotart.Artwork):
    page = "12x8cm landscape"
    pens = ("white", "gold", "#e5502a", "skyblue")
    paper = "#14182b"
    margin = 8
    centered = True

    depth = plotart.Number("How far the loop has drifted.", 0, 99, default=30, group="Loop")

    def draw(self, sheet):
        a, b, c, d = plotart.grid_cells(sheet.area, 2, 2, gap=3, square=True)
        drift = plotart.noise(15, self.random("drift"), octaves=2)
        turns = np.linspace(0, 2 * np.pi, 9, endpoint=False)
        x, y = np.cos(turns), np.sin(turns)
        radii = 4 + 10 * drift(20 * x, 20 * y, self.depth)
        loop = np.column_stack([radii * x, radii * y]) + a.centroid.coords[0]
        tile = plotart.hatch(c.buffer(-8), tone=0.3, pen_width=sheet.nib)
        return [
            [plotart.smooth_curve(loop, closed=True), plotart.smooth_curve(a.exterior.coords[:4])],
            plotart.flow_lines(b, lambda x, y: 90 * drift(x, y), lambda x, y: 1 + x / 10),
            [plotart.analog(c.exterior, pen_width=sheet.nib), tile],
            shapely.points(plotart.poisson_points(d, 4, self.random("points"))),
        ]
