"""Recipes: a seed and some vpype commands, as data. docs/recipes.md gives the format.

A `sketch` step runs the user's code, so no table can name what it runs. Only the `sketch` argument
of `load` and `Recipe.of` can, and only a file from the command line may be passed there. The
step keeps that file, so it reaches worker processes, and `Recipe.sketch` gives it back:

    start = load("rays.py")  # steps: {command = "sketch", file = "rays.py", reach = …}, route
    asked = Recipe.of(table, name, None, known, start.sketch)

Neither of those runs the sketch, and nor does any method but `overridden`. It runs afresh in each
`pipeline.run`, whose errors give its line. For its controls, call
`plotart.artworks.sketch.loading.load(start.sketch)`, which runs it and returns its command class.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomli_w

from plotart import catalogue
from plotart.app.named_files import digest, font_digest, found, shared_name
from plotart.app.routed_steps import TIMED_UNDER_INK, timed_as_routed
from plotart.app.sketch_step import SketchStep
from plotart.app.steps import Options, Step
from plotart.artworks.chosen import Chosen
from plotart.disk import CONFIGS, PHOTOGRAPHS, SVGS, parse_toml, read_bytes, read_toml, slug
from plotart.drawing import pensets
from plotart.drawing.command import Seeded
from plotart.errors import PlotartError, SettingError, nearest
from plotart.geometry.chance import fresh_seed
from plotart.plugin import SKETCH
from plotart.progress import log
from plotart.settings.keys import by_python_names, plain
from plotart.svgtree import read_tree
from plotart.version import __version__

FORMAT = 1
KEYS = ("format", "seed", "steps", "pen_config", "files", "fonts", "chosen")
PAGE_KEYS = ("size", "landscape")  # of pagesize, which --set adds to a recipe that lacks it


@dataclass(frozen=True)
class Recipe:
    name: str
    seed: int | None
    steps: tuple[Step, ...]
    pen_sets: dict[str, Any] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)  # of the files that the steps name
    chosen: tuple[Chosen, ...] = ()  # by --minutes, when it was first drawn
    fonts: dict[str, str] = field(default_factory=dict)  # the digests of installed ones, by name
    source: Path | None = field(default=None, compare=False)  # the file that `load` read

    @staticmethod
    def of(
        table: dict[str, Any],
        name: str,
        folder: Path | None,
        known: Options = (),
        sketch: Path | None = None,
    ) -> Recipe:
        """From parsed TOML. Files are found from `folder`; without one, only `known` may be.

        `sketch` is the file that a sketch step runs. Without it, such a step is refused.
        """
        table = by_python_names(table)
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
        sketches = sorted({SketchStep.name_in(step) for step in steps if SketchStep.is_in(step)})
        if sketches[1:]:
            raise PlotartError(f"a recipe can draw one sketch, not {' and '.join(sketches)}")
        made = tuple(
            SketchStep.permitted(number, step, folder, known, sketch)
            if SketchStep.is_in(step)
            else Step.of(number, step, folder, known)
            for number, step in enumerate(steps, 1)
        )
        if not isinstance(files := table.get("files", {}), dict):
            raise PlotartError('write [files] as a table, with lines like "cat.jpg" = "SHA-256"')
        digests = {str(found(folder, file)): str(files[file]) for file in files} if folder else {}
        if sketch and sketches and sketches[0] in files:
            digests[str(sketch.absolute())] = str(files[sketches[0]])
        if not isinstance(fonts := table.get("fonts", {}), dict):
            raise PlotartError('write [fonts] as a table, with lines like "Arial" = "SHA-256"')
        chosen = table.get("chosen", [])
        chosen = tuple(map(Chosen.of, chosen if isinstance(chosen, list) else [chosen]))
        pen_sets = pensets.tables(table, name)
        return Recipe(slug(name) or "drawing", seed, made, pen_sets, digests, chosen, fonts)

    @property
    def sketch(self) -> Path | None:
        """The one file whose code it may run."""
        return next((step.path for step in self.steps if isinstance(step, SketchStep)), None)

    def with_seed(self, seed: int | str) -> Recipe:
        """This seed, also in place of one that the first artwork pins."""
        first = next((step for step in self.steps if step.is_artwork), None)
        steps = [step.without("seed") if step is first else step for step in self.steps]
        return replace(self, seed=Seeded.seed.read(seed), steps=tuple(steps))

    def with_copy(self, copy: str) -> Recipe:
        """With this number in each `sign` step that has none."""
        steps = [
            replace(step, options={"copy": copy} | step.options) if step.command == "sign" else step
            for step in self.steps
        ]
        return replace(self, steps=tuple(steps))

    def unrouted(self) -> Recipe:
        """Without its routing, which is slow, and changes nothing that the eye can see."""
        return replace(self, steps=tuple(step for step in self.steps if step.command != "route"))

    def overridden(self, changes: Iterable[str]) -> Recipe:
        """Each change is `key=value`, `command.key=value` or `number.key=value`."""
        steps, chosen = list(self.steps), self.chosen
        page = Step(0, "pagesize", {})
        for change in changes:
            target, equals, value = change.partition("=")
            which, _, key = target.strip().rpartition(".")
            named = [step for step in steps if which in ("", step.command, str(step.number))]
            for_page = which in ("", "pagesize") and plain(key) in PAGE_KEYS
            if equals and for_page and not any(step.has(key) for step in named):
                page = page.with_option(key, value, None)
                continue
            if not equals or not named:
                commands = ", ".join(step.command for step in steps)
                raise PlotartError(
                    f"--set {change}: use [STEP.]KEY=VALUE; the steps are {commands}"
                )
            # With no step named, the artwork comes before a page or an outline that precedes it.
            # And `pens` means the pens of any other step before those that analog changes between.
            is_pens = plain(key) == "pens"
            named.sort(key=lambda step: (not step.is_artwork, is_pens and step.command == "analog"))
            step = next((step for step in named if step.has(key)), named[0])
            steps[step.number - 1] = step.with_option(key, value, Path())
            chosen = () if plain(key) == "minutes" else chosen
        if page.options:
            stated = (step.page_size() for step in steps if isinstance(step, SketchStep))
            size = next(stated, None) or "a4"
            steps = [replace(page, options={"size": size} | page.options), *steps]
            steps = [replace(step, number=number) for number, step in enumerate(steps, 1)]
        return replace(self, steps=tuple(steps), chosen=chosen)

    def resolved(self) -> Recipe:
        """With a seed, a copy of each pen set that it names, and the digests of files and fonts."""
        steps, sets = [], dict(self.pen_sets)
        for step in self.steps:
            for key in step.options.keys() & step.pen_keys:
                value = step.options[key]
                text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
                name, some = pensets.split(text, [*sets, *pensets.known()])
                if name not in sets and (table := pensets.find(name)):
                    if pensets.is_file(name):
                        name = f"{Path(name).stem.replace(':', ' ')} set"
                    sets[name] = table
                    step = replace(step, options=step.options | {key: name + some})
            steps.append(step)
        seed = fresh_seed() if self.seed is None else self.seed
        paths = [path for step in steps for path in step.files().values()]
        digests = {str(path): now for path in paths if (now := digest(path))}
        for path, now in digests.items():
            if self.digests.get(path, now) != now:
                log.warning(f"{path} differs from the file that this drawing was made from")
        names = dict.fromkeys(filter(None, (step.font_name() for step in steps)))
        fonts = {name: now for name in names if (now := font_digest(name))}
        for name, now in fonts.items():
            if self.fonts.get(name, now) != now:
                log.warning(f"the font {name} differs from the one that this drawing was made with")
        made = replace(self, seed=seed, steps=timed_as_routed(steps), pen_sets=sets)
        return replace(made, digests=digests, fonts=fonts)

    def shared_names(self, folder: Path | None) -> dict[Path, str]:
        """What `shareable` calls each file. A picture and its mask may have had the same name."""
        names = {self.sketch: self.sketch.name} if self.sketch else {}
        for path in dict.fromkeys(path for step in self.steps for path in step.files().values()):
            name = shared_name(path, folder)
            while name in names.values() and path not in names:
                name = f"other-{name}"
            names.setdefault(path, name)
        return names

    def shareable(self, folder: Path | None) -> Recipe:
        """To be stored in `folder`: its files go by relative names, or without one, bare names."""
        steps, digests, shared = [], {}, self.shared_names(folder)
        for step in self.steps:
            names = {key: shared[path] for key, path in step.files().items()}
            steps.append(replace(step, options=step.options | names))
            for key, path in step.files().items():
                if str(path) in self.digests:
                    digests[names[key]] = self.digests[str(path)]
        return replace(self, steps=tuple(steps), digests=digests)

    def table(self) -> dict[str, Any]:
        steps = [step.table() for step in self.steps]
        chosen = {"chosen": [one._asdict() for one in self.chosen]} if self.chosen else {}
        return {"seed": self.seed, "steps": steps, "pen_config": self.pen_sets} | chosen

    def toml(self) -> str:
        # `chosen` goes before the steps, since a short one is written as a plain key.
        head = {"format": FORMAT, "seed": self.seed, "chosen": self.table().get("chosen")}
        head = {key: value for key, value in head.items() if value is not None}
        steps = [f"[[steps]]\n{tomli_w.dumps(step.table())}" for step in self.steps]
        tails = {"pen_config": self.pen_sets, "files": self.digests, "fonts": self.fonts}
        tables = [tomli_w.dumps({key: table}) for key, table in tails.items() if table]
        return "\n".join([tomli_w.dumps(head), *steps, *tables])


def shipped() -> dict[str, Path]:
    """The files of plotart's own recipes, by name."""
    return {path.stem: path for path in sorted((CONFIGS / "recipes").glob("*.toml"))}


