"""Geometry in millimetres, shared by the artworks and commands. It knows no pens, files or vpype.

What only one artwork needs is in that artwork's folder.

Lines and areas
    arrays, plane      names and helpers for arrays; points as complex numbers
    paths              Paths, the many polylines that everything passes around
    shapes, strokes    circles, polygons and spirals; areas from the strokes of letters
    areas, region      the areas that closed paths enclose; one area, as kernels see it
    widths, panels     how wide an area's strokes are; dividing it among several subjects
    fitting            the largest that a thing can be within it
    stretches, dashes  cutting lines where something changes along them; and into dashes

Chance
    chance, noise      random streams; smooth noise
    fields             a direction at every point

Filling an area
    hatching/          with lines
    packing/           with circles
    poisson            with points
    streamlines        with lines along a field; `alongside` measures and evens their spacing

Finding lines
    centerlines/       the strokes that a hand would make of a shape

Changing lines
    occlusion, piles   hiding what lies behind
    analog             as a hand draws them
    sutures/           into the folds of a shell's seams
    soaking            leaving them out where the paper is black already

Loops that Numba compiles
    kernel             the decorator
    segments           how near a point is to a segment
    cells, grid        finding what is near: among fixed things, and among those that come and go
"""
