"""Both guarantees of `cover`, held against implementations that are plain tables."""

import random
from itertools import product
from typing import NamedTuple

import pytest
from hypothesis import given

import fsaspec
from tests.support import oracle


class Table(NamedTuple):
    """A DFA that starts in state 0. A missing move rejects."""

    size: int
    symbols: str
    moves: dict
    final: frozenset

    def states_on(self, word):
        states = [0]
        for symbol in word:
            states.append(self.moves.get((states[-1], symbol)))
        return states

    def accepts(self, word):
        state = 0
        for symbol in word:
            state = self.moves.get((state, symbol))
        return state in self.final

    def passes(self, suite):
        return all(self.accepts(word) == accepted for word, accepted in suite)

    def with_move(self, state, symbol, target):
        return self._replace(moves={**self.moves, (state, symbol): target})

    def pairs_with(self, other, start=(0, 0)):
        pairs = [start]
        for p, q in pairs:
            following = {(self.moves.get((p, each)), other.moves.get((q, each))) for each in self.symbols}
            pairs += following.difference(pairs)
        return pairs

    def equals(self, other, start=(0, 0)):
        return all((p in self.final) == (q in other.final) for p, q in self.pairs_with(other, start))

    @property
    def useful(self):
        return {p for p, _ in self.pairs_with(self) if not self.equals(self, (p, None))}

    @property
    def minimal_complete_size(self):
        kept = []
        for state, _ in self.pairs_with(self):
            if not any(self.equals(self, (state, other)) for other in kept):
                kept.append(state)
        return len(kept)

    def suite(self, **options):
        automaton = fsaspec.Automaton.build(
            [(str(p), symbol, str(q)) for (p, symbol), q in self.moves.items()],
            start="0",
            accept=map(str, self.final),
            alphabet=self.symbols,
        )
        suite = fsaspec.cover(automaton, **options)
        assert self.passes(suite) and len({each.word for each in suite}) == len(suite)
        return suite


def random_table(generator, most_states, symbols="abc"):
    size, density = generator.randint(1, most_states), generator.choice([0.5, 0.8, 1])
    cells = [cell for cell in product(range(size), symbols) if generator.random() < density]
    final = frozenset(state for state in range(size) if generator.random() < 0.4)
    return Table(size, symbols, {cell: generator.randrange(size) for cell in cells}, final)


def every_complete_table(size, symbols):
    cells = list(product(range(size), symbols))
    for targets in product(range(size), repeat=len(cells)):
        for marks in product((False, True), repeat=size):
            final = frozenset(state for state in range(size) if marks[state])
            yield Table(size, symbols, dict(zip(cells, targets, strict=True)), final)


def cover(text, **options):
    (automaton,) = fsaspec.loads(text).values()
    return {"".join(word): accepted for word, accepted in fsaspec.cover(automaton, **options)}


def test_the_default_fails_a_lost_transition_an_ignored_symbol_and_a_wrong_mark():
    generator, mutants = random.Random(1), 0
    for _ in range(300):
        spec = random_table(generator, 9)
        suite, useful = spec.suite(), spec.useful
        for state in useful:
            wrong = [spec._replace(final=spec.final ^ {state})]
            for symbol in spec.symbols:
                is_allowed = spec.moves.get((state, symbol)) in useful
                wrong.append(spec.with_move(state, symbol, None if is_allowed else state))
            assert not any(each.passes(suite) for each in wrong), spec
            mutants += len(wrong)
    assert mutants > 2000


def test_the_default_has_one_rejected_word_for_each_forbidden_move_and_few_accepted_ones():
    generator, accepted_words, transitions = random.Random(2), 0, 0
    for _ in range(200):
        spec = random_table(generator, 9)
        if not (useful := spec.useful):
            continue
        allowed = {cell for cell in product(useful, spec.symbols) if spec.moves.get(cell) in useful}
        forbidden = set(product(useful, spec.symbols)) - allowed
        forbidden |= {(state, "stop") for state in useful - spec.final}
        tried = []
        for word, accepted in spec.suite():
            accepted_words += accepted
            if not accepted:
                steps = zip(spec.states_on(word), [*word, "stop"], strict=True)
                tried.append(next(step for step in steps if step not in allowed))
        assert sorted(tried) == sorted(forbidden)
        transitions += len(allowed)
    assert accepted_words < transitions / 3


def test_an_ending_also_suits_the_state_that_the_symbol_leads_to_elsewhere():
    # The shortest ending of state 1 is b. An a there most likely goes to 2, which accepts only cc.
    moves = {(0, "b"): 1, (0, "a"): 2, (1, "b"): 4, (1, "c"): 3, (2, "c"): 3, (3, "c"): 4}
    spec = Table(5, "abc", moves, frozenset({4}))
    assert (tuple("bacc"), False) in spec.suite()
    assert not spec.with_move(1, "a", 2).passes(spec.suite())


