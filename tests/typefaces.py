"""Small fonts that the tests build. Their letters are boxes, 1,000 units to the em."""

import io
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont

from plotart.fonts import choosing, installed

ADVANCE, KERN = 600, 150


def box(left, bottom, right, top):
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


# By name: the character, and the contours.
GLYPHS = {
    ".notdef": (None, [box(0, 0, 500, 500)]),
    "space": (" ", []),
    "H": ("H", [box(50, 0, 150, 700), box(450, 0, 550, 700), box(50, 300, 550, 400)]),
    "O": ("O", [box(50, 0, 550, 700), box(150, 100, 450, 600)[::-1]]),
    "D": ("D", [box(50, 0, 550, 700), box(150, 100, 450, 600)]),  # a box within a box, and no hole
    "A": ("A", [[(0, 0), (300, 700), (600, 0)]]),
    "V": ("V", [[(0, 700), (600, 700), (300, 0)]]),
    "I": ("I", [box(250, 0, 350, 700)]),
    "L": ("L", [box(50, 0, 250, 700), box(50, 0, 550, 10)]),  # its foot is a hairline
    "p": ("p", [box(250, -200, 350, 500)]),
    "e": ("e", [box(100, 0, 500, 500)]),
    "acute": ("\u0301", [box(-350, 600, -250, 700)]),
    "f": ("f", [box(100, 0, 200, 700)]),
    "i": ("i", [box(100, 0, 200, 500), box(100, 600, 200, 700)]),
    "f_i": (None, [box(100, 0, 500, 700)]),
    "m": ("m", [box(-20, 0, 620, 100)]),  # it runs into its neighbours, as in a script
    "one": ("1", [box(100, 0, 200, 100)]),
    "two": ("2", [box(100, 0, 200, 200)]),
    "alef": ("א", [box(100, 0, 500, 300)]),
    "bet": ("ב", [box(100, 0, 500, 400)]),
    "beh": ("ب", [box(100, 0, 500, 100)]),
    "beh.init": (None, [box(0, 0, 500, 100)]),
    "beh.fina": (None, [box(100, 0, 600, 100)]),
    "shan": ("山", [box(50, 0, 550, 600)]),
    "stop": ("。", [box(50, 0, 150, 100)]),
}
NAMES = list(GLYPHS)
FEATURES = f"""
languagesystem DFLT dflt; languagesystem latn dflt; languagesystem arab dflt;
feature liga {{ sub f i by f_i; }} liga;
feature init {{ sub beh by beh.init; }} init;
feature fina {{ sub beh by beh.fina; }} fina;
feature kern {{ pos A V -{KERN}; }} kern;
"""
STROKES = """<svg xmlns="http://www.w3.org/2000/svg"><defs><font horiz-adv-x="1200">
<font-face font-family="Stick" units-per-em="2000"/>
<glyph unicode=" " horiz-adv-x="500"/>
<glyph glyph-name="vee" unicode="V" d="M0 1400l600 -1400l600 1400"/>
<glyph unicode="H" d="M100 0v1400M1100 0v1400M100 700h1000"/>
<glyph unicode="é" d="M100 500a500 500 0 0 0 1000 0"/>
<glyph unicode="HV" horiz-adv-x="300" d="M0 0h200"/>
<hkern g1="vee" u2="U+0041-005A,é" k="200"/>
</font></defs></svg>"""


def font_data(family="Boxes", style="Regular", weight=400, is_ttf=True, without=""):
    builder = FontBuilder(1000, isTTF=is_ttf)
    builder.setupGlyphOrder(NAMES)
    letters = {char: name for name, (char, _) in GLYPHS.items() if char and char not in without}
    builder.setupCharacterMap({ord(char): name for char, name in letters.items()})
    drawn, metrics = {}, {}
    for name, (_, contours) in GLYPHS.items():
        advance = 0 if name == "acute" else ADVANCE
        pen = TTGlyphPen(None) if is_ttf else T2CharStringPen(advance, None)
        for first, *rest in contours:
            pen.moveTo(first)
            for point in rest:
                pen.lineTo(point)
            pen.closePath()
        drawn[name] = pen.glyph() if is_ttf else pen.getCharString()
        metrics[name] = advance, min((x for one in contours for x, _ in one), default=0)
    if is_ttf:
        builder.setupGlyf(drawn)
    else:
        builder.setupCFF("Boxes", {}, drawn, {})
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    postscript = f"{family}-{style}MT".replace(" ", "")
    builder.setupNameTable({"familyName": family, "styleName": style, "psName": postscript})
    builder.setupOS2(usWeightClass=weight, fsSelection=int("Italic" in style))
    builder.updateHead(macStyle=2 * ("Italic" in style))
    builder.setupPost()
    builder.addOpenTypeFeatures(FEATURES)
    builder.save(file := io.BytesIO())
    return file.getvalue()


def collection_data(*fonts):
    collection = TTCollection()
    collection.fonts = [TTFont(io.BytesIO(data)) for data in fonts]
    collection.save(file := io.BytesIO())
    return file.getvalue()


BOXES = font_data()


def saved(name="boxes.ttf", data=BOXES):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return name


def forget():
    """What was found and opened, as a new process would not know it."""
    installed.installed.cache_clear()
    choosing._opened.cache_clear()


@pytest.fixture
def only_boxes(monkeypatch):
    """The computer's fonts are those in fonts/, where Boxes is."""
    saved("fonts/boxes.ttf")
    monkeypatch.setattr(installed, "folders", lambda: [Path("fonts").absolute()])
    forget()
    yield
    forget()
