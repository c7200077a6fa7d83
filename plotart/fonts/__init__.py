"""Fonts: finding them, shaping text in them, and the shapes of their glyphs.

Lengths are in ems, which are multiples of the font's size. The baseline is y = 0, and y runs down.

    font = find("serif", weight=700) or having("Zoë") or load("futural")
    run = font.shape("Zoë")
    areas = [translate(font.area(glyph), *place) for glyph, place in zip(run.glyphs, run.places)]

| file | holds |
|---|---|
| `font` | Font, which the three kinds share, and GlyphRun, its shaped text |
| `opentype`, `svgfont`, `hershey` | the three kinds |
| `curves` | a glyph's curves, as lines and as an area |
| `strokes`, `stems` | single lines from a glyph's area, with its stems made straight |
| `direction` | the order of text that runs both ways |
| `installed` | the computer's fonts |
| `choosing` | from a name or a file to a Font |
"""

from plotart.fonts.choosing import file_of, find, having, is_file, load
from plotart.fonts.font import Font, GlyphRun

__all__ = ["Font", "GlyphRun", "file_of", "find", "having", "is_file", "load"]
