"""How a recipe's `route` step bears on its other steps."""

from collections.abc import Sequence
from dataclasses import replace

from plotart.app.steps import Step
from plotart.plotting.machine import Machine
from plotart.plugin import SKETCH
from plotart.settings import Flag

TIMED_UNDER_INK = "minutes-under-ink"
# What these draw depends on the order of the strokes, or on where they are joined.
ORDER_MATTERS = (
    "analog", "hatch", "occlude", "suture", "filter", "splitdist", "squiggles", "lcopy", "ldelete",
    "lmove", "lswap",
)  # fmt: skip


def timed_as_routed(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Once `--under-ink` is turned off, `--minutes` must not count on it."""
    if any(step.command == "route" and _is_on(step.options.get("under-ink")) for step in steps):
        return tuple(steps)
    return tuple(
        step if step.command == SKETCH else step.without(TIMED_UNDER_INK) for step in steps
    )


def routed_for(machine: Machine, steps: Sequence[Step]) -> tuple[Step, ...]:
    """With the machine's settings in each `route` whose choices show in the picture.

    They do if it retraces, which darkens, or if a later step works stroke by stroke.
    """
    up, down = machine.heights()
    values = {setting.key: getattr(machine, name) for name, setting in Machine.declared.items()}
    values |= {"pen-pos-up": up, "pen-pos-down": down}
    last = max((step.number for step in steps if step.command in ORDER_MATTERS), default=0)
    return tuple(
        replace(step, options=values | step.options)
        if step.command == "route" and (step.number < last or "retrace" in step.options)
        else step
        for step in steps
    )


def _is_on(value: object) -> bool:
    try:
        return Flag("").convert(value)
    except ValueError:
        return False  # the step says so when it runs