def load(source: str, sketch: Path | None = None, any_svg: bool = False) -> Recipe:
    """What the user named on the command line.

    That is a recipe file, an SVG that carries a recipe, a shipped recipe, an artwork, a sketch or a
    photograph; or with `any_svg`, any SVG. `sketch` is the file that they gave as --sketch.
    """
    path, name = Path(source), source.lower()
    if not path.is_file():
        if name in shipped() and name not in catalogue.ARTWORKS:
            path = shipped()[name]
        elif not path.suffix and name not in catalogue.ARTWORKS:
            is_sketch = Path(f"{source}.py").is_file()
            hint = nearest(name, [*catalogue.ARTWORKS, *shipped()])
            hint = f"did you mean {source}.py?" if is_sketch else hint
            raise PlotartError(f"{source} is no file, recipe or artwork; {hint}")
    if name in catalogue.ARTWORKS and not path.is_file():
        recipe = Recipe.of(_routed({"command": name}), name, None)
    else:
        recipe = replace(_in_file(path, sketch, any_svg), source=path.absolute())
    if sketch and not recipe.sketch:
        raise SettingError("sketch", sketch, f"{source} draws no sketch, so leave this out")
    return recipe


def of_picture(path: Path) -> Recipe:
    """`readart` of an SVG, whatever recipe it carries, or `engrave` of a photograph."""
    if path.suffix.lower() in SVGS:
        step = {"command": "readart", "file": path.name, "fit": True}
    else:
        step = {"command": "engrave", "image": path.name}
    return Recipe.of(_routed(step), path.stem, path.parent)


