"""Settings that would make a plot much quicker, and that its owner has not yet tried."""

from collections.abc import Iterator

from plotart.drawing.drawing import Drawing
from plotart.plotting.machine import Machine

MUCH, LEAST = 0.08, 60  # a saving is told of from this share of the plot, and this many seconds
LIKELY_SPEED = 50
LOW_LIFT = 0.5  # of the driver's own


def savings(drawing: Drawing, machine: Machine, seconds: float) -> Iterator[tuple[float, str]]:
    """The seconds that each change would take from a plot of `seconds`, and how to make it."""
    for changes, advice in _changes(machine) if seconds > LEAST else ():
        tallies = machine.replace(**changes).tallies(drawing)
        saved = seconds - sum(tally.seconds for tally in tallies.values())
        if saved >= max(MUCH * seconds, LEAST):
            yield saved, advice


def _changes(machine: Machine) -> Iterator[tuple[dict[str, int], str]]:
    if "pen_pos_up" not in machine.given:
        up, down = machine.heights()
        low = round(down + LOW_LIFT * (up - down))
        yield (
            {"pen_pos_up": low, "pen_rate_raise": 100, "pen_rate_lower": 100},
            f"a lower lift, if the paper is flat: `--pen-pos-up {low} --pen-rate-raise 100"
            " --pen-rate-lower 100`",
        )
    if machine.speed_pendown < LIKELY_SPEED:  # this changes nothing for a pen that has its own
        yield (
            {"speed_pendown": LIKELY_SPEED},
            f"speed {LIKELY_SPEED}, if the pens can take it: `plotart pens card` measures that",
        )
