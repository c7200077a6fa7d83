"""trace: a drawing on paper becomes pen strokes. In the order of the work:

    scan        Scan: the picture, and how dark its ink is at each pixel
    paper       finding the paper, however it is lit, and whether its ink is light or dark
    levels      how dark the paper and the ink usually are, and how wide the strokes
    ruling      printed lines on the paper
    ink         telling ink from grain, specks, ruling and what shows through
    hues        which colour of ink made each part of a line
    separation  parting the strokes by their pens
    pieces      the separate drawings on one sheet, for structure's scenery
    command     the settings, and lines for the pens

The step from that black-and-white shape to its strokes is `geometry.centerlines`.
"""
