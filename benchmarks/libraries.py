"""Each library behind the same few methods, through its public API. A missing method means it is not run."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from benchmarks.inputs import Machine


class Fsaspec:
    name = "fsaspec"

    def __init__(self) -> None:
        import fsaspec

        self._api = fsaspec
        # The first use loads the grammars, as importing a peer loads its own.
        self.regex_to_minimal("[a]b")

    def build(self, machine: Machine) -> Any:
        return self._api.Automaton.build(
            [(str(p), symbol, str(q)) for p, symbol, q in machine.edges],
            start="0",
            accept=map(str, machine.accepting),
            states=map(str, range(machine.size)),
            alphabet=machine.symbols,
        )

    def size(self, automaton: Any) -> int:
        return len(automaton.states)

    def determinize(self, nfa: Any) -> Any:
        return self._api.determinize(nfa)

    def minimize(self, dfa: Any) -> Any:
        return self._api.minimize(dfa)

    def equal(self, left: Any, right: Any) -> Any:
        return self._api.compare(left, right).relation == "equal"

    def included(self, left: Any, right: Any) -> Any:
        return self._api.is_subset(left, right)

    def intersect(self, left: Any, right: Any) -> Any:
        return self._api.intersection(left, right)

    def accepts(self, automaton: Any, word: str) -> Any:
        return automaton.accepts(word)

    def regex_to_minimal(self, pattern: str) -> Any:
        return self._api.minimize(self._api.loads(f"regex R = /{pattern}/")["R"])

    def regex_accepts(self, pattern: str, word: str) -> Any:
        return self._api.loads(f"regex R = /{pattern}/")["R"].accepts(word)


class WithoutNumpy(Fsaspec):
    def __init__(self) -> None:
        # Importing it now fails, as where it is not installed.
        sys.modules["numpy"] = None
        super().__init__()


class WithNumpy(Fsaspec):
    """numpy is imported before the clock starts, as each peer is."""

    name = "fsaspec with numpy"

    def __init__(self) -> None:
        import_module("numpy")
        super().__init__()


class AutomataLib:
    name = "automata-lib"

    def __init__(self) -> None:
        from automata.fa.dfa import DFA
        from automata.fa.nfa import NFA

        self._dfa, self._nfa = DFA, NFA

    def build(self, machine: Machine) -> Any:
        moves: dict[int, dict[str, Any]] = {state: {} for state in range(machine.size)}
        for source, symbol, target in machine.edges:
            moves[source].setdefault(symbol, set()).add(target)
        parts = {
            "states": set(moves),
            "input_symbols": set(machine.symbols),
            "initial_state": 0,
            "final_states": set(machine.accepting),
        }
        if any(len(targets) > 1 for row in moves.values() for targets in row.values()):
            return self._nfa(transitions=moves, **parts)
        table = {
            state: {symbol: min(targets) for symbol, targets in row.items()} for state, row in moves.items()
        }
        return self._dfa(transitions=table, **parts)

    def size(self, automaton: Any) -> int:
        return len(automaton.states)

    def determinize(self, nfa: Any) -> Any:
        return self._dfa.from_nfa(nfa, minify=False)

    def minimize(self, dfa: Any) -> Any:
        return dfa.minify()

    def equal(self, left: Any, right: Any) -> Any:
        return left == right

    def included(self, left: Any, right: Any) -> Any:
        return self.determinize(left) <= self.determinize(right)

    def intersect(self, left: Any, right: Any) -> Any:
        return left.intersection(right, minify=False)

    def accepts(self, automaton: Any, word: str) -> Any:
        return automaton.accepts_input(word)

    def regex_to_minimal(self, pattern: str) -> Any:
        symbols = set("abcdefghijklmnopqrstuvwxyz0123456789._@") if "[" in pattern else None
        return self._dfa.from_nfa(self._nfa.from_regex(pattern, input_symbols=symbols), minify=True)

    def regex_accepts(self, pattern: str, word: str) -> Any:
        return self._nfa.from_regex(pattern).accepts_input(word)


class Pyformlang:
    name = "pyformlang"

    def __init__(self) -> None:
        from pyformlang import finite_automaton

        self._module = finite_automaton

    def build(self, machine: Machine) -> Any:
        automaton = self._module.NondeterministicFiniteAutomaton()
        automaton.add_transitions(machine.edges)
        automaton.add_start_state(0)
        for state in machine.accepting:
            automaton.add_final_state(state)
        return automaton

    def size(self, automaton: Any) -> int:
        return len(automaton.states)

    def determinize(self, nfa: Any) -> Any:
        return nfa.to_deterministic()

    def equal(self, left: Any, right: Any) -> Any:
        return left.is_equivalent_to(right)

    def accepts(self, automaton: Any, word: str) -> Any:
        return automaton.accepts(word)


class Greenery:
    name = "greenery"

    def __init__(self) -> None:
        import greenery

        self._parse = greenery.parse

    def size(self, automaton: Any) -> int:
        # Its automata are complete, so one state is the trap.
        return len(automaton.states) - 1

    def regex_to_minimal(self, pattern: str) -> Any:
        return self._parse(pattern).to_fsm().reduce()

    def regex_accepts(self, pattern: str, word: str) -> Any:
        return self._parse(pattern).matches(word)


class Pynini:
    """OpenFst, in C++."""

    name = "pynini"

    def __init__(self) -> None:
        import pynini

        self._fst = pynini

    def build(self, machine: Machine) -> Any:
        fst = self._fst.Fst()
        one = self._fst.Weight.one(fst.weight_type())
        fst.add_states(machine.size)
        fst.set_start(0)
        for source, symbol, target in machine.edges:
            fst.add_arc(source, self._fst.Arc(ord(symbol), ord(symbol), one, target))
        for state in machine.accepting:
            fst.set_final(state)
        return fst

    def size(self, automaton: Any) -> int:
        return int(automaton.num_states())

    def determinize(self, nfa: Any) -> Any:
        return self._fst.determinize(nfa)

    def minimize(self, dfa: Any) -> Any:
        return dfa.minimize()

    def equal(self, left: Any, right: Any) -> Any:
        return self._fst.equivalent(self.determinize(left), self.determinize(right))

    def intersect(self, left: Any, right: Any) -> Any:
        return self._fst.intersect(left, right, connect=False)


class Libmata:
    """Mata, in C++."""

    name = "libmata"

    def __init__(self) -> None:
        from libmata.nfa import nfa

        self._nfa = nfa

    def build(self, machine: Machine) -> Any:
        automaton = self._nfa.Nfa(machine.size)
        automaton.make_initial_state(0)
        for source, symbol, target in machine.edges:
            automaton.add_transition(source, ord(symbol), target)
        for state in machine.accepting:
            automaton.make_final_state(state)
        return automaton

    def size(self, automaton: Any) -> int:
        return int(automaton.num_of_states())

    def determinize(self, nfa: Any) -> Any:
        return self._nfa.determinize(nfa)

    def minimize(self, dfa: Any) -> Any:
        dfa.trim()
        return self._nfa.minimize(dfa, {"algorithm": "hopcroft"})

    def equal(self, left: Any, right: Any) -> Any:
        return self._nfa.equivalence_check(left, right)

    def included(self, left: Any, right: Any) -> Any:
        return self._nfa.is_included(left, right)

    def intersect(self, left: Any, right: Any) -> Any:
        return self._nfa.intersection(left, right)


# libmata has to be compiled, so it is run only where someone has installed it.
IN_CPP = (Pynini, Libmata) if find_spec("libmata") else (Pynini,)
PEERS = (AutomataLib, Pyformlang, Greenery, *IN_CPP)
