"""Editions: one recipe over many seeds, or many variations on one drawing."""

import hashlib
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from plotart.app.named_files import digest, font_digest
from plotart.app.prints import SUMMARY, Print, Prints
from plotart.app.recipe import Recipe
from plotart.app.variations import Favourite
from plotart.app.workers import on_cluster, on_cores
from plotart.errors import PlotartError, SettingError
from plotart.files.writepens import PenFiles
from plotart.geometry.chance import SEEDS
from plotart.plotting.machine import Machine
from plotart.progress import advance, log
from plotart.version import __version__

MOST_SEEDS = 100_000
# What every print in a folder must share, by its key in the summary, and how to say it differs.
SHARED = {
    "version": "by another version of plotart",
    "recipe": "from a different recipe, or from files that have since changed",
    "machine": "for another machine or other speeds",
    "numbering": "with its copies numbered for other --seeds",
}


@dataclass(frozen=True)
class Edition:
    """One print for each seed."""

    recipe: Recipe  # resolved
    prints: Prints
    numbering: tuple[int, ...] = ()  # the seeds in the order of their copies, if they are signed

    def make(self, number: int) -> Print:
        made = self._drawn(number)
        for path, recorded in self.recipe.digests.items():
            if digest(Path(path)) != recorded:
                raise PlotartError(f"{path} has changed since the edition was started")
        for name, recorded in self.recipe.fonts.items():
            if font_digest(name) != recorded:
                raise PlotartError(f"the font {name} is not the one that the edition began with")
        return made

    def _drawn(self, number: int) -> Print:
        recipe = self.recipe.with_seed(number)
        if self.numbering:
            recipe = recipe.with_copy(f"{self.numbering.index(number) + 1}/{len(self.numbering)}")
        return self.prints.make(number, recipe)

    def _shared_recipe(self) -> Recipe:
        return replace(self.recipe, seed=None)

    def shared(self) -> dict[str, Any]:
        """The values of SHARED."""
        settings = self.prints.settings
        machine = {name: getattr(settings, name) for name in Machine.declared}
        if "model" not in settings.given:
            machine["model"] = None  # each print gets the smallest that reaches
        recipe = self._shared_recipe().shareable(None).toml()
        return {
            "version": __version__,
            "recipe": hashlib.sha256(recipe.encode()).hexdigest(),
            "machine": machine,
            "numbering": hashlib.sha256(str(self.numbering).encode()).hexdigest(),
        }


class Variations(Edition):
    """One print for each variation on the recipe's own drawing."""

    def _drawn(self, number: int) -> Print:
        variation = Favourite.of(self.recipe).variation(number)
        made = self.prints.make(number, variation.recipe)
        return replace(made, summary=made.summary | {"change": variation.change})

    def _shared_recipe(self) -> Recipe:
        return self.recipe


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
    prints = Prints(folder.absolute(), "seed", settings)
    _run(Edition(recipe, prints, tuple(seeds) if is_numbered else ()), seeds, folder, scheduler)


def edition_like(
    recipe: Recipe, count: int, folder: Path, settings: PenFiles, scheduler: str | None
) -> None:
    """As `edition`, for the first `count` variations on a drawing."""
    if recipe.seed is None:
        raise PlotartError(
            f"{recipe.name} has no seed, so it is no one drawing; give an SVG that render wrote"
        )
    original = Favourite.of(recipe)  # which refuses one that cannot vary
    job = Variations(original.recipe, Prints(folder.absolute(), "variation", settings))
    _run(job, list(range(1, count + 1)), folder, scheduler)


def _run(job: Edition, numbers: list[int], folder: Path, scheduler: str | None) -> None:
    prints, noun = job.prints, job.prints.noun
    summaries, shared = prints.finished(), job.shared()
    if any(not path.parent.name.startswith(noun) for path in folder.glob(f"*-[0-9]*/{SUMMARY}")):
        raise PlotartError(f"{folder} holds another kind of edition; choose another folder")
    for key, how in SHARED.items():
        if any(summary.get(key) != shared[key] for summary in summaries.values()):
            raise PlotartError(f"{folder} holds an edition made {how}; choose another folder")

    waiting = [number for number in numbers if number not in summaries]
    results = on_cluster(job.make, waiting, scheduler) if scheduler else on_cores(job.make, waiting)
    failed, said = 0, set()
    for done, (number, made) in enumerate(results, 1):
        try:
            if isinstance(made, Exception):  # whatever befalls one print, the rest go on
                raise PlotartError(str(made) or type(made).__name__)
            summaries[number] = prints.save(number, made, shared)
        except PlotartError as error:
            failed, summaries[number] = failed + 1, {"error": str(error)}
            log.warning(f"{noun} {number} failed: {error}")
        for warning in summaries[number].get("warnings", []):
            if warning not in said:
                said.add(warning)
                log.warning(f"{noun} {number}: {warning}")
        advance(done / len(waiting))

    sheet = folder / prints.write_contact_sheet(job.recipe.name, summaries).name
    skipped = len(numbers) - len(waiting)
    log.info(f"edition: {len(waiting) - failed} made, {skipped} skipped; see {sheet}")
    if failed:
        raise PlotartError(f"{failed} of {len(numbers)} {noun}s failed; run it again to retry them")
