"""DOT as people and other programs write it: no start arrow, layout helpers, and their notations."""

import pytest

import fsaspec
from fsaspec.model.symbols import SymbolSet
from tests.support.importing import automaton_of, imported, jff, refused, strings
from tests.support.process import fsa
from tests.support.shared import SHARED, needs_shared

ENDS = "i [shape=point]; i -> p; q [shape=doublecircle];"


def read(text):
    result = imported(text, "dot")
    return list(fsaspec.loads(result.text).values()), [each.message for each in result.warnings]


def symbols_from(automaton, state):
    return SymbolSet.union(label for source, label, _ in automaton.transitions if source == state and label)


def between(first, last):
    return SymbolSet([(ord(first), ord(last))])


def test_with_no_start_arrow_the_evident_start_is_taken_with_a_warning():
    cycle = "f [shape=doublecircle]; f -> s [label=b]; s -> f [label=a];"
    bodies = [
        f'{cycle} s [label="Start"]',
        f'{cycle} s [xlabel="s (initial)"]',
        f"{cycle} s [style=bold]",
        f'{cycle} c [shape=plaintext label="Figure 2"]; c -> s',
        "f [shape=doublecircle]; alone; s -> s [label=b]; s -> f [label=a]",
    ]
    automata, warnings = read("\n".join(f"digraph {{ {body} }}" for body in bodies))
    assert [each.accepts("a") and not each.accepts("") for each in automata] == [True] * len(bodies)
    assert ["is taken as the start" in each for each in warnings] == [True] * len(bodies)


@pytest.mark.parametrize(
    ("body", "candidates"),
    [("a -> f [label=x]; b -> f [label=y]", "a or b"), ("f -> slow_start -> f [label=x]", "f or slow_start")],
)
def test_otherwise_the_candidates_are_named(body, candidates):
    assert candidates in refused(f"digraph {{ f [shape=doublecircle]; {body} }}", "dot").message


def test_only_a_visible_arrow_marks_a_state():
    helpers = [
        "pad [style=invis]; pad -> q [style=invis]",
        "pad [shape=point]; p -> pad [style=invis]",
        "pad [shape=point]; pad -> q [color=transparent]",
        "pad [shape=point]; pad -> q [dir=none]",
        "a [style=invis]; b [style=invis]; a -> b -> q [style=invis]",
        'c [shape=plaintext label="all read"]; c -> q [arrowhead=none]',
        'c [shape=plaintext label="all read"]; c -> q',
        'c [shape=note label="waits here"]; p -> c',
    ]
    automata, _ = read("\n".join(f"digraph {{ {ENDS} p -> q [label=x]; {each} }}" for each in helpers))
    assert [(strings(each, "x"), len(each.states)) for each in automata] == [({"x"}, 2)] * len(helpers)


def test_escapes_are_characters_and_need_no_warning():
    labels = {
        r'"\u0020"': SymbolSet.of(" "),
        r'"b-\uffff"': between("b", "\uffff"),
        r'"\\U00000020-,"': between(" ", ","),
        r"<[\x00-a]>": between("\0", "a"),
        r'"[\d_]"': between("0", "9") | SymbolSet.of("_"),
        r'"\\n, \t, \x41"': SymbolSet.of("\n", "\t", "A"),
        '"SYN/ACK"': SymbolSet.of("SYN/ACK"),
    }
    automata, warnings = read("\n".join(f"digraph {{ {ENDS} p -> q [label={each}] }}" for each in labels))
    assert ([symbols_from(each, "p") for each in automata], warnings) == (list(labels.values()), [])


def test_a_label_that_looks_like_several_symbols_gets_a_warning():
    digits, letters = between("0", "9"), between("a", "z") | between("A", "Z")
    meant = {"0+1": "01", "a | b": "ab", "a;b": "ab", "a b": "ab", "{a,b}": "ab", "a or b": "ab"}
    meant = {label: SymbolSet.of(*each) for label, each in meant.items()}
    meant |= {"0,...,9": digits, "0, 1, 2, …, 9": digits, "0..9": digits, "0-9": digits, "a-zA-Z": letters}
    names = ["Σ", "Σ-a", "digit", "other", "open|close", "10-20", "a*", "not a", "0/1", "z-a", "[0,1]"]
    meant |= {name: SymbolSet.of(name) for name in names}
    automata, warnings = read("\n".join(f'digraph {{ {ENDS} p -> q [label="{each}"] }}' for each in meant))
    assert [symbols_from(each, "p") for each in automata] == list(meant.values())
    assert [label for label in meant if not any(f'"{label}"' in each for each in warnings)] == []


