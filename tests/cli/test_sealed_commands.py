"""No command and no function shows a sealed definition."""

import json

import pytest

import fsaspec
from fsaspec.cli.command_table import COMMANDS
from tests.support.handouts import HANDOUTS, SEALS, without_seals
from tests.support.process import fsa

REFUSAL = "is sealed: assertions can use it, but it is not shown."


@pytest.fixture
def folders(tmp_path):
    for number, text in enumerate(HANDOUTS):
        folder = tmp_path / str(number)
        folder.mkdir()
        (folder / "h.fsa").write_text(text, encoding="utf-8")
        (folder / "i.fsa").write_text(
            'import Alias as Far from "h.fsa"\nregex Near = Far\n', encoding="utf-8"
        )
        (folder / "text.txt").write_text("a\n", encoding="utf-8")
    return sorted(tmp_path.iterdir())


REFUSED = [
    "convert h.fsa::Answer",
    "explain h.fsa::Alias --to min",
    "render h.fsa::Twice -o pictures/",
    "info i.fsa::Near",
    "cover i.fsa::Far",
    "lex h.fsa text.txt",
    "run h.fsa::Answer a --trace",
    "run h.fsa::Answer --log text.txt",
]
ANSWERED = {
    "check h.fsa": 'Mine accepts "b", but Answer rejects it',
    "run h.fsa::Alias a bba": 'accepted "a"\nrejected "bba": Alias is sealed, so its run is not shown.\n',
    "compare h.fsa h.fsa::Answer": 'Only Mine accepts "b".\nOnly Answer accepts "a".\n  Mine starts in p',
    "fmt h.fsa --check": "0 of 1 file would change",
    "render h.fsa -o pictures/ --format dot": "Mine.dot",
}


@pytest.mark.parametrize("command", REFUSED)
def test_a_command_that_would_show_it_refuses(command, folders):
    result = fsa(*command.split(), cwd=folders[0])
    assert (result.returncode, result.stdout) == (2, "")
    assert REFUSAL in result.stderr


@pytest.mark.parametrize(("command", "expected"), ANSWERED.items())
def test_other_commands_say_the_same_for_two_answers(command, expected, folders):
    first, second = (fsa(*command.split(), cwd=folder) for folder in folders)
    assert expected in first.stdout + first.stderr and REFUSAL not in first.stderr
    assert without_seals(first.stdout + first.stderr) == without_seals(second.stdout + second.stderr)


@pytest.mark.parametrize(
    "name", sorted(set(COMMANDS) - {each.split()[0] for each in [*REFUSED, *ANSWERED, "rule", "lsp"]})
)
def test_any_further_command_says_the_same_for_two_answers(name, folders):
    first, second = (fsa(name, "h.fsa::Answer", cwd=folder) for folder in folders)
    assert (first.stdout, first.stderr) == (second.stdout, second.stderr)


def test_it_is_a_reference_but_never_an_answer(tmp_path):
    line = f'sealed Answer = "{SEALS[0]}"\n'
    texts = {
        "copied": line,
        "damaged": line[:-9] + '"\nregex Mine = /a|b{6}/',
        "named": line + "regex Mine = Answer",
        "solved": line + "regex Mine = /a|b{6}/",
        "unsolved": line + "regex Mine = /a/",
    }
    for name, text in texts.items():
        (tmp_path / f"{name}.fsa").write_text(text, encoding="utf-8")
    paths = [f"{name}.fsa" for name in texts]
    rows = json.loads(fsa("grade", "-", *paths, "--format", "json", stdin=line, cwd=tmp_path).stdout)
    assert [row["verdict"] for row in rows] == ["invalid", "correct", "invalid", "correct", "wrong"]


def test_a_damaged_one_gets_its_error():
    assert "checksum" in fsa("info", "-", stdin=f'sealed Answer = "{SEALS[0][:-2]}"').stderr


def test_the_functions_leave_it_out():
    spec = fsaspec.loads(HANDOUTS[0])
    assert list(spec) == ["Mine"] and spec.get("Answer") is None
    with pytest.raises(KeyError, match="Alias is sealed"):
        spec["Alias"]
    assert fsaspec.check(HANDOUTS[0]) == fsaspec.check(HANDOUTS[1])
