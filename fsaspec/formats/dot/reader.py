"""Reads automata drawn in DOT, by the conventions that automata tools and textbooks share."""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from functools import cache, partial
from itertools import islice

from fsaspec.drawing.content.arrows import EPSILON_LABEL
from fsaspec.formats.dot import legends, machines
from fsaspec.formats.dot.generators import Notation, UnreadableLabels, notation_of
from fsaspec.formats.dot.labels import Label, choices_of, read_label, read_own_label, shown_text
from fsaspec.formats.dot.marks import Marks
from fsaspec.formats.dot.parsing import Attributes, DotGraph, parse_dot, span_of
from fsaspec.formats.dot.positions import as_places, read_pos
from fsaspec.formats.dot.spans import GraphPlaces, graph_places
from fsaspec.formats.importing import Draft, Import, decoded, excerpt, refusal
from fsaspec.formats.origins import Places
from fsaspec.formats.registry import Imported, ImportOptions
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import FILE_START, Span
from fsaspec.syntax.table.headings import doubts_about_labels
from fsaspec.text.label_looks import stand_in_for_epsilon
from fsaspec.text.quoting import format_name, is_bare_name
from fsaspec.text.wording import clipped, listed, listed_symbols

_PLACEHOLDER_NAMES = {"g", "graph", "digraph"}
_START_ADVICE = "Draw an edge to it from a node with shape=point"
_CALLS_ITSELF_DFA = re.compile(r"DFA|(?<![a-z])[dD]fa|(?<![\w-])(?<!non )[dD]eterministic")
# Spot writes the acceptance condition into the graph's label.
_OVER_INFINITE_WORDS = re.compile(r"[Bb](?:ü|ue?)chi|\b(?:Inf|Fin)\(")
_STEPS_PER_TRANSITION = 10
# Each warning searches the whole text for its position, so their number is limited.
_MOST_DOUBTS = 20