@pytest.mark.parametrize("label", ["digit", "Σ", "a-zA-Z", "0..9", "a;b", "0/1", "letters", "a∪b"])
def test_jflap_keeps_its_meaning_for_such_a_label_and_warns(label):
    result = imported(jff((0, label, 1)), "jff")
    assert len(result.warnings) == 1 and fsaspec.loads(result.text)["M"].accepts(label)


def test_a_word_of_the_other_symbols_gets_a_warning():
    _, [warning] = read(f"digraph {{ {ENDS} p -> q [label=0]; q -> p [label=1]; q -> q [label=01] }}")
    assert '"01" is read as one symbol' in warning


def test_brics():
    [automaton], warnings = read(
        'digraph Automaton { 0 [shape=circle,label=""]; initial [shape=plaintext,label=""]; initial -> 0;'
        '1 [shape=doublecircle,label=""]; 0 -> 1 [label="a-f"]; 0 -> 1 [label=",-/"]; 1 -> 1 [label="["] }'
    )
    assert (symbols_from(automaton, "0"), warnings) == (between("a", "f") | between(",", "/"), [])


def test_libfsm():
    [automaton], warnings = read(
        'digraph G { start [shape=none, label=""]; start -> S0; S3 [shape=doublecircle];'
        r"S0 -> S1 [label=<[&#x2423;+-0-9\&#x5D;]>]; S1 -> S2 [label=</./>];"
        r"S2 -> S3 [label=<[^\x00-\x1f,]>];"
        "S3 -> S0 [label=<&#x3B5;>] }"
    )
    assert symbols_from(automaton, "S0") == SymbolSet.of(*" +-0123456789\\]")
    assert symbols_from(automaton, "S1") == between("\0", "\xff")
    assert symbols_from(automaton, "S2") == between(" ", "\xff") - SymbolSet.of(",")
    assert (automaton.kind, warnings) == ("enfa", [])


def openfst(*labels):
    moves = "".join(f'{at} -> {at + 1} [label="{label}"];' for at, label in enumerate(labels))
    last = len(labels)
    return f'digraph FST {{ 0 [style=bold]; {last} [label="{last}/1.5", shape=doublecircle]; {moves} }}'


def test_openfst():
    texts = [openfst("a:a/0.5", "<eps>:<eps>", ",:,"), openfst("a/2", ","), openfst("97", "0", "44")]
    (pairs, acceptor, numbered), warnings = read("\n".join(texts))
    assert pairs.accepts("a,") and acceptor.accepts("a,") and numbered.accepts(["97", "44"])
    assert acceptor.accept == ("2",)
    assert sum("weights" in each for each in warnings) == 2
    assert sum("ε-move" in each for each in warnings) == 1


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (openfst("a:x", "b:b"), "OpenFst transducer"),
        (rf'digraph MONA_DFA {{ {ENDS} p -> q [label="0 1\nX,1"] }}', "MONA's tracks"),
        (f'digraph MONA_DFA {{ {ENDS} p -> q [label="a & ~b"] }}', "MONA's tracks"),
        ('digraph DFA { 0 -> 1 [label="[12]"]; 0 -> 2 [label="[43]"] }', "JFlex's class numbers"),
    ],
)
def test_notations_that_are_refused_by_name(text, name):
    assert name in refused(text, "dot").message


def test_a_dfa_that_comes_out_nondeterministic_is_doubted():
    body = f'{ENDS} p -> q [label="[01]"]; p -> p [label=1]'
    _, [warning] = read(f"digraph my_dfa {{ {body} }} digraph nfa_to_dfa {{ {body} }} digraph {{ {body} }}")
    assert warning == "the graph calls itself a DFA, but as it is read p has several transitions on 1"


def test_a_mealy_machine_is_read_as_its_traces():
    labels = {
        '"coin / beep"': {"coin/beep"},
        '"a/0, b/1"': {"a/0", "b/1"},
        r'"a/0\nb/1"': {"a/0", "b/1"},
        '"a, b/0"': {"a/0", "b/0"},
        '"SYN(V,V,0)/ACK+SYN(N,F,0)"': {"SYN(V,V,0)/ACK+SYN(N,F,0)"},
        "<coin | push<br/>beep / open>": {"coin/beep / open", "push/beep / open"},
    }
    text = "\n".join(f"digraph {{ i [shape=point]; i -> p; p -> q [label={each}] }}" for each in labels)
    result = imported(text, "dot")
    automata = fsaspec.loads(result.text).values()
    assert [set(each.alphabet) for each in automata] == list(labels.values())
    assert {each.accept for each in automata} == {("p", "q")}
    assert {(each.severity, "Mealy" in each.message) for each in result.warnings} == {("info", True)}


