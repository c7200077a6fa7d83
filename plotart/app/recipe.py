"""Recipes: a seed and some vpype commands, as data. docs/recipes.md gives the format."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomli_w

from plotart import catalogue
from plotart.app.named_files import digest, found, shared_name
from plotart.app.steps import Options, Step
from plotart.disk import CONFIGS, parse_toml, read_toml, slug
from plotart.drawing import pensets
from plotart.drawing.command import Seeded
from plotart.errors import PlotartError, nearest
from plotart.files.svgtree import read_tree
from plotart.geometry.chance import fresh_seed
from plotart.progress import log
from plotart.version import __version__

FORMAT = 1
KEYS = ("format", "seed", "steps", "pen_config", "files")
PAGE_KEYS = ("size", "landscape")  # of pagesize, which --set adds to a recipe that lacks it


@dataclass(frozen=True)
class Recipe:
    name: str
    seed: int | None
    steps: tuple[Step, ...]
    pen_sets: dict[str, Any] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)  # of the files that the steps name

    @staticmethod
    def of(table: dict[str, Any], name: str, folder: Path | None, known: Options = ()) -> Recipe:
        """From parsed TOML. Files are found from `folder`; without one, only `known` may be."""
        table = {key.lower().replace("-", "_"): value for key, value in table.items()}
        if str(table.get("format", FORMAT)).strip() not in (str(FORMAT), f"{FORMAT}.0"):
            raise PlotartError(
                f"format = {table['format']}: this plotart reads {FORMAT}; upgrade it"
            )
        for key in sorted(table.keys() - set(KEYS)):
            raise PlotartError(f"unknown key {key!r} before the first step; {nearest(key, KEYS)}")
        steps = table.get("steps")
        if not isinstance(steps, list) or not steps or not all(type(one) is dict for one in steps):
            raise PlotartError("a recipe needs at least one [[steps]] table with a command")
        seed = None if table.get("seed") is None else Seeded.seed.read(table["seed"])
        made = tuple(Step.of(number, step, folder, known) for number, step in enumerate(steps, 1))
        if not isinstance(files := table.get("files", {}), dict):
            raise PlotartError('write [files] as a table, with lines like "cat.jpg" = "SHA-256"')
        digests = {str(found(folder, file)): str(files[file]) for file in files} if folder else {}
        return Recipe(slug(name) or "drawing", seed, made, pensets.tables(table, name), digests)

    def with_seed(self, seed: int | str) -> Recipe:
        """This seed, also in place of one that the first artwork pins."""
        first = next((step for step in self.steps if step.command in catalogue.ARTWORKS), None)
        steps = [step.without("seed") if step is first else step for step in self.steps]
        return replace(self, seed=Seeded.seed.read(seed), steps=tuple(steps))

    def with_copy(self, copy: str) -> Recipe:
        """With this number in each `sign` step that has none."""
        steps = [
            replace(step, options={"copy": copy} | step.options) if step.command == "sign" else step
            for step in self.steps
        ]
        return replace(self, steps=tuple(steps))

    def overridden(self, changes: Iterable[str]) -> Recipe:
        """Each change is `key=value`, `command.key=value` or `number.key=value`."""
        steps = list(self.steps)
        page = Step(0, "pagesize", {})
        for change in changes:
            target, equals, value = change.partition("=")
            which, _, key = target.strip().rpartition(".")
            named = [step for step in steps if which in ("", step.command, str(step.number))]
            for_page = which in ("", "pagesize") and key.lower() in PAGE_KEYS
            if equals and for_page and not any(step.has(key) for step in named):
                page = page.with_option(key, value, None)
                continue
            if not equals or not named:
                commands = ", ".join(step.command for step in steps)
                raise PlotartError(
                    f"--set {change}: use [STEP.]KEY=VALUE; the steps are {commands}"
                )
            # With no step named, the artwork comes before a page or an outline that precedes it.
            named.sort(key=lambda step: step.command not in catalogue.ARTWORKS)
            step = next((step for step in named if step.has(key)), named[0])
            steps[step.number - 1] = step.with_option(key, value, Path())
        if page.options:
            steps = [replace(page, options={"size": "a4"} | page.options), *steps]
            steps = [replace(step, number=number) for number, step in enumerate(steps, 1)]
        return replace(self, steps=tuple(steps))

    def resolved(self) -> Recipe:
        """With a seed, a copy of each pen set that it names, and the digest of each other file."""
        steps, sets = [], dict(self.pen_sets)
        for step in self.steps:
            for key in step.options.keys() & {"pens", "pen-config"}:
                name = step.options[key]
                if isinstance(name, str) and name not in sets and (table := pensets.find(name)):
                    name = f"{Path(name).stem} set" if pensets.is_file(name) else name
                    sets[name], step = table, replace(step, options=step.options | {key: name})
            steps.append(step)
        seed = fresh_seed() if self.seed is None else self.seed
        paths = [path for step in steps for path in step.files().values()]
        digests = {str(path): now for path in paths if (now := digest(path))}
        for path, now in digests.items():
            if self.digests.get(path, now) != now:
                log.warning(f"{path} differs from the file that this drawing was made from")
        return replace(self, seed=seed, steps=tuple(steps), pen_sets=sets, digests=digests)

    def shareable(self, folder: Path | None) -> Recipe:
        """To be stored in `folder`: its files go by relative names, or without one, bare names."""
        steps, digests = [], {}
        for step in self.steps:
            names = {key: shared_name(path, folder) for key, path in step.files().items()}
            steps.append(replace(step, options=step.options | names))
            for key, path in step.files().items():
                if str(path) in self.digests:
                    digests[names[key]] = self.digests[str(path)]
        return replace(self, steps=tuple(steps), digests=digests)

    def table(self) -> dict[str, Any]:
        steps = [step.table() for step in self.steps]
        return {"seed": self.seed, "steps": steps, "pen_config": self.pen_sets}

    def toml(self) -> str:
        head = {"format": FORMAT} | ({} if self.seed is None else {"seed": self.seed})
        steps = [f"[[steps]]\n{tomli_w.dumps(step.table())}" for step in self.steps]
        tails = {"pen_config": self.pen_sets, "files": self.digests}
        tables = [tomli_w.dumps({key: table}) for key, table in tails.items() if table]
        return "\n".join([tomli_w.dumps(head), *steps, *tables])


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted((CONFIGS / "recipes").glob("*.toml"))}


def load(source: str) -> Recipe:
    """A recipe file, an SVG that carries one, a shipped recipe, or an artwork by its name."""
    path, name = Path(source), source.lower()
    if not path.is_file():
        if name in catalogue.ARTWORKS:
            return Recipe.of({"steps": [{"command": name}, {"command": "route"}]}, name, None)
        if name in shipped():
            path = shipped()[name]
        elif not path.suffix:
            hint = nearest(name, [*catalogue.ARTWORKS, *shipped()])
            raise PlotartError(f"{source} is no file, recipe or artwork; {hint}")
    table, name = (
        _carried(path) if path.suffix.lower() in (".svg", ".svgz") else (read_toml(path), path.stem)
    )
    return Recipe.of(table, name, path.parent)


def _carried(path: Path) -> tuple[dict[str, Any], str]:
    carried = next(read_tree(path).root.iter("plotart:recipe"), None)
    if carried is None:
        raise PlotartError(f"{path} carries no recipe; only the SVGs of plotart render do")
    if (version := carried.get("version")) != __version__:
        log.warning(
            f"{path} was made by plotart version {version}, and this is {__version__};"
            " the changelog says whether seeds have changed"
        )
    return parse_toml(carried.text or "", f"the recipe in {path}"), carried.get("name", path.stem)
