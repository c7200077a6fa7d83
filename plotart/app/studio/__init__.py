"""The studio: a local page for exploring drawings, and plotting them.

| file | holds |
|---|---|
| server.py, guard.py | the server, and whom it answers |
| drawing_routes.py, menu.py | the routes that draw, and what the page can offer |
| source.py, uploads.py | the only files that a request can reach: the command line's, and its own |
| lane.py, jobs.py, film.py, packing.py | worker processes, their work, and how lines are sent |
| idle.py | compiling the other commands while there is nothing to draw |
| pen_routes.py | saving a set of pens |
| command.py | the line for "Copy command" |
| plot_routes.py, open_plot.py, plot_files.py | the plot, which lives here and not in the page |
| static/ | the page; main.js says what each of its files does |
"""
