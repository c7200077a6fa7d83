"""A kernel and the types of its arguments as one line of text, and back.

plotart.geometry.grid:enter [{"plotart.geometry.grid:Grid": ["int32 2 C", …]}, "int64", …]

An array is its type, dimensions and layout. A list is a tuple, and a table a named tuple.
"""

import json
import pkgutil
from collections.abc import Iterable
from typing import Any


def to_line(function: Any, arguments: Iterable[Any]) -> str:
    return f"{_name(function)} {json.dumps([_described(kind) for kind in arguments])}"


def from_line(line: str) -> tuple[Any, tuple[Any, ...]]:
    """The kernel, which this imports, and Numba's types."""
    name, arguments = line.split(" ", 1)
    return pkgutil.resolve_name(name), tuple(map(_numba_type, json.loads(arguments)))


def _name(thing: Any) -> str:
    return f"{thing.__module__}:{thing.__qualname__}"


def _described(kind: Any) -> Any:
    from numba import types

    if isinstance(kind, types.BaseNamedTuple):
        return {_name(kind.instance_class): [_described(part) for part in kind]}
    if isinstance(kind, types.BaseTuple):
        return [_described(part) for part in kind]
    if isinstance(kind, types.Array):
        return f"{kind.dtype} {kind.ndim} {kind.layout}{'' if kind.mutable else ' readonly'}"
    return str(kind)


def _numba_type(described: Any) -> Any:
    from numba import types

    if isinstance(described, dict):
        ((name, parts),) = described.items()
        return types.BaseTuple.from_types([*map(_numba_type, parts)], pkgutil.resolve_name(name))
    if isinstance(described, list):
        return types.BaseTuple.from_types([*map(_numba_type, described)])
    name, *shape = described.split()
    scalar = types.boolean if name == "bool" else getattr(types, name)
    if not shape:
        return scalar
    return types.Array(scalar, int(shape[0]), shape[1], readonly="readonly" in shape)
