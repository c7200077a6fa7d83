"""Plotting a file pen by pen, through the official driver.

| file | holds |
|---|---|
| session.py | `Plot`, the state machine, which never moves from a place that is uncertain |
| terminal.py, prompt.py, wording.py | `plotart plot`, which drives it; its questions; their words |
| reading.py | an SVG's layers as the driver sees them, gathered into pens |
| pen_job.py, handover.py | what one pen has to draw; a stretch of that, as the driver gets it |
| runner.py | each move of the carriage, noted before it and judged after |
| verdict.py | where a run of the driver left the carriage, and how much ink is certain |
| progress.py, resuming.py, format_1.py | what is kept on disk between runs, and taking it up |
| lock.py | keeping a second plot of the same file from starting |
"""
