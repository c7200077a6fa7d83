"""Timed: an artwork that can choose its detail to suit a plot time."""

import contextlib
import math
from dataclasses import replace

from plotart.artworks import chosen
from plotart.artworks.artwork import Filling, Sheet
from plotart.drawing.drawing import Drawing, Layer
from plotart.errors import SettingError
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine, clock
from plotart.plotting.route import Route
from plotart.progress import collected, log
from plotart.settings import Flag, Number
from plotart.settings.keys import by_python_names

Detail = tuple[dict[str, float], list[Paths]]  # some settings, and the lines that they give

AIM, SOONEST = 0.96, 0.9  # shares of the time: the search stops between the second and all of it
TOO_SOON = 0.85  # a plot that takes a smaller share gets a warning
PACE = 2400  # squared pen widths a minute at the finest, roughly: this is only the first guess
SAME_INK = 0.01  # the share by which one drawing's ink may differ from processor to processor
TRIES = 12
COARSEST = 60.0
STEEPNESS = (0.5, 1.3, 3.0)  # the least, usual and most power by which time falls with coarseness


class Timed(Filling):
    minutes = Number(
        "Choose the detail that plots in this many minutes, after route.",
        1,
        6000,
        group="Plot time",
    )
    minutes_under_ink = Flag(
        "For --minutes: count on route --under-ink, and so draw more.", group="Plot time"
    )

    def detail(self, sheet: Sheet, coarseness: float) -> dict[str, float]:
        """The settings that decide the plot time. At a coarseness of 1 they are at their finest."""
        raise NotImplementedError

    def run(self, drawing: Drawing) -> Drawing:
        if self.minutes is None:
            return super().run(drawing)
        art, sheet, numbers = self.prepare(drawing)
        settings, lines = art._as_before(sheet) or art._in_time(sheet)
        typed, ink = self._typed(settings), round(_ink(lines), 1)
        chosen.note(chosen.Chosen(self.seed, self.minutes, self.minutes_under_ink, ink, typed))
        drawing = art.inked(drawing, sheet, numbers, lines)
        # As traits, they can be pinned: another machine would choose others.
        return replace(drawing, traits={**drawing.traits, **typed})

    def _as_before(self, sheet: Sheet) -> Detail | None:
        """What was chosen when this drawing was first made, perhaps for another machine."""
        for earlier in chosen.recalled(self.seed, self.minutes, self.minutes_under_ink):
            typed, finest = by_python_names(earlier.settings), self._settings(sheet, 1)
            if typed.keys() != finest.keys():
                continue
            settings = {name: self.declared[name].read(typed[name]) for name in finest}
            settings |= {name: finest[name] for name in self.given.intersection(finest)}
            with contextlib.suppress(SettingError):  # they may not suit the pens that it has now
                lines = list(self.replace(**settings).draw(sheet))
                if math.isclose(_ink(lines), earlier.ink_mm, rel_tol=SAME_INK, abs_tol=1):
                    self._tell(settings, "as when it was first drawn")
                    return settings, lines
        return None

    def _typed(self, settings: dict[str, float]) -> dict[str, str]:
        declared = ((self.declared[name], value) for name, value in settings.items())
        return {setting.key: setting.show(value) for setting, value in declared}

    def _settings(self, sheet: Sheet, coarseness: float) -> dict[str, float]:
        return {
            name: self.values[name] if name in self.given else self.declared[name].tidy(value)
            for name, value in self.detail(sheet, coarseness).items()
        }

    def _in_time(self, sheet: Sheet) -> Detail:
        """The finest settings that plot in time, and their lines."""
        wanted = 60 * self.minutes
        if (pinned := self._settings(sheet, 1)) == self._settings(sheet, COARSEST):
            lines = list(self.replace(**pinned).draw(sheet))
            if not TOO_SOON * wanted <= (seconds := self._seconds(lines, sheet)) <= wanted:
                given = " and ".join(f"--{key}" for key in self._typed(pinned))
                takes = f"the plot takes {clock(seconds)}"
                log.warning(f"--minutes has nothing to choose with {given} given, and {takes}")
            return pinned, lines
        coarseness = math.sqrt(sheet.area.area / sheet.nib**2 / PACE / self.minutes)
        coarseness = min(max(coarseness, 1.0), COARSEST)
        tried: dict[float, float] = {}  # seconds, by coarseness
        best = None
        while coarseness not in tried and len(tried) < TRIES:
            settings = self._settings(sheet, coarseness)
            lines = list(self.replace(**settings).draw(sheet))
            seconds = tried[coarseness] = self._seconds(lines, sheet)
            if seconds <= wanted and (best is None or seconds > best[0]):
                best = seconds, settings, lines
            if SOONEST * wanted <= seconds <= wanted:
                break
            coarseness = _next_guess(tried, AIM * wanted)
        if best is None:
            least = math.ceil(min(tried.values()) / 60)
            raise self.refuse("minutes", f"is too short; use {least} or more, or a smaller page")
        seconds, settings, lines = best
        name = type(self).__name__.lower()
        if 0 < seconds < TOO_SOON * wanted:
            log.warning(f"{name} takes only {clock(seconds)}; use a larger page or finer pens")
        self._tell(settings, f"plots in {clock(seconds)}")
        return settings, lines

    def _tell(self, settings: dict[str, float], remark: str) -> None:
        options = " ".join(f"--{key} {value}" for key, value in self._typed(settings).items())
        log.info(f"{type(self).__name__.lower()}: {options} {remark}")

    def _seconds(self, lines: list[Paths], sheet: Sheet) -> float:
        """To plot these lines once they are routed."""
        layers = (Layer(number, *layer) for number, layer in enumerate(zip(sheet.pens, lines), 1))
        drawing = Drawing(sheet.page, tuple(layers), sheet.paper)
        with collected():
            routed = Route(under_ink=self.minutes_under_ink).run(drawing)
        return sum(tally.seconds for tally in Machine().tallies(routed).values())


def _ink(lines: list[Paths]) -> float:
    return float(sum(paths.strides.sum() for paths in lines))


def _next_guess(tried: dict[float, float], wanted: float) -> float:
    """Time goes as some power of the coarseness, which the two nearest tries tell."""
    logs = [(math.log(key), math.log(max(value, 1) / wanted)) for key, value in tried.items()]
    slow, quick = [one for one in logs if one[1] > 0], [one for one in logs if one[1] <= 0]
    if slow and quick:
        (a, over), (b, under) = max(slow), min(quick)
        return math.exp(a + (b - a) * min(max(over / (over - under), 0.1), 0.9))
    least, power, most = STEEPNESS
    last, miss = logs[-1]
    if len(logs) > 1:
        power = min(max((logs[-2][1] - miss) / (last - logs[-2][0]), least), most)
    return min(max(math.exp(last + miss / power), 1.0), COARSEST)
