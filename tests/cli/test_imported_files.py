"""Imports in the real command: its reports, and what it refuses to read or to quote."""

import json
import os

import pytest

import fsaspec
from tests.support.folders import COMMA_JFLAP, write_files
from tests.support.process import fsa
from tests.support.systems import needs_posix

posix_only = needs_posix("links and named pipes")

UNTIDY = "nfa   M {\n start p\n accept p\n p -a-> p\n}\nassert M == empty\n"
BROKEN = {"specs/main.fsa": 'import A from "../lib/o.fsa"\n', "lib/o.fsa": "\nregex A = Oops\n"}


def test_commands_take_the_own_definition_or_an_imported_one_by_name(tmp_path):
    write_files(tmp_path, {"d/o.fsa": UNTIDY, "d/main.fsa": 'import M as N from "o.fsa"\nregex R = N "b"\n'})
    assert fsa("run", "d/main.fsa", "ab", cwd=tmp_path).returncode == 0
    assert fsa("run", "d/main.fsa::N", "ab", cwd=tmp_path).returncode == 1
    assert fsa("convert", "d/main.fsa::N", cwd=tmp_path).stdout.startswith("nfa N {")
    assert fsaspec.loads(fsa("convert", "d/main.fsa", cwd=tmp_path).stdout)["R"].accepts("aab")


def test_fmt_and_fix_touch_only_the_files_that_they_are_given(tmp_path):
    own = 'import   M from "o.fsa"\nalphabet from "e.fsa"\nnfa N {\n start p\n accept p\n p -any-> p\n}\n'
    write_files(tmp_path, {"o.fsa": UNTIDY, "e.fsa": "alphabet  a", "main.fsa": own})
    assert fsa("fmt", "main.fsa", cwd=tmp_path).returncode == 0
    assert fsa("check", "--fix", "main.fsa", cwd=tmp_path).returncode == 0
    assert (
        (tmp_path / "main.fsa").read_text().startswith('import M from "o.fsa"\nalphabet from "e.fsa"\ndfa N')
    )
    assert [(tmp_path / name).read_text() for name in ("o.fsa", "e.fsa")] == [UNTIDY, "alphabet  a"]


def test_every_report_has_the_place_in_the_other_file(tmp_path):
    write_files(tmp_path, BROKEN)

    def report(format):
        result = fsa("check", "specs", "--format", format, cwd=tmp_path)
        assert result.returncode == 1
        return result.stdout

    other = os.path.join("lib", "o.fsa")
    assert f"┌─ {other}:2:11\n2 │ regex A = Oops\n  │           ---- Oops is not defined" in report("full")
    assert "because of line 2 of o.fsa: Oops is not defined" in report("concise")
    assert "%0Alib/o.fsa:2:11: Oops is not defined" in report("github")
    (found,) = json.loads(report("json"))
    position = {"line": 2, "column": 11, "end_line": 2, "end_column": 15}
    assert found["related"] == [{"path": other, **position, "message": "Oops is not defined"}]
    (result,) = json.loads(report("sarif"))["runs"][0]["results"]
    place = result["relatedLocations"][0]["physicalLocation"]
    assert (place["artifactLocation"]["uri"], place["region"]["startLine"]) == ("lib/o.fsa", 2)


def test_an_answer_comes_with_the_warnings_of_what_it_imports(tmp_path):
    write_files(tmp_path, {"m.jff": COMMA_JFLAP, "main.fsa": 'import M from "m.jff"\nregex R = M\n'})
    assert "warning[import-warning]: in m.jff" in fsa("run", "main.fsa", "a", cwd=tmp_path).stderr
    assert fsa("run", "main.fsa", "a", "--split-commas", cwd=tmp_path).returncode == 0


def test_standard_input_and_fences_say_why_they_cannot_import(tmp_path):
    text = 'import M from "o.fsa"\n'
    write_files(tmp_path, {"o.fsa": UNTIDY, "notes.md": f"```fsa\n{text}```\n"})
    assert "standard input has no folder" in fsa("check", "-", stdin=text, cwd=tmp_path).stdout
    assert "standard input has no folder" in fsa("info", "-", stdin=text, cwd=tmp_path).stderr
    assert "a fence in Markdown cannot import" in fsa("check", "notes.md", cwd=tmp_path).stdout
    assert "a fence in Markdown cannot import" in fsa("info", "notes.md", cwd=tmp_path).stderr


