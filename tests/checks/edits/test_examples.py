"""What each fix writes. A body is given with ; between its lines."""

import pytest

from fsaspec.checks.checker import check
from fsaspec.checks.edits.apply import LazyFix, fix_all, fixes_for
from fsaspec.checks.settings import DEFAULT_SETTINGS
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from fsaspec.text.edits import apply_edits
from tests.support.process import fsa


def block(body, kind="dfa"):
    return f"{kind} M {{\n" + "".join(f"  {line}\n" for line in body.split("; ")) + "}\n"


def offered(text, code):
    found = next(each for each in check(text) if each.code == code)
    return {fix.title: fix for fix in fixes_for(found, resolve(text))}


def fixed(text, code, title):
    fix = offered(text, code)[title]
    return apply_edits(text, (fix.compute(Budget()) if isinstance(fix, LazyFix) else fix).edits)


@pytest.mark.parametrize(
    ("code", "title", "before", "after"),
    [
        (
            "unreachable-state",
            "Remove the unreachable state u",
            "start p; accept s,u; p,u  -a->  r -b-> s  # chain; u -b-> p # why",
            "start p; accept s; p  -a->  r -b-> s  # chain; # why",
        ),
        (
            "unreachable-state",
            "Remove the unreachable states u and v",
            "states p, u, v; start p; accept p; v -a-> u -a-> p -a-> p",
            "states p; start p; accept p; p -a-> p",
        ),
        (
            "dead-state",
            "Remove the dead states d and e",
            "start p; accept q; p -a-> q -b-> d -b-> e",
            "start p; accept q; p -a-> q",
        ),
        (
            "dead-state",
            "Remove the dead state d and spell out else",
            "alphabet a, b, c; start p; accept q; p -a-> d; p -else-> q",
            "alphabet a, b, c; start p; accept q; p -b, c-> q",
        ),
        (
            "dead-state",
            "Merge the state d into trap",
            "start p; accept p; p -a-> p -b-> d; else -> trap",
            "start p; accept p; p -a-> p -b-> trap; else -> trap",
        ),
        (
            "equivalent-states",
            "Merge the state r into q",
            "start p; p -a-> q -c-> s; p -b-> r -c-> s; accept s",
            "start p; p -a-> q -c-> s; p -b-> q; accept s",
        ),
        (
            "duplicate-transition",
            "Remove the duplicate",
            "start p; accept s; q -a-> r; p -c-> q -a-> r -b-> s",
            "start p; accept s; q -a-> r; p -c-> q; r -b-> s",
        ),
        (
            "duplicate-transition",
            "Remove the duplicate",
            "start p; accept q; p -a-> q; p, q -a, b-> q",
            "start p; accept q; p -a-> q; p -b-> q; q -a, b-> q",
        ),
        (
            "missing-transition",
            "Add a trap state",
            "states p, trap; start p; accept trap; p -a-> trap",
            "states p, trap, trap'; start p; accept trap; p -a-> trap; else -> trap'",
        ),
        (
            "undefined-state",
            "Declare the state 'x y'",
            "states p # all; start p; accept 'x y'",
            "states p, 'x y' # all; start p; accept 'x y'",
        ),
        (
            "unknown-symbol",
            "Add '+' to the alphabet",
            "alphabet a; start p; p -'+'-> p",
            "alphabet a, '+'; start p; p -'+'-> p",
        ),
        ("missing-start", "Add start p", "p -a-> q", "start p; p -a-> q"),
        (
            "syntax-error",
            "Write the path -a-> q2 -b->",
            'start q1; q1 -"ab"-> q',
            "start q1; q1 -a-> q2 -b-> q",
        ),
        (
            "ambiguous-symbol",
            "Write a, b",
            "start p; p -a, b-> q -ab-> p",
            "start p; p -a, b-> q -a, b-> p",
        ),
        ("syntax-error", "Correct all 2 mis-spelt lines", "initial p; p -a→ q", "start p; p -a-> q"),
        (
            "unreachable-state",
            "Ignore unreachable-state on this line",
            "start p; u -a-> p # fsa: ignore[dead-state] why",
            "start p; u -a-> p # fsa: ignore[dead-state, unreachable-state] why",
        ),
    ],
)
def test_edits_in_a_block(code, title, before, after):
    assert fixed(block(before), code, title) == block(after)


