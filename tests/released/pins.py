"""The drawings that releases have made, and how to compare them with today's.

To pin a new artwork or look, add a line to PIPELINES and run `python -m tests.released.pins`.
That records only what has no pin yet: a pin is never recorded twice.
"""

import contextlib
import io
import json
import lzma
import shutil
import tempfile
from unittest import mock

import numpy as np
from PIL import Image
from scipy.spatial import cKDTree

from plotart.fonts import installed
from plotart.geometry.paths import Paths
from tests.helpers import DATA, vpype

FOLDER = DATA / "drawings"
INPUTS = FOLDER / "inputs"  # what some pipelines read. These files never change
GRID = 0.02  # mm: a pin's coordinates are rounded to this
TOLERANCE = 0.05  # mm
# With another processor or C library, last digits differ, and in these artworks a few strokes then
# end a little sooner or later. So a little of each pen's line may stray further.
STRAYING = {"ammonite": 5.0, "structure": 5.0}  # mm of line
FARTHEST_STRAY = 0.6  # mm
LENGTH_TOLERANCE = 0.001  # as a share of a pen's ink

CLOSED = "pagesize a6 circle 4cm 4cm 3cm circle 5cm 4cm 1cm rect 2cm 8cm 6cm 3cm"
SHAPES = f"{CLOSED} line 1cm 13cm 9cm 12cm"
DISCS = "pagesize a6 repeat 6 circle -l %_i+1% 5cm %3*cm+_i*1.5*cm% 2cm end"
ROUND = "pagesize a6 circle 52mm 74mm 36mm"
RING = "pagesize a6 circle 5cm 7cm 3cm circle 5cm 7cm 26mm"
BORDER_SHAPES = (
    "rectangle",
    "rounded",
    "oval",
    "arch",
    "diamond",
    "circle",
    "hexagon",
    "star",
    "heart",
)
BORDERS = " ".join(f"border --shape {shape} -l new" for shape in BORDER_SHAPES)
PIPELINES = {
    "fit-33": "fit --seed 33",
    "fit-48": "pagesize a6 fit --seed 48",
    "fit-dark": "pagesize a6 fit --seed 52 --paper dark --pens gel",
    "fit-box": "pagesize a6 fit --seed 4 --pens fineliners:3",
    "fit-inside": f"{CLOSED} fit --seed 7 --inside 1 --rendering nested",
    "pack-104": "pack --seed 104",
    "pack-polygons": "pagesize a6 pack --seed 19 --shape polygon --rendering mixed",
    "pack-fractal": "pagesize a6 pack --seed 13 --method fractal --count 300 --rendering mixed",
    "stipple-33": "stipple --seed 33",
    "stipple-mesh": "pagesize a6 stipple --seed 26 --mark delaunay",
    "stipple-cells": "pagesize a6 stipple --seed 1 --radius 4mm --mark voronoi",
    "stipple-image": "pagesize a6 stipple --seed 1 --image picture.png --pens navy,coral",
    "stipple-tour": "pagesize a6 stipple --seed 1 --image picture.png --mark tour --radius 1mm",
    "stipple-color": "pagesize a6 stipple --seed 1 --image picture.png --true-color --radius 3mm",
    "engrave-forms": "pagesize 8x9cm engrave --seed 1 --vignette 0.2 --margin 5mm sample",
    "engrave-color": "pagesize 7x7cm engrave --seed 2 --pens 3 --lines waves picture.png",
    "engrave-dark": "pagesize 7x7cm engrave --seed 3 --paper dark --lines spiral picture.png",
    "engrave-quick": "pagesize a6 engrave --seed 4 --faithful --spacing 2mm --ink 0.4 picture.png",
    "fit-image": "pagesize 7x9cm fit --seed 1 --image picture.png",
    "pack-image": "pagesize 7x9cm pack --seed 1 --image picture.png",
    "pack-pears": "pagesize 7x7cm pack --seed 1 --image sample --min-radius 0.5mm --max-radius 3.2mm",
    "life-6": "pagesize a5 life --seed 6",
    "life-dark": "pagesize a6 life --seed 16 --paper dark",
    "life-amoeba": "pagesize a6 life --seed 10 --style amoeba",
    "flower-13": "pagesize a5 flower --seed 13",
    "flower-bed": "pagesize a6 flower --seed 16 --layout bed",
    "flower-dahlia": "pagesize a6 flower --seed 2 --layout single --frequency 5 --magnitude 0.8",
    "ammonite-302": "ammonite --seed 302",
    "ammonite-opal": "pagesize a6 ammonite --seed 116 --ammolite --texture --caption Opal",
    "ammonite-dark": "pagesize a6 ammonite --seed 76 --paper dark --hatching contour",
    "ammonite-toned": "pagesize a6 ammonite --seed 111 --paper tan --worn 3 --spikes 0.5",
    "structure-124": "structure --seed 124 --crack gold",
    "structure-frog": "pagesize -l a5 structure --seed 1 --rock frog",
    "structure-opal": "pagesize a5 structure --seed 141 --crack opal",
    "structure-own": f"pagesize a6 structure --seed 4 --drawings '{DATA}/scenery'",
    "sketch-blocks": f"pagesize a6 sketch --seed 1 --pens 5 '{DATA}/blocks.py'",
    "sketch-stated": f"sketch --seed 1 '{DATA}/formats/sketch-2.py'",
    "engrave-focus": "pagesize 8x8cm engrave --seed 5 --margin 5mm --focus 36,35,62,88 sample",
    "engrave-mask": "pagesize 6x7cm engrave --seed 6 --margin 5mm --focus mask.png picture.png",
    "engrave-minutes": "pagesize 6x7cm engrave --seed 7 --margin 5mm --minutes 1 --minutes-under-ink sample",
    "structure-scan": "pagesize a6 structure --seed 4 --drawings scan.png",
    "pack-narrow": f"{RING} pack --seed 2 --inside 1",
    "stipple-narrow": f"{RING} stipple --seed 2 --inside 1",
    "fit-narrow": f"{RING} fit --seed 2 --inside 1",
    "life-narrow": f"{RING} life --seed 2 --inside 1",
    "flower-inside": f"{ROUND} flower --seed 16 --layout bed --inside 1",
    "ammonite-inside": f"{ROUND} ammonite --seed 103 --caption Hoplites --inside 1",
    "structure-inside": f"{ROUND} structure --seed 124 --inside 1",
    "letter-painted": "pagesize a6 letter --font scriptc --draw painted Zoë",
    "letter-along": f"{ROUND} letter --along 1 --draw outlines AVE",
    "letter-strokes": "pagesize a6 letter --at top-left --width 5cm --align right 'Søren Łukasz, ça va'",
    "letter-fit": "pagesize 6x5cm letter --font boxes.ttf --fit --line-spacing 1.1 'AVfié HO'",
    "letter-outlines": "pagesize a6 letter --font boxes.ttf --draw outlines --letter-spacing 0.1 'HO אב'",
    "letter-centerlines": "pagesize a6 letter --font boxes.ttf --draw centerlines --size 2cm HOLi",
    "letter-halo": f"{SHAPES} letter --draw outlines --thickness 0.15 --halo 2mm --pen red Halo",
    "letter-under": f"{ROUND} letter --along 1 --at bottom -l new 'Round and round'",
    "sign-plain": "pagesize a6 rect 15mm 15mm 75mm 11cm sign --copy 7/50 --text Żółć --seed 33",
    "sign-font": "pagesize a6 rect 15mm 15mm 75mm 11cm sign --text HO --font boxes.ttf --no-seed -l new",
    "border-shapes": f"pagesize a6 {BORDERS}",
    "border-lines": "pagesize a6 border --lines double --gap 4mm border --lines heavy --shape star",
    "trace-painted": "trace scan.png",
    "trace-centerlines": "trace --draw centerlines scan.png",
    "trace-outlines": "trace --draw outlines scan.png",
    "trace-pens": "pagesize -l a6 trace --fit --draw centerlines --pens 2 scan.png",
    "trace-cropped": "trace --sensitivity 1 --crop 0,50,100,100 --dpi 150 --pen-width 0.5mm scan.png",
    "readart-painted": "readart art.svg",
    "readart-centerlines": "readart --draw centerlines art.svg",
    "readart-widths": "readart --keep-layers --keep-widths art.svg",
    "readart-fonts": "readart --fonts words.svg",
    "hatch-solid": f"{SHAPES} hatch",
    "hatch-fade": f"{SHAPES} hatch --pattern cross --tone 0.6 --tone-end 0.1",
    "hatch-concentric": f"{SHAPES} hatch --pattern concentric --spacing 1.2mm",
    "hatch-spiral": f"{SHAPES} hatch --pattern spiral --spacing 1.2mm --no-outline",
    "hatch-flow": f"{SHAPES} hatch --pattern flow --spacing 1mm --seed 1",
    "hatch-shade": f"{SHAPES} hatch --pattern shade --seed 1",
    "occlude-halo": f"{DISCS} occlude --across --halo 1mm",
    "occlude-plain": f"{DISCS} lmove all 1 occlude",
    "analog-careful": f"{SHAPES} analog --seed 2",
    "analog-technical": f"{SHAPES} analog --seed 3 --preset technical",
    "analog-sketch": f"{SHAPES} analog --seed 4 --preset sketch",
    "analog-dip": f"{SHAPES} analog --seed 5 --preset dip",
    "analog-pens": f"{SHAPES} analog --seed 6 --preset dip --pens red,navy,gold",
    "analog-patches": f"{SHAPES} analog --seed 7 --pens 3 --pen-profile patches",
    "suture-nautiloid": f"{SHAPES} suture --style nautiloid",
    "suture-goniatitic": f"{SHAPES} suture --style goniatitic",
    "suture-ceratitic": f"{SHAPES} suture --style ceratitic",
    "suture-ammonitic": f"{SHAPES} suture --style ammonitic --lobe-size 25mm",
}


