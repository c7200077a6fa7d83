import re

import pytest
import vpype

from docs import build

FIRST = ("README.md", "first-plot.md", "python.md")  # in make test
FEW = 100  # lines of each layer, and points of each line


def each_page():
    for page in build.PAGES:
        yield pytest.param(page, id=page.name, marks=[] if page.name in FIRST else pytest.mark.slow)


@pytest.mark.parametrize("page", list(each_page()))
def test_examples_run(page, blank_previews, brief_writes):
    build.run_page(page)


@pytest.fixture
def brief_writes(monkeypatch):
    """vpype's own writer would take minutes over all of these drawings."""
    write_svg = vpype.write_svg

    def write_a_few(output, document, *arguments, **options):
        brief = document.clone(keep_layers=True)
        for number, layer in document.layers.items():
            brief.layers[number].extend(line[:FEW] for line in layer.lines[:FEW])
        write_svg(output, brief, *arguments, **options)

    monkeypatch.setattr(vpype, "write_svg", write_a_few)


@pytest.mark.parametrize("page", build.PAGES, ids=lambda page: page.name)
def test_links_hold(page):
    text = page.read_text(encoding="utf-8")
    for name, section in re.findall(r'(?:\]\(|src=")(?!http)([^)"#]*)#?([^)"]*)', text):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not section or section in sections(target), f"{name}#{section}"


def sections(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", build.PAGES, ids=lambda page: page.name)
def test_commands_can_be_pasted_into_a_shell(page):
    """The examples run without one, so they would not show that a quote is missing."""
    for language, text in build.examples(page.read_text(encoding="utf-8")):
        if language == "sh" and text.startswith(("vpype ", "plotart ")):
            unquoted = re.sub(r""""[^"]*"|'[^']*'|\s# .*""", "word", text)
            assert not re.search(r"[()*;\[\]]|\s#", unquoted), text


def test_the_reference_is_current():
    assert (build.DOCS / "reference.md").read_text(encoding="utf-8") == build.reference(), (
        "run make docs"
    )
