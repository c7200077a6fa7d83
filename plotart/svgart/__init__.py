"""readart: someone's SVG, drawn the way it looks. Each step knows only the one before it.

reading/    the file becomes marks. Only this step knows XML and CSS
seeing/     marks become what shows, with its colours. It knows no pens
inking/     what shows becomes pens and their lines

command     the settings, and the three steps in order
advice      options that would make a better plot of this file

The package cannot have its command's name, since `plotart.readart` is the Python function.
"""
