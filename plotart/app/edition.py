"""Editions: one recipe over many seeds."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from plotart.app.contact_sheet import contact_sheet
from plotart.app.named_files import digest, font_digest
from plotart.app.recipe import Recipe
from plotart.app.render import Rendering
from plotart.app.workers import on_cluster, on_cores
from plotart.disk import read_bytes, write_whole
from plotart.errors import PlotartError, SettingError
from plotart.files.writepens import PenFiles
from plotart.geometry.chance import SEEDS
from plotart.plotting.machine import Machine
from plotart.progress import advance, collected, log
from plotart.version import __version__

MOST_SEEDS = 100_000
SUMMARY = "summary.json"
# What every print in a folder must share, by its key in the summary, and how to say it differs.
SHARED = {
    "version": "by another version of plotart",
    "recipe": "from a different recipe, or from files that have since changed",
    "machine": "for another machine or other speeds",
    "numbering": "with its copies numbered for other --seeds",
}


@dataclass(frozen=True)
class Print:
    """What one seed gave. Workers send files back, so they need no shared disk."""

    summary: dict[str, Any]
    files: dict[str, bytes]


@dataclass(frozen=True)
class Edition:
    recipe: Recipe  # resolved
    settings: PenFiles
    folder: Path
    numbering: tuple[int, ...]  # the seeds in the order of their copies; empty if none is signed

    def place(self, seed: int) -> Path:
        return self.folder / f"seed-{seed}"

    def make(self, seed: int) -> Print:
        recipe = self.recipe.with_seed(seed)
        if self.numbering:
            recipe = recipe.with_copy(f"{self.numbering.index(seed) + 1}/{len(self.numbering)}")
        with collected() as warnings:
            rendering = Rendering.of(recipe, self.settings)
            for path, recorded in self.recipe.digests.items():
                if digest(Path(path)) != recorded:
                    raise PlotartError(f"{path} has changed since the edition was started")
            for name, recorded in self.recipe.fonts.items():
                if font_digest(name) != recorded:
                    raise PlotartError(
                        f"the font {name} is not the one that the edition began with"
                    )
            files = rendering.files(rendering.name, self.place(seed))
            warnings += [problem.message for problem in rendering.problems()]
            summary = {"format": 1, "name": rendering.name, "files": list(files)}
            summary |= {"seconds": rendering.seconds(), "traits": dict(rendering.drawing.traits)}
        return Print(summary | {"warnings": warnings}, files)

    def shared(self) -> dict[str, Any]:
        """The values of SHARED."""
        machine = {name: getattr(self.settings, name) for name in Machine.declared}
        if "model" not in self.settings.given:
            machine["model"] = None  # each print gets the smallest that reaches
        recipe = replace(self.recipe, seed=None).shareable(None).toml()
        return {
            "version": __version__,
            "recipe": hashlib.sha256(recipe.encode()).hexdigest(),
            "machine": machine,
            "numbering": hashlib.sha256(str(self.numbering).encode()).hexdigest(),
        }

    def save(self, seed: int, made: Print, shared: dict[str, Any]) -> dict[str, Any]:
        """Write a print's files, then the summary that marks it finished. Returns that."""
        summary = made.summary | shared
        self.settings.save(self.place(seed), summary["name"], made.files)
        write_whole({self.place(seed) / SUMMARY: json.dumps(summary, indent=1).encode()})
        return summary


def seeds_in(text: str) -> list[int]:
    """From text like `3,7,20-25`, in that order and each once."""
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


def edition(
    recipe: Recipe, seeds: list[int], folder: Path, settings: PenFiles, scheduler: str | None
) -> None:
    """Render each seed that `folder` lacks: on the cluster at `scheduler`, or else here."""
    recipe = recipe.with_seed(0).resolved()
    is_numbered = recipe.with_copy("1/1") != recipe
    job = Edition(recipe, settings, folder.absolute(), tuple(seeds) if is_numbered else ())
    summaries, shared = _finished(folder), job.shared()
    for key, how in SHARED.items():
        if any(summary.get(key) != shared[key] for summary in summaries.values()):
            raise PlotartError(f"{folder} holds an edition made {how}; choose another folder")

    waiting = [seed for seed in seeds if seed not in summaries]
    prints = on_cluster(job.make, waiting, scheduler) if scheduler else on_cores(job.make, waiting)
    failed, said = 0, set()
    for done, (seed, made) in enumerate(prints, 1):
        try:
            if isinstance(made, Exception):  # whatever befalls one seed, the rest go on
                raise PlotartError(str(made) or type(made).__name__)
            summaries[seed] = job.save(seed, made, shared)
        except PlotartError as error:
            failed, summaries[seed] = failed + 1, {"error": str(error)}
            log.warning(f"seed {seed} failed: {error}")
        for warning in summaries[seed].get("warnings", []):
            if warning not in said:
                said.add(warning)
                log.warning(f"seed {seed}: {warning}")
        advance(done / len(waiting))

    sheet = folder / "contact-sheet.html"
    write_whole({sheet: contact_sheet(recipe.name, summaries).encode()})
    skipped = len(seeds) - len(waiting)
    log.info(f"edition: {len(waiting) - failed} made, {skipped} skipped; see {sheet}")
    if failed:
        raise PlotartError(f"{failed} of {len(seeds)} seeds failed; run it again to retry them")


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