def test_symbols_that_we_wrote_are_never_guessed_at():
    symbols = ["0+1", "digit", "a b", "␣", r"\u0020", r"\d", "Σ", "[3]", "0..9", "\\\\"]
    automaton = fsaspec.Automaton.build([("p", each, "q") for each in symbols], start="p", accept="q")
    [back], warnings = read(fsaspec.dumps(automaton, "dot"))
    assert (set(back.alphabet), warnings) == (set(symbols), [])


@needs_shared
def test_two_learned_implementations_part():
    folder = SHARED / "corpus/mealy"
    for path in folder.iterdir():
        automaton = automaton_of(path.read_bytes(), "dot")
        assert automaton.kind == "dfa" and automaton.accept == automaton.states
    result = fsa("compare", "mosquitto.dot", "VerneMQ.dot", cwd=folder)
    assert result.returncode == 1 and "Only mosquitto accepts <" in result.stdout


SAMPLES = "k0 [shape=point]; k0 -> initial; accepting [shape=doublecircle]; initial -> accepting [label=x]"


def test_a_legend_is_left_out_with_a_warning():
    legends = [
        f"subgraph cluster_legend {{ {SAMPLES} }}",
        f'subgraph cluster_0 {{ label="Key:"; {SAMPLES} }} q -> initial [style=invis]',
        f"subgraph cluster_0 {{ {{ label=<<b>Légende</b>>; {SAMPLES} }} }}",
    ]
    automata, warnings = read("\n".join(f"digraph {{ {ENDS} p -> q [label=a]; {each} }}" for each in legends))
    assert [(each.states, strings(each, "ax")) for each in automata] == [(("p", "q"), {"a"})] * len(legends)
    assert warnings == ["the legend is left out, with initial and accepting"] * len(legends)


def test_what_may_be_a_legend_is_kept_with_a_warning():
    parts = [
        SAMPLES,
        f"subgraph legend {{ {SAMPLES} }} accepting -> p [label=y]",
        "subgraph key { j [shape=point]; j -> r; s [shape=doublecircle]; r -> s [label=x] }",
    ]
    automata, warnings = read("\n".join(f"digraph {{ {ENDS} p -> q [label=a]; {each} }}" for each in parts))
    assert [strings(each, "ax") for each in automata] == [{"a", "x"}] * len(parts)
    assert ["may belong to a legend" in each for each in warnings] == [True] * len(parts)


def test_other_subgraphs_are_no_legend():
    bodies = [
        f"{ENDS} p -> q [label=a]; subgraph cluster_b {{ j [shape=point]; j -> r; r -> r [label=b] }}",
        f"{ENDS} p -> q [label=a]; subgraph legend {{ note [shape=plaintext] }}",
        f"subgraph legend {{ {ENDS} p -> q [label=a] }}",
        f"label=Legend; {ENDS} p -> q [label=a]; {{ r -> r [label=b] }}",
    ]
    automata, warnings = read("\n".join(f"digraph {{ {body} }}" for body in bodies))
    assert ([len(each.states) for each in automata], warnings) == ([3, 2, 2, 3], [])


def test_a_wrapped_step_of_a_mealy_machine_is_one_symbol():
    steps = {
        r'"coin\n/ beep"': ["coin/beep"],
        r'"push /\nopen"': ["push/open"],
        r'"push\n/\nopen\ncoin/\nbeep"': ["push/open", "coin/beep"],
        r'"rcv SYN\n-------\nsnd ACK"': ["rcv SYN/snd ACK"],
        "<coin<br/>/ beep>": ["coin/beep"],
        r'"a/\nb/1"': ["a/", "b/1"],
    }
    automata, _ = read(
        "\n".join(f"digraph {{ i [shape=point]; i -> p; p -> q [label={each}] }}" for each in steps)
    )
    assert [symbols_from(each, "p") for each in automata] == [SymbolSet.of(*each) for each in steps.values()]


def test_a_wrapped_label_of_an_automaton_keeps_its_choices_with_a_warning():
    wrapped = [r"rcv SYN\n-----\nsnd ACK", r"coin\n/ beep", r"push /\nopen", r"up\n/\ngo", r"hot and\nwet"]
    lists = [r"open\nclose", r"+\n-\n/\n*", r"/home\n/about", r"and\nor", r"f(a)\ng(b)"]
    for labels, count in ((wrapped, len(wrapped)), (lists, 0)):
        automata, warnings = read(
            "\n".join(f'digraph {{ {ENDS} p -> q [label="{each}"] }}' for each in labels)
        )
        assert [symbols_from(each, "p") for each in automata] == [
            SymbolSet.of(*each.split(r"\n")) for each in labels
        ]
        assert sum("wrapped" in each for each in warnings) == count
