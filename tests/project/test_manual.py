"""The manual's links lead somewhere, and its lists agree with the code."""

import re

import pytest

from places import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def find_links(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.DOTALL)
    for target in re.findall(r"\]\((?!https?:)(.+?)\)", prose):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def find_anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in find_links(page):
        assert path.is_file()
        assert not anchor or anchor in find_anchors(path)


def test_the_front_page_lists_every_page():
    assert set(PAGES[1:]) <= {path for path, _ in find_links(PAGES[0])}


def test_every_picture_is_shown():
    linked = {path for page in PAGES for path, _ in find_links(page)}
    assert set((ROOT / "docs/pictures").iterdir()) <= linked
