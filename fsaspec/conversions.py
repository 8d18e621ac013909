"""The forms that a model can be converted to, and their methods.

The command line, the server and the panel all learn of them from FORMS. Each algorithm is imported inside a
small function, to keep start-up short.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from fsaspec.model.automaton import Automaton, Kind
from fsaspec.model.budget import Budget
from fsaspec.model.places import Point
from fsaspec.model.regex import Embedded, Regex

Model = Automaton | Regex
Input = TypeVar("Input")

# Up to this size a regex goes through Thompson's construction, so that results match a course's.
_LARGEST_TEXTBOOK_REGEX = 400


class Method(NamedTuple, Generic[Input]):
    """One way to reach a form. Its working is in `explain/conversions.py`."""

    name: str
    prepare: Callable[[Model, Budget], Input]
    """Turns a model into the input that `construct` needs. Raises ConversionError if it cannot."""
    construct: Callable[[Input, Budget], Model]
    suits: Callable[[Model], bool] = lambda _: True
    """False for a model that `prepare` refuses."""

    def run(self, model: Model, budget: Budget) -> Model:
        return self.construct(self.prepare(model, budget), budget)


class Form(NamedTuple):
    title: str
    default: Method[Any]
    """Used when no method is asked for."""
    methods: tuple[Method[Any], ...] = ()
    """Those that can be asked for by name."""
    taught: Method[Any] | None = None
    """The default for the working, if courses teach another method than `default`."""
    completable: bool = False
    """The result is a DFA, so it can be given a trap state."""
    offered_for: tuple[Kind | Literal["regex"], ...] = ()
    """The kinds of definition for which an editor's menu offers this form."""
    name_suffix: str = ""
    """An editor adds this to the name of a result that it inserts."""
    in_panel: bool = False
    """The diagram panel has a tab for it."""

    @property
    def method_names(self) -> list[str]:
        return [method.name for method in self.methods]

    @property
    def working_default(self) -> Method[Any]:
        return self.taught or self.default


class ConversionError(ValueError):
    """A model, a form, a method and options that do not go together."""


def convert(
    model: Model, to: str, budget: Budget, method: str | None = None, complete: bool = False
) -> Model:
    """The model in another form, under the same name and over the same alphabet."""
    result = chosen_method(to, method, complete).run(model, budget)
    if complete:
        result = COMPLETION.run(result, budget)
    if isinstance(model, Automaton) and model.may_have_places and isinstance(result, Automaton):
        return result.with_places(partial(_places_by_name, model, result))
    return result


def _places_by_name(original: Automaton, result: Automaton) -> dict[int, Point]:
    """A state that keeps its name keeps its place."""
    by_name = {original.states[state]: point for state, point in original.places.items()}
    return {state: by_name[name] for state, name in enumerate(result.given_names or ()) if name in by_name}


def chosen_method(to: str, name: str | None, complete: bool = False) -> Method[Any]:
    """The method of that name, or the form's default. Raises ConversionError."""
    if to not in FORMS:
        raise ConversionError(f"there is no form {to!r}; the forms are {', '.join(FORMS)}")
    form = FORMS[to]
    methods = {method.name: method for method in form.methods}
    if name is not None and name not in methods:
        choice = f"its methods are {', '.join(methods)}" if methods else "it has no choice of method"
        raise ConversionError(f"{name} is not a method of --to {to}: {choice}{_how_to_go_on(name, to)}")
    if complete and not form.completable:
        raise ConversionError(f"--complete adds a trap state to a DFA, so it does not go with --to {to}")
    return form.default if name is None else methods[name]


def _how_to_go_on(method: str, to: str) -> str:
    """Advice for `--to dfa --method urban` and the like."""
    if method not in FORMS["enfa"].method_names:
        return ""
    first = f"fsa convert TARGET --to enfa --method {method}"
    return f". To go on from that ε-NFA, use two steps: {first} | fsa explain - --to {to}"


# The inputs that methods need.


def as_automaton(model: Model, budget: Budget) -> Automaton:
    """An automaton of the model's language, by the quickest way."""
    if isinstance(model, Automaton):
        return model
    from fsaspec.algorithms.from_regex.compile_regex import compile_regex

    return compile_regex(model, budget)


def as_textbook_automaton(model: Model, budget: Budget) -> Automaton:
    """The automaton to show for a model: Thompson's for a regex that is small enough to read."""
    compact = as_automaton(model, budget)
    if isinstance(model, Automaton) or isinstance(model.root, Embedded):
        return compact
    if compact.graph.size > _LARGEST_TEXTBOOK_REGEX:
        return compact
    return _thompson(model, budget)


def as_regex(model: Model) -> Regex:
    """An automaton becomes a regex that holds just that automaton."""
    return model if isinstance(model, Regex) else Regex(model.name, Embedded(model), model.alphabet)


def _as_textbook_dfa(model: Model, budget: Budget) -> Automaton:
    automaton = as_textbook_automaton(model, budget)
    return automaton if automaton.graph.is_deterministic else _subset(automaton, budget)


def _is_operation(model: Model) -> bool:
    from fsaspec.algorithms.from_regex.products import is_operation

    return is_operation(as_regex(model).root)


def _as_operation(model: Model, _: Budget) -> Regex:
    if _is_operation(model):
        return as_regex(model)
    is_automaton = isinstance(as_regex(model).root, Embedded)
    found = "is an automaton" if is_automaton else "has none of these as its outermost operator"
    raise ConversionError(
        f"the method product needs a regex that is A & B, A | B or A - B, and {model.name} {found}. "
        "Define one, as in regex Both = A & B, or use the method subset."
    )


