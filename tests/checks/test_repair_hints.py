import random
import re

import pytest

import fsaspec
from fsaspec.checks.checker import Checker, check
from fsaspec.checks.edits.apply import fix_all, fixes_for
from fsaspec.checks.edits.repairs import repaired_spec
from fsaspec.checks.settings import Settings, parse_settings
from fsaspec.model.budget import Budget, Limits
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.sealed_text import seal
from fsaspec.text.edits import apply_edits
from tests.support.edit_oracle import mutant, plain, same_language

M = """\
dfa M {
  start q0
  accept q3
  q0 -a-> q1 -b-> q2 -b-> q3
  q0, q3 -b-> q0
  q1, q2 -a-> q1
  q3 -a-> q0  # again
}
"""
WANTED = "/(a|b)*abb/"
SEALED = f'sealed Answer = "{seal(fsaspec.loads(f"regex R = {WANTED}")["R"], Budget())}"\n'
EDIT = "To mend M: q3 -a-> q0 should be q3 -a-> q1."
PLACE = "To mend M, look at q3 -a-> q0."


def failure(text, level="edit"):
    """The failed assertion, and the text after its repair if that is offered."""
    spec = resolve(text)
    checker = Checker(spec, Settings(repair_hint=level), Budget())
    checker.finish(Budget())
    found = next((each for each in checker.findings() if each.code == "assertion-failed"), None)
    fixes = [fix for fix in fixes_for(found, spec) if fix.title.startswith("Mend")] if found else []
    return found, apply_edits(text, fixes[0].edits) if fixes else None


def hint_of(found):
    return next((note for note in found.notes if note.startswith("To mend")), None)


def marked(text, found):
    return [text.splitlines()[span.line][span.start : span.end] for span, _ in found.related]


@pytest.mark.parametrize("claim", [f"M == {WANTED}", f"{WANTED} == M"])
def test_the_witness_comes_first_and_then_the_edit(claim):
    text = f"{M}assert {claim}\n"
    found, fixed = failure(text)
    assert found.witness == tuple("abbabb") and found.notes[0].startswith("M runs")
    assert found.notes[1:] == (
        EDIT,
        'q0 is used for both "" and "abba", but the ending "bb" tells them apart: '
        '"abbabb" should be accepted, and "bb" rejected.',
    )
    assert marked(text, found) == ["q3 -a-> q0"]
    assert fixed == text.replace("q3 -a-> q0", "q3 -a-> q1")
    assert fix_all(text) == text


def test_of_two_automata_the_left_is_mended():
    other = M.replace("dfa M", "dfa N").replace("q3 -a-> q0", "q3 -a-> q1")
    found, _ = failure(f"{M}{other}assert N == M\n")
    assert hint_of(found) == "To mend N: q3 -a-> q1 should be q3 -a-> q0."


@pytest.mark.parametrize(
    "rest",
    ["assert M == /c{5}/", "assert M <= /b*/", 'regex R = M | "a"\nassert M == R', 'assert M "a" == /a/'],
)
def test_no_hint_where_three_edits_of_one_side_do_not_help(rest):
    found, fixed = failure(f"{M}{rest}\n")
    assert (hint_of(found), found.related, fixed) == (None, (), None)


@pytest.mark.parametrize(
    ("level", "rest", "hint"),
    [
        ("witness", f"assert M == {WANTED}", None),
        ("place", f"assert M == {WANTED}", PLACE),
        ("edit", f"{SEALED}assert M == Answer", PLACE),
        ("edit", f"{SEALED}regex R = Answer\nassert R | empty == M", PLACE),
        ("witness", f"{SEALED}assert M == Answer", None),
    ],
)
def test_a_setting_or_a_seal_tells_less(level, rest, hint):
    text = f"{M}{rest}\n"
    found, fixed = failure(text, level)
    assert found.notes[1:] == ((hint,) if hint else ()) and fixed is None
    assert [message for _, message in found.related] == (["look here"] if hint else [])


def test_the_setting_is_read_and_a_wrong_one_is_named():
    assert parse_settings('[hints]\nrepair = "place"').settings.repair_hint == "place"
    settings, [problem] = parse_settings('[hints]\nrepair = "all"')
    assert settings.repair_hint == "edit" and "one of witness, place, edit, not 'all'" in problem


