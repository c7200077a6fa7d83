"""The errors that users can mend."""

import difflib
from collections.abc import Iterable


class PlotartError(ValueError):
    """Bad input. The message is one line, and names the cause."""


class SettingError(PlotartError):
    """A bad value for one setting, which the studio shows beside that setting's control."""

    def __init__(self, setting: str, value: object, reason: str) -> None:
        super().__init__(setting, value, reason)
        self.setting = setting

    def __str__(self) -> str:
        setting, value, reason = self.args
        words = [f"--{setting.replace('_', '-')}", *str(value)[:80].split()]
        return f"{' '.join(words)}: {reason}"


def nearest(word: str, known: Iterable[str]) -> str:
    """What to tell someone who typed `word` in place of one of `known`."""
    names = list(known)
    close = difflib.get_close_matches(word.lower(), names, n=1, cutoff=0.5)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(names) or 'nothing'}"
