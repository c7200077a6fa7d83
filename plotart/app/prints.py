"""Prints: a folder of numbered drawings, each in a folder of its own, with a contact sheet."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plotart.app.contact_sheet import contact_sheet
from plotart.app.recipe import Recipe
from plotart.app.render import Rendering
from plotart.disk import read_bytes, write_whole
from plotart.files.writepens import PenFiles
from plotart.progress import collected

SUMMARY = "summary.json"
Summary = dict[str, Any]


@dataclass(frozen=True)
class Print:
    """One drawing's files. Workers send them back, so they need no shared disk."""

    summary: Summary
    files: dict[str, bytes]


@dataclass(frozen=True)
class Prints:
    folder: Path
    noun: str  # what the numbers count: seed, variation or copy
    settings: PenFiles

    def make(self, number: int, recipe: Recipe) -> Print:
        """Draw and route it. Nothing is written yet."""
        with collected() as warnings:
            rendering = Rendering.of(recipe, self.settings)
            files = rendering.files(rendering.name, self._place(number))
            warnings += [problem.message for problem in rendering.problems()]
            summary = {"format": 1, "name": rendering.name, "files": list(files)}
            summary |= {"seconds": rendering.seconds(), "traits": dict(rendering.drawing.traits)}
        return Print(summary | {"warnings": warnings}, files)

    def save(self, number: int, made: Print, facts: Summary) -> Summary:
        """Write a print's files, then the summary that marks it finished. Returns that."""
        summary = made.summary | facts
        self.settings.save(self._place(number), summary["name"], made.files)
        write_whole({self._place(number) / SUMMARY: json.dumps(summary, indent=1).encode()})
        return summary

    def finished(self) -> dict[int, Summary]:
        summaries = {}
        for path in self.folder.glob(f"{self.noun}-*/{SUMMARY}"):
            try:
                summary = json.loads(read_bytes(path))
                if all((path.parent / file).is_file() for file in summary["files"]):
                    summaries[int(path.parent.name.removeprefix(f"{self.noun}-"))] = summary
            except (ValueError, KeyError, TypeError):
                continue  # made again
        return summaries

    def write_contact_sheet(self, title: str, summaries: dict[int, Summary]) -> Path:
        sheet = self.folder / "contact-sheet.html"
        write_whole({sheet: contact_sheet(title, self.noun, summaries).encode()})
        return sheet

    def _place(self, number: int) -> Path:
        return self.folder / f"{self.noun}-{number}"
