import random
import warnings
from contextlib import suppress
from itertools import permutations

import pytest

import fsaspec
from fsaspec.algorithms.repair.fewest_edits import few_edits, fewest_edits
from fsaspec.algorithms.repair.prices import job_prices
from fsaspec.model.budget import Budget, Cancelled
from fsaspec.queries.repair_wording import edit_in_words, merged
from tests.support.edit_oracle import (
    brute_force_distance,
    cheapest_labelling,
    edits_between,
    mutant,
    plain,
    random_plain,
    same_language,
)
from tests.support.shared import SHARED, needs_shared


def repaired(attempt, reference, kind, symbols="ab", steps=2_000_000):
    """The repair, once the oracle agrees that it is right and as long as it says."""
    repair = fewest_edits(
        attempt.build(kind, symbols), reference.build(kind, symbols), Budget().portion(steps)
    )
    if repair:
        assert same_language(plain(repair.repaired), reference, symbols)
        assert edits_between(attempt, plain(repair.repaired), kind) == repair.distance
    return repair


@pytest.mark.parametrize("kind", ["dfa", "nfa", "enfa"])
def test_a_search_over_every_edit_agrees(kind):
    seen = set()
    for seed in range(120):
        rng = random.Random(seed)
        reference = random_plain(rng, kind, rng.randint(1, 3), "ab")
        attempt = random_plain(rng, kind, rng.randint(1, 3), "ab")
        if seed % 2:
            attempt = mutant(rng, reference, kind, "ab", 3)
        expected = brute_force_distance(attempt, reference, kind, "ab", 3)
        seen.add(expected)
        repair = repaired(attempt, reference, kind, steps=300_000)
        if expected is None:
            assert repair is None or repair.distance > 3, seed
        else:
            assert (repair.distance, repair.exact) == (expected, True), seed
        short = few_edits(attempt.build(kind, "ab"), reference.build(kind, "ab"), 3, Budget())
        assert (short and short.distance) == expected, seed
    assert seen == {0, 1, 2, 3, None}


def test_far_off_dfas_get_the_cheapest_of_all_labellings():
    for seed in range(60):
        rng = random.Random(seed)
        sizes = rng.choice([(3, 7), (4, 5), (5, 3)])
        attempt, reference = (random_plain(rng, "dfa", size, "abc") for size in sizes)
        minimal = plain(fsaspec.minimize(reference.build("dfa", "abc")))
        if minimal.accept:
            repair = repaired(attempt, reference, "dfa", "abc")
            assert (repair.distance, repair.exact) == (cheapest_labelling(attempt, minimal, "abc"), True), (
                seed
            )


def test_the_prices_give_the_cost_of_the_best_assignment():
    for seed in range(200):
        rng = random.Random(seed)
        jobs, workers = range(rng.randint(1, 4)), range(rng.randint(0, 4))
        costs = [[rng.randint(0, 6) for _ in workers] for _ in jobs]
        undone = [rng.randint(1, 7) for _ in jobs]
        best = min(
            sum(undone[job] if worker is None else costs[job][worker] for job, worker in enumerate(choice))
            for choice in set(permutations([*workers, *[None] * len(jobs)], len(jobs)))
        )
        prices, _ = job_prices(costs, undone)
        earned = sum(min(0, *(costs[job][worker] - prices[job] for job in jobs)) for worker in workers)
        assert sum(prices) + earned == best and all(0 <= prices[job] <= undone[job] for job in jobs)


@pytest.mark.parametrize(("size", "count"), [(22, 4), (60, 2)])
def test_mutants_of_larger_dfas(size, count):
    for seed in range(4):
        rng = random.Random(seed)
        reference = random_plain(rng, "dfa", size, "ab")
        repair = repaired(mutant(rng, reference, "dfa", "ab", count), reference, "dfa", steps=20_000_000)
        assert repair.exact and repair.distance <= count


