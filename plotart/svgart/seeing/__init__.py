"""The second step: marks become what shows, with its colours.

It knows how fine a line can be drawn, and nothing else about pens. In the order of the work:

    paper          the paper's colour, and what would not show on it
    shown          Lines and Areas, which the rest pass around
    clipping       keeping them within their clips and the page
    thin_shapes    shapes so thin that they are lines
    hiding         removing what lies under something else
    line_colors    cutting lines where a gradient or a mask changes their colour
    faces          cutting see-through areas into faces that do not overlap
    face_colors    the colour that is seen in each face
    artboard       Artboard: what comes out
"""
