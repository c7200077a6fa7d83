"""The first step: a file becomes marks. Only this package knows XML and CSS.

What comes out
    marks          Mark: a fill or a stroke, with its paint, clip and effects
    strokes        the area that a stroke covers
    renderer       the colours that resvg shows for marks
    layers         which marks are in which of the file's layers
    stated_page    the size and colour that the file gives its page
    notes          what the user must be told

The walk
    walk           visits each element in paint order, and hands it to a painter
    scene          what painters share, and their way back into the walk
    place          where an element stands, and what it inherits
    copies         reading what a `use` or a marker stands for only once
    limits         refusing files that would take too long

Painters, one for each kind of element
    shapes         fills and strokes; `outlines` and `pathdata` give their lines
    paints         colours and gradients
    text           its layout; `typefaces` gives the letters
    patterns, markers, images
    effects        clips, masks, opacity and blending; `filters` too

Attributes
    styles         the CSS cascade
    values         lengths, colours and transforms, from their text
    matrices       transforms, as matrices
"""
