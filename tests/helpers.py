"""What many tests share."""

import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import shapely
import vpype_cli
from click.testing import CliRunner

from plotart.app import cli
from plotart.geometry.paths import Paths
from plotart.plugin.documents import to_drawing

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
BIN = Path(sys.executable).parent


def vpype(pipeline, options=""):
    """The Drawing that a pipeline leaves."""
    return to_drawing(vpype_cli.execute(pipeline, global_opt=options))


def invoke(pipeline):
    return CliRunner().invoke(vpype_cli.cli, shlex.split(pipeline), catch_exceptions=False)


def refusal(pipeline):
    """The one line with which a pipeline fails."""
    result = invoke(pipeline)
    assert result.exit_code == 1, result.output
    (line,) = [
        line
        for line in result.stderr.splitlines()
        if ": seed " not in line and "compiling" not in line
    ]
    return line


def plotart_cli(line, **options):
    return CliRunner().invoke(cli.main, shlex.split(line), catch_exceptions=False, **options)


def svg(body, root='width="100mm" height="100mm" viewBox="0 0 100 100"', name="in.svg"):
    spaces = (
        'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
    )
    Path(name).write_text(f"<svg {spaces} {root}>\n{body}\n</svg>", encoding="utf-8")
    return name


def in_new_process(program, *args, **options):
    return subprocess.run(
        [BIN / program, *map(str, args)], capture_output=True, text=True, **options
    )


def ink(drawing):
    """Every path of a drawing, whatever its pen."""
    return Paths.join(layer.paths for layer in drawing.layers)


def same_lines(a, b):
    return np.array_equal(a.offsets, b.offsets) and np.allclose(
        a.points, b.points, atol=1e-6, rtol=0
    )


def polygons(paths):
    return shapely.polygons(shapely.linearrings(paths.points, indices=paths.owners))


def overlap(shapes):
    """The largest area that any two shapes share."""
    a, b = shapely.STRtree(shapes).query(shapes, "intersects")
    return shapely.area(shapely.intersection(shapes[a[a < b]], shapes[b[a < b]])).max(initial=0)


def blob(rng, centre=(50, 50), radius=20, corners=12):
    """A random polygon, seldom convex."""
    angles = (np.arange(corners) + rng.uniform(0, 0.9, corners)) * 2 * np.pi / corners
    reach = rng.uniform(0.25, 1, corners) * radius
    return shapely.Polygon(np.c_[np.cos(angles), np.sin(angles)] * reach[:, None] + centre)


def inked(lines, width=0.3):
    """The paper that a pen covers."""
    paths = Paths.from_geometry(lines)
    ends = np.flatnonzero(paths.strides > 0)
    segments = shapely.linestrings(np.stack([paths.points[ends - 1], paths.points[ends]], axis=1))
    return shapely.union_all(shapely.buffer(segments, width / 2, quad_segs=4))


def slow(*values):
    """Parameters for which a test runs only in `make slow`."""
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]
