"""The text of plotart/__init__.pyi, from which editors and mypy learn the public names.

The package itself hands them out on demand, and builds many signatures from declarations.
"""

import inspect
import textwrap
from pathlib import Path

import plotart

FILE = Path(plotart.__file__).with_suffix(".pyi")
HEAD = """\
# Generated from the declarations by `make docs`.
# ruff: noqa: E501, I001
# fmt: off
import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal

from plotart.geometry.arrays import Geometry
from plotart.version import __version__ as __version__
"""


def stub() -> str:
    imports, functions = [], []
    for name in sorted(set(plotart.__all__) - {"__version__"}):
        thing = getattr(plotart, name)
        if thing.__module__ in ("plotart", "plotart.api"):
            functions.append(_function(name, thing))
        else:
            imports.append(f"from {thing.__module__} import {name} as {name}\n")
    names = "".join(f'    "{name}",\n' for name in sorted(plotart.__all__))
    return "\n".join([HEAD + "".join(imports), f"__all__ = [\n{names}]\n", *functions])


def _function(name: str, function) -> str:
    signature, lines = inspect.signature(function), []
    for one in signature.parameters.values():
        if one.kind is one.KEYWORD_ONLY and "*" not in lines:
            lines.append("*")
        stars = "**" if one.kind is one.VAR_KEYWORD else ""
        is_plain = type(one.default) in (bool, int, float, str, type(None))
        default = (
            "" if one.default is one.empty else f" = {repr(one.default) if is_plain else '...'}"
        )
        lines.append(f"{stars}{one.name}: {one.annotation}{default}")
        if one.kind is one.POSITIONAL_ONLY:  # no function has two
            lines.append("/")
    parameters = "".join(f"    {line},\n" for line in lines)
    about = textwrap.indent(f'r"""{inspect.getdoc(function)}\n"""', "    ")
    return f"def {name}(\n{parameters}) -> {signature.return_annotation}:\n{about}\n"
