"""A lexer's automata, scans and failures, against Python's `re` on seeded lexers."""

import random
import re
from functools import cache
from itertools import combinations

import pytest

from fsaspec.algorithms.lexing.scans import scans
from fsaspec.algorithms.lexing.token_automata import join_rules
from fsaspec.explain.lexer_working import lexer_stages
from fsaspec.model.budget import Budget
from fsaspec.model.simulation import simulate
from fsaspec.queries.lexer_facts import describe_lexer
from fsaspec.queries.lexer_forms import convert_lexer
from fsaspec.semantics.spec import resolve
from tests.support import oracle

SEEDS = range(60)
TEXTS = ["".join(word) for word in oracle.words("abc", 5)]
SHORT_TEXTS = [text for text in TEXTS if len(text) <= 4]


class Rules:
    def __init__(self, patterns):
        lines = "".join(f"token R{number} = /{pattern}/\n" for number, pattern in enumerate(patterns))
        self.lexer = resolve(f"lexer L {{\n{lines}}}\n").definitions["L"].model
        self.matching = cache(lambda text: [f"R{n}" for n, p in enumerate(patterns) if re.fullmatch(p, text)])

    def winner(self, text):
        return next(iter(self.matching(text)), None)

    def tokens(self, text):
        """By the longest match. A failure is a last token that is empty."""
        found = []
        while text and "" not in found:
            length = next((n for n in range(len(text), 0, -1) if self.matching(text[:n])), 0)
            found.append(text[:length])
            text = text[length:]
        return found

    def can_split(self, text):
        return not text or any(
            self.matching(text[:n]) and self.can_split(text[n:]) for n in range(1, len(text) + 1)
        )


@cache
def seeded(seed):
    rng = random.Random(seed)

    def pattern():
        atoms = rng.choices(["a", "b", "c", "[ab]", "(a|bc)"], [4, 4, 2, 1, 1], k=rng.randint(1, 3))
        return "".join(atom + rng.choice(["", "", "", "", "*", "+", "?"]) for atom in atoms)

    return Rules([pattern() for _ in range(rng.randint(1, 5))])


def winner_in(automaton, text):
    *_, active = simulate(automaton.graph, text)
    assert set(automaton.captions) == automaton.graph.final
    return min((automaton.captions[state] for state in active & automaton.graph.final), default=None)


@pytest.mark.parametrize(
    ("to", "method", "complete"),
    [
        ("enfa", None, False),
        ("enfa", "urban", False),
        ("nfa", None, False),
        ("dfa", None, True),
        ("min", None, False),
    ],
)
def test_each_form_and_its_working_name_the_rule_that_wins(to, method, complete):
    for rules in map(seeded, SEEDS[:30]):
        automaton = convert_lexer(rules.lexer, to, Budget(), method, complete)
        assert [winner_in(automaton, text) for text in SHORT_TEXTS] == list(map(rules.winner, SHORT_TEXTS))
        worked = lexer_stages(rules.lexer, to, Budget(), method, complete)[-1].automaton
        assert (worked.transitions, worked.captions) == (automaton.transitions, automaton.captions)


def test_some_text_tells_every_two_states_of_the_minimal_dfa_apart():
    for rules in map(seeded, SEEDS):
        dfa = convert_lexer(rules.lexer, "min", Budget())
        for pair in combinations([*range(dfa.graph.size), None], 2):
            pairs = [pair]
            for states in pairs:
                for number in range(len(dfa.graph.classes)):
                    rows = [{} if state is None else dfa.graph.rows[state] for state in states]
                    following = tuple(row.get(number, [None])[0] for row in rows)
                    if following not in pairs:
                        pairs.append(following)
            assert any(dfa.captions.get(one) != dfa.captions.get(other) for one, other in pairs)


def test_scans_give_the_tokens_the_ties_and_how_far_they_read():
    for rules in map(seeded, SEEDS[:30]):
        joined = join_rules(rules.lexer, Budget())
        for text in SHORT_TEXTS:
            found = list(scans(joined, text, Budget()))
            assert [text[scan.start : scan.end] for scan in found] == rules.tokens(text)
            for scan in found:
                token, read = text[scan.start : scan.end], text[scan.start : scan.stop]
                assert scan.rules == (rules.matching(token) if token else [])
                if scan.met_no_move:
                    assert not any(rules.matching(read + more) for more in TEXTS[:40])
                else:
                    assert scan.stop == len(text)


def test_the_failures_are_the_shortest_that_brute_force_finds():
    missed_count = 0
    for rules in map(seeded, range(150)):
        facts = describe_lexer(rules.lexer, Budget())
        failing = [text for text in TEXTS if "" in rules.tokens(text)]
        assert "" in rules.tokens(facts.failure)
        assert len(facts.failure) == min(map(len, [*failing, "d"]))
        assert (facts.failure in failing) == bool(failing)
        shortest = next((text for text in failing if rules.can_split(text)), None)
        if facts.missed is None:
            assert shortest is None
            continue
        text = "".join(facts.missed)
        assert all(map(rules.matching, facts.missed)) and "" in rules.tokens(text)
        assert len(text) == len(shortest) if shortest else len(text) > len(TEXTS[-1])
        missed_count += 1
    assert missed_count > 10


def test_a_lexer_with_a_rule_for_any_character_never_fails():
    facts = describe_lexer(Rules(["ab", r"[\s\S]"]).lexer, Budget())
    assert (facts.failure, facts.missed) == (None, None)
