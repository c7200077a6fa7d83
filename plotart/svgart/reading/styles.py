"""The CSS cascade: what each element declares, and what it inherits."""

import functools
import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from plotart.svgart.reading import values
from plotart.svgart.reading.notes import Notes
from plotart.svgart.reading.values import is_length, length

Style = dict[str, str]

# The properties that children inherit.
INITIAL: Style = {
    "color": "black", "fill": "black", "fill-opacity": "1", "fill-rule": "nonzero",
    "clip-rule": "nonzero", "stroke": "none", "stroke-opacity": "1", "stroke-width": "1",
    "stroke-linecap": "butt", "stroke-linejoin": "miter", "stroke-miterlimit": "4",
    "stroke-dasharray": "none", "stroke-dashoffset": "0", "visibility": "visible",
    "paint-order": "normal", "font-size": "16", "text-anchor": "start",
    "dominant-baseline": "auto", "letter-spacing": "0", "word-spacing": "0",
    "writing-mode": "lr", "white-space": "normal", "xml:space": "default",
    "marker-start": "none", "marker-mid": "none", "marker-end": "none",
    "color-interpolation-filters": "linearRGB", "image-rendering": "auto",
    "font-family": "sans-serif", "font-weight": "normal", "font-style": "normal",
}  # fmt: skip
# Those that they inherit only if they ask to.
NOT_INHERITED: Style = {
    "stop-color": "black", "stop-opacity": "1", "flood-color": "black", "flood-opacity": "1",
    "lighting-color": "white", "opacity": "1", "overflow": "visible", "baseline-shift": "0",
}  # fmt: skip
FONT_SIZES = {
    "xx-small": "9", "x-small": "10", "small": "13", "medium": "16", "large": "18",
    "x-large": "24", "xx-large": "32", "smaller": "83.3%", "larger": "120%",
}  # fmt: skip
ONLY_IN_CSS = ("mix-blend-mode", "isolation")
UNSET = {"", "auto", "none", "normal", "inherit", "initial", "unset", "null", "undefined"}
BY_FONT = ("ch", "cap", "ic", "lh")  # units that differ much from font to font
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*,?((?:[^()]|\([^()]*\))*)\)")
MOST_VARIABLE_LENGTH = 1000  # characters, so that variables made of variables cannot multiply


def _is_color(text: str) -> bool:
    return text.lower() == "currentcolor" or values.color(text) is not None


def _is_paint(text: str) -> bool:
    return text.lower().startswith(("url(", "context-", "none")) or _is_color(text)


def _are_lengths(text: str) -> bool:
    return all(map(is_length, values.words(text)))


def _is_transform(text: str) -> bool:
    return values.transform(text) is not None


def _is_number(text: str) -> bool:
    return is_length(text) and not text[-1].isalpha()


_LENGTH_NAMES = "x y x1 y1 x2 y2 cx cy r rx ry fx fy width height stroke-width stroke-dashoffset"
_NUMBER_NAMES = "stroke-miterlimit opacity fill-opacity stroke-opacity stop-opacity offset"
# What a value must be. One that is not is ignored, as in a browser.
Checks = dict[str, tuple[str, Callable[[str], bool]]]
CHECKS: Checks = {
    **dict.fromkeys(_LENGTH_NAMES.split(), ("length", is_length)),
    **dict.fromkeys(_NUMBER_NAMES.split(), ("number", _is_number)),
    **dict.fromkeys(["fill", "stroke"], ("colour", _is_paint)),
    **dict.fromkeys(["color", "stop-color", "flood-color"], ("colour", _is_color)),
    **dict.fromkeys(
        ["transform", "gradientTransform", "patternTransform"], ("transform", _is_transform)
    ),
    "stroke-dasharray": ("list of lengths", _are_lengths),
}
TEXT_CHECKS: Checks = CHECKS | dict.fromkeys("xy", ("list of lengths", _are_lengths))