@given(oracle.automata())
def test_each_useful_transition_of_an_nfa_is_on_an_accepting_run(automaton):
    suite = fsaspec.cover(automaton)
    language = oracle.language(automaton, longest=6)
    assert all(accepted == (word in language) for word, accepted in suite if len(word) <= 6)
    moves = {(p, symbol, q) for p, label, q in automaton.transitions for symbol in label or [None]}

    def on_accepting_runs(steps, starts, ends):
        def closure(nodes, edges):
            while more := {q for p, q in edges if p in nodes} - nodes:
                nodes = nodes | more
            return nodes

        reached = closure(set(starts), [(p, q) for p, _, q in steps])
        live = closure(set(ends), [(q, p) for p, _, q in steps])
        return {move for p, move, q in steps if p in reached and q in live}

    taken = set()
    for word in (each.word for each in suite if each.accepted):
        steps = [
            ((p, read), (p, symbol, q), (q, read + (symbol is not None)))
            for p, symbol, q in moves
            for read in range(len(word) + 1)
            if symbol is None or word[read : read + 1] == (symbol,)
        ]
        ends = product(automaton.accept, [len(word)])
        taken |= on_accepting_runs(steps, product(automaton.start, [0]), ends)
    steps = [(move[0], move, move[2]) for move in moves]
    assert taken == on_accepting_runs(steps, automaton.start, automaton.accept)


def test_each_start_state_of_an_nfa_begins_a_word():
    assert cover("nfa M {\nstart p, q\naccept r\np -a-> q -b-> r\n}")["b"]


@pytest.mark.parametrize(("size", "symbols"), [(2, "ab"), (3, "ab"), (4, "a")])
def test_w_fails_every_wrong_implementation_of_that_size(size, symbols):
    implementations = list(every_complete_table(size, symbols))
    smaller = [each for fewer in range(1, size) for each in every_complete_table(fewer, symbols)]
    generator = random.Random(3)
    specs = [*generator.sample(smaller, min(len(smaller), 16)), *generator.sample(implementations, 16)]
    for spec in specs:
        suite = spec.suite(method="w", extra_states=size - spec.minimal_complete_size)
        assert all(each.equals(spec) for each in implementations if each.passes(suite)), spec


@pytest.mark.parametrize("extra_states", [0, 1, 2])
def test_w_fails_seeded_mutants(extra_states):
    generator, wrong = random.Random(extra_states), 0
    for _ in range(60):
        spec = random_table(generator, 7, "ab")
        suite = spec.suite(method="w", extra_states=extra_states)
        for _ in range(25):
            # A copy of a state with one fault in it is the hardest mutant to find.
            mutant = spec
            for new in range(spec.size, spec.size + extra_states):
                cell = generator.randrange(new), generator.choice("ab")
                copied = mutant.moves.get(cell)
                moves = {(new, each): mutant.moves.get((copied, each)) for each in "ab"}
                final = mutant.final | {new} if copied in mutant.final else mutant.final
                mutant = Table(new + 1, "ab", {**mutant.moves, **moves, cell: new}, final)
            state = mutant.size - 1 if extra_states else generator.randrange(spec.size)
            mutant = mutant.with_move(state, generator.choice("ab"), generator.randrange(mutant.size))
            fits = mutant.minimal_complete_size <= spec.minimal_complete_size + extra_states
            if fits and not mutant.equals(spec):
                wrong += 1
                assert not mutant.passes(suite), (spec, mutant)
    assert wrong > 100


@pytest.mark.parametrize("method", ["transitions", "w"])
def test_the_smallest_languages(method):
    assert cover("regex R = eps", method=method) == {"": True}
    assert cover("regex R = empty", method=method) == {"": False}
    assert cover("alphabet a, b\nregex R = empty", method=method) == {"": False, "a": False, "b": False}
    assert cover("alphabet a\nregex R = eps", method=method).items() >= {"": True, "a": False}.items()
    everything = cover("dfa M {\nstart p\naccept p\np -a, b-> p\n}", method=method)
    assert everything == ({"": True, "a": True, "b": True} if method == "w" else {"ab": True})


@pytest.mark.parametrize("method", ["transitions", "w"])
def test_a_class_is_tried_at_its_edges(method):
    words = cover("alphabet [ -~]\nregex R = [0-9a-f]", method=method)
    assert {word for word, accepted in words.items() if accepted} == set("09af")
    assert {word[0] for word, accepted in words.items() if word and not accepted} >= set(" /:`g~")
    assert {word for word, accepted in cover("regex R = [a-c]", method=method).items() if accepted} == set(
        "abc"
    )


@pytest.mark.parametrize("final", [{0}, range(3000)])
def test_a_deep_automaton_needs_few_words(final):
    loops = {(state, "b"): state for state in range(3000)}
    ring = Table(3000, "ab", {**loops, **{(p, "a"): (p + 1) % 3000 for p in range(3000)}}, frozenset(final))
    words = [word for word, accepted in ring.suite() if accepted]
    assert {step for word in words for step in zip(ring.states_on(word), word, strict=False)} == set(
        ring.moves
    )
    assert sum(len(word) for word, _ in ring.suite()) < 20 * len(ring.moves)


@pytest.mark.parametrize("text", ["regex R = /a*/", "regex R = /(ab)*/"])
def test_a_huge_suite_is_refused(text):
    with pytest.raises(fsaspec.LimitExceeded, match="The test suite goes past the limit max-work"):
        cover(text, method="w", extra_states=10**12, limits=fsaspec.Limits(max_work=500_000))


@pytest.mark.parametrize(
    "options", [{"method": "W"}, {"extra_states": 1}, {"method": "w", "extra_states": -1}]
)
def test_bad_arguments_are_refused(options):
    with pytest.raises(ValueError, match=r"method|extra_states"):
        cover("regex R = eps", **options)
