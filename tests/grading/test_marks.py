"""The score: its formula, its promises, and what guesses earn."""

import csv
import io
import itertools
import json
import os
import random
from statistics import mean

import pytest

import fsaspec
from fsaspec import Automaton
from fsaspec.grading.grader import Grader
from fsaspec.grading.requirements import Form
from fsaspec.grading.submission import Reader
from fsaspec.model.budget import Limits
from fsaspec.semantics.spec import resolve
from tests.support.process import fsa

READER = Reader(Limits())
HAS_AAB = """dfa M {
  start q0
  accept q3
  q0 -b-> q0 -a-> q1 -a-> q2 -b-> q3
  q1 -b-> q0
  q2 -a-> q2
  q3 -a, b-> q3
}
"""
WORD_AB = (
    "complete dfa M {\n start p\n accept r\n p -a-> q -b-> r\n p -b-> t\n q -a-> t\n r, t -a, b-> t\n}\n"
)
THIRD_LAST = "nfa M {\n start p\n accept s\n p -a, b-> p -a-> q -a, b-> r -a, b-> s\n}\n"


def grader(reference, *form, hint="edit"):
    model = resolve(reference).definitions["M"].model if isinstance(reference, str) else reference
    return Grader(model, Form(*form), READER, hint)


def graded(grader, answer):
    text = answer if isinstance(answer, str) else fsaspec.dumps(answer)
    submission = READER.read("s.fsa", text.encode)
    return grader.judge("s.fsa", submission, submission.choose("M")).grade


def random_dfa(size, symbols, chance, density=1.0, accepting=0.5):
    states = [f"q{number}" for number in range(size)]
    moves = [(p, a, chance.choice(states)) for p in states for a in symbols if chance.random() < density]
    accept = [state for state in states if chance.random() < accepting]
    return Automaton.build(moves, start="q0", accept=accept, states=states, alphabet=symbols)


def slips(dfa, symbols):
    moves = {(p, symbol): q for p, label, q in dfa.transitions for symbol in label}

    def built(moves=moves, start=dfa.start, accept=dfa.accept):
        triples = [(p, symbol, q) for (p, symbol), q in moves.items() if q]
        return Automaton.build(triples, start=start, accept=accept, states=dfa.states, alphabet=symbols)

    for state in dfa.states:
        yield built(start=state)
        yield built(accept=sorted({*dfa.accept} ^ {state}))
        for symbol, target in itertools.product(symbols[:2], [*dfa.states, None]):
            yield built({**moves, (state, symbol): target})


@pytest.mark.parametrize(("symbols", "density"), [("a", 1), ("ab", 1), ("ab", 0.6), ("abcdefgh", 0.2)])
def test_one_slip_in_four_states_earns_at_least_seven_tenths(symbols, density):
    chance = random.Random(symbols)
    wrong = []
    while len(wrong) < 100:
        reference = random_dfa(4, symbols, chance, density)
        judge = grader(reference)
        grades = [graded(judge, each) for each in slips(reference, symbols) if each.transitions]
        assert all((grade.score == 1) == (grade.verdict == "correct") for grade in grades)
        wrong += [grade for grade in grades if grade.verdict == "wrong"]
    assert {grade.edits for grade in wrong} == {1}
    assert min(grade.score for grade in wrong) >= 0.7


@pytest.mark.parametrize(
    ("size", "symbols", "density"),
    [(2, "ab", 1), (3, "ab", 1), (3, "ab", 0.7), (4, "a", 1), (4, "ab", 1), (4, "abcd", 0.4), (6, "ab", 1)],
)
def test_guesses_earn_little(size, symbols, density):
    chance = random.Random(size)
    random_scores = []
    while len(random_scores) < 60:
        reference = random_dfa(size, symbols, chance, density)
        if len(fsaspec.minimize(reference).states) < size:
            continue
        judge = grader(reference)
        for accepting in (0, 1):
            assert graded(judge, random_dfa(1, symbols, chance, accepting=accepting)).score == 0
        for guess in (f"/[{symbols}]*/", "empty"):
            assert graded(judge, f"regex M = {guess}").score == 0
        grades = [graded(judge, random_dfa(size, symbols, chance, density)) for _ in range(5)]
        random_scores += [grade.score for grade in grades if grade.verdict == "wrong"]
    assert mean(random_scores) < 0.2


