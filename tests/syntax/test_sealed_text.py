"""The text of a `sealed` statement."""

import random
import string

import pytest
from hypothesis import given

import fsaspec
from fsaspec.ide.colours import pieces
from fsaspec.ide.completion import complete
from fsaspec.ide.outline import outline
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.semantics.spec import resolve
from fsaspec.syntax import sealed_text
from fsaspec.syntax.sealed_text import UnreadableSeal, seal, sealed_statement, unseal
from tests.support import oracle
from tests.support.process import fsa

# Version 1 is frozen: handouts hold such text. Never change these.
EVEN_A = "v1.7jhrGri4Spoa041e-dcCmY5LK9l66aQ0zy1o10I"
SESSIONS = "v1.v3JubSMZFMOJtW08v-Suk9A3Z_h5KJj31fwMr6-qHblobMYAwG5v7nNBweSjkEssapeiAQl818TUagtJ41Yx6xY"
FROZEN = {
    EVEN_A: "regex R = /b*(ab*ab*)*/",
    SESSIONS: 'alphabet open, close, [0-9], é, unused\nregex R = (<open> [1-5]+ "é"? <close>)*',
}


def sealed(text):
    return seal(fsaspec.loads(text)["R"], Budget())


def messages(text, **limits):
    return [each.message for each in fsaspec.check(text, limits=Limits(**limits))]


@pytest.mark.parametrize(("text", "source"), FROZEN.items())
def test_version_1_keeps_its_text_and_its_meaning(text, source):
    original, read = fsaspec.loads(source)["R"], unseal(text, "Answer", Budget())
    assert fsaspec.compare(read, original).relation == "equal"
    assert read.alphabet == original.alphabet
    assert sealed(source) == text


@given(oracle.automata(symbols=("a", "b", "open")))
def test_it_reads_back_as_the_minimal_dfa(automaton):
    symbols = ("a", "b", "open")
    read = unseal(seal(automaton, Budget()), "Answer", Budget())
    assert oracle.language(read, symbols, 4) == oracle.language(automaton, symbols, 4)
    assert (read.kind, read.alphabet) == ("dfa", automaton.alphabet)
    assert len(read.states) == len(fsaspec.minimize(automaton).states)


def test_one_language_has_one_text():
    assert sealed("regex R = /[a-c]+x/") == sealed('regex R = ("c" | "a" | "b") /[abc]*x/')
    assert sealed("regex R = /a*/") != sealed("alphabet a, b\nregex R = /a*/")


@pytest.mark.parametrize("expression", ["empty", "eps", "any*", "/[^a]\\ud800/", "<'a b' '\\n\\U0010FFFF'>"])
def test_odd_languages_and_symbols_read_back(expression):
    definition = f"regex R = {expression}"
    assert messages(f'{definition}\nsealed S = "{sealed(definition)}"\nassert R == S') == []


def test_every_cut_and_every_changed_character_is_refused():
    cut = [SESSIONS[:length] for length in range(len(SESSIONS))]
    changed = [
        SESSIONS[:position] + other + SESSIONS[position + 1 :]
        for position in range(len(SESSIONS))
        for other in string.ascii_letters + "-_+/=é "
    ]
    for text in {*cut, *changed, SESSIONS + "A", SESSIONS + "="} - {SESSIONS}:
        with pytest.raises(UnreadableSeal):
            unseal(text, "Answer", Budget())


def test_a_forged_body_is_an_automaton_or_a_clear_error():
    body, generator, read = sealed_text._unwrapped(SESSIONS), random.Random(1), 0
    for _ in range(2000):
        forged = bytearray(body)
        start = generator.randrange(len(body))
        forged[start : start + generator.randrange(3)] = generator.choices(
            [0, 1, 2, 5, 127, 255], k=generator.randrange(6)
        )
        try:
            automaton = unseal(sealed_text._wrapped(bytes(forged)), "Answer", Budget())
        except UnreadableSeal as problem:
            assert problem.message == "this sealed text does not hold an automaton"
        else:
            read += 1
            assert automaton.kind == "dfa" and len(automaton.states) <= len(forged)
            assert sum(map(len, automaton.graph.classes)) == len(automaton.alphabet)
    assert read


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        (f'"{EVEN_A[:-4]}"', "this sealed text was changed or cut short: its checksum does not match"),
        (f'"{EVEN_A[:20]}', "this sealed text was wrapped or cut short"),
        (f'"{EVEN_A[:20]} {EVEN_A[20:]}"', "this sealed text has a space in it"),
        ('"v2.AAAA"', "this sealed text is of version 2, and this fsaspec reads version 1"),
        ('"abba"', "this is not sealed text"),
        ("/ab/", "expected sealed text in double quotes, found /ab/"),
    ],
)
def test_bad_text_is_one_error_that_names_the_cause(rest, message):
    (found,) = messages(f'sealed Answer = {rest}\nassert Answer accepts "aa"\n')
    assert found.startswith(message)


def test_the_limits_hold():
    assert "max-states" in messages(f'sealed Answer = "{EVEN_A}"', max_states=1)[0]
    with pytest.raises(LimitExceeded, match="max-line-length"):
        sealed_statement("A", fsaspec.loads("regex R = /a{50}/")["R"], Budget(Limits(max_line_length=100)))


def test_the_word_is_not_reserved():
    text = """\
dfa sealed {
  start sealed
  accept sealed
  sealed -sealed-> sealed
}
assert sealed accepts <sealed sealed>
"""
    assert messages(text) == []
    assert messages(f'sealed sealed = "{EVEN_A}"\nassert sealed accepts "aa"') == []


def test_the_formatter_and_the_editor_know_the_statement():
    line = f'sealed Answer = "{EVEN_A}"'
    assert fsa("fmt", "-", stdin=f'  sealed   Answer="{EVEN_A}"').stdout == f"{line}\n"
    spec = resolve(f"{line}\nassert ")
    assert [each.role for each in pieces(line, spec.document.lines[0])] == ["keyword", "definition", "word"]
    assert [(each.name, each.detail) for each in outline(spec.document)] == [("Answer", "sealed")]
    _, offered = complete(spec, 1, len("assert "))
    assert ("Answer", "sealed") in [(each.label, each.detail) for each in offered]
