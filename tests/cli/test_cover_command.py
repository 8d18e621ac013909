import json

import pytest

import fsaspec
from fsaspec.semantics.spec import resolve
from tests.support.process import fsa

DOOR = "dfa Door {\n  start shut\n  accept shut\n  shut -open-> ajar -close-> shut\n}"
ODD = r"""dfa Odd {
  start p
  accept q
  p -'a b', 'eps', 'ε', '\n', '\'', '"', '\\', '>', 'é', 'e\u0301', [\ud800-\udfff]-> q -'#'-> p
}"""


def test_text_and_json_hold_the_words_of_the_function():
    result = fsa("cover", "-", stdin=DOOR)
    assert result.stdout.splitlines() == [
        "accepted <open close>",
        "rejected <open>",
        "rejected <close>",
        "rejected <open open close>",
    ]
    assert (result.returncode, result.stderr) == (0, "4 words: 1 accepted, 3 rejected.\n")
    rows = json.loads(
        fsa("cover", "-", "--method", "w", "--extra-states", 1, "--format", "json", stdin=DOOR).stdout
    )
    suite = fsaspec.cover(fsaspec.loads(DOOR)["Door"], method="w", extra_states=1)
    assert rows == [{"word": list(word), "accepted": accepted} for word, accepted in suite]


@pytest.mark.parametrize(
    "text",
    [
        DOOR,
        ODD,
        r'regex R = /"[^"\\\n]*"/ # no line end',
        "alphabet x\n" + DOOR.replace("{", "{\nalphabet open, close"),
    ],
)
def test_the_assertions_read_back_as_the_same_words(text, tmp_path):
    path = tmp_path / "spec.fsa"
    path.write_text(text + fsa("cover", "-", "--format", "fsa", stdin=text).stdout, encoding="utf-8")
    assert fsa("check", path, "--strict").returncode == 0
    (automaton,) = fsaspec.loads(text).values()
    statements = [each.statement for each in resolve(path.read_text(encoding="utf-8")).assertions]
    assert [(word.symbols, each.accepts) for each in statements for word in each.words] == fsaspec.cover(
        automaton
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--extra-states", 1], "--extra-states needs --method w"),
        (["--method", "w", "--extra-states", -1], "must be 0 or more"),
        (["--method", "w", "--extra-states", 40], "The test suite goes past the limit max-work"),
        (["--format", "fsa", "-o", "door.fsa"], "-o would replace the spec itself"),
    ],
)
def test_refusals(arguments, message, tmp_path):
    (tmp_path / "door.fsa").write_text(DOOR, encoding="utf-8")
    result = fsa("cover", "door.fsa", *arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert (tmp_path / "door.fsa").read_text(encoding="utf-8") == DOOR


def test_assertions_that_would_pass_a_limit_get_a_warning():
    result = fsa("cover", "-", "--format", "fsa", "--limit", "max-definitions=2", stdin=DOOR)
    assert "too large to be read" in result.stderr and "max-definitions" in result.stderr