@pytest.mark.parametrize("pattern", ["a*", "[ab]*a", "a[a-z]*", "[a-y]*|[a-y]*", "[a-z]+", ".*ab.*"])
def test_accepting_everything_earns_nothing_even_where_it_is_near(pattern):
    alphabet = "alphabet any" if "." in pattern else "alphabet [a-z]"
    judge = grader(f"{alphabet}\nregex M = /{pattern}/")
    assert graded(judge, f"{alphabet}\ndfa M {{\n start p\n accept p\n p -any-> p\n}}").score == 0
    assert graded(judge, f"{alphabet}\nregex M = any*").score == 0


def test_each_edit_costs_a_share_of_the_size():
    for size in (5, 10, 20):
        cycle = [(f"q{n}", "a", f"q{(n + 1) % size}") for n in range(size)]
        loops = [(f"q{n}", "b", f"q{n}") for n in range(size)]
        judge = grader(Automaton.build(cycle + loops, start="q0", accept="q0"))
        for lost in range(1, 5):
            grade = graded(judge, Automaton.build(cycle + loops[lost:], start="q0", accept="q0"))
            assert (grade.edits, grade.score) == (lost, round(1 - lost / (0.4 * 3 * size), 4))


def test_symbols_that_the_question_treats_alike_do_not_outweigh_the_others():
    right = f"alphabet any\n{HAS_AAB}".replace("}", "q0, q1, q2 -[^ab]-> q0\n q3 -[^ab]-> q3\n}")
    judge = grader(right)
    assert graded(judge, right.replace("q2 -a-> q2", "q2 -a-> q0")).score == 0.875
    grade = graded(judge, right.replace("q3 -[^ab]-> q3", ""))
    assert grade.score == 0.75 and grade.edits > 1_000_000


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ("(a|b)*a(a|b)(a|b)", "(a|b)a(a|b)(a|b)"),
        ("(a|b)*a(a|b)(a|b)", "(a|b)*b(a|b)(a|b)"),
        ("(a|b)*a(a|b)(a|b)", "(a|b)*a(a|b)"),
        ("(a|b)*a(a|b){3}", "(a|b)*a(a|b){2}"),
        ("(a|b)*abb", "a|b*abb"),
        ("(a|b)*abb", "(a|b)*bab"),
        ("(a|b)*abb", "(a+b)*abb"),
        ("(a|b)*abb", "(a|b)+abb"),
        ("(a|b)*abb(a|b)*", "(a|b)*abb"),
        ("b(abb)*aa", "babb*aa"),
        ("aab(a|b)bba", "aaba|bbba"),
    ],
)
def test_a_regex_with_one_slip_is_near(right, slip):
    grade = graded(grader(f"regex M = /{right}/"), f"regex M = /{slip}/")
    assert grade.edits is None and 0.65 < grade.score < 1
    assert "It is one slip from right." in grade.message


@pytest.mark.parametrize(
    ("reference", "answer", "form", "verdict", "edits", "score"),
    [
        (HAS_AAB, HAS_AAB, (), "correct", 0, 1),
        (HAS_AAB, HAS_AAB.replace("accept q3", ""), (), "wrong", 1, 0.7917),
        (HAS_AAB, "dfa M {\n start q0\n}", (), "wrong", 12, 0),
        (HAS_AAB, "dfa M {\n}", (), "invalid", None, 0),
        (HAS_AAB, "regex M = /ba*/", (), "wrong", None, 0),
        (HAS_AAB, "regex M = ~/(a|b)*a(a|b){40}/", (), "undecided", None, 0),
        # An NFA is held to its own size, and not to that of the minimal DFA.
        (THIRD_LAST, THIRD_LAST.replace("p -a, b-> p", "p -b-> p"), (), "wrong", 1, 0.7727),
        (THIRD_LAST, "nfa M {\n start p\n accept q\n p -a, b-> p, q\n}", (), "wrong", None, 0),
        # A wrong form halves the score, unless a few edits would mend that too.
        (HAS_AAB, "regex M = /[ab]*aab[ab]*/", (["dfa"],), "wrong", None, 0.5),
        (HAS_AAB, HAS_AAB.replace("}", "spare -a-> q0\n}"), ([], 4), "wrong", 0, 0.5),
        (HAS_AAB, HAS_AAB.replace("}", "spare -a-> q0\n}"), (["minimal"],), "wrong", 0, 0.5),
        (HAS_AAB, HAS_AAB.replace("accept q3", ""), (["minimal"],), "wrong", 1, 0.7917),
        (HAS_AAB, HAS_AAB.replace("q2 -a-> q2", ""), (["complete"],), "wrong", 1, 0.7917),
        (WORD_AB, WORD_AB.replace("q -a-> t", "").removeprefix("complete"), (["complete"],), "wrong", 0, 0.7),
        # A slip that breaks the promise of the first line.
        (WORD_AB, WORD_AB.replace("q -a-> t", ""), (), "invalid", 0, 0.7),
        (HAS_AAB, HAS_AAB.replace("q2 -a-> q2", "q2 -a-> q2, q3"), (), "invalid", 1, 0.7917),
        (HAS_AAB, HAS_AAB.replace("start q0", "start q0, q1"), (), "invalid", 1, 0.7917),
        (HAS_AAB, HAS_AAB.replace("}", "q1 -ε-> q2\n}"), (), "invalid", 1, 0.7917),
        (HAS_AAB, HAS_AAB.replace("q1 -b-> q0", "q1 -a-> q0"), (), "invalid", 1, 0.5833),
    ],
)
def test_scores(reference, answer, form, verdict, edits, score):
    grade = graded(grader(reference, *form), answer)
    assert (grade.verdict, grade.edits, grade.score) == (verdict, edits, score)


