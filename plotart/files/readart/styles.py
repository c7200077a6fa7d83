"""The CSS cascade: what each element declares, and what it inherits."""

import functools
import re
from collections import Counter
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from plotart.files.readart.values import length

Style = dict[str, str]

INITIAL: Style = {
    "color": "black", "fill": "black", "fill-opacity": "1", "fill-rule": "nonzero",
    "clip-rule": "nonzero", "stroke": "none", "stroke-opacity": "1", "stroke-width": "1",
    "stroke-linecap": "butt", "stroke-linejoin": "miter", "stroke-miterlimit": "4",
    "stroke-dasharray": "none", "stroke-dashoffset": "0", "visibility": "visible",
    "paint-order": "normal", "font-size": "16", "text-anchor": "start",
    "dominant-baseline": "auto", "marker": "none", "marker-start": "none", "marker-mid": "none",
    "marker-end": "none",
}  # fmt: skip


class Cascade:
    def __init__(self, root: Element, left_out: Counter[str]) -> None:
        self.matched: dict[Element, list[Any]] = {}
        matcher, used = cssselect2.Matcher(), False
        for sheet in root.iter("style"):
            for rule in tinycss2.parse_stylesheet(sheet.text or "", True, True):
                if rule.type == "at-rule" and rule.lower_at_keyword in ("media", "import"):
                    left_out[f"@{rule.lower_at_keyword} style rule"] += 1
                elif rule.type == "qualified-rule":
                    try:
                        for selector in cssselect2.compile_selector_list(rule.prelude):
                            matcher.add_selector(
                                selector, _declarations(tinycss2.serialize(rule.content))
                            )
                            used = True
                    except cssselect2.SelectorError:
                        left_out["unreadable style rule"] += 1
        if used:
            for wrapper in cssselect2.ElementWrapper.from_xml_root(root).iter_subtree():
                rules = [rule for _, _, pseudo, rule in matcher.match(wrapper) if not pseudo]
                self.matched[wrapper.etree_element] = rules

    def declared(self, element: Element) -> Style:
        """Attributes, overridden by style sheets, the style attribute, and then !important."""
        rules = self.matched.get(element, [])
        if "style" in element.attrib:
            rules = [*rules, _declarations(element.attrib["style"])]
        own = dict(element.attrib)
        for important in (0, 1):
            for rule in rules:
                own.update(rule[important])
        return own

    def styled(self, element: Element, parent: Style) -> tuple[Style, Style]:
        """What an element declares, and its inherited properties."""
        own = self.declared(element)
        style = _inherit(parent, own)
        if (size := style["font-size"]) != parent["font-size"]:
            before = float(parent["font-size"])
            style["font-size"] = str(
                before if size[0].isalpha() else length(size, before, font=before)
            )
        return own, style


def _inherit(parent: Style, own: Style) -> Style:
    changes = {
        name: value.strip()
        for name, value in own.items()
        if (name in INITIAL or name.startswith("--")) and value.strip() not in ("inherit", "")
    }
    if not changes:
        return parent
    style = parent | changes
    for name, value in changes.items():
        if variable := re.fullmatch(r"var\(\s*(--[\w-]+)\s*,?(.*)\)", value):
            style[name] = style.get(variable[1], variable[2].strip() or parent.get(name, ""))
    return style


@functools.lru_cache(maxsize=4096)
def _declarations(text: str) -> tuple[Style, Style]:
    """The ordinary ones, and the !important."""
    found: tuple[Style, Style] = ({}, {})
    for one in tinycss2.parse_blocks_contents(text, True, True):
        if one.type != "declaration":
            continue
        value = tinycss2.serialize(one.value).strip()
        found[one.important][one.name if one.name.startswith("--") else one.lower_name] = value
        if one.lower_name == "font" and (size := re.search(r"[\d.]+(px|pt|em|mm|%)", value)):
            found[one.important]["font-size"] = size[0]
    return found