def read(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    text = decoded(data, "a DOT file")
    # A lone CR among other line ends is a symbol in a label.
    text = text.replace("\r\n" if "\n" in text else "\r", "\n")
    job = Import(options, budget)
    graphs = parse_dot(text, job)

    @cache
    def places_of_graphs() -> list[GraphPlaces]:
        found = graph_places(text)
        return found if len(found) == len(graphs) else [GraphPlaces() for _ in graphs]

    for number, graph in enumerate(graphs):
        if not graph.directed:
            raise refusal(
                "the graph is undirected", FILE_START, "An automaton is a digraph, with -> for edges."
            )
        title = html.unescape(graph.name)
        named = is_bare_name(title) and title.lower() not in _PLACEHOLDER_NAMES
        reader = _GraphReader(graph, text, job)
        draft = reader.draft(title if named else name)
        draft.find_places = partial(reader.places, draft, places_of_graphs, number)
        reader.doubt_determinism(job.add(draft, FILE_START, _START_ADVICE))
    return job.result()


class _GraphReader:
    def __init__(self, graph: DotGraph, text: str, job: Import) -> None:
        self._text, self._job = text, job
        self._graph = self._without_legend(graph)
        self._marks = Marks(self._graph, has_given_start=bool(job.options.start))
        self._title = f"{graph.name} {shown_text(graph.attributes)}"
        self._states = self._marks.states
        self._edges = [attributes for _, _, attributes in self._marks.moves]

    def _without_legend(self, graph: DotGraph) -> DotGraph:
        legend = legends.legend_nodes(graph)
        if not legend:
            return graph
        # A legend of captions alone needs no warning, because captions are never read.
        if states := [node for node in Marks(graph, has_given_start=True).states if node in legend]:
            names = listed((clipped(format_name(node)) for node in states), len(states), "and")
            advice = "If it is a part of the automaton, give its subgraph another name and label."
            self._job.warn(f"the legend is left out, with {names}", FILE_START, advice)
        return legends.without(graph, legend)

    def draft(self, name: str) -> Draft:
        draft = Draft(name)
        draft.notes = [shown_text(self._graph.attributes)]
        # A diagram that we wrote is always an automaton, whatever its states are called.
        is_ours = all(attributes.get("class", "").startswith("state") for attributes in self._states.values())
        known = Notation(read_own_label) if is_ours else self._generator_notation()
        is_mealy = known is None and self._is_mealy()
        notation = known or Notation(machines.read_steps if is_mealy else read_label)
        self._add_states(draft, notation)
        self._add_start(draft)
        self._add_positions(draft, is_ours=is_ours)
        draft.accept = [draft.numbers[node] for node in self._marks.accept]
        if is_mealy:
            self._accept_every_trace(draft)
        elif not is_ours:
            self._doubt_acceptance(draft)
        if not is_ours:
            self._doubt_legend(draft)
        read = cache(notation.read)
        self._add_moves(draft, read, machines.step_text if is_mealy else shown_text)
        if known is None:
            self._doubt_words(draft)
            self._doubt_stand_in(draft)
            self._doubt_choices(is_mealy=is_mealy)
        if "alphabet" in self._graph.attributes:
            unused = read(shown_text({"label": self._graph.attributes["alphabet"]}))
            draft.alphabet = [symbols for symbols in unused.moves if symbols]
        return draft

    def places(self, draft: Draft, places_of_graphs: Callable[[], list[GraphPlaces]], number: int) -> Places:
        written = places_of_graphs()[number]
        places = Places(written.header)
        places.states = {
            draft.numbers[node]: written.nodes[node] for node in self._states.keys() & written.nodes.keys()
        }
        return places

    def _span_of(self, label: str) -> Span:
        """Of the first edge that shows this label."""
        raw = next((each.get("label", "") for each in self._edges if shown_text(each) == label), label)
        return span_of(self._text, raw)

    def _generator_notation(self) -> Notation | None:
        try:
            notation = notation_of(self._graph, self._marks, dict.fromkeys(map(shown_text, self._edges)))
        except UnreadableLabels as problem:
            message, label, note = problem.args
            raise refusal(message, self._span_of(label), note) from None
        if notation and notation.remark:
            self._job.warn(notation.remark[0], FILE_START, notation.remark[1])
        return notation

    def _is_mealy(self) -> bool:
        """Raises SpecError for any other kind of machine."""
        labels = [label for label in map(shown_text, self._edges) if label]
        if self._edges and not labels:
            raise refusal("no edge has a label, so this graph is not an automaton")
        marks_accepting = bool(self._marks.accept)
        is_mealy = not marks_accepting and machines.is_mealy(self._edges)
        if other := machines.other_machine(labels, marks_accepting=marks_accepting):
            what, span = f"{other.description}, such as {excerpt(other.label)}", self._span_of(other.label)
            note = "Only finite automata can be read. If each label is one symbol, put it in single quotes."
            if other.is_sure:
                raise refusal(f"this is {what}", span, note)
            if not is_mealy:
                self._job.warn(f"this is read as an automaton, but it may be {what}", span, note)
        if is_mealy:
            return True
        if machines.has_outputs(self._states):
            note = "Only finite automata can be read, whose states accept or reject."
            if not marks_accepting:
                raise refusal("this is a Moore machine: each state's label holds an output", FILE_START, note)
            self._job.warn("this may be a Moore machine, but it is read as an automaton", FILE_START, note)
        return False

    def _accept_every_trace(self, draft: Draft) -> None:
        draft.accept = list(draft.numbers.values())
        accepting = "those of --accept accept" if self._job.options.accept else "every state accepts"
        remark = f"this Mealy machine is read as its traces: each input/output is one symbol, and {accepting}"
        draft.notes.append(f"{remark[0].upper()}{remark[1:]}.")
        self._job.warn(remark, FILE_START, severity="info")

    def _doubt_acceptance(self, draft: Draft) -> None:
        if _OVER_INFINITE_WORDS.search(self._title):
            message = "the graph calls itself an automaton over infinite words, but is read over finite ones"
            self._job.warn(message, FILE_START, "Here a word is accepted if it ends in an accepting state.")
        if self._job.options.accept:
            return
        note = "Give them shape=doublecircle, or name them with --accept."
        unmarked = [
            node for node in self._marks.captioned_ends[:_MOST_DOUBTS] if node not in self._marks.accept
        ]
        for node in unmarked:
            message = f"the arrow from {_name(draft, node)} to a caption does not make it accept"
            self._job.warn(message, FILE_START, note)
        if not draft.accept:
            self._job.warn("no accepting state is marked, so the language is empty", FILE_START, note)

    def _doubt_legend(self, draft: Draft) -> None:
        node = None if self._job.options.start else legends.doubtful_start(self._graph, self._marks)
        if node is not None:
            message = f"{_name(draft, node)} may belong to a legend, but is read as a start state"
            advice = "To leave it out, put it in subgraph cluster_legend, with no visible edge out of that."
            self._job.warn(message, FILE_START, advice)

    def _add_states(self, draft: Draft, notation: Notation) -> None:
        shown = {
            node: notation.state_name(" ".join(shown_text(attributes, node).split()))
            for node, attributes in self._states.items()
        }
        distinct = all(shown.values()) and len(set(shown.values())) == len(shown)
        for node in self._states:
            state = draft.state(node, shown[node] if distinct else node or "state")
            if shown[node] not in ("", draft.wanted_names[state]):
                draft.state_notes[state] = shown[node]

    def _add_start(self, draft: Draft) -> None:
        marks, job = self._marks, self._job
        name = partial(_name, draft)
        if marks.labelled_entry and not EPSILON_LABEL.fullmatch(shown_text(marks.labelled_entry[2])):
            attributes = marks.labelled_entry[2]
            message = f"the label {excerpt(shown_text(attributes))} is on the start arrow, so it is left out"
            job.warn(message, span_of(self._text, attributes.get("label", "")))
        draft.start = [draft.numbers[node] for node in marks.start]
        if job.options.start or not self._states:
            return
        advice = f"{_START_ADVICE}, or name one with --start."
        if draft.start:
            for _, node in marks.captioned[:_MOST_DOUBTS]:
                if node not in marks.start:
                    job.warn(
                        f"the arrow from a caption to {name(node)} is not read as a start", FILE_START, advice
                    )
        elif job.options.needs_mark and not marks.accept:
            raise refusal("no start state is marked", FILE_START, advice)
        elif evident := marks.evident_start():
            node, why = evident
            draft.start = [draft.numbers[node]]
            job.warn(
                f"there is no start arrow, so {name(node)} is taken as the start: {why}", FILE_START, advice
            )
        elif job.options.needs_start:
            candidates = marks.sources() or list(self._states)
            names = listed(map(name, candidates), len(candidates), "or")
            raise refusal(f"no start state is marked; it could be {names}", FILE_START, advice)

    def _add_positions(self, draft: Draft, *, is_ours: bool) -> None:
        written = {draft.numbers[node]: each["pos"] for node, each in self._states.items() if "pos" in each}
        points = {state: point for state, pos in written.items() if (point := read_pos(pos))}
        # Positions that Graphviz has added to our file are not pinned.
        if is_ours and all(pos.endswith("!") for pos in written.values()):
            draft.own_points = as_places(points)
        else:
            draft.foreign_points = points

    def _add_moves(
        self, draft: Draft, read: Callable[[str], Label], text_of: Callable[[Attributes], str]
    ) -> None:
        doubted: set[str] = set()
        for tail, head, attributes in self._marks.moves:
            source, target = draft.numbers[tail], draft.numbers[head]
            label = read(text_of(attributes))
            self._job.budget.spend(_STEPS_PER_TRANSITION * len(label.moves), "Reading the DOT file")
            draft.edges += [(source, symbols, target) for symbols in label.moves]
            raw = attributes.get("label", "")
            if label.doubts and raw not in doubted and len(doubted) < _MOST_DOUBTS:
                doubted.add(raw)
                ends = " to ".join(format_name(draft.wanted_names[state]) for state in (source, target))
                subject = f"the label {excerpt(shown_text(attributes))}" if raw else "the label"
                span = span_of(self._text, raw) if raw else FILE_START
                for meaning, advice in dict.fromkeys(label.doubts):
                    self._job.warn(f"{subject} on the edge from {ends} {meaning}", span, advice)

    def _doubt_words(self, draft: Draft) -> None:
        """Among edges that read `0` and `1`, the label `01` is probably both, or one after the other."""
        labels = dict.fromkeys(map(shown_text, self._edges))
        letters = {symbols.single() for _, symbols, _ in draft.edges if symbols}
        words = [label for label in labels if len(label) > 1 and label in letters and letters >= set(label)]
        # Where the symbols are numbers, 10 stands beside 1 and 0 without meaning them.
        if words and not letters >= set("123456789"):
            message = (
                f"the label {excerpt(words[0])} is read as one symbol, although each of its characters is one"
            )
            note = "For a choice, put commas between them. For one symbol, put it in single quotes."
            self._job.warn(message, self._span_of(words[0]), note)

    def _doubt_stand_in(self, draft: Draft) -> None:
        """Programs that write only ASCII often have `e` or `&` for ε."""
        if any(symbols is None for _, symbols, _ in draft.edges):
            return
        choices = {each.strip() for edge in self._edges for each in re.split("[,\n]", shown_text(edge))}
        if character := stand_in_for_epsilon(choices):
            message = f"the label {excerpt(character)} is read as that character, not as the empty word"
            note = "For the empty word, write ε. For the character, put it in single quotes."
            self._job.warn(message, self._span_of(character), note)

    def _doubt_choices(self, *, is_mealy: bool) -> None:
        labels: dict[str, str] = {}
        for label, edge in {shown_text(edge): edge for edge in self._edges}.items():
            for choice in machines.inputs_of(machines.step_text(edge)) if is_mealy else choices_of(label):
                labels.setdefault(choice, label)
        # A Mealy machine's input is never a class.
        choices = [choice for choice in labels if not (is_mealy and choice.startswith("["))]
        for choice, meaning, advice in islice(doubts_about_labels(choices), _MOST_DOUBTS):
            label = labels[choice]
            part = "" if choice == label else f" holds {excerpt(choice)}, which"
            self._job.warn(f"the label {excerpt(label)}{part} {meaning}", self._span_of(label), advice)

    def doubt_determinism(self, automaton: Automaton) -> None:
        title = self._title
        if automaton.graph.is_deterministic or not _CALLS_ITSELF_DFA.search(title) or "nfa" in title.lower():
            return
        if cause := _why_not_deterministic(automaton):
            note = "It has probably been misread. fsa convert shows how it was read."
            self._job.warn(f"the graph calls itself a DFA, but as it is read {cause}", FILE_START, note)


def _name(draft: Draft, node: str) -> str:
    return clipped(format_name(draft.wanted_names[draft.numbers[node]]))


def _why_not_deterministic(automaton: Automaton) -> str | None:
    graph, names = automaton.graph, automaton.states
    if len(graph.initial) > 1:
        return "it has several start states"
    for state, row in enumerate(graph.rows):
        name = clipped(format_name(names[state]))
        if state in graph.epsilon:
            return f"{name} has an ε-move"
        for number, targets in row.items():
            if len(targets) > 1:
                return f"{name} has several transitions on {listed_symbols(graph.classes[number])}"
    return None
