"""An SVG file as a tree of elements, however it was saved. Nothing that it names is opened."""

import re
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from plotart.disk import decode, read_bytes
from plotart.errors import PlotartError
from plotart.progress import log

MOST_BYTES = 500_000_000  # unpacked
MOST_EXPANDED = 20_000_000  # characters that entities may add
TOO_EXPANDED = f"entities expand to over the limit of {MOST_EXPANDED:,} characters"
DEEPEST_ENTITY = 32
PADDING = 4_000_000  # spaces before a file, with which Expat allows all that our limit does
DEEPEST = 250
PLOTART = "urn:plotart"
# Names come out with these prefixes, whatever the file called them.
PREFIXES = {
    "http://www.w3.org/2000/svg": "",
    "http://www.w3.org/1999/xlink": "",
    "http://www.inkscape.org/namespaces/inkscape": "inkscape:",
    PLOTART: "plotart:",
}


@dataclass(frozen=True)
class SvgTree:
    path: Path
    text: str
    root: Element
    lines: dict[Element, int]

    def refuse(self, element: Element, reason: str) -> PlotartError:
        return PlotartError(f"{self.path}, line {self.lines[element]}: {reason}")


def read_tree(path: Path) -> SvgTree:
    return parse_tree(read_bytes(path), path)


def parse_tree(data: bytes, path: Path) -> SvgTree:
    """`path` is only the name to give in messages."""
    if data.startswith(b"\x1f\x8b"):
        data = _unpacked(data, path)
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data)
    text = decode(data, path, declared[1].decode() if declared else None).rstrip("\0\x1a")
    # The declaration has done its work, and would be an error after a blank line or a comment.
    text = re.sub(r"<\?xml\s[^>]*\?>", lambda found: "\n" * found[0].count("\n"), text, count=1)
    reader = _parsed(text, path)
    for name in reader.external:
        log.warning(f"the entity {name} stands for another file, which is never opened")
    tree = SvgTree(path, text, reader.builder.close(), reader.lines)
    if tree.root.tag != "svg":
        raise tree.refuse(tree.root, f"not SVG: it starts with <{tree.root.tag}>")
    return tree


def _parsed(text: str, path: Path, padding: int = 0) -> "_Reader":
    reader = _Reader(text, padding)
    try:
        reader.parser.Parse(reader.data, True)
    except expat.ExpatError as error:
        cause = f"not valid SVG: {expat.ErrorString(error.code)}"
        if "amplification" in cause:
            # Expat has a limit of its own, which Python cannot set: 100 times the file's length.
            if not padding:
                return _parsed(text, path, PADDING)
            cause = TOO_EXPANDED
        raise PlotartError(f"{path}, line {error.lineno}: {cause}") from None
    except PlotartError as error:
        raise PlotartError(f"{path}, line {reader.parser.CurrentLineNumber}: {error}") from None
    return reader


def _unpacked(data: bytes, path: Path) -> bytes:
    try:
        data = zlib.decompressobj(wbits=31).decompress(data, MOST_BYTES + 1)
    except zlib.error:
        raise PlotartError(f"{path} is a damaged .svgz file") from None
    if len(data) > MOST_BYTES:
        raise PlotartError(f"{path} unpacks to over the limit of {MOST_BYTES // 10**6} MB")
    return data


class _Reader:
    def __init__(self, text: str, padding: int) -> None:
        self.data = b" " * padding + text.encode(errors="replace")
        self.external: list[str] = []
        self.builder = TreeBuilder()
        self.lines: dict[Element, int] = {}
        self.prefixes = {"xlink": "", "svg": ""}
        self.entities: dict[str, str] = {}
        self.open: list[str] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = lambda _: self.builder.end(self.open.pop())
        self.parser.CharacterDataHandler = self.builder.data
        self.parser.EntityDeclHandler = self.declare
        self.parser.EndDoctypeDeclHandler = self.weigh_entities

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) == DEEPEST:
            raise PlotartError(f"elements are nested over the limit of {DEEPEST} deep")
        if ":" in "".join(attributes):
            for name, value in attributes.items():
                if name.startswith("xmlns:") and value in PREFIXES:
                    self.prefixes[name[6:]] = PREFIXES[value]
            attributes = {self.plain(name): value for name, value in attributes.items()}
        self.open.append(self.plain(tag))
        self.lines[self.builder.start(self.open[-1], attributes)] = self.parser.CurrentLineNumber

    def plain(self, name: str) -> str:
        prefix, colon, rest = name.partition(":")
        return self.prefixes[prefix] + rest if colon and prefix in self.prefixes else name

    def declare(self, name: str, is_for_dtd: bool, value: str | None, *_: str | None) -> None:
        if value is None:
            self.external.append(name)
        if not is_for_dtd:
            self.entities.setdefault(name, value or "")

    def weigh_entities(self) -> None:
        """Refuse before anything expands."""
        weights: dict[str, tuple[int, int]] = {}

        def weight(text: str, depth: int) -> tuple[int, int]:
            """The characters that a text comes to, and the levels of entities within it."""
            size, levels = len(text), 0
            for name, count in Counter(re.findall(r"&([^\s&;]+);", text)).items():
                if name not in self.entities:
                    continue
                if name not in weights and depth < DEEPEST_ENTITY:
                    weights[name] = weight(self.entities[name], depth + 1)
                more, below = weights.get(name, (0, 0))
                if depth + below >= DEEPEST_ENTITY:
                    limit = f"the limit of {DEEPEST_ENTITY} deep"
                    raise PlotartError(f"entities are nested over {limit}")
                size, levels = size + count * (more - len(f"&{name};")), max(levels, below + 1)
            return size, levels

        body = self.data[self.parser.CurrentByteIndex :].decode() if self.entities else ""
        if weight(body, 0)[0] - len(body) > MOST_EXPANDED:
            raise PlotartError(TOO_EXPANDED)


def is_layer(element: Element) -> bool:
    """Whether a group is one of Inkscape's layers."""
    return element.get("inkscape:groupmode") == "layer"
