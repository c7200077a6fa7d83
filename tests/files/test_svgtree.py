"""SVG files as programs save them, and files that must be refused."""

import gzip
from pathlib import Path

import pytest

from plotart.svgtree import read_tree
from tests.helpers import ink, refusal, same_lines, svg, vpype

CLEAN = """<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">
<path d="M10 50H90" stroke="black" stroke-width="0.3"/><text x="9" y="30">Café</text></svg>"""
ILLUSTRATOR = """<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
<!ENTITY ns_svg "http://www.w3.org/2000/svg"><!ENTITY st0 "black">]>"""


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{CLEAN}'


SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": declared("UTF-16").encode("utf-16"),
    "utf-16 that says utf-8": declared("UTF-8").encode("utf-16-be"),
    "latin-1": declared("ISO-8859-1").encode("latin-1"),
    "undeclared latin-1": CLEAN.encode("latin-1"),
    "stray byte": CLEAN.encode() + b"<!-- \xe9 -->",
    "blank line first": f"\r\n{declared('UTF-8')}".encode(),
    "svgz": gzip.compress(CLEAN.encode()),
    "no namespace": CLEAN.replace(' xmlns="http://www.w3.org/2000/svg"', "").encode(),
    "prefixed": CLEAN.replace("<", "<n:")
    .replace("<n:/", "</n:")
    .replace("xmlns", "xmlns:n")
    .encode(),
    "entities": (
        ILLUSTRATOR
        + CLEAN.replace("http://www.w3.org/2000/svg", "&ns_svg;").replace("black", "&st0;")
    ).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_it_reads_the_same(way):
    Path("clean.svg").write_text(CLEAN, encoding="utf-8")
    Path("saved.svg").write_bytes(SAVED[way])
    assert same_lines(ink(vpype("readart saved.svg")), ink(vpype("readart clean.svg")))


def test_an_external_entity_is_not_opened():
    Path("more.xml").write_text('<path d="M0 0H50" stroke="black"/>')
    head = '<!DOCTYPE svg [<!ENTITY more SYSTEM "more.xml">]>'
    Path("in.svg").write_text(head + CLEAN.replace('<text x="9" y="30">Café</text>', "&more;"))
    assert len(ink(vpype("readart in.svg"))) == 1


def test_entity_expansion_is_limited():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    Path("in.svg").write_text(f'<!DOCTYPE svg [<!ENTITY e0 "ha">{entities}]><svg>&e9;</svg>')
    assert "entities expand to over the limit" in refusal("readart in.svg")


def with_entities(entities, used):
    Path("in.svg").write_text(f"<!DOCTYPE svg [{entities}]><svg>{used}</svg>")
    return Path("in.svg")


def test_the_limit_on_entities_is_the_stated_one():
    entities = f'<!ENTITY a "{"é" * 1003}"><!ENTITY b "{"&a;" * 1000}">'
    assert len(read_tree(with_entities(entities, "&b;" * 19)).root.text) == 19_057_000
    assert "20,000,000 characters" in refusal(f"readart {with_entities(entities, '&b;' * 20)}")


@pytest.mark.parametrize("step", [1, -1])
def test_the_depth_of_entities_does_not_depend_on_their_order(step):
    def chain(depth):
        entities = "".join(f'<!ENTITY e{n} "&e{n - 1};">' for n in range(2, depth + 1))
        used = "".join(f"&e{n};" for n in range(1, depth + 1)[::step])
        return with_entities(f'<!ENTITY e1 "x">{entities}', used)

    assert read_tree(chain(32)).root.text == "x" * 32
    assert "32 deep" in refusal(f"readart {chain(33)}")


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('<g id="a"><use href="#a"/></g>', "cycle"),
        (
            '<clipPath id="a"><rect clip-path="url(#a)"/></clipPath><g clip-path="url(#a)"/>',
            "cycle",
        ),
        (
            "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 9 + "</g>" for n in range(12)),
            "copies",
        ),
        ("".join(f'<use id="u{n}" href="#u{n + 1}"/>' for n in range(2000)), "250 deep"),
        (
            "".join(f'<mask id="m{n}" mask="url(#m{n + 1})"/>' for n in range(999))
            + '<g mask="url(#m0)"/>',
            "250 deep",
        ),
        ('<g filter="blur(1px)">' * 40 + '<circle r="9"/>' + "</g>" * 40, "32 deep"),
        ('<g style="fill:' + "(" * 9000 + '"/>', "too deeply"),
        ("<g>" * 5000 + "</g>" * 5000, "250 deep"),
        ('\n<path d="M0 0H9"', "line 4"),
        ('<path d="M0 0H1e300" stroke="red"/>', "10 km"),
        ('<path d="M0 0H9e6" stroke="red" stroke-dasharray="1"/>', "dashes"),
    ],
    ids=range(11),
)
def test_refusals(body, words):
    assert words in refusal(f"readart {svg(body)}")


def test_deep_nesting_within_the_limit_reads():
    body = "<g>" * 245 + '<path d="M0 5H9" stroke="red" stroke-width=".3"/>' + "</g>" * 245
    assert len(ink(vpype(f"readart {svg(body)}"))) == 1


def test_files_that_are_no_svg():
    Path("page.svg").write_text("<html/>")
    assert "not SVG" in refusal("readart page.svg")
    assert "cannot read" in refusal("readart missing.svg")