def test_the_alphabet_is_declared_only_where_a_language_depends_on_it():
    before, after = "start p; accept p; p -a-> p -b-> d", "start p; accept p; p -a-> p"
    assert fix_all(block(before)) == block(after)
    assert fix_all(block(before) + "regex R = ~M") == block(f"alphabet a, b; {after}") + "regex R = ~M"


def test_a_dead_state_that_holds_back_a_fallback_is_not_removed():
    text = block("start p; accept q; p -a-> d -a, b-> d; else -> q", "nfa")
    assert not any(title.startswith("Remove") for title in offered(text, "dead-state"))


def test_a_choice_is_determinised_or_declared_but_only_on_request():
    text = block("alphabet a, b # both; start p; accept q # last; p -a-> p, q")
    assert fix_all(text) == text
    assert fixed(text, "nondeterministic", "Declare M an nfa") == text.replace("dfa", "nfa")
    assert isinstance(offered(text, "nondeterministic")["Determinise M in place"], LazyFix)
    assert fixed(text, "nondeterministic", "Determinise M in place") == (
        "dfa M {\n  alphabet a, b # both\n  # last\n  start '{p}'\n  accept '{p,q}'\n\n"
        "  '{p}' -a-> '{p,q}'\n  '{p,q}' -a-> '{p,q}'\n}\n"
    )


def test_fixes_outside_blocks():
    textbook = fixed("regex R = /(a+b)*/ # c", "suspicious-regex", "Read it as textbook notation (flag t)")
    assert textbook == "regex R = /(a+b)*/t # c"
    assert fixed('alphabet a\nregex R = "b"', "unknown-symbol", "Add b to the alphabet").startswith(
        "alphabet a, b\n"
    )
    assert fixed("regex Word = eps\nregex R = Wrod", "undefined-name", "Change to Word").endswith("= Word")


def test_a_pattern_without_slashes():
    assert (
        fixed("regex R = (a | b)* abb", "undefined-name", "Write the pattern /(a|b)*abb/")
        == "regex R = /(a|b)*abb/"
    )
    assert list(offered("regex R = eps\nregex S = R open", "undefined-name")) == [
        'Write "open"',
        "Write <open>",
    ]


def test_a_witness_becomes_a_test_of_either_side():
    text = 'regex A = "a"\nregex B = /a|ba/\nassert A == B'
    assert list(offered(text, "assertion-failed")) == [
        'Add the test: assert A accepts "ba"',
        'Add the test: assert B rejects "ba"',
    ]
    assert (
        fixed(text, "assertion-failed", 'Add the test: assert A accepts "ba"')
        == f'{text}\nassert A accepts "ba"'
    )


def test_what_is_silenced_or_turned_off_is_not_fixed():
    text = block("start p; accept p; u -a-> p -a-> p")
    silenced = fixed(text, "unreachable-state", "Ignore unreachable-state in M")
    assert not check(silenced)
    assert fix_all(silenced) == silenced != fix_all(text)
    assert fix_all(text, DEFAULT_SETTINGS.with_level("unreachable-state", "off")) == text


def test_a_block_with_a_syntax_error_is_left_alone():
    text = block("start p; accept p; u -a-> p; p -> p : a")
    assert fix_all(text) == text


