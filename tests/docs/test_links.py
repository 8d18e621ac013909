"""Every relative link in the README and the manual leads to a file, and to an anchor that is in it."""

import re

import pytest

from tests.support.manual import FENCE, PAGES, page_id


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def links(page):
    """Each as its file and its anchor, which may be empty."""
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    found = re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", text)
    return [(page.parent / path if path else page, anchor) for path, anchor in found]


def anchors(page):
    text = prose(page)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    of_headings = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
    return of_headings + re.findall(r'<a id="([^"]+)">', text)


def broken_links(page):
    return [
        (target.name, anchor)
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links_lead_somewhere(page):
    assert broken_links(page) == []


def test_a_missing_file_or_anchor_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# Top\n\n```fsa\n# comment\n```\n\n[a](#top) [b](gone.md) [c](page.md#comment)\n")
    assert broken_links(page) == [("gone.md", ""), ("page.md", "comment")]
