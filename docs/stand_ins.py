"""Files that stand for the reader's own in the manual: `python -m docs.stand_ins`.

They are written into the present folder. The photograph comes with scikit-image, and the others
are made up here. Lengths are in millimetres.
"""

import contextlib
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import shapely
import vpype_cli
from PIL import Image
from shapely import affinity
from skimage import data

import plotart

DPI = 300
VERSE = r"To see a world in a grain of sand\nand a heaven in a wild flower"  # by William Blake

TOWN_RADIUS = 90
DISTRICT_WIDTH = 34
AVENUE_WIDTH, STREET_WIDTH = 1.7, 0.8
BRIDGES = [30, 51, 62, 71]  # among the 120 points of the river's course
BLOCK_WIDTHS, BLOCK_LENGTHS = (3.2, 4.6), (5.5, 9)
WATER, PARK, HOUSES, OLD_TOWN = "#c4e0e0", "#6fb0b0", "#e6c5b4", "#b87b5f"


def photograph(file: Path) -> None:
    """NASA's portrait of Eileen Collins, which is in the public domain."""
    Image.fromarray(data.astronaut()).save(file, quality=95)


def handwriting(file: Path) -> None:
    """Two lines in a script font, made unsteady."""
    scanned(
        "pagesize -l 16x4cm letter --font scripts --fit --margin 6mm --line-spacing 1.2 --pen navy"
        f" --pen-width 0.3mm '{VERSE}' analog --preset careful --weight 2 --seed 3"
    ).save(file, dpi=(DPI, DPI))


def note(file: Path) -> None:
    """A flower and a name in two inks. The manual shows the smaller copy, trace-note.png."""
    picture = scanned(
        "pagesize -l 9x5cm flower --seed 13 --layout single --count 40 --pens crimson --margin 4mm"
        " --pen-width 0.35mm translate -- -2cm 0 letter --font scripts --size 14mm --at right"
        " --margin 6mm --pen navy --pen-width 0.6mm Anna"
    )
    picture.save(file, dpi=(DPI, DPI))
    picture.reduce(2).save(file.with_name("trace-note.png"))


def scanned(commands: str) -> Image.Image:
    """What some vpype commands draw, on grainy paper that is unevenly lit."""
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        vpype_cli.execute(f"{commands} preview --paper white --dpi {DPI} scan.png")
        with Image.open("scan.png") as picture:
            clean = np.asarray(picture)
    light = np.linspace(0.95, 0.6, clean.shape[1])[:, None] * [1, 0.96, 0.86]
    grain = np.random.default_rng(1).normal(0, 5, clean.shape)
    return Image.fromarray((clean * light + grain).clip(0, 255).astype(np.uint8))


def town(file: Path) -> None:
    """A round map of a town where a river meets the sea, in flat colours."""
    rng = np.random.default_rng(2)
    disc = shapely.Point(0, 0).buffer(TOWN_RADIUS, quad_segs=64)
    sway_x, sway_y = plotart.noise(70, rng), plotart.noise(70, rng)

    def bent(shape):
        def move(points):
            return points + 22 * (np.column_stack([sway_x(*points.T), sway_y(*points.T)]) - 0.5)

        return shapely.transform(shape.segmentize(1), move)

    along = np.linspace(0, 1, 120)
    course = np.column_stack([-75 + 115 * along + 17 * np.sin(11 * along), -95 + 160 * along])
    river = shapely.union_all(shapely.buffer(shapely.points(course), 2.5 + 7 * along**2))
    sea = shapely.Point(62, 88).buffer(62, quad_segs=32)
    water = bent((river | sea).buffer(7).buffer(-7))
    land = disc.buffer(-1.5) - water.buffer(1.3)

    across = np.gradient(course, axis=0)[BRIDGES] @ [[0, 1], [-1, 0]]
    across *= 12 / np.hypot(*across.T)[:, None]
    ends = np.stack([course[BRIDGES] - across, course[BRIDGES] + across], axis=1)
    spans = shapely.multilinestrings(ends)
    water -= bent(spans).buffer(AVENUE_WIDTH / 2)

    wider = disc.buffer(25)
    centres = plotart.poisson_points(wider, DISTRICT_WIDTH, rng)
    fills = {WATER: [water & disc], PARK: [], HOUSES: [], OLD_TOWN: []}
    for cell in shapely.voronoi_polygons(shapely.multipoints(centres)).geoms:
        district = (cell & wider).buffer(-AVENUE_WIDTH / 2)
        for block in blocks(district, rng):
            x, y = block.centroid.coords[0]
            is_old = np.hypot(x + 5, y) < rng.normal(33, 11)
            color = OLD_TOWN if is_old else PARK if rng.random() < 0.07 else HOUSES
            fills[color].append((bent(block) & land).buffer(-0.5).buffer(0.5))

    paths = [
        f'<path d="{outline(shapes)}" fill="{color}" stroke="#40291c" stroke-width="0.2"/>'
        for color, shapes in fills.items()
    ]
    paths.append(f'<circle r="{TOWN_RADIUS}" fill="none" stroke="#40291c" stroke-width="0.6"/>')
    file.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="184mm" height="184mm"'
        f' viewBox="-92 -92 184 184">{"".join(paths)}</svg>',
        encoding="utf-8",
    )


def blocks(district, rng) -> list:
    """A district, cut by a grid of streets at an angle of its own."""
    reach = np.arange(-12, 13)
    xs = (reach + rng.uniform(-0.15, 0.15, reach.size)) * rng.uniform(*BLOCK_LENGTHS)
    ys = (reach + rng.uniform(-0.1, 0.1, reach.size)) * rng.uniform(*BLOCK_WIDTHS)
    left, top = np.meshgrid(xs[:-1], ys[:-1])
    right, bottom = np.meshgrid(xs[1:] - STREET_WIDTH, ys[1:] - STREET_WIDTH)
    grid = shapely.multipolygons(shapely.box(left, top, right, bottom).ravel())
    grid = affinity.translate(
        affinity.rotate(grid, rng.uniform(0, 180)), *district.centroid.coords[0]
    )
    return [block for block in shapely.get_parts(grid & district) if block.area > 0]


def outline(shapes: list) -> str:
    """Polygons as the data of one SVG path."""
    rings = shapely.get_rings(shapely.get_parts(shapely.simplify(shapes, 0.02)))
    return "".join(f"M{' '.join(f'{x:.2f},{y:.2f}' for x, y in ring.coords)}Z" for ring in rings)


MAKERS = {
    "photo.jpg": photograph,
    "handwriting.jpg": handwriting,
    "note.jpg": note,
    "town.svg": town,
}


def make_missing(names: Iterable[str]) -> None:
    """Make each of these that has a stand-in. A file that is there may be the reader's own."""
    for name in names:
        if name in MAKERS and not Path(name).exists():
            MAKERS[name](Path(name))


if __name__ == "__main__":
    make_missing(MAKERS)
