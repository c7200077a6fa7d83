"""Sketches: artworks in the user's own Python files. docs/sketches.md is their manual.

`public` has the class that a sketch subclasses. It may build with `blocks`, which fill an area, and
with `fields` and `curves`. `host` makes an artwork like any other of such a class, with the
defaults that `stated` finds in it, and `loading.load(path)` does so from a file. While it draws,
`running` tells the Python functions its seed and its origin.
"""