def _as_given(model: Model, _: Budget) -> Model:
    return model


# The constructions.


def _as_enfa(construct: Callable[[Regex, Budget], Automaton], model: Model, budget: Budget) -> Automaton:
    if isinstance(model, Automaton):
        # Every automaton is an ε-NFA already.
        return Automaton(model.graph, model.name, model.given_names, "enfa")
    return construct(model, budget)


def _thompson(regex: Regex, budget: Budget) -> Automaton:
    from fsaspec.algorithms.from_regex.thompson import thompson

    return thompson(regex, budget)


def _linked(regex: Regex, budget: Budget) -> Automaton:
    from fsaspec.algorithms.from_regex.thompson import linked_thompson

    return linked_thompson(regex, budget)


def _urban(regex: Regex, budget: Budget) -> Automaton:
    from fsaspec.algorithms.from_regex.urban import urban

    return urban(regex, budget)


def _remove_epsilon(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.determinize.epsilon_removal import remove_epsilon

    return remove_epsilon(automaton, budget)


def _subset(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.determinize.fast import determinize

    return determinize(automaton, budget)


def _powerset(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.determinize.powerset import powerset

    return powerset(automaton, budget)


def _derivatives(regex: Regex, budget: Budget) -> Automaton:
    from fsaspec.algorithms.from_regex.derivatives import derivative_dfa

    return derivative_dfa(regex, budget)


def _product(regex: Regex, budget: Budget) -> Automaton:
    from fsaspec.algorithms.from_regex.products import product_dfa

    return product_dfa(regex, budget)


def _fastest_minimization(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.minimize.fast import minimize

    return minimize(automaton, budget)


def _hopcroft(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.minimize.hopcroft import minimize_by_hopcroft

    return minimize_by_hopcroft(automaton, budget)


def _partition(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.minimize.partition import minimize_by_partition

    return minimize_by_partition(automaton, budget)


def _pair_table(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.minimize.pair_table import minimize_by_table

    return minimize_by_table(automaton, budget)


def _elimination(automaton: Automaton, budget: Budget) -> Regex:
    from fsaspec.algorithms.to_regex.elimination import eliminate

    return eliminate(automaton, budget)


def _arden(automaton: Automaton, budget: Budget) -> Regex:
    from fsaspec.algorithms.to_regex.arden import arden

    return arden(automaton, budget)


def _complete(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.operations.complete import complete

    return complete(automaton, budget)


def _trim(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.operations.trim import trim

    return trim(automaton, budget)


def _complement(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.operations.complement import complement

    return complement(automaton, budget)


def _reverse(automaton: Automaton, budget: Budget) -> Automaton:
    from fsaspec.algorithms.operations.reverse import reverse

    return reverse(automaton, budget)


THOMPSON = Method("thompson", _as_given, partial(_as_enfa, _thompson))
LINKED = Method("linked", _as_given, partial(_as_enfa, _linked))
URBAN = Method("urban", _as_given, partial(_as_enfa, _urban))
EPSILON_REMOVAL = Method("epsilon-removal", as_textbook_automaton, _remove_epsilon)
SUBSET = Method("subset", as_textbook_automaton, _subset)
POWERSET = Method("powerset", as_textbook_automaton, _powerset)
DERIVATIVES = Method("derivatives", lambda model, _: as_regex(model), _derivatives)
PRODUCT = Method("product", _as_operation, _product, suits=_is_operation)
FASTEST_MINIMIZATION = Method("fastest", as_automaton, _fastest_minimization)
HOPCROFT = Method("hopcroft", as_automaton, _hopcroft)
PARTITION = Method("partition", _as_textbook_dfa, _partition)
PAIR_TABLE = Method("table", _as_textbook_dfa, _pair_table)
ELIMINATION = Method("elimination", as_textbook_automaton, _elimination)
ARDEN = Method("arden", as_textbook_automaton, _arden)
COMPLETION = Method("completion", as_textbook_automaton, _complete)
TRIMMING = Method("trimming", as_textbook_automaton, _trim)
COMPLEMENT = Method("complement", as_textbook_automaton, _complement)
REVERSAL = Method("reversal", as_textbook_automaton, _reverse)

FORMS = {
    "enfa": Form(
        "ε-NFA", THOMPSON, methods=(THOMPSON, LINKED, URBAN), offered_for=("regex",), name_suffix="Enfa"
    ),
    "nfa": Form("NFA", EPSILON_REMOVAL, offered_for=("regex", "enfa"), name_suffix="Nfa", in_panel=True),
    "dfa": Form(
        "DFA",
        SUBSET,
        methods=(SUBSET, POWERSET, DERIVATIVES, PRODUCT),
        completable=True,
        offered_for=("regex", "enfa", "nfa"),
        name_suffix="Dfa",
        in_panel=True,
    ),
    "min": Form(
        "minimal DFA",
        FASTEST_MINIMIZATION,
        methods=(HOPCROFT, PARTITION, PAIR_TABLE),
        taught=PARTITION,
        completable=True,
        offered_for=("regex", "enfa", "nfa", "dfa"),
        name_suffix="Min",
        in_panel=True,
    ),
    "regex": Form(
        "regex",
        ELIMINATION,
        methods=(ELIMINATION, ARDEN),
        offered_for=("enfa", "nfa", "dfa"),
        name_suffix="Regex",
        in_panel=True,
    ),
    "complete": Form("complete DFA", COMPLETION, completable=True),
    "trim": Form("trimmed automaton", TRIMMING),
    "complement": Form("complement", COMPLEMENT, completable=True),
    "reverse": Form("reversal", REVERSAL),
}
