"""All that is round the rock: the land, the sky, and the village that gives the scale.

A tree, house or figure is drawn by a function of the sketch, the point that it stands on, its
height, its depth and a random stream.
"""
