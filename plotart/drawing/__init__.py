"""Pages, pens, palettes and the Drawing that commands hand on."""