@needs_shared
def test_mutants_of_real_automata_are_repaired_within_their_mutations():
    tried = 0
    for number, path in enumerate(sorted((SHARED / "corpus" / "jflap").glob("*.jff"))):
        with warnings.catch_warnings(action="ignore"), suppress(fsaspec.SpecError):
            [automaton] = fsaspec.load(path, split_commas=True).values()
            if len(automaton.states) <= 22 and len(automaton.alphabet) <= 6:
                kind, symbols, reference = automaton.kind, list(automaton.alphabet), plain(automaton)
                count = 1 + number % (4 if kind == "dfa" else 2)
                attempt = mutant(random.Random(number), reference, kind, symbols, count)
                repair = repaired(attempt, reference, kind, symbols, steps=20_000_000)
                assert repair.exact and repair.distance <= count, path.name
                tried += 1
    assert tried > 50


@pytest.mark.parametrize("kind", ["dfa", "nfa"])
def test_when_the_budget_ends_the_best_so_far_is_marked_inexact(kind):
    rng = random.Random(4)
    attempt, reference = random_plain(rng, kind, 20, "ab"), random_plain(rng, "dfa", 16, "ab")
    repair = repaired(attempt, reference, kind, steps=60_000)
    assert repair.distance > 3 and not repair.exact


def test_the_search_can_be_cancelled():
    rng = random.Random(4)
    attempt, reference = (random_plain(rng, "dfa", 20, "ab").build("dfa", "ab") for _ in range(2))
    budget = Budget(cancelled=lambda: budget.spent > 100_000)
    with pytest.raises(Cancelled):
        fewest_edits(attempt, reference, budget)


CASES = [
    ("dfa", "start p; accept p; p -a-> p", "empty", 1, "p should not be accepting"),
    (
        "dfa",
        "start p; accept p, q; p -a-> q",
        "empty",
        2,
        "p should not be accepting; q should not be accepting",
    ),
    ("dfa", "start p; accept q; p -a-> q -b-> p", "/b(ab)*a|/", 1, "the start should be q, not p"),
    ("dfa", "start s1; accept s1", '"a"?', 3, "add a state s2; add s1 -a-> s2; s2 should be accepting"),
    ("dfa", "start p; accept q; p -a, b-> q; else -> trap", '"a"', 1, "p -b-> q should be p -b-> trap"),
    ("dfa", "start p; accept q; p -a, b-> q", '"a"', 1, "remove p -b-> q"),
    ("dfa", "start p; accept q; p -a-> q", "[a-z]", 25, "add p -[b-z]-> q"),
    ("dfa", "start p; accept p; p -a-> p", "/[\\s\\S]*/", 0x10FFFF, "add p -[^a]-> p"),
    ("nfa", "start p; accept q; p -a-> q; q -a-> p", "/a+/", 1, "add p -a-> p"),
    ("nfa", "start p, q; accept r; p -a-> r; q -b-> r", '"a"', 1, "remove q -b-> r"),
    ("enfa", "start p; accept q; p -a, b-> q", "/[ab]+/", 1, "add q -ε-> p"),
    ("nfa", "start p; accept q; p -a, b-> q", "/[ab]+/", 2, "add p -a, b-> p"),
]


@pytest.mark.parametrize(("kind", "body", "wanted", "distance", "words"), CASES)
def test_the_edits_are_those_that_a_person_would_make(kind, body, wanted, distance, words):
    spec = fsaspec.loads(f"{kind} M {{\n{body.replace('; ', chr(10))}\n}}\nregex R = {wanted}\n")
    repair = fsaspec.repair(spec["M"], spec["R"])
    assert (repair.distance, repair.exact) == (distance, True)
    assert "; ".join(map(edit_in_words, merged(repair.edits))) == words


def test_an_nfa_with_too_few_states_has_no_repair():
    spec = fsaspec.loads('nfa M {\n start p\n accept p\n}\nregex R = "ab"\n')
    assert fsaspec.repair(spec["M"], spec["R"]) is None


def test_a_regex_cannot_be_edited():
    automaton = fsaspec.loads("regex R = /a+/")["R"]
    with pytest.raises(TypeError, match="not a regex"):
        fsaspec.repair(fsaspec.to_regex(automaton), automaton)
