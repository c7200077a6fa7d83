"""From a name or a file to a Font."""

import contextlib
import difflib
import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from plotart.disk import SVGS, read_bytes
from plotart.errors import PlotartError
from plotart.fonts import hershey
from plotart.fonts.font import Font, is_seen
from plotart.fonts.installed import ENDINGS, installed
from plotart.fonts.opentype import (
    HAS_HARFBUZZ,
    NEEDS_HARFBUZZ,
    Face,
    OpenTypeFont,
    check,
    faces_in,
    has_letters,
)
from plotart.fonts.svgfont import SvgFont

REGULAR, BOLD = 400, 700
# The first that is installed stands for its kind.
GENERIC = {
    "serif": ("Times New Roman", "Times", "Liberation Serif", "Noto Serif", "DejaVu Serif"),
    "sans-serif": ("Arial", "Helvetica", "Liberation Sans", "Noto Sans", "DejaVu Sans"),
    "monospace": ("Courier New", "Menlo", "Liberation Mono", "Noto Sans Mono", "DejaVu Sans Mono"),
}
HOW_TO_LIST = "plotart fonts lists them all"
_NO_LETTERS = ("lastresort", "adobeblank")  # these claim every character, and draw none


def is_file(font: str) -> bool:
    """Whether this names a file. Nothing else is ever opened as one: the studio relies on that."""
    return font.strip().lower().endswith((*ENDINGS, *SVGS, ".woff", ".woff2"))


def load(font: str, face: str | None = None) -> Font:
    """The font that a user means: a file, a Hershey font, or an installed family or face.

    `face` chooses among those of the file or the family.
    """
    if is_file(font):
        return _in_file(Path(font.strip()), face)
    if single_line := _hershey_name(font):
        return _hershey(single_line)
    name = f"{font} {face}" if face else font
    if not _named(name):
        installed.cache_clear()  # the studio may have run since before it was installed
    if faces := _named(name):
        return _opened(_nearest(faces, REGULAR, False))
    family = _named(font)
    raise PlotartError(_no_face(face, family) if face and family else _not_found(font))


def _in_file(path: Path, face: str | None) -> Font:
    data = read_bytes(path)
    if path.suffix.lower() in SVGS:
        return SvgFont(path, data)
    check(path, data)
    if not (faces := faces_in(path, data)):
        raise PlotartError(f"{path} has no outlines to draw: it is damaged, or holds only pictures")
    if face:
        chosen = _among(faces, face) or [
            one for one in faces if _folded(one.style) == _folded(face)
        ]
        if not chosen:
            raise PlotartError(_no_face(face, faces))
    else:
        chosen = [one for one in faces if one.index == faces[0].index]
    return OpenTypeFont(_nearest(chosen, REGULAR, False), data)


def find(family: str, weight: float = REGULAR, italic: bool = False) -> Font | None:
    """The nearest face of an installed family, or of `serif`, `sans-serif` or `monospace`.

    A face's own name, like Arial-BoldMT, gives that face. None if there is no such font.
    """
    faces = _named(family)
    return _opened(_nearest(faces, weight, italic)) if faces else None


def having(
    letters: str, weight: float = REGULAR, italic: bool = False, like: str = "sans-serif"
) -> Font | None:
    """An installed font with all these letters: of the generic family `like`, if one has them."""
    wanted = "".join(set(filter(is_seen, unicodedata.normalize("NFC", letters))))
    by_family: dict[str, list[Face]] = {}
    for face in installed():
        by_family.setdefault(face.family, []).append(face)
    usual, word = GENERIC[like], {"serif": "Serif", "monospace": "Mono"}.get(like, "Sans")
    others = sorted(by_family, key=lambda family: (word not in family, family))
    for family in dict.fromkeys([*usual, *others]):
        if family in by_family and _folded(family) not in _NO_LETTERS:
            face = _nearest(by_family[family], weight, italic)
            with contextlib.suppress(PlotartError):  # a damaged one
                if has_letters(face, wanted) and not _opened(face).lacks(wanted):
                    return _opened(face)
    return None


