"""Small runs of every command, which show the kernels that each calls.

After adding or renaming a kernel, or changing its arguments, run
`python -m tests.compiling.rehearsals`. It writes plotart/compiling/kernels.txt.
"""

import contextlib
import shlex
import sys
import tempfile
from pathlib import Path
from unittest import mock

import numba
import vpype_cli

from plotart.compiling import listed, signatures
from plotart.geometry.kernel import _Kernel
from plotart.plugin import commands
from plotart.progress import collected
from tests.helpers import DATA

HEAD = "# Written by `python -m tests.compiling.rehearsals`. listed.py says what it is for."
PAGE = "pagesize 7x7cm"
ROUND = "circle 35mm 35mm 28mm"
SHAPES = "circle 3cm 3cm 2cm circle 4cm 3cm 1cm rect 1cm 4cm 5cm 2cm line 1cm 1cm 6cm 6cm"
PICTURE = "picture.png"
DRAWN = f"{SHAPES} preview --dpi 150 {PICTURE}"
CASES = shlex.quote(str(DATA / "cases"))

# Each use, and pipelines for it, of which only that command counts. A command comes before its
# options. An option needs a line if it has kernels of its own. With no value, it is foreseen from
# the command line. With one, or from Python, it is recognised at the first of those kernels.
USES = {
    "fit": ["fit --rendering mixed --shape mixed", "fit --seed 2", "fit --seed 3"],
    "fit --inside": [f"{ROUND} fit --inside 1"],
    "fit --image": ["fit --image sample"],
    "pack": ["pack --method largest --rendering mixed", "pack --seed 2 --pattern cells", "pack --seed 3 --pattern drift"],
    "pack --method fractal": ["pack --method fractal --count 50"],
    "pack --inside": [f"{ROUND} pack --inside 1"],
    "pack --image": ["pack --image sample"],
    "stipple": ["stipple --mark dots --pattern dunes"],
    "stipple --mark tour": ["stipple --mark tour --radius 3mm"],
    "stipple --mark voronoi": ["stipple --mark voronoi --radius 3mm", "stipple --mark delaunay --radius 3mm"],
    "stipple --image": ["stipple --image sample", "stipple --image sample --true-color --radius 3mm"],
    "stipple --inside": [f"{ROUND} stipple --inside 1"],
    "stipple --minutes": ["stipple --minutes 1"],
    "engrave": ["engrave sample"],
    "engrave --lines": ["engrave --lines waves sample", "engrave --lines spiral --faithful sample"],
    "engrave --pens": ["engrave --pens 2 --spacing 2mm sample"],
    "engrave --focus": ["engrave --focus 36,35,62,88 --vignette 0.2 --spacing 2mm sample"],
    "engrave --minutes": ["engrave --minutes 1 --lines parallel sample"],
    "life": ["life --style amoeba", "life --style mixed"],
    "life --inside": [f"{ROUND} life --inside 1"],
    "flower": ["flower --layout single", "flower --layout bed --count 3"],
    "flower --inside": [f"{ROUND} flower --layout bed --count 3 --inside 1"],
    "ammonite": ["ammonite --ammolite --texture --sutures ammonitic --worn 3"],
    "ammonite --inside": [f"{ROUND} ammonite --caption A --inside 1"],
    "structure": ["pagesize a6 structure", "pagesize a6 structure --seed 124 --crack opal"],
    "structure --inside": [f"{ROUND} structure --inside 1"],
    "sketch": [f"pagesize a6 sketch --pens 5 {shlex.quote(str(DATA / 'blocks.py'))}"],
    "hatch": [f"{SHAPES} hatch", f"{SHAPES} hatch --pattern cross --tone 0.6 --tone-end 0.1"],
    "hatch --pattern spiral": [f"{SHAPES} hatch --pattern spiral", f"{SHAPES} hatch --pattern concentric"],
    "hatch --pattern flow": [f"{SHAPES} hatch --pattern flow --spacing 2mm"],
    "hatch --pattern shade": [f"{SHAPES} hatch --pattern shade"],
    "occlude": [f"{SHAPES} occlude --halo 1mm"],
    "analog": [f"{SHAPES} analog --preset {preset}" for preset in ("careful", "sketch", "dip")],
    "analog --pens": [f"{SHAPES} analog --pens 3", f"{SHAPES} analog --pens 3 --pen-profile patches"],
    "suture": [f"{SHAPES} suture"],
    "letter": ["letter Ab"],
    "letter --draw": ["letter --draw painted Ab", "letter --draw outlines Ab"],
    "letter --halo": [f"{SHAPES} letter --halo 1mm Ab"],
    "sign": [f"{SHAPES} sign --text A"],
    "border": [f"{SHAPES} border"],
    "route": [f"{SHAPES} circle 6cm 1cm 3mm line 1cm 1cm 3cm 3cm route", f"{SHAPES} hatch --spacing 1mm route"],
    "route --under-ink": [f"{SHAPES} hatch --pattern cross --spacing 1mm route --under-ink"],
    "route --model": [f"{SHAPES} route --model 8"],
    "plottime": [f"{SHAPES} plottime"],
    "plottime --model": [f"{SHAPES} plottime --model 8"],
    "penmap": [f"{SHAPES} penmap --pens red"],
    "preflight": [f"{SHAPES} preflight"],
    "readart": [f"readart {CASES}/{name}.svg" for name in ("black-ring", "clipped", "overlapping-lines", "wide-stroke", "dashed", "gradient-ramp")],
    "readart --draw": [f"readart --draw {way} {CASES}/black-ring.svg" for way in ("centerlines", "outlines")],
    "trace": [f"{DRAWN} trace {PICTURE}"],
    "trace --draw": [f"{DRAWN} trace --draw {way} {PICTURE}" for way in ("centerlines", "outlines")],
    "writepens": [f"{SHAPES} writepens --overwrite pens"],
    "writepens --tile": [f"pagesize a5 {SHAPES} line 1cm 1cm 14cm 20cm writepens --tile a6 tiles"],
    "preview": [DRAWN],
}  # fmt: skip


def called_by(command, pipeline):
    """The kernels that one command of a pipeline calls from Python."""
    called, call, run = [], _Kernel.__call__, commands._run

    def noting_call(kernel, *arguments):
        called.append(signatures.to_line(kernel.function, map(numba.typeof, arguments)))
        return call(kernel, *arguments)

    def noting_run(name, *rest):
        with mock.patch.object(_Kernel, "__call__", noting_call if name == command else call):
            return run(name, *rest)

    with mock.patch.object(commands, "_run", noting_run), collected():
        vpype_cli.execute(f"{PAGE} {pipeline}", global_opt="-s 1")
    if command == "flower":  # its noise is a library's kernel
        noise = sys.modules["opensimplex.internals"]._noise3
        called[:0] = [signatures.to_line(noise, types) for types in noise.signatures]
    return called


def rehearsed():
    """What kernels.txt should say."""
    found = {}
    with (
        tempfile.TemporaryDirectory() as scratch,
        contextlib.chdir(scratch),
        contextlib.redirect_stdout(None),
    ):
        for use, pipelines in USES.items():
            command = use.split()[0]
            called = [kernel for pipeline in pipelines for kernel in called_by(command, pipeline)]
            found[use] = [one for one in dict.fromkeys(called) if one not in found.get(command, ())]
    paragraphs = ["\n".join([use, *kernels]) for use, kernels in found.items() if kernels]
    return "\n\n".join([HEAD, *paragraphs]) + "\n"


if __name__ == "__main__":
    Path(*sys.argv[1:] or [listed.FILE]).write_text(rehearsed(), "utf-8")
