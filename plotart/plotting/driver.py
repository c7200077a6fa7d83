"""The command lines of the official drivers, `axicli` and `nextdraw`."""

from pathlib import Path

from plotart.plotting.machine import Machine
from plotart.plotting.origin import Placed
from plotart.settings import File, Length, Text

# Settings that the drivers take by the same name. `nextdraw` has delays only in its config file.
SAME_NAME = (
    "model", "speed_pendown", "speed_penup", "accel", "pen_pos_up", "pen_pos_down",
    "pen_rate_raise", "pen_rate_lower", "port",
)  # fmt: skip
DELAYS = ("pen_delay_up", "pen_delay_down")
# Reordering 4 keeps the file's order and gaps. The progress bar is the driver's only sign of how
# far it has got.
DRAWING = ["--reordering", "4", "--copies", "1", "--progress"]
ERRANDS = {
    "raise": "raise_pen",
    "lower": "lower_pen",
    "walk along": "walk_mmx",
    "walk across": "walk_mmy",
}
AXIDRAW_MODES = {
    "plot": ["plot", *DRAWING],
    "home": ["res_home"],
    "release": ["align"],
    **{mode: ["manual", "--manual_cmd", word] for mode, word in ERRANDS.items()},
}
NEXTDRAW_MODES = {
    "plot": ["plot", *DRAWING],
    # It plots an empty page, since its own ways home forget an origin that the owner has walked to.
    # With homing off, a board that has lost its place does not move, and the report shows that.
    "home": ["plot", "--copies", "1", "--no_homing", "--report_time"],
    "release": ["align"],
    "find home": ["find_home"],
    **{mode: ["utility", "--utility_cmd", word] for mode, word in ERRANDS.items()},
}


class Driver(Placed, Machine):
    """The settings of `plotart plot`."""

    refill = Length("Go home and wait after each such length of ink.", 10, 1e7)
    port = Text("The plotter's USB port or nickname.")
    driver_config = File("The driver's own config file. It is Python, and the driver runs it.")

    @property
    def program(self) -> str:
        return "nextdraw" if self.plotter.is_nextdraw else "axicli"

    @property
    def identity(self) -> str:
        """Tells one plotter from another."""
        return f"{self.program} {self.port or ''}".strip()

    @property
    def own_config(self) -> Path | None:
        return self.driver_config.expanduser().absolute() if self.driver_config else None

    def command(
        self, mode: str, config: Path | None, files: tuple[Path, Path] | None = None
    ) -> list[str]:
        """Only given settings go in, so the driver's own ones hold.

        To plot or go home it needs `files`: the SVG, and one to save its place in.
        """
        is_nextdraw = self.plotter.is_nextdraw
        words = [self.program, *([str(files[0]), "-o", str(files[1])] if files else [])]
        words += ["--mode", *(NEXTDRAW_MODES if is_nextdraw else AXIDRAW_MODES)[mode]]
        for name in SAME_NAME if is_nextdraw else SAME_NAME + DELAYS:
            if name in self.given:
                value = str(getattr(self, name))
                words += [f"--{name}={value}"] if value.startswith("-") else [f"--{name}", value]
        if self.servo == "brushless":
            words += ["--penlift", "3"]
        if self.const_speed:
            words += ["--handling", "4"] if is_nextdraw else ["--const_speed"]
        if not self.rotate:
            words.append("--no_rotate")
        return [*words, "--config", str(config)] if config else words
