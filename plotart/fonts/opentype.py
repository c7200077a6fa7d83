"""TrueType and OpenType fonts and their collections, read and shaped by HarfBuzz."""

import functools
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plotart.errors import PlotartError
from plotart.fonts.curves import CurvePen, Curves
from plotart.fonts.font import Font, Shaped

try:
    import uharfbuzz as hb
except ModuleNotFoundError:  # it has no wheels for Windows on ARM
    HAS_HARFBUZZ = False
else:
    HAS_HARFBUZZ = True

NEEDS_HARFBUZZ = "only Hershey and SVG fonts can be read until you pip install uharfbuzz"
MISSING = 0  # the glyph that stands for any letter that a font lacks
MOST_FACES = 1000  # in a collection
_OUTLINE_TABLES = {"glyf", "CFF ", "CFF2"}
_SIGNATURES = (b"\0\1\0\0", b"OTTO", b"true", b"ttcf")
_NO_LIGATURES = {"liga": False, "clig": False}
# Numbers in a font's table of names. The old family holds only four styles, as Windows once needed.
_OLD_FAMILY, _OLD_STYLE, _FULL_NAME, _POSTSCRIPT_NAME, _FAMILY, _STYLE = 1, 2, 4, 6, 16, 17


@dataclass(frozen=True)
class Face:
    """One font in a file, and what it is called."""

    path: Path
    index: int  # in a collection
    instance: int | None  # among the named styles of a variable font
    family: str
    style: str
    other_families: tuple[str, ...]  # the old one, and those in other languages
    other_names: tuple[str, ...]  # of this very face
    weight: float  # 400 is regular, and 700 bold
    italic: bool
    width: float  # in percent of the normal

    @property
    def name(self) -> str:
        return f"{self.family} {self.style}".strip()


def faces_in(path: Path, data: bytes | None = None) -> list[Face]:
    """Those that have outlines. Without `data`, it reads only the names in the file."""
    blob = _mapped(path) if data is None else hb.Blob(data)
    faces = []
    for index in range(min(hb.Face(blob).count, MOST_FACES)):
        face = hb.Face(blob, index)
        if face.glyph_count and _OUTLINE_TABLES.intersection(face.table_tags):
            instances = range(len(face.named_instances)) or [None]
            faces += [_described(path, face, instance) for instance in instances]
    return faces


def has_letters(face: Face, letters: str) -> bool:
    """Without reading the whole file."""
    font = hb.Font(hb.Face(_mapped(face.path), face.index))
    return all(font.get_nominal_glyph(ord(letter)) for letter in letters)


def check(path: Path, data: bytes) -> None:
    """Refuse what is no font or only part of one. HarfBuzz would draw nothing, and not say why."""
    if not HAS_HARFBUZZ:
        raise PlotartError(NEEDS_HARFBUZZ)
    if data.startswith((b"wOFF", b"wOF2")):
        raise PlotartError(f"{path} is packed for the web; use the font's TTF or OTF file")
    if not data.startswith(_SIGNATURES):
        raise PlotartError(f"{path} is not a TrueType or OpenType font")
    try:
        starts: tuple[int, ...] = (0,)
        if data.startswith(b"ttcf"):
            count = min(struct.unpack_from(">I", data, 8)[0], MOST_FACES)
            starts = struct.unpack_from(f">{count}I", data, 12)
        tables = [
            struct.unpack_from(">4s4xII", data, start + 12 + 16 * table)
            for start in starts
            for table in range(struct.unpack_from(">H", data, start + 4)[0])
        ]
        is_whole = all(tag.isascii() and at + length <= len(data) for tag, at, length in tables)
    except struct.error:
        is_whole = False
    if not is_whole:
        raise PlotartError(f"{path} is damaged: part of the font is missing or garbled")


