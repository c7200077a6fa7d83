import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from PIL import Image
from scipy.stats import qmc

import plotart
from benchmarks.harness import Row, against_write, peak_megabytes, ratio, seconds
from plotart.geometry.poisson import poisson_disc

RADIUS = 0.0051  # about 24,000 points in the unit square


def run() -> Iterator[Row]:
    def sample(radius: float) -> int:
        return len(poisson_disc(shapely.box(0, 0, 1, 1), radius, np.random.default_rng(1)))

    ours = seconds(lambda: sample(RADIUS), 9)
    theirs = seconds(lambda: qmc.PoissonDisk(2, radius=RADIUS, seed=1).fill_space(), 1)
    what = f"SciPy's `PoissonDisk`, against our sampler at {sample(RADIUS):,} points"
    yield Row(what, ratio(theirs, ours), "at least 100×")

    small, large = (seconds(lambda r=r: plotart.stipple(seed=1, radius=r)) for r in (1.1, 0.348))
    yield Row("time for ten times the points", ratio(large, small), "at most 13×")
    idle, small, large = (
        peak_megabytes(f"plotart.stipple(seed=1, radius={radius})") for radius in (50, 1.1, 0.348)
    )
    memory = (
        f"{large / small:.2g}× ({large:.0f} MB, {small:.0f} MB, of which {idle:.0f} MB at rest)"
    )
    yield Row("memory for ten times the points", memory, "at most 11×")
    yield against_write("stipple", "")

    with tempfile.TemporaryDirectory() as folder:
        phone, web = Path(folder, "phone.jpg"), Path(folder, "web.jpg")
        Image.radial_gradient("L").resize((8160, 6120)).convert("RGB").save(phone)
        Image.radial_gradient("L").resize((1160, 870)).convert("RGB").save(web)
        times = [seconds(lambda f=f: plotart.stipple(seed=1, image=f), 3) for f in (phone, web)]
    yield Row("a 50-megapixel photo, against one of 1 megapixel", ratio(*times))