def drawn(name):
    """What a pipeline draws today. It leaves its inputs in the present folder."""
    y, x = np.mgrid[:120, :90]
    channels = [x * 2 + y // 2, (x - 45) ** 2 // 9 + y // 4, (x // 15 + y // 15) % 2 * 255]
    Image.fromarray(np.dstack(channels).astype(np.uint8)).save("picture.png")
    shutil.copytree(INPUTS, ".", dirs_exist_ok=True)
    with only_the_pinned_font():
        return vpype(PIPELINES[name])


@contextlib.contextmanager
def only_the_pinned_font():
    installed.installed.cache_clear()
    try:
        with mock.patch.object(installed, "folders", lambda: [INPUTS]):
            yield
    finally:
        installed.installed.cache_clear()


def facts(drawing):
    """All that a pin holds exactly."""
    pens = [[layer.number, layer.pen.color, layer.pen.width] for layer in drawing.layers]
    return {"paper": drawing.paper, "pens": pens}


def record(name):
    drawing, file = drawn(name), io.BytesIO()
    about = facts(drawing) | {"traits": dict(drawing.traits)}
    about["ink"] = [layer.paths.lengths.sum() for layer in drawing.layers]
    file.write(json.dumps(about).encode() + b"\n")
    for layer in drawing.layers:
        places = np.rint(layer.paths.points / GRID).astype(np.int16)
        np.save(file, layer.paths.counts.astype(np.int32))
        np.save(file, np.diff(places, axis=0, prepend=np.int16(0)))  # steps pack well
    (FOLDER / f"{name}.xz").write_bytes(lzma.compress(file.getvalue()))


def differences(name, drawing):
    """How a drawing differs from its pin, in words."""
    with lzma.open(FOLDER / f"{name}.xz") as packed:
        file = io.BytesIO(packed.read())
    about = json.loads(file.readline())
    if any(about[key] != value for key, value in facts(drawing).items()):
        return [f"the pens or paper are now {facts(drawing)}"]
    found = [f"{key} changed" for key, _ in about["traits"].items() - drawing.traits.items()]
    straying = STRAYING.get(name.split("-")[0], 0)
    for layer, ink in zip(drawing.layers, about["ink"]):
        counts, steps = np.load(file), np.load(file)
        pinned = Paths(np.cumsum(steps, axis=0) * GRID, np.append(0, np.cumsum(counts)))
        if abs(layer.paths.lengths.sum() - ink) > LENGTH_TOLERANCE * ink:
            found.append(f"layer {layer.number} has another length of ink")
        elif not same_ink(pinned, layer.paths, TOLERANCE, straying):
            found.append(f"layer {layer.number} moved by over {TOLERANCE} mm")
    return found


def same_ink(a, b, tolerance, straying=0):
    """Whether each lies within the tolerance of the other, in whatever order it is drawn.

    `straying` mm of the line may be as far off as FARTHEST_STRAY.
    """
    if np.array_equal(a.offsets, b.offsets) and np.allclose(a.points, b.points, 0, GRID):
        return True
    one, other = (paths.subdivided(tolerance / 2) for paths in (a, b))
    for lines, near in ((one, other), (other, one)):
        tree = cKDTree(near.points)
        apart, _ = tree.query(lines.points, distance_upper_bound=max(tolerance, FARTHEST_STRAY))
        strays = apart >= tolerance
        if strays.any() and not straying:
            return False
        if np.isinf(apart).any() or lines.strides[strays].sum() > straying:
            return False
    return True


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for name in PIPELINES:
            if not (FOLDER / f"{name}.xz").exists():
                record(name)
