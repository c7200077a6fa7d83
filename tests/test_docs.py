import re

import pytest

from docs import build


@pytest.mark.parametrize("page", build.PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_hold(page):
    build.run_page(page)
    for target in re.findall(
        r'(?:\]\(|src=")(?!#|http)([^)"#]+)', page.read_text(encoding="utf-8")
    ):
        assert (page.parent / target).exists(), target


def test_the_reference_is_current():
    assert (build.DOCS / "reference.md").read_text(encoding="utf-8") == build.reference(), (
        "run make docs"
    )