@pytest.mark.parametrize("limits", [Limits(max_work=1), Limits(max_work=4_000), Limits(max_states=2)])
def test_a_hint_changes_no_finding_under_low_limits(limits):
    text = M + f"assert M == {WANTED}\nassert M == /a*b/\n"
    plain_findings, hinted = (check(text, Settings(limits, repair_hint=each)) for each in ("witness", "edit"))
    assert list(map(str, plain_findings)) == list(map(str, hinted))


def test_the_place_follows_the_automaton_when_the_text_moves():
    text = f"{M}assert M == {WANTED}\n"
    first = resolve(text)
    Checker(first, Settings(), Budget()).finish(Budget())
    moved = f"assert M == {WANTED}\n\n\n{M}"
    checker = Checker(resolve(moved, cache=first.cache.fork()), Settings(), Budget())
    assert checker.pending() == []
    assert marked(moved, checker.findings()[0]) == ["q3 -a-> q0"]


def random_text(rng):
    """With chains, lists, classes, `any`, both kinds of `else`, places and comments."""
    kind = rng.choice(["dfa", "dfa", "complete dfa", "nfa", "enfa"])
    states = ["p", "q", "'r 1'", "s2"][: rng.randint(2, 4)]
    lines = ["start p", f"accept {', '.join(rng.sample(states, rng.randint(1, 2)))}"]
    labels = ["a", "b", "c", "a", "b", "a, b", "[bc]", "any", "else", *(["eps"] if kind == "enfa" else [])]
    extras = ["alphabet a, b, c", f"states {', '.join(states)}", f"else -> {states[-1]}", "place q (2, 0)"]
    lines += [extra for extra in extras if rng.random() < 0.3]

    def some_states():
        return ", ".join(rng.sample(states, rng.choice([1, 1, 1, 2])))

    def text_of(body, kind):
        numbered = [
            f"  {line}  # note {number}" if number % 2 else f"  {line}" for number, line in enumerate(body)
        ]
        return "\n".join([f"{kind} M {{", *numbered, "}", ""])

    for _ in range(12):
        links = (f" -{rng.choice(labels)}-> {some_states()}" for _ in range(rng.choice([1, 1, 2])))
        longer = [*lines, some_states() + "".join(links)]
        is_valid = not resolve(text_of(longer, kind.removeprefix("complete "))).diagnostics
        if is_valid and ("dfa" in kind or len(longer) < 9):
            lines = longer
    return rng.choice(["", "", "alphabet a, b, c\n"]) + text_of(lines, kind)


def test_the_quick_fix_makes_the_assertion_pass_and_keeps_every_comment():
    fixed_count = 0
    for seed in range(200):
        rng = random.Random(seed)
        text = random_text(rng)
        if resolve(text).diagnostics:
            continue
        automaton = fsaspec.loads(text)["M"]
        reference = mutant(rng, plain(automaton), automaton.kind, "abcd", rng.randint(1, 3))
        written = fsaspec.dumps(reference.build(automaton.kind, "abcd").renamed("R"))
        if "alphabet" not in written:
            written = written.replace("{\n", "{\n  alphabet a, b, c, d\n", 1)
        text += f"{written}assert M == R\n"
        found, fixed = failure(text)
        if found:
            assert fixed, text
            assert [each for each in fsaspec.check(fixed) if each.severity == "error"] == [], fixed
            assert same_language(plain(fsaspec.loads(fixed)["M"]), reference, "abcd"), fixed
            assert sorted(re.findall("#.*", fixed)) == sorted(re.findall("#.*", text))
            fixed_count += 1
    assert fixed_count > 80


def test_a_far_off_repair_can_be_written_too():
    written = 0
    for seed in range(80):
        rng = random.Random(seed)
        spec, other = resolve(random_text(rng)), resolve(random_text(rng))
        if spec.diagnostics or other.diagnostics or spec.definitions["M"].model.kind != "dfa":
            continue
        reference = other.definitions["M"].model
        repair = fsaspec.repair(spec.definitions["M"].model, reference)
        result = repaired_spec(spec, "M", repair, Budget()).definitions["M"].model
        assert same_language(plain(result), plain(reference), "abc")
        assert result.declared_complete == spec.definitions["M"].model.declared_complete
        written += 1
    assert written > 20
