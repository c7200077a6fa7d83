"""Plotting a file pen by pen, through the official driver.

| file | holds |
|---|---|
| session.py | `Plot`, the state machine, which never moves from a place that is uncertain |
| terminal.py, wording.py | the prompts of `plotart plot`, which drive it |
| reading.py | an SVG's layers as the driver sees them, gathered into pens |
| pen_job.py | what one pen has to draw, and any stretch of that |
| verdict.py | where a run of the driver left the carriage, and how much ink is certain |
| progress.py, resuming.py, format_1.py | what is kept on disk between runs, and taking it up |
"""
