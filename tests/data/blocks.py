"""A sketch that uses every building block, so that one pin holds what they all draw."""

import shapely

import plotart


class Blocks(plotart.Artwork):
    def draw(self, sheet):
        field = plotart.noise(20, self.random("field"), octaves=2)
        a, b, c, d, e = (shapely.Point(52, y).buffer(11) for y in range(26, 126, 24))
        centres, radii = plotart.pack_circles(a, 1, 4, self.random("circles"), gap=0.5)
        return [
            shapely.buffer(shapely.points(centres), radii),
            shapely.points(plotart.poisson_points(b, 2, self.random("points"))),
            plotart.flow_lines(c, lambda x, y: 90 * field(x, y), 1.5),
            plotart.engrave_tone(d, field),
            plotart.engrave_tone(e, field, angle=lambda x, y: 90 * field(x, y)),
        ]