def messages(folder, paths, *options):
    write_files(folder, {"main.fsa": "".join(f'import A{n} from "{path}"\n' for n, path in enumerate(paths))})
    return [
        each["message"]
        for each in json.loads(fsa("check", folder / "main.fsa", "--format", "json", *options).stdout)
    ]


def test_only_relative_paths_are_followed(tmp_path):
    write_files(tmp_path, {"o.fsa": UNTIDY})
    own = tmp_path / "o.fsa"
    paths = [
        own.as_posix(),
        own.as_uri(),
        f"/{own.as_posix()}",
        "C:o.fsa",
        own.as_posix().replace("/", "\\\\"),
    ]
    assert [each.endswith("the path must be relative") for each in messages(tmp_path, paths)] == [True] * 5


@posix_only
def test_only_regular_files_of_a_fitting_size_are_read(tmp_path):
    os.mkfifo(tmp_path / "pipe.fsa")
    (tmp_path / "folder.fsa").mkdir()
    (tmp_path / "link.json").symlink_to("pipe.fsa")
    (tmp_path / "loop.fsa").symlink_to("loop.fsa")
    with open(tmp_path / "huge.fsa", "wb") as file:
        file.truncate(1 << 36)
    found = messages(tmp_path, ["pipe.fsa", "folder.fsa", "link.json", "loop.fsa", "huge.fsa", "x" * 5000])
    causes = [
        "not a regular file",
        "a folder",
        "not a regular file",
        "symbolic links",
        "max-file-size",
        "too long",
    ]
    assert [cause in message for cause, message in zip(causes, found, strict=True)] == [True] * 6


@posix_only
def test_a_linked_file_imports_from_where_the_link_leads(tmp_path):
    write_files(tmp_path, {"lib/o.fsa": 'import M from "m.fsa"', "lib/m.fsa": UNTIDY})
    (tmp_path / "link.fsa").symlink_to("lib/o.fsa")
    assert messages(tmp_path, ["link.fsa", "lib/o.fsa"]) == []


SECRETS = {
    "two.dot": "digraph { db [shape=doublecircle]; hunter2 -> db [label=x]; web -> db [label=y] }",
    "logins.csv": "state,password\n->root,hunter2!\n",
    "table.md": "| state | password |\n|-|-|\n| > root | root |\n| root | hunter2 |\n",
    "env": "hunter2 = hunter2\n",
    "prose.txt": "start hunter2\nregex hunter2 = (\nalphabet hunter2\n",
    "one.fsa": "hunter2 = hunter2\n",
    "many.fsa": "start hunter2 now\ntoken hunter2\nhunter2 {\n}\ncomplete hunter2\n",
    "latin.fsa": b"hunter2 \xe9\n",
    "key.json": '{"kind": "hunter2"}',
    "regex.json": '{"kind": "regex", "expression": "hunter2"}',
    "bad.json": '{"hunter2": hunter2}',
    "other.jff": "<hunter2><type>hunter2</type></hunter2>",
    "type.jff": "<structure><type>hunter2</type></structure>",
    "bad.dot": "hunter2 hunter2 {",
    "network.dot": "digraph hunter2 { hunter2 -> db [label=hunter2] }",
    "bad.mata": "@hunter2\nhunter2\n",
    "notes.md": "# hunter2\nhunter2\n",
}


@pytest.mark.parametrize("format", ["full", "json", "sarif", "github"])
def test_no_text_of_a_file_that_is_not_a_spec_is_quoted(tmp_path, format):
    names = list(SECRETS)
    write_files(tmp_path, SECRETS)
    if os.name == "posix":
        write_files(tmp_path, {"target": SECRETS["prose.txt"]})
        (tmp_path / "link.fsa").symlink_to("target")
        names.append("link.fsa")
    lines = [f'import hunter as A{n} from "{name}"\nalphabet from "{name}"\n' for n, name in enumerate(names)]
    write_files(tmp_path, {"main.fsa": "".join(lines)})
    result = fsa("check", "main.fsa", "--format", format, cwd=tmp_path)
    assert result.stdout.count("cannot import ") == 2 * len(names)
    assert "hunter2" not in result.stdout + result.stderr
    assert "0xE9" not in result.stdout