class OpenTypeFont(Font):
    is_single_line = False

    def __init__(self, face: Face, data: bytes) -> None:
        self.name = face.name
        self._font = _instance(hb.Face(hb.Blob(data), face.index), face.instance)
        self._em = self._font.face.upem
        self._drawn: dict[int, Curves] = {}
        if not len(self._font.face.unicodes):
            raise PlotartError(
                f"{face.path} is damaged: it does not say which glyph is which letter"
            )

    def _shaped(
        self, line: str, start: int, end: int, leftwards: bool, ligatures: bool
    ) -> list[Shaped]:
        shaped, codes, em = [], list(map(ord, line)), self._em
        for first, after in _by_script(line, start, end)[:: -1 if leftwards else 1]:
            buffer = hb.Buffer()
            buffer.add_codepoints(codes, first, after - first)
            buffer.direction = "rtl" if leftwards else "ltr"
            buffer.language = "und"  # or the computer's own would choose among a letter's forms
            buffer.guess_segment_properties()
            hb.shape(self._font, buffer, {} if ligatures else _NO_LIGATURES)
            shaped += [
                Shaped(
                    info.codepoint,
                    info.cluster,
                    at.x_advance / em,
                    at.x_offset / em,
                    -at.y_offset / em,
                )
                for info, at in zip(buffer.glyph_infos, buffer.glyph_positions or ())
            ]
        return shaped

    def _has(self, char: str) -> bool:
        # HarfBuzz can build a letter from a plain one and an accent. A damaged glyph is blank.
        glyphs = self.shape(char).glyphs.tolist()
        return MISSING not in glyphs and any(len(self._curves(one).starts) for one in glyphs)

    def _curves(self, glyph: int) -> Curves:
        if glyph not in self._drawn:
            pen = CurvePen()
            if glyph != MISSING:
                self._font.draw_glyph_with_pen(int(glyph), pen)
            self._drawn[glyph] = pen.curves(self._em)
        return self._drawn[glyph]


def _mapped(path: Path) -> Any:
    try:
        return hb.Blob.from_file_path(path)
    except hb.HarfBuzzError:  # on Windows it cannot open every name that Python can
        return hb.Blob(path.read_bytes())


def _instance(face: Any, instance: int | None) -> Any:
    font = hb.Font(face)
    if instance is not None:
        font.var_named_instance = instance
    return font


def _described(path: Path, face: Any, instance: int | None) -> Face:
    def names(*numbers: int) -> list[str]:
        """In English first, and then in each other language."""
        english = [face.get_name(number) for number in numbers]
        others = [face.get_name(*entry) for entry in listed if entry.name_id in numbers]
        found = ("".join(filter(str.isprintable, name or "")) for name in english + others)
        return list(dict.fromkeys(filter(None, found)))

    listed = face.list_names()
    family, *other_families = names(_FAMILY, _OLD_FAMILY) or [path.stem]
    if instance is None:
        styles, other_names = names(_STYLE, _OLD_STYLE), names(_FULL_NAME, _POSTSCRIPT_NAME)
    else:
        styles, other_names = names(face.named_instances[instance].subfamily_name_id), []
    measure = _instance(face, instance).get_style_value
    return Face(
        path,
        face.index,
        instance,
        family,
        styles[0] if styles else "",
        tuple(other_families),
        tuple(other_names),
        weight=measure(hb.StyleTag.WEIGHT),
        italic=bool(measure(hb.StyleTag.ITALIC) or measure(hb.StyleTag.SLANT_ANGLE)),
        width=measure(hb.StyleTag.WIDTH),
    )


def _by_script(line: str, start: int, end: int) -> list[tuple[int, int]]:
    """A stretch, cut where its script changes, since each script is shaped by its own rules."""
    cuts, script = [start], None
    for at in range(start, end):
        if own := _script(line[at]):
            if script and own != script:
                cuts.append(at)
            script = own
    return list(zip(cuts, [*cuts[1:], end]))


@functools.cache
def _script(char: str) -> str | None:
    """None for spaces, digits and accents, which all scripts share."""
    buffer = hb.Buffer()
    buffer.add_codepoints([ord(char)])
    buffer.guess_segment_properties()
    script: str | None = buffer.script
    return "Hani" if script in ("Hira", "Kana") else script  # Japanese mixes the three
