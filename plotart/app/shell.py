"""Commands as text, for the user to paste into their shell."""

import re
import shlex
import sys
from collections.abc import Iterable


def shell_line(words: Iterable[str]) -> str:
    """A command line in which this system's shell takes each word as it is."""
    if sys.platform == "win32":
        return " ".join(map(_for_windows, words))
    return shlex.join(words)


def _for_windows(word: str) -> str:
    """Double quotes, which cmd and PowerShell both take. Single ones would be part of the word."""
    if re.fullmatch(r"[\w.:/\\=+-]+", word):
        return word
    # Backslashes are special only before a quote, the closing one too.
    escaped = re.sub(r'(\\*)("|$)', lambda found: 2 * found[1] + 2 * found[2], word)
    return f'"{escaped}"'
