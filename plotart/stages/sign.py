"""The sign command."""

import numpy as np

from plotart.drawing.color import difference
from plotart.drawing.command import Command
from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.lettering import CAPITALS, lettering, warn_of_missing_letters
from plotart.errors import PlotartError
from plotart.geometry.chance import SEEDS
from plotart.geometry.paths import Paths
from plotart.settings import Count, Length, Text

# In heights of a capital:
ABOVE = 1.5  # between the picture and the top of the letters, where there is room
LEAST_ROOM = 2.4  # under the picture
BETWEEN = 2  # the least between two pieces of text
USUAL_INSET = 10  # mm from the sides, if the picture itself has less


class Sign(Command):
    """Ink the copy's number, a name and the seed under the picture, as on a print.

    `plotart edition` numbers the copies by itself.

    Examples:
        vpype pagesize a5 fit --seed 33 sign --copy 7/50 --text "Tide, 2026" write signed.svg
    """

    copy = Text("The copy's number, like 7/50. It goes on the left.")
    text = Text("A title or your name. It goes in the middle.")
    seed = Count("The seed to write, on the right. Unset, the drawing's.", 0, SEEDS - 1)
    height = Length("The height of the capitals.", 1, 100, default=2.2)
    layer = Count("The layer that writes it. Unset, the boldest pen.", 1, 1_000_000, short="l")

    def run(self, drawing: Drawing) -> Drawing:
        if drawing.page is None or not drawing.plot_order():
            raise PlotartError("there is nothing to sign; it needs a page with a drawing on it")
        seed = drawing.seed if self.seed is None else self.seed
        texts = [self.copy or "", self.text or "", "" if seed is None else f"seed {seed}"]
        if not "".join(texts).strip():
            raise PlotartError("the drawing has no seed to write; give --text or --copy")
        warn_of_missing_letters("sign", "".join(texts))
        layer = self._writer(drawing)
        signed = Paths.join([layer.paths, *self._set(texts, drawing)])
        return drawing.with_layers([layer.with_paths(signed)])

    def _writer(self, drawing: Drawing) -> Layer:
        if self.layer is None:
            paper = drawing.paper or WHITE
            return max(drawing.plot_order(), key=lambda one: difference(one.pen.color, paper))
        if (layer := drawing.layer(self.layer)) is None:
            raise self.refuse("layer", "there is no such layer")
        return layer

    def _set(self, texts: list[str], drawing: Drawing) -> list[Paths]:
        """The texts at the left, middle and right of one line in the bottom margin."""
        _, _, width, height = drawing.sheet()
        left, top, right, bottom = Paths.join(one.paths for one in drawing.plot_order()).bounds
        # The narrowest margin is the artwork's own, and so is the same on every copy.
        narrowest = round(min(left, top, width - right, height - bottom))
        margin = max(narrowest, min(height - bottom, USUAL_INSET))
        if margin < LEAST_ROOM * self.height:
            room = f"the margin under the picture is {max(margin, 0):.3g} mm"
            raise self.refuse("height", f"{room}; widen it, or lower this")
        baseline = height - margin + min(ABOVE * self.height, (margin - self.height) / 2)
        baseline += self.height

        placed, reached = [], -np.inf
        for share, text in zip((0, 0.5, 1), texts):
            if not len(letters := lettering(text, self.height / CAPITALS)):
                continue
            start, _, end, _ = letters.bounds
            spare = width - 2 * margin - (end - start)
            x = margin + share * spare
            if spare < 0 or x < reached + BETWEEN * self.height:
                raise self.refuse("height", "the text is too long for the page; lower this")
            placed.append(letters.with_points(letters.points + np.array([x - start, baseline])))
            reached = x + end - start
        return placed
