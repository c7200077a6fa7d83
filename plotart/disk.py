"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import contextlib
import os
import re
import tomllib
import unicodedata
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from plotart.errors import PlotartError
from plotart.progress import log

_HERE = Path(__file__).parent
# A wheel holds configs/ inside the package; a checkout holds it alongside.
CONFIGS = _HERE / "configs" if (_HERE / "configs").is_dir() else _HERE.parent / "configs"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# How files that are no text begin, and what to do with each.
_NOT_TEXT = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|RIFF....WEBP|BM....\0{4}|8BPS|\0...ftyp": (
        "a picture made of pixels; engrave draws those"
    ),
    rb"%PDF-|%!PS": "a PDF, EPS or Illustrator file; export it as SVG",
    rb"PK\x03\x04": "a zip file; unpack it first",
    rb"\0\x05\x16\x07": "a Mac's note about another file; use the one with no ._ in its name",
}
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_read: ContextVar[set[Path] | None] = ContextVar("read", default=None)
SVGS = (".svg", ".svgz")
PHOTOGRAPHS = (
    ".avif", ".bmp", ".gif", ".heic", ".heif", ".jfif", ".jpeg", ".jpg", ".png", ".tif", ".tiff",
    ".webp",
)  # fmt: skip


def read_bytes(path: Path) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise PlotartError(f"cannot read {path}: {error.strerror}") from None
    if (read := _read.get()) is not None:
        read.add(path)
    return data


@contextlib.contextmanager
def noting_reads() -> Iterator[set[Path]]:
    """Gather the files that `read_bytes` reads inside."""
    read: set[Path] = set()
    token = _read.set(read)
    try:
        yield read
    finally:
        _read.reset(token)


def decode(data: bytes, source: object = None, declared: str | None = None) -> str:
    """Text by its byte-order mark, else as UTF-8, else as `declared`, else as Windows-1252."""
    for start, what in _NOT_TEXT.items():
        if source and re.match(start, data, re.S):
            raise PlotartError(f"{source} is {what}")
    marked = [name for mark, name in _MARKS.items() if data.startswith(mark)]
    if not marked and b"\0" in data[:2]:
        marked = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in (*marked[:1], "utf-8", declared or "utf-8"):
        try:
            text = data.decode(encoding)
            break
        except (UnicodeError, LookupError):
            continue
    else:
        # Byte by byte, so that one stray does not garble the UTF-8 around it.
        text = data.decode("utf-8", "surrogateescape").translate(_WINDOWS)
        if source:
            log.warning(f"{source} is not UTF-8; its accented letters are read as Windows-1252")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def parse_toml(text: str, source: object) -> dict[str, Any]:
    """TOML, with an error that names the slips a word processor or a locale makes."""
    text = unicodedata.normalize("NFC", text).rstrip("\x1a")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise PlotartError(f"{source} is nested too deeply") from None
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        number = int(place[1]) if place else len(lines)
        line = lines[number - 1]
        if curly := re.search("[“”„‘’«»]", line):
            cause = f'{curly[0]} is a curly quote; use a straight one (")'
        elif comma := re.search(r"=\s*(-?\d+,\d+)", line):
            cause = f"{comma[1]} has a decimal comma; write {comma[1].replace(',', '.')}"
        elif line.startswith("```"):
            cause = "remove this Markdown fence"
        elif "\xa0" in line:
            cause = "it has a no-break space; use a plain one"
        elif bare := re.search(r"=\s*([\d.]+\s*[a-z]+|[a-zA-Z][\w-]*)\s*$", line):
            cause = f'{bare[1]} needs quotes: "{bare[1]}"'
        else:
            cause = str(error).split(" (at ")[0]
        raise PlotartError(f"{source}, line {number}: {cause}") from None


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(decode(read_bytes(path), path), path)


def drawings_in(folder: Path) -> list[Path]:
    """Its SVGs, or if it has none, its pictures. Those beside SVGs are often only previews."""
    return files_in(folder, (".svg",)) or files_in(folder, PHOTOGRAPHS)


def files_in(folder: Path, endings: tuple[str, ...]) -> list[Path]:
    """In the same order on every system. On other disks, a Mac leaves a `._` file beside each."""
    files = [one for one in folder.iterdir() if one.suffix.lower() in endings and one.is_file()]
    drawings = [one for one in files if not one.name.startswith("._")]
    return sorted(drawings, key=lambda one: unicodedata.normalize("NFC", one.name))


def slug(text: str) -> str:
    """Text as part of a file's name: letters, digits and hyphens only."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", letters.lower()))[:60].strip("-")


def exists(path: Path) -> bool:
    """False too if the path cannot be looked at: reading or writing it then tells why."""
    return os.path.exists(path)  # noqa: PTH110


def write_whole(files: Mapping[Path, bytes], remove: Sequence[Path] = ()) -> None:
    """Write and remove all of these files, or leave them all as they were."""
    new = {path: _beside(path) for path in files}
    old: dict[Path, Path] = {}
    placed: list[Path] = []
    try:
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with new[path].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        # A file that another program has locked cannot be moved: find that out before replacing
        # any. The last needs no way back, and so is replaced in one step.
        for path in [*remove, *list(files)[:-1]]:
            if path.is_file():
                old[path] = path.replace(_beside(path))
        for path in files:
            placed.append(new[path].replace(path))
    except OSError as error:
        held = "; is it open in another program?" if isinstance(error, PermissionError) else ""
        raise PlotartError(f"cannot write {path}: {error.strerror}{held}") from None
    finally:
        if len(placed) < len(files):
            _discard(placed)
            for path, kept in old.items():
                with contextlib.suppress(OSError):
                    kept.replace(path)
        else:
            _discard(old.values())
        _discard(new.values())


def _beside(path: Path) -> Path:
    return path.parent / f".{uuid.uuid4().hex}.part"


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