def _routed(step: dict[str, Any]) -> dict[str, Any]:
    if step["command"] not in catalogue.QUICKER_UNDER_INK:
        return {"steps": [step, {"command": "route"}]}
    is_timed = Step(1, step["command"], {}).has(TIMED_UNDER_INK)
    step = step | ({TIMED_UNDER_INK: True} if is_timed else {})
    return {"steps": [step, {"command": "route", "under-ink": True}]}


def _in_file(path: Path, sketch: Path | None, any_svg: bool) -> Recipe:
    ending = path.suffix.lower()
    for file in filter(None, (path, sketch)):
        if not file.is_file():
            read_bytes(file)  # which says why not
    if ending == ".py":
        if sketch and not sketch.samefile(path):
            raise SettingError("sketch", sketch, f"{path} is a sketch itself, so leave this out")
        return Recipe.of(_routed({"command": SKETCH}), path.stem, None, sketch=path)
    if ending in PHOTOGRAPHS:
        return of_picture(path)
    if ending not in SVGS:
        return Recipe.of(read_toml(path), path.stem, path.parent, sketch=sketch)

    carried = next(read_tree(path).root.iter("plotart:recipe"), None)
    if carried is None and any_svg:
        return of_picture(path)
    if carried is None:
        raise PlotartError(f"{path} carries no recipe; only the SVGs of plotart render do")
    if (version := carried.get("version")) != __version__:
        log.warning(
            f"{path} was made by plotart version {version}, and this is {__version__};"
            " the changelog says whether seeds have changed"
        )
    table = parse_toml(carried.text or "", f"the recipe in {path}")
    recipe = Recipe.of(table, carried.get("name", path.stem), path.parent, sketch=sketch)
    is_timed = any("minutes" in step.options for step in recipe.steps if step.command != SKETCH)
    if is_timed and not recipe.chosen:
        log.warning(f"{path} does not say what --minutes chose, so another machine will change it")
    return recipe