def file_of(font: str) -> Path | None:
    """The file of the installed font that `load` gives for a name, if it gives one."""
    if is_file(font) or _hershey_name(font):
        return None
    faces = _named(font)
    return _nearest(faces, REGULAR, False).path if faces else None


def families(word: str = "") -> dict[str, list[str]]:
    """The styles of each family that has `word` in its name. The Hershey fonts come last."""
    styles: dict[str, dict[str, None]] = {}
    for face in sorted(installed(), key=_as_listed):
        if any(_folded(word) in _folded(name) for name in (face.family, *face.other_families)):
            styles.setdefault(face.family, {})[face.style] = None
    single = {
        name: ["Hershey"] for name in hershey.NAMES if _folded(word) in f"{_folded(name)} hershey"
    }
    return {family: list(names) for family, names in styles.items()} | single


def _as_listed(face: Face) -> tuple[str, float, float, bool]:
    return face.family.casefold(), abs(face.width - 100), face.weight, face.italic


def _named(name: str) -> list[Face]:
    names = GENERIC.get(name.strip().lower(), [name])
    return next(filter(None, (_among(installed(), one) for one in names)), None) or _styled(name)


def _styled(name: str) -> list[Face]:
    """For a name like `serif bold`, or one whose family has another word for that style."""
    found = re.fullmatch(r"(.+?)( bold)?( italic)?", name.strip(), re.I)
    if not found or not (found[2] or found[3]) or not (faces := _named(found[1])):
        return []
    face = _nearest(faces, BOLD if found[2] else REGULAR, bool(found[3]))
    return [face] if (face.weight > 500, face.italic) == (bool(found[2]), bool(found[3])) else []


def _among(faces: Sequence[Face], name: str) -> list[Face]:
    """The faces of a family, or else those that have this very name."""
    name = _folded(name)
    return (
        [one for one in faces if name == _folded(one.family)]
        or [one for one in faces if name in map(_folded, one.other_families)]
        or [one for one in faces if name in map(_folded, (one.name, *one.other_names))]
    )


def _nearest(faces: Iterable[Face], weight: float, italic: bool) -> Face:
    """As in CSS, width counts first and then slant. A bold weight leans to the bolder of two."""
    leaning = weight + (1 if weight > 500 else -1)
    return min(
        faces,
        key=lambda one: (abs(one.width - 100), one.italic != italic, abs(one.weight - leaning)),
    )


def _hershey_name(name: str) -> str | None:
    return next((one for one in hershey.NAMES if _folded(one) == _folded(name)), None)


def _no_face(face: str, faces: Sequence[Face]) -> str:
    is_family = len({one.family for one in faces}) == 1
    names = dict.fromkeys(one.style if is_family else one.name for one in faces)
    return f"it has no face {face}; choose from {', '.join(names)}"


def _not_found(name: str) -> str:
    if not HAS_HARFBUZZ:
        return NEEDS_HARFBUZZ
    if "/" in name or "\\" in name or Path(name).suffix[1:].isalpha():
        return "a font's file must end in .ttf, .otf, .ttc, .otc or .svg"
    names = [*hershey.NAMES, *(face.family for face in installed())]
    known = {_folded(one): one for one in [*(face.name for face in installed()), *names]}
    holding = sorted({one for one in names if _folded(name) in _folded(one)}, key=_by_length)
    close = [known[one] for one in difflib.get_close_matches(_folded(name), known, 3, 0.5)]
    nearest = ", ".join(list(dict.fromkeys(holding + close))[:3])
    hint = f"the nearest are {nearest}, and " if nearest else ""
    return f"no such font is installed; {hint}{HOW_TO_LIST}"


def _by_length(name: str) -> tuple[int, str]:
    return len(name), name


@functools.cache
def _folded(name: str) -> str:
    """Without case, spaces or hyphens, in which people and programs differ."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


@functools.lru_cache(16)
def _opened(face: Face) -> Font:
    data = read_bytes(face.path)
    check(face.path, data)
    return OpenTypeFont(face, data)


@functools.cache
def _hershey(name: str) -> Font:
    return hershey.HersheyFont(name)
