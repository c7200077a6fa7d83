"""The sign command."""

import numpy as np

from plotart.drawing.command import Command
from plotart.drawing.drawing import Drawing
from plotart.drawing.lettering import CAPITALS, lettering, warn_of_missing_letters
from plotart.drawing.options import TargetLayer
from plotart.errors import PlotartError
from plotart.geometry.chance import SEEDS
from plotart.geometry.paths import Paths
from plotart.settings import Count, Flag, Length, Text
from plotart.stages.letter.drawn import one_line
from plotart.stages.letter.options import FontName, font_for, layer_to_write_on, on_layer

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
    height = Length("The height of the capitals.", 1, 100, default=2.2, group="Letters")
    layer = TargetLayer(
        "The layer that writes it. Unset, the boldest pen's.", short="l", group="Layers"
    )
    font = FontName("The font to write in. Unset, a plain single-line one.", group="Letters")
    no_seed = Flag("Leave out the seed.")

    def run(self, drawing: Drawing) -> Drawing:
        if drawing.page is None or not drawing.plot_order():
            raise PlotartError("there is nothing to sign; it needs a page with a drawing on it")
        seed = drawing.seed if self.seed is None else self.seed
        signed_seed = "" if seed is None or self.no_seed else f"seed {seed}"
        texts = [self.copy or "", self.text or "", signed_seed]
        if not "".join(texts).strip():
            cause = "there is nothing" if self.no_seed else "the drawing has no seed"
            raise PlotartError(f"{cause} to write; give --text or --copy")
        layer = layer_to_write_on(drawing, self.layer)
        lines = self._set(self._written(texts, layer.pen.width), drawing)
        return on_layer(drawing, layer, Paths.join(lines))

    def _written(self, texts: list[str], nib: float) -> list[Paths]:
        """Each text, on a baseline through (0, 0)."""
        if self.font is None:
            warn_of_missing_letters("sign", "".join(texts))
            return [lettering(text, self.height / CAPITALS) for text in texts]
        font = font_for("sign", self.font, "".join(texts))
        return [one_line(font, text, self.height / font.capitals, nib) for text in texts]

    def _set(self, texts: list[Paths], drawing: Drawing) -> list[Paths]:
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
        for share, letters in zip((0, 0.5, 1), texts):
            if not len(letters):
                continue
            start, _, end, _ = letters.bounds
            spare = width - 2 * margin - (end - start)
            x = margin + share * spare
            if spare < 0 or x < reached + BETWEEN * self.height:
                raise self.refuse("height", "the text is too long for the page; lower this")
            placed.append(letters.with_points(letters.points + np.array([x - start, baseline])))
            reached = x + end - start
        return placed
