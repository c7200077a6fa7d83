"""The kernels that each use of a command calls, in the order in which it calls them.

A use is a command, like `route`, or what an option adds to one, like `route --under-ink`.
`python -m tests.compiling.rehearsals` writes the list. If it is out of date, that only costs time.
"""

import functools
from collections.abc import Iterable
from pathlib import Path

FILE = Path(__file__).with_name("kernels.txt")


@functools.cache
def _by_use() -> dict[str, list[str]]:
    _, *paragraphs = FILE.read_text("utf-8").split("\n\n")
    return {use: lines for use, *lines in map(str.splitlines, paragraphs)}


def uses_of(commands: Iterable[str]) -> list[str]:
    return [use for command in commands for use in _by_use() if use.split()[0] == command]


def kernels(uses: Iterable[str]) -> list[str]:
    """Each once. A use that is not listed has none."""
    return list(dict.fromkeys(kernel for use in uses for kernel in _by_use().get(use, ())))


def uses_with(kernel: str) -> list[str]:
    return [use for use, kernels in _by_use().items() if kernel in kernels]
