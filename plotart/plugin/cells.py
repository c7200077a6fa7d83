"""The size of the present cell of a `grid`, which vpype does not tell the commands in it."""

from contextvars import ContextVar
from typing import Any

from plotart.plugin.wrapping import Maker

# In pixels. None outside a grid.
size: ContextVar[tuple[float, float] | None] = ContextVar("size", default=None)


def grid_with_size(maker: Maker, state: Any, block: Any) -> None:
    """Run vpype's `grid`, with `size` set."""
    # An expression must be worked out only once, since it may be random.
    offset = state.preprocess_argument(maker.keywords["offset"])
    token = size.set(offset)
    try:
        maker(offset=offset)(state, block)
    finally:
        size.reset(token)