@pytest.mark.parametrize(
    ("answer", "hint", "ending"),
    [
        (HAS_AAB.replace("q2 -a-> q2", ""), "witness", "should accept it."),
        (HAS_AAB.replace("q2 -a-> q2", ""), "place", "It is 1 edit from right. Look at state q2."),
        (HAS_AAB.replace("q2 -a-> q2", ""), "edit", "It is 1 edit from right: add q2 -a-> q2."),
        (HAS_AAB.replace("q1 -b-> q0", "q1 -a-> q0"), "edit", "DFA: remove q1 -a-> q0; add q1 -b-> q0."),
        ("regex M = /[ab]*aab[ab]/", "witness", "should accept it."),
        ("regex M = /[ab]*aab[ab]/", "place", "Look at /a|b/ in /(a|b)*aab(a|b)/."),
        ("regex M = /[ab]*aab[ab]/", "edit", "/a|b/ in /(a|b)*aab(a|b)/ should be /(a|b)*/."),
        ("dfa M {\n start p\n accept p\n p -a-> p\n}", "edit", "edits from right."),
    ],
)
def test_the_message_tells_as_much_as_the_setting_allows(answer, hint, ending):
    assert graded(grader(HAS_AAB, hint=hint), answer).message.endswith(ending)


def test_a_drawing_that_is_deterministic_by_a_slip_is_marked_as_the_nfa_that_was_asked_for():
    text = THIRD_LAST.replace("p -a, b-> p", "p -b-> p")
    drawing = READER.read("s.jff", fsaspec.dumps(fsaspec.loads(text)["M"], "jff").encode)
    typed = graded(grader(THIRD_LAST), text)
    drawn = grader(THIRD_LAST).judge("s.jff", drawing, drawing.choose("M")).grade
    assert (drawn.edits, drawn.score) == (typed.edits, typed.score) == (1, 0.7727)


def test_the_score_does_not_depend_on_how_the_reference_is_written():
    chance = random.Random(0)
    judges = grader(HAS_AAB), grader("regex M = /(b|a)*aa+b[ab]*/")
    for _ in range(30):
        answer = random_dfa(4, "ab", chance, 0.9)
        assert graded(judges[0], answer)[-2:] == graded(judges[1], answer)[-2:]


def test_the_marks_end_each_row_and_a_link_to_the_reference_earns_none(tmp_path):
    (tmp_path / "task.fsa").write_text(HAS_AAB)
    (tmp_path / "class").mkdir()
    (tmp_path / "class/a.fsa").write_text(HAS_AAB.replace("q2 -a-> q2", "q2 -a-> q0"))
    (tmp_path / "class/b.fsa").write_text('import M from "../task.fsa"\n')
    if os.name == "posix":
        (tmp_path / "class/c.fsa").symlink_to("../task.fsa")

    def sheet(format):
        return fsa("grade", "task.fsa", "class", "--format", format, cwd=tmp_path).stdout

    slip, *others = json.loads(sheet("json"))
    assert list(slip.items())[-2:] == [("edits", 1), ("score", 0.7917)]
    assert {(row["verdict"], row["edits"], row["score"]) for row in others} == {("invalid", None, 0)}
    rows = [row[-2:] for row in csv.reader(io.StringIO(sheet("csv")))]
    assert rows[:3] == [["edits", "score"], ["1", "0.7917"], ["", "0.0000"]]
    assert sheet("text").splitlines()[1].split()[-2:] == ["1", "0.7917"]
