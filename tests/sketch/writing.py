"""Small sketches for tests."""

from pathlib import Path

LINE = "shapely.LineString([(20, 20), (50, 20)])"


def write(draw=f"return [{LINE}]", settings="pass", name="s.py"):
    """The settings are on line 3, and `draw` starts on line 5."""
    Path(name).write_text(
        f"import plotart, shapely, random, sys, numpy as np\nclass S(plotart.Artwork):\n    {settings}\n    def draw(self, sheet):\n        {draw}\n"
    )
    return name
