"""Pure geometry in millimetres. Knows nothing of pens, files or vpype."""
