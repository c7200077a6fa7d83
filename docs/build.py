"""Regenerate the manual's pictures, its reference and the stub: `python -m docs.build [PAGE …]`.

Every command on a page is run, in order, in a scratch folder. A PNG or GIF that it leaves is
copied to docs/images/ if the page shows a picture of that name.
"""

import contextlib
import copy
import inspect
import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from unittest import mock

import click
import vpype
import vpype_cli
import vpype_gcode.gwrite  # noqa: F401  (its profiles must be in the config before that is copied)
from PIL import Image

from benchmarks.harness import settle, studio_page
from docs import covers, stand_ins, stub
from plotart import catalogue, fonts
from plotart.app import cli
from plotart.plugin.commands import describe, option_names
from plotart.plugin.sketch import ABOUT as ABOUT_SKETCH

DOCS = Path(__file__).resolve().parent
PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]
COOKBOOK_PICTURE = (900, 900)  # pixels, at most
COLORS, COOKBOOK_COLORS = 128, 40


def examples(text: str) -> Iterator[tuple[str, str]]:
    """The language and text of each example: fenced blocks, and commands in table cells."""
    for match in re.finditer(r"^```(\w*)\n(.*?)^```|\| `(vpype [^`]+)` \|", text, re.M | re.S):
        if match[1] == "sh" or match[3]:
            for line in (match[3] or match[2]).replace("\\\n", " ").splitlines():
                yield "sh", line
        else:
            yield match[1], match[2]


def run_page(page: Path) -> int:
    """Run a page's examples in the present folder. Returns how many ran."""
    count, names = 0, {"__name__": "__main__"}
    config = copy.deepcopy(vpype.config_manager.config)
    for language, text in examples(page.read_text(encoding="utf-8")):
        words = shlex.split(text, comments=True) if language == "sh" else []
        vpype.config_manager._config = copy.deepcopy(config)  # each is a new process to the user
        if Path(".vpype.toml").exists():
            vpype.config_manager.load_config_file(".vpype.toml")
        stand_ins.make_missing(words)
        if language == "python" and (name := re.match(r"# (\S+\.py)\n", text)):
            Path(name[1]).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, names)
        elif language == "toml" and (name := re.match(r"# (\S+\.toml)\n", text)):
            Path(name[1]).write_text(text, encoding="utf-8")
        elif lacks_its_font(words):
            continue
        elif words[:1] == ["vpype"]:
            assert not vpype_cli.cli.main(words[1:], standalone_mode=False), text
        elif words[:2] in (["plotart", "render"], ["plotart", "edition"], ["plotart", "new"]):
            assert not cli.main(words[1:], standalone_mode=False), text
        elif words[:2] == ["plotart", "pens"]:  # here, and not in the real home folder
            with mock.patch.dict(os.environ, HOME=str(Path.cwd()), USERPROFILE=str(Path.cwd())):
                assert not cli.main(words[1:], standalone_mode=False), text
        elif words[:2] == ["plotart", "plot"]:  # there is no plotter here
            assert not cli.main([*words[1:], "--dry-run"], standalone_mode=False), text
        elif words[:2] == ["plotart", "studio"]:  # it would never return; its own tests start it
            cli.studio.make_context("studio", words[2:])
        else:
            continue
        count += 1
    return count


def lacks_its_font(words: list[str]) -> bool:
    """Whether a command asks for a font that is not on this computer. Its picture then stays."""
    names = [name for option, name in pairwise(words) if option == "--font"]
    return any(name not in vpype.FONT_NAMES and not fonts.find(name) for name in names)


def keep_pictures(page: Path) -> None:
    for name in re.findall(r"images/([\w.-]+)", page.read_text(encoding="utf-8")):
        for made in Path().rglob(name):
            if made.suffix == ".png":  # few colours keep the repository small
                picture, colors = Image.open(made).convert("RGB"), COLORS
                if page.name == "cookbook.md":  # its commands make them at the reader's size
                    picture.thumbnail(COOKBOOK_PICTURE, Image.Resampling.LANCZOS)
                    colors = COOKBOOK_COLORS
                small = picture.quantize(colors, Image.Quantize.FASTOCTREE)
                small.save(DOCS / "images" / name, optimize=True)
            else:
                shutil.copy(made, DOCS / "images" / name)


def photograph_studio() -> None:
    with studio_page("fit-whirlpool") as page:
        settle(page)
        page.screenshot(path="studio.png")
        page.keyboard.press("v")
        page.wait_for_selector(".card:last-child .minutes:not(:empty)", timeout=180_000)
        page.screenshot(path="studio-like.png")


def reference() -> str:
    lines = [
        "# Reference",
        "",
        "Generated from the commands' declarations by `make docs`. Each option is also a recipe",
        "key and, with `_` for `-`, a Python argument. On the command line and in recipes a length",
        "with no unit is in pixels, as in vpype; in Python a number is in millimetres.",
        "",
        " · ".join(f"[{name}](#{name})" for name in [*catalogue.COMMANDS, "sketch"]),
    ]
    for name in catalogue.COMMANDS:
        kind = catalogue.load(name)
        about, _, shown = inspect.cleandoc(kind.__doc__).partition("Examples:\n")
        lines += ["", f"## {name}", "", about.strip(), "", "```sh", inspect.cleandoc(shown), "```"]
        lines += ["", "| option | meaning | values |", "|---|---|---|"]
        for setting in kind.declared.values():
            option = " / ".join(f"`{one}`" for one in option_names(setting))
            lines.append(f"| {option} | {setting.help} | {describe(setting)} |")
    lines += ["", "## sketch", "", ABOUT_SKETCH.partition("Examples:")[0].strip(), ""]
    lines.append(
        "It takes `--set KEY=VALUE`, and the options that [every sketch](sketches.md) has."
    )
    pens = {f"pens {name}": command for name, command in cli.pens.commands.items()}
    for name, command in (cli.main.commands | pens).items():
        arguments = [one for one in command.params if isinstance(one, click.Argument)]
        usage = " ".join(one.make_metavar(click.Context(command)) for one in arguments)
        title = f"## plotart {name} {usage}".rstrip()
        lines += ["", title, "", inspect.cleandoc(command.help)]
        lines += ["", "| option | meaning |", "|---|---|"]
        for option in (one for one in command.params if one not in arguments):
            words = " / ".join(f"`{word}`" for word in option.opts + option.secondary_opts)
            lines.append(f"| {words} | {option.help} |")
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    (DOCS / "reference.md").write_text(reference(), encoding="utf-8")
    stub.FILE.write_text(stub.stub(), encoding="utf-8")
    for page in [Path(name).resolve() for name in sys.argv[1:]] or PAGES:
        with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
            print(f"{page.name}: {run_page(page)} examples")
            if page.name == "studio.md":
                covers.draw_covers()
                photograph_studio()
            keep_pictures(page)