class Cascade:
    def __init__(self, root: Element, notes: Notes) -> None:
        self.root, self.notes = root, notes
        self.units = values.PIXELS  # for font sizes; the scene adds those of the file
        self.matched: dict[Element, list[Any]] = {}
        self.settled: dict[Element, tuple[Style, Style]] = {}
        if matcher := self._matcher():
            for wrapper in cssselect2.ElementWrapper.from_xml_root(root).iter_subtree():
                rules = [rule for _, _, pseudo, rule in matcher.match(wrapper) if not pseudo]
                self.matched[wrapper.etree_element] = rules

    def _matcher(self) -> Any:
        """The rules of the file's style sheets, if it has any."""
        matcher, used = cssselect2.Matcher(), False
        sheets = [one for one in self.root.iter("style") if one.get("type", "") in ("", "text/css")]
        for sheet in sheets:
            for rule in tinycss2.parse_stylesheet(sheet.text or "", True, True):
                if rule.type == "at-rule" and rule.lower_at_keyword in ("media", "import"):
                    self.notes.left_out[f"@{rule.lower_at_keyword} style rule"] += 1
                elif rule.type == "qualified-rule":
                    declarations = _declarations(tinycss2.serialize(rule.content))
                    try:
                        for selector in cssselect2.compile_selector_list(rule.prelude):
                            matcher.add_selector(selector, declarations)
                            used = True
                    except (cssselect2.SelectorError, RecursionError):
                        self.notes.left_out["unreadable style rule"] += 1
        return matcher if used else None

    def declared(self, element: Element) -> Style:
        """Attributes, overridden by style sheets, the style attribute, and then !important."""
        rules = self.matched.get(element, [])
        if "style" in element.attrib:
            rules = [*rules, _declarations(element.attrib["style"])]
        own = dict(element.attrib)
        for name in ONLY_IN_CSS:
            own.pop(name, None)
        for important in (0, 1):
            for rule in rules:
                own.update(rule[important])
        return own

    def styled(self, element: Element, parent: Style) -> tuple[Style, Style]:
        """What an element declares, less its mistakes, and its inherited properties."""
        own = self.declared(element)
        checks = TEXT_CHECKS if element.tag in ("text", "tspan") else CHECKS
        changes = {}
        for name, value in list(own.items()):
            if "var(" in value:
                value = own[name] = _substituted(value, parent | own)
            value = value.strip()
            if value.endswith(BY_FONT) and name in checks and is_length(value):
                self.notes.left_out["length that needs the real font (guessed)"] += 1
            if name in checks and not checks[name][1](value) and value not in UNSET:
                fault = f"{value[:40]!r} is not a {checks[name][0]}, so {name} is ignored"
                self.notes.fault(element, fault)
                del own[name]
            elif name in INITIAL or name.startswith("--"):
                if value == "initial":
                    changes[name] = INITIAL.get(name, "")
                elif value not in ("", "inherit", "unset", "null", "undefined"):
                    changes[name] = value
            elif value == "inherit" and name in NOT_INHERITED and element is not self.root:
                own[name] = self.in_place(self.parents[element])[0].get(name, NOT_INHERITED[name])
        if changes.get("color", "").lower() == "currentcolor":
            del changes["color"]
        if size := changes.get("font-size"):
            before = float(parent["font-size"])
            after = length(FONT_SIZES.get(size, size), before, before, before, self.units)
            changes["font-size"] = str(max(after, 0))
        return own, parent | changes if changes else parent

    def in_place(self, element: Element) -> tuple[Style, Style]:
        """`styled`, where the element stands in the file: a marker or a mask inherits there."""
        if element not in self.settled:
            above = INITIAL if element is self.root else self.in_place(self.parents[element])[1]
            self.settled[element] = self.styled(element, above)
        return self.settled[element]

    @functools.cached_property
    def parents(self) -> dict[Element, Element]:
        return {child: parent for parent in self.root.iter() for child in parent}


def _substituted(value: str, known: Style) -> str:
    """With CSS variables in place of their names."""
    value = _VARIABLE.sub(lambda found: known.get(found[1], found[2].strip()), value)
    return value[:MOST_VARIABLE_LENGTH]


@functools.lru_cache(maxsize=4096)
def _declarations(text: str) -> tuple[Style, Style]:
    """The ordinary ones, and the !important."""
    found: tuple[Style, Style] = ({}, {})
    for one in tinycss2.parse_blocks_contents(text, True, True):
        if one.type != "declaration":
            continue
        value, into = tinycss2.serialize(one.value).strip(), found[one.important]
        into[one.name if one.name.startswith("--") else one.lower_name] = value
        if one.lower_name == "font" and (size := re.search(r"[\d.]+(px|pt|r?em|mm|%)", value)):
            before, family = value[: size.start()], re.sub(r"^\s*/\s*\S+", "", value[size.end() :])
            weight = re.search(r"bold|\b[1-9]00\b", before)
            into["font-size"], into["font-family"] = size[0], family
            into["font-weight"] = weight[0] if weight else "normal"
            into["font-style"] = "italic" if re.search("italic|oblique", before) else "normal"
        elif one.lower_name == "marker":
            into |= {f"marker-{where}": value for where in ("start", "mid", "end")}
    return found
