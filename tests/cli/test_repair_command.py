import json

import pytest

import fsaspec
from fsaspec.model.budget import Budget
from fsaspec.syntax.sealed_text import seal
from tests.support.process import fsa

MINE = """\
# Words that end in ab.
dfa Mine {
  start q0
  accept q2
  q0 -a-> q1 -b-> q2  # the ending
  q0, q2 -b-> q0
  q1 -a-> q1
  q2 -a-> q0  # again
  place q0 (0, 0), q1 (2, 0), q2 (4, 1)
}
"""
MENDED = MINE.replace("q2 -a-> q0", "q2 -a-> q1")
WANTED = "regex Wanted = /[ab]*ab/\n"


@pytest.fixture
def run(tmp_path):
    sealed = seal(fsaspec.loads(WANTED)["Wanted"], Budget())
    files = {
        "mine.fsa": MINE,
        "wanted.fsa": WANTED,
        "both.fsa": f"{WANTED}\n{MINE}assert Mine == Wanted\n",
        "sealed.fsa": f'sealed Answer = "{sealed}"\nregex Alias = Answer\n',
        "notes.md": f"Notes\n\n```fsa\n{MINE}```\n",
        "small.fsa": "nfa Small {\n  start p\n}\n",
        "lexer.fsa": 'lexer L {\n  token A = "a"\n}\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.encode())
    return lambda command: fsa(*command.split(), cwd=tmp_path)


def test_json(run):
    result = run("repair mine.fsa wanted.fsa --format json")
    answer = json.loads(result.stdout)
    assert result.returncode == 1 and list(answer) == ["distance", "exact", "edits", "repaired"]
    edit = {"op": "redirect", "state": "q2", "label": "a", "old": "q0", "new": "q1", "cost": 1}
    assert answer["edits"] == [edit | {"text": "q2 -a-> q0 should be q2 -a-> q1"}]
    assert (answer["distance"], answer["exact"]) == (1, True)
    assert answer["repaired"] == json.loads(fsaspec.dumps(fsaspec.loads(MENDED)["Mine"], "json"))


@pytest.mark.parametrize("target", ["mine.fsa", "both.fsa"])
def test_the_output_keeps_the_text_and_needs_no_edit(run, tmp_path, target):
    assert run(f"repair {target} wanted.fsa -o out.fsa").returncode == 1
    assert (tmp_path / "out.fsa").read_text("utf-8") == MENDED
    again = run("repair out.fsa wanted.fsa")
    assert again.returncode == 0 and "No edit is needed" in again.stdout


def test_in_place_the_rest_of_the_file_stays(run, tmp_path):
    path = tmp_path / "both.fsa"
    before = path.read_bytes().replace(b"\n", b"\r\n")
    path.write_bytes(before)
    run("repair both.fsa both.fsa::Wanted -o both.fsa")
    assert path.read_bytes() == before.replace(b"q2 -a-> q0", b"q2 -a-> q1")


@pytest.mark.parametrize("suffix", ["jff", "json", "dot"])
def test_other_formats(run, suffix):
    run(f"convert mine.fsa -o mine.{suffix}")
    assert "q2 -a-> q0 should be q2 -a-> q1" in run(f"repair mine.{suffix} wanted.fsa -o out.{suffix}").stdout
    assert run(f"compare out.{suffix} wanted.fsa").returncode == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("wanted.fsa mine.fsa", "Wanted is a regex"),
        ("lexer.fsa mine.fsa", "L is a lexer"),
        ("sealed.fsa::Answer mine.fsa", "Answer is sealed"),
        ("mine.fsa sealed.fsa::Alias -o out.fsa", "Alias is sealed"),
        ("mine.fsa wanted.fsa -o wanted.fsa", "holds the reference"),
        ("notes.md wanted.fsa -o notes.md", "the rest of notes.md would be lost"),
    ],
)
def test_a_refusal_changes_no_file(run, tmp_path, arguments, message):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = run(f"repair {arguments}")
    assert (result.returncode, result.stdout) == (2, "") and message in result.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_against_a_sealed_answer_only_the_place_is_told(run):
    text = run("repair mine.fsa sealed.fsa::Alias").stdout
    assert "look at q2 -a-> q0\n" in text and "q1" not in text and '"' not in text
    answer = json.loads(run("repair mine.fsa sealed.fsa::Alias --format json").stdout)
    places = [{"state": "q2", "label": "a", "target": "q0"}]
    assert answer == {"distance": 1, "exact": True, "edits": [], "repaired": None, "places": places}


def test_an_nfa_with_no_repair(run):
    result = run("repair small.fsa wanted.fsa --format json")
    assert result.returncode == 1
    assert json.loads(result.stdout) == {"distance": None, "exact": False, "edits": [], "repaired": None}


def test_a_repair_with_fewer_arrows_is_named_too(run, tmp_path):
    text = "dfa M {\n start p\n accept q\n p -a-> q -[b-z]-> q\n}\nregex R = /a/\n"
    (tmp_path / "class.fsa").write_text(text, encoding="utf-8")
    lines = run("repair class.fsa class.fsa::R").stdout.splitlines()
    assert lines[0] == "M is 3 edits from R."
    assert lines[-1] == "This changes more symbols but fewer arrows: remove q -[b-z]-> q."


def test_a_low_limit_gives_the_best_so_far(run, tmp_path):
    (tmp_path / "far.fsa").write_text("regex R = /[ab]*a[ab]{2}/\n", encoding="utf-8")
    result = run("repair mine.fsa far.fsa --limit max-work=6000")
    assert result.returncode == 1 and result.stdout.startswith("Mine is at most ")
