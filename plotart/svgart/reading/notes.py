"""What the user must be told about a file."""

from collections import Counter
from xml.etree.ElementTree import Element

from plotart.drawing.lettering import unwritable
from plotart.progress import log
from plotart.svgtree import SvgTree

MOST_FAULTS = 5  # listed one by one
MOST_QUOTED = 3  # pieces of text


class Notes:
    def __init__(self, tree: SvgTree) -> None:
        self.tree = tree
        self.left_out: Counter[str] = Counter()
        self.faults: dict[tuple[int, str], None] = {}  # line and message, each once
        self.words: list[str] = []  # the text that was lettered

    def fault(self, element: Element, message: str) -> None:
        """Note a mistake in the file, and what became of it."""
        self.faults[self.tree.lines[element], f"<{element.tag}>: {message}"] = None

    def lettered(self, words: str) -> None:
        """Note text that shows, in a font that is not its own."""
        self.words.append(words)
        self.left_out.update(f"letter {char} (drawn as ?)" for char in unwritable(words))

    def report(self) -> None:
        name, words = self.tree.path, self.words
        for line, message in list(self.faults)[:MOST_FAULTS]:
            log.warning(f"{name}, line {line}: {message}")
        if (more := len(self.faults) - MOST_FAULTS) > 0:
            log.warning(f"{name} has {more:,} more faults")
        if words:
            some = ", ".join(repr(run[:30]) for run in words[:MOST_QUOTED])
            some += f" and {len(words) - MOST_QUOTED} more" if len(words) > MOST_QUOTED else ""
            log.warning(
                f"{name}: text ({some}) is in a Hershey font; --fonts draws it in its own, if"
                " installed"
            )
        if left_out := +self.left_out:
            counts = ", ".join(f"{count} × {what}" for what, count in left_out.items())
            log.warning(f"{name}: left out or simplified: {counts}")
