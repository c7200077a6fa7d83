import re

import pytest

from docs import build

LARGE = ("sketches", "recipes", "pens", "routing")


def each_page():
    """The pages with many large drawings are slow tests."""
    for page in build.PAGES:
        marks = [pytest.mark.slow] if page.parent.name == "artworks" or page.stem in LARGE else []
        yield pytest.param(page, id=page.name, marks=marks)


@pytest.mark.parametrize("page", list(each_page()))
def test_examples_run(page, blank_previews, monkeypatch):
    if page.name == "reference.md":  # vpype's own writer would take most of a minute over these
        monkeypatch.setattr("vpype.write_svg", write_a_line)
    build.run_page(page)


def write_a_line(output, *_, **__):
    output.write('<svg width="9mm" height="9mm"><path d="M1 1H9" stroke="red"/></svg>')


@pytest.mark.parametrize("page", build.PAGES, ids=lambda page: page.name)
def test_links_hold(page):
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r'(?:\]\(|src=")(?!#|http)([^)"#]+)', text):
        assert (page.parent / target).exists(), target


def test_the_reference_is_current():
    assert (build.DOCS / "reference.md").read_text(encoding="utf-8") == build.reference(), (
        "run make docs"
    )