def test_the_fixes_of_a_long_block_are_lazy():
    text = block("start q0; accept q300; u -a-> q0; " + "; ".join(f"q{n} -a-> q{n + 1}" for n in range(300)))
    assert isinstance(offered(text, "unreachable-state")["Remove the unreachable state u"], LazyFix)
    assert fixed(text, "unreachable-state", "Remove the unreachable state u") == text.replace(
        "  u -a-> q0\n", ""
    )


def test_the_command_keeps_encoding_and_line_ends(tmp_path):
    def saved(text):
        return text.replace("\n", "\r\n").encode("utf-16")

    path = tmp_path / "m.fsa"
    path.write_bytes(saved(block("start é; accept q; é -a-> q; u -a-> q", "complete dfa")))
    assert fsa("check", "--fix", path).returncode == 0
    assert path.read_bytes() == saved(block("start é; accept q; é -a-> q; else -> trap", "complete dfa"))


@pytest.mark.parametrize(
    ("code", "arrows"),
    [
        ("dead-state", "idle -a-> ESTABLISHD; ESTABLISHED -b-> closing -c-> idle; ESTABLISHED -a-> idle"),
        ("unreachable-state", "idle -a-> ESTABLISHED -b-> closing; ESTABLISHD -c-> idle"),
    ],
)
def test_a_block_with_a_mistyped_state_is_left_for_its_author(code, arrows):
    text = block(f"start idle; accept idle, ESTABLISHED; {arrows}")
    fixes = offered(text, code)
    assert "Change to ESTABLISHED" in fixes
    assert [fix.safe for title, fix in fixes.items() if title.startswith("Remove")] == [False]
    untidy, tidy = ("\nnfa N {\n  start p\n  accept p\n}\n".replace("nfa", kind) for kind in ("nfa", "dfa"))
    assert fix_all(text + untidy) == text + tidy


@pytest.mark.parametrize(("comment", "repeats"), [("fsa: ignore[unreachable-state]", 1), ("a remark", 0)])
def test_a_state_is_not_parted_from_the_comment_that_keeps_it(comment, repeats):
    text = f"nfa M {{\n  start p, s\n  accept p\n  u -a-> p  # {comment}\n  u -[ab]-> p\n  s -c-> p\n}}\n"
    assert fix_all(text).count("u -a-> p") == fix_all(text).count("u -[ab]-> p") == repeats


@pytest.mark.parametrize(
    ("moves", "title", "left"),
    [
        ("p -a-> p; p -a, b-> q", "Delete p -a-> p", "p -a, b-> q"),
        ("p -a-> p; p -a, b-> q", "Delete p -a-> q", "p -a-> p; p -b-> q"),
        ("p -a-> p, q", "Delete p -a-> p", "p -a-> q"),
    ],
)
def test_either_of_two_transitions_can_be_removed(moves, title, left):
    text = block(f"start p; accept q; {moves}")
    assert fixed(text, "nondeterministic", title) == block(f"start p; accept q; {left}")


def test_letters_run_together_become_a_choice_before_a_new_symbol():
    text = block("alphabet a, b; start p; accept p; p -ab-> p")
    assert list(offered(text, "unknown-symbol")) == ["Write the choice a, b", "Add ab to the alphabet"]
    assert fixed(text, "unknown-symbol", "Write the choice a, b") == text.replace("-ab-", "-a, b-")


def test_a_courses_regex_gets_slashes_and_its_flag():
    text = "regex R = (b+ab*a)*\n"
    assert "between slashes" in check(text)[0].notes[0]
    assert fixed(text, "undefined-name", "Write the pattern /(b+ab*a)*/t") == "regex R = /(b+ab*a)*/t\n"


def test_a_failed_comparison_doubts_a_plus_between_two_words():
    [failed] = check('regex R = /ab+ba/\nassert R == "ab" | "ba"\n')
    assert failed.notes[-1].endswith("add the flag t: /ab+ba/t.")
    [failed] = check("assert /(ab)+/ == /(ab)*/\n")
    assert "flag t" not in " ".join(failed.notes)
