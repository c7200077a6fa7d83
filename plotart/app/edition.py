"""Editions: one recipe over many seeds."""

import hashlib
import json
import multiprocessing
import os
import re
import signal
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from plotart.app.contact_sheet import contact_sheet
from plotart.app.recipe import Recipe
from plotart.app.render import Rendering
from plotart.disk import read_bytes, write_whole
from plotart.errors import PlotartError, SettingError
from plotart.files.writepens import PenFiles
from plotart.geometry.chance import SEEDS
from plotart.plotting.plottime import estimate
from plotart.progress import advance, collected, log

MOST_SEEDS = 100_000
SUMMARY = "summary.json"


@dataclass(frozen=True)
class Print:
    """What one seed gave. Workers send files back, so they need no shared disk."""

    seed: int
    summary: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)


def seeds_in(text: str) -> list[int]:
    seeds: dict[int, None] = {}
    for part in text.replace("–", "-").split(","):
        found = re.fullmatch(r"\s*(\d{1,10})\s*(?:-\s*(\d{1,10})\s*)?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not span or span[-1] >= SEEDS or len(seeds) + len(span) > MOST_SEEDS:
            raise SettingError(
                "seeds", text, f"use up to {MOST_SEEDS:,} seeds, like 1-200 or 3,7,20-25"
            )
        seeds |= dict.fromkeys(span)
    return list(seeds)


def make(recipe: Recipe, settings: PenFiles, seed: int) -> Print:
    try:
        with collected() as warnings:
            rendering = Rendering.of(recipe.with_seed(seed), settings)
            files = rendering.files(rendering.name)
            seconds = estimate(rendering.drawing, rendering.settings)["seconds"]
    except Exception as error:  # whatever befalls one seed, the rest go on
        return Print(seed, {"error": str(error) or type(error).__name__})
    warnings += [problem.message for problem in rendering.problems()]
    facts = {"seconds": seconds, "traits": dict(rendering.drawing.traits), "warnings": warnings}
    return Print(seed, {"format": 1, "name": rendering.name, "files": list(files)} | facts, files)


def edition(
    recipe: Recipe, seeds: list[int], folder: Path, settings: PenFiles, scheduler: str | None
) -> None:
    recipe = recipe.with_seed(0).resolved()
    fingerprint = hashlib.sha256(replace(recipe, seed=None).toml().encode()).hexdigest()
    summaries = _finished(folder)
    if any(summary.get("recipe") != fingerprint for summary in summaries.values()):
        raise PlotartError(
            f"{folder} holds an edition of a different recipe; choose another folder"
        )
    waiting = [seed for seed in seeds if seed not in summaries]
    prints = (
        _on_cluster(recipe, settings, waiting, scheduler)
        if scheduler
        else _on_cores(recipe, settings, waiting)
    )
    failed = []
    for done, made in enumerate(prints, 1):
        summary = made.summary | {"recipe": fingerprint}
        if "error" not in summary:
            place = folder / f"seed-{made.seed}"
            try:
                settings.save(place, summary["name"], made.files)
                write_whole({place / SUMMARY: json.dumps(summary, indent=1).encode()})
            except PlotartError as error:
                summary = {"error": str(error)}
        if "error" in summary:
            failed.append(made.seed)
            log.warning(f"seed {made.seed} failed: {summary['error']}")
        summaries[made.seed] = summary
        advance(done / len(waiting))
    sheet = folder / "contact-sheet.html"
    write_whole({sheet: contact_sheet(recipe.name, summaries).encode()})
    new, skipped = len(waiting) - len(failed), len(seeds) - len(waiting)
    log.info(f"edition: {new} made, {skipped} skipped; see {sheet}")
    if failed:
        raise PlotartError(
            f"{len(failed)} of {len(seeds)} seeds failed; run it again to retry them"
        )


def _finished(folder: Path) -> dict[int, dict[str, Any]]:
    summaries = {}
    for path in folder.glob(f"seed-*/{SUMMARY}"):
        try:
            summary = json.loads(read_bytes(path))
            if all((path.parent / file).is_file() for file in summary["files"]):
                summaries[int(path.parent.name[5:])] = summary
        except (ValueError, KeyError, TypeError):
            continue  # made again
    return summaries


def _on_cores(
    recipe: Recipe, settings: PenFiles, seeds: list[int], together: bool = True
) -> Iterator[Print]:
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    workers = min(cores, len(seeds), 60) or 1
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_DFL))
    lost = []
    try:
        futures = {pool.submit(make, recipe, settings, seed): seed for seed in seeds}
        for future in as_completed(futures):
            seed = futures.pop(future)
            if isinstance(future.exception(), BrokenProcessPool):
                lost.append(seed)
            else:
                yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
    if lost and not together:
        yield Print(lost[0], {"error": "its process died, perhaps for lack of memory"})
    elif lost:
        # A worker that dies takes the pool with it. The seeds then under way go again, each alone.
        lost.sort(key=seeds.index)
        for seed in lost[:workers]:
            yield from _on_cores(recipe, settings, [seed], together=False)
        yield from _on_cores(recipe, settings, lost[workers:])


def _on_cluster(
    recipe: Recipe, settings: PenFiles, seeds: list[int], address: str
) -> Iterator[Print]:
    try:
        import distributed
    except ImportError:
        raise PlotartError('--scheduler needs Dask: pip install "dask[distributed]"') from None
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SettingError(
            "scheduler", address, f"cannot reach it: {str(error).splitlines()[0]}"
        ) from None
    with client:
        futures = {client.submit(make, recipe, settings, seed, pure=False): seed for seed in seeds}
        for future in distributed.as_completed(futures, loop=client.loop):
            seed = futures.pop(future)
            yield (
                future.result()
                if future.status == "finished"
                else Print(seed, {"error": str(future.exception())})
            )
