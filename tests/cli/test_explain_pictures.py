"""The SVG files beside a working in Markdown."""

import re
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from tests.support.process import fsa


@pytest.fixture
def explain(tmp_path):
    (tmp_path / "m.fsa").write_text("nfa M {\n start p\n accept q\n p -a, b-> p -a-> q\n}\n")

    def run(*arguments):
        result = fsa("explain", "m.fsa", *arguments, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


def links(document):
    return re.findall(r"^!\[.+\]\(([A-Za-z0-9%._~-]+)\)$", document.read_text(encoding="utf-8"), re.MULTILINE)


def pictures(folder):
    return sorted(path.name for path in folder.glob("*.svg"))


def test_each_link_leads_to_a_picture_beside_the_document(explain, tmp_path):
    folder = tmp_path / "week 2"
    folder.mkdir()
    explain("--to", "dfa", "-o", folder / "lösung (1) #2.md")
    names = list(map(unquote, links(folder / "lösung (1) #2.md")))
    assert names == pictures(folder) == ["lösung (1) #2-1.svg", "lösung (1) #2-2.svg"]
    descriptions = [ElementTree.parse(folder / name).find("{*}desc").text for name in names]
    assert [text[:23] for text in descriptions] == ["Start: p. Accepting: q.", "Start: A. Accepting: B."]


def test_only_its_own_unchanged_pictures_are_replaced_or_removed(explain, tmp_path):
    (tmp_path / "w-1.svg").write_text("mine")
    explain("--to", "regex", "-o", "w.md")
    assert links(tmp_path / "w.md") == ["w-2.svg", "w-3.svg", "w-4.svg", "w-5.svg"]
    edited = (tmp_path / "w-3.svg").read_bytes().replace(b"#ffffff", b"#ffffee")
    (tmp_path / "w-3.svg").write_bytes(edited)
    explain("--to", "dfa", "-o", "w.md")
    assert links(tmp_path / "w.md") == ["w-2.svg", "w-4.svg"]
    assert pictures(tmp_path) == ["w-1.svg", "w-2.svg", "w-3.svg", "w-4.svg"]
    assert ((tmp_path / "w-1.svg").read_text(), (tmp_path / "w-3.svg").read_bytes()) == ("mine", edited)
    explain("--to", "dfa", "-o", "w.markdown")
    assert links(tmp_path / "w.markdown") == ["w-5.svg", "w-6.svg"]


def test_standard_output_and_no_pictures_write_none(explain, tmp_path):
    printed = explain("--to", "dfa", "--format", "markdown")
    explain("--to", "dfa", "-o", "w.md", "--no-pictures")
    assert printed == (tmp_path / "w.md").read_text(encoding="utf-8")
    assert "![" not in printed and pictures(tmp_path) == []
    assert "tikz" in explain("--to", "dfa", "--format", "latex")
    assert "tikz" not in explain("--to", "dfa", "--format", "latex", "--no-pictures")
