"""The command lines of the official drivers, `axicli` and `nextdraw`."""

from pathlib import Path

from plotart.plotting.machine import Machine
from plotart.settings import File, Length, Text

# Settings that the drivers take by the same name. `nextdraw` has delays only in its config file.
SAME_NAME = (
    "model", "speed_pendown", "speed_penup", "accel", "pen_pos_up", "pen_pos_down",
    "pen_rate_raise", "pen_rate_lower", "port",
)  # fmt: skip
DELAYS = ("pen_delay_up", "pen_delay_down")
AXIDRAW_MODES = {
    "plot": ["plot"],
    "home": ["res_home"],
    "check": ["manual", "--manual_cmd", "raise_pen"],
    "release": ["align"],
}
NEXTDRAW_MODES = {
    "plot": ["plot"],
    "resume": ["res_plot"],
    "home": ["utility", "--utility_cmd", "walk_home"],
    "check": ["utility", "--utility_cmd", "raise_pen"],
    "release": ["align"],
    "find home": ["find_home"],
}


class Driver(Machine):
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

    def command(self, file: Path, state: Path, mode: str) -> list[str]:
        """To draw `file`, or resume or go home from it, and save the place in `state`."""
        if mode == "home" and self.plotter.is_nextdraw:  # it knows its own place
            return self.errand(mode, state.parent)
        words = [*self.errand(mode, state.parent), "-o", str(state)]
        # Reordering 4 keeps the file's order and gaps. The progress bar is the driver's only sign
        # of how far it has got.
        drawing = [] if mode == "home" else ["--reordering", "4", "--copies", "1", "--progress"]
        return [words[0], str(file), *words[1:], *drawing]

    def errand(self, mode: str, folder: Path) -> list[str]:
        """A command that needs no SVG. Only given settings go in, so the driver's own ones hold."""
        is_nextdraw = self.plotter.is_nextdraw
        words = [self.program, "--mode", *(NEXTDRAW_MODES if is_nextdraw else AXIDRAW_MODES)[mode]]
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
        config = next(iter(self.made_config(folder)), None) or self.own_config
        return [*words, "--config", str(config)] if config else words

    @property
    def own_config(self) -> Path | None:
        return self.driver_config.expanduser().absolute() if self.driver_config else None

    def made_config(self, folder: Path) -> dict[Path, bytes]:
        """A config file to write in `folder`, for settings that have no flag."""
        delays = [f"{name} = {getattr(self, name):d}" for name in DELAYS if name in self.given]
        if not (delays and self.plotter.is_nextdraw):
            return {}
        own = f"import runpy\nglobals().update(runpy.run_path({str(self.own_config)!r}))"
        lines = [own, *delays] if self.own_config else delays
        return {folder / "delays.py": "\n".join([*lines, ""]).encode()}
