"""The first run, with an empty cache, against the second. Linux only."""

import os
import tempfile
from collections.abc import Iterator

from benchmarks.harness import BIN, Row, process_seconds, ratio

STRUCTURE = "vpype structure --seed 1 route --under-ink"


def first_and_second(line: str, cores: list[int]) -> tuple[float, float]:
    program, *words = line.split()
    with tempfile.TemporaryDirectory() as empty:
        options = {
            "env": os.environ | {"NUMBA_CACHE_DIR": empty},
            "preexec_fn": lambda: os.sched_setaffinity(0, cores),
        }
        first = process_seconds(BIN / program, *words, repeats=1, **options)
        return first, process_seconds(BIN / program, *words, repeats=3, **options)


def run() -> Iterator[Row]:
    cores = sorted(os.sched_getaffinity(0))
    for count in sorted({1, min(2, len(cores)), len(cores)}):
        times = first_and_second(STRUCTURE, cores[:count])
        yield Row(f"`{STRUCTURE}`, cores: {count}", ratio(*times), "at most 7×" * (count == 2))
    for line in (
        "vpype engrave --seed 1 sample",
        "vpype fit --seed 1",
        "vpype life --seed 1",
        "plotart compile",
    ):
        yield Row(f"`{line}`, cores: {len(cores)}", ratio(*first_and_second(line, cores)))
