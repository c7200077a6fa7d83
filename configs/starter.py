"""A sketch for plotart. Change something and save, and the studio draws it again."""

import numpy as np
import shapely

import plotart


class Starter(plotart.Artwork):
    """Draw hills in the mist, under a low sun."""

    page = "a4 landscape"  # unless you choose another. So too pens = 3, paper and margin.

    # Each setting gets a control in the studio. With `pick`, the seed chooses until you set it.
    hills = plotart.Count("How many ridges.", 1, 20, pick=lambda dice: dice.whole(4, 7))
    peaks = plotart.Number("How high they rise.", 0, 1, pick=lambda dice: dice.between(0.2, 0.3))
    sun = plotart.Length("Its radius.", 1, 200, pick=lambda dice: dice.size / dice.scale(5, 7))
    spacing = plotart.Number("From line to line, in pen widths.", 2, 12, default=4)

    def draw(self, sheet: plotart.Sheet):
        """Gives shapely geometry for each pen. Lengths are millimetres, and y runs down."""
        left, top, right, bottom = sheet.area.bounds
        height, xs = bottom - top, np.arange(left - 1, right + 2)
        lines: list[list] = [[] for _ in sheet.pens]
        sky = sheet.area

        for number in range(self.hills):  # from the front to the back
            far = number / self.hills
            # Each name has its own random numbers: use more of one, and the others stay put.
            rough = plotart.noise(height * (0.7 - far / 3), self.random("ridges"), octaves=5)
            rise = self.peaks * (0.6 + 0.6 * far) * (rough(xs, 0) - 0.5)
            ridge = bottom - height * (0.16 + 0.56 * far + rise)
            hill = shapely.Polygon([*zip(xs, ridge), (xs[-1], 2 * bottom), (xs[0], 2 * bottom)])
            grain = plotart.noise(height / 2, self.random("grain"))

            # A tone or an angle can be a function of x and y, which come as NumPy arrays.
            def mist(x, y):
                depth = (y - np.interp(x, xs, ridge)) / height
                return (0.9 - 0.4 * far) * np.exp(-11 * depth)

            shading = self.shade(sheet, hill & sky, mist, lambda x, y: 70 * (grain(x, y) - 0.5))
            pen = int(far * (len(lines) - 1))  # the last pen is kept for the sun
            lines[pen] += [shading, hill.boundary & sky]
            sky -= hill.buffer(0.8)  # a pen cannot paint over, so cut out what is in front

        x = left + (right - left) * self.random("sun").uniform(0.3, 0.7)
        y = max(np.interp(x, xs, ridge) - self.sun / 2, top + self.sun)
        sun = shapely.Point(x, y).buffer(self.sun, quad_segs=64)
        lines[-1] += [self.shade(sheet, sun & sky, 0.65, 0)]
        return lines

    def shade(self, sheet: plotart.Sheet, area, tone, angle):
        spacing = self.spacing * sheet.nib
        return plotart.engrave_tone(area, tone, angle=angle, spacing=spacing, pen_width=sheet.nib)
