"""Sketches: artworks in the user's own Python files. docs/sketches.md is their manual.

`public` has the class that a sketch subclasses, and `blocks` what it may build with. `host` makes
an artwork like any other of such a class, and `loading.load(path)` does so from a file.
"""
