"""The third step: what shows becomes pens and their lines.

Choosing pens
    pen_plan       which pens draw, and which is each mark's own
    extra_pens     those that shading needs besides
    mixing         how near some pens can come to a colour

Drawing with them
    layers         all of a pen's ink, from the rest
    lines          lines, and room for light ones
    fills          faces of one colour: their pens and tones
    hatching       one tone across a face; `wide_strokes` lays it along one
    engraving      faces in which the colour varies
"""
