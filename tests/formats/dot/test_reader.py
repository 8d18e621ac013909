import os

import pytest

import fsaspec
from fsaspec.formats.registry import import_bytes
from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.model.diagnostic import SpecError
from fsaspec.model.symbols import SymbolSet
from tests.support.importing import automaton_of, imported, refused, strings
from tests.support.process import fsa
from tests.support.shared import SHARED, needs_shared

START = "i [shape=point]; i -> p;"
ACCEPT = "q [shape=doublecircle];"
MANY = " ".join(map(str, range(9000)))


def graphs(bodies):
    """Many graphs in one file, so that Graphviz starts once."""
    text = "\n".join(f"digraph {{ {body} }}" for body in bodies)
    return zip(bodies, fsaspec.loads(imported(text, "dot").text).values(), strict=True)


def test_ways_to_mark_the_start_and_acceptance():
    starts = [
        START,
        '__start0 [label="" shape=none]; __start0 -> p [label=""];',
        '"" [shape=plaintext]; "" -> p;',
        "x [style=invis]; x -> p [label=start];",
        'x [shape=none label="begin here"]; x -> p;',
        'x [label="" width=0]; x -> p;',
        "start -> p;",
        "x [shape=point]; p -> x [dir=back];",
        'p [style="state,initial"];',
        "p [initial=true];",
        "x [style=invis peripheries=2]; x -> p;",
    ]
    accepts = [
        "node [shape=doublecircle]; q; node [shape=circle];",
        "{ node [shape=doublecircle]; q }",
        "q [peripheries=2];",
        "f [shape=point]; q -> f;",
        f"node [shape=plaintext]; {ACCEPT}",
        f'{ACCEPT} legend [shape=none label="a caption"]; q -> p [style=invis];',
    ]
    bodies = [f"{start} {ACCEPT}" for start in starts] + [f"{accept} {START}" for accept in accepts]
    for body, automaton in graphs([f"{body} p -> q [label=a]" for body in bodies]):
        assert (automaton.start, automaton.accept, len(automaton.states)) == (("p",), ("q",), 2), body
        assert strings(automaton) == {"a"}, body


def test_labels():
    labels = {
        '" a ,b "': {"a", "b"},
        r'"a\nb\l"': {"a", "b"},
        '"open, close"': {"open", "close"},
        '"[a-c], x"': {"a", "b", "c", "x"},
        '","': {","},
        '" "': {" "},
        '"/"': {"/"},
        '"(0,1), [1,0]"': {"(0,1)", "[1,0]"},
        "\"'a,b', 'ε'\"": {"a,b", "ε"},
        '"<b>"': {"<b>"},
        "\"['a', 'b']\"": {"a", "b"},
        '"$a,b$"': {"a", "b"},
        '"send(a,b), stop"': {"send(a,b)", "stop"},
        '"“a”, “b”"': {"a", "b"},
        '"a,...,d,x"': {"a", "b", "c", "d", "x"},
        '"a，b"': {"a", "b"},
        "<<i>a</i>, &lt;>": {"a", "<"},
        '"ε, a"': {None, "a"},
        **{label: {None} for label in ('"&epsilon;"', "<&#949;>", "λ", "eps", r'"$\lambda$"', '""')},
    }
    bodies = [f"{START} {ACCEPT} p -> q [label={label}]; q -> q [label=z]" for label in labels]
    for expected, (body, automaton) in zip(labels.values(), graphs(bodies), strict=True):
        moves = [label or [None] for source, label, _ in automaton.transitions if source == "p"]
        assert {symbol for label in moves for symbol in label} == expected, body


def test_doubtful_labels_are_named_with_their_line():
    text = f'digraph {{ {START} {ACCEPT}\np -> q [label="a-z"]\nq -> p }}'
    missing, dashed = imported(text, "dot").warnings
    assert "from q to p is missing" in missing.message
    assert (dashed.line, '"a-z" on the edge from p to q' in dashed.message) == (2, True)


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        (f"edge [label=a]; {START} p -> q", "is on the start arrow"),
        (f'{START} p -> q [label="a, ,"]', "has an empty choice"),
        (f'{START} p -> q [label=a]; p -> trap [label="Λ"]', "read as one symbol"),
        (f'{START} p -> q [label=a]; p [label="p/0"]; q [label="q/1"]', "may be a Moore machine"),
    ],
)
def test_what_may_be_meant_otherwise_gets_a_warning(body, warning):
    result = imported(f"digraph {{ {ACCEPT} {body} }}", "dot")
    (found,) = result.warnings
    assert warning in found.message
    assert strings(fsaspec.loads(result.text)["M"]) == {"a"}


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ('p -> q [label="[a, b | c]"]', "read as a class of all the characters in it"),
        ('p -> q [label="[10-20]"]', "read as a class of all the characters in it"),
        ('p -> q [label="[48-57]"]', "is read as one symbol"),
        ('p -> q [label="f (a, bc)"]', "cut at a comma inside parentheses"),
        ('p -> q [label="x && y"]', "read as one symbol"),
        ('p -> q [label="0,2,...,8"]', "read as one symbol"),
        ("p -> q [label=a]; q -> p [label=e]", "not as the empty word"),
        ('label="Büchi"; p -> q [label=a]', "over infinite words"),
        ("p -> q [label=a]; x [shape=none label=accept]; p -> x", "does not make it accept"),
        ('p -> q [label=a]; q -> p [label="a, Z → AZ"]', "may be a pushdown"),
    ],
)
def test_another_notation_is_not_misread_in_silence(body, warning):
    warnings = imported(f"digraph {{ {START} {ACCEPT} {body} }}", "dot").warnings
    assert [each for each in warnings if warning in each.message], warnings


def test_states_go_by_their_labels_where_those_differ():
    bodies = [f'{START} p [label=<q<sub>0</sub>>]; q [label="{other}"]' for other in ("end", "q0", "")]
    assert [automaton.states for _, automaton in graphs(bodies)] == [("q0", "end"), ("p", "q"), ("p", "q")]


def test_start_and_accept_from_the_command_line(tmp_path):
    (tmp_path / "m.gv").write_text("digraph { s0 [label=one]; s0 -> s1 [label=a]; s1 -> s2, s0 [label=b] }")
    unmarked = fsa("run", "m.gv", "a", cwd=tmp_path)
    assert (unmarked.returncode, "--start" in unmarked.stderr) == (2, True)
    assert fsa("run", "m.gv", "a", "ab", "--start", "one", "--accept", "s1,s2", cwd=tmp_path).returncode == 0
    assert '--start names "s9"' in fsa("run", "m.gv", "a", "--start", "s9", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (f'{ACCEPT} p -> q [label="a,Z/AZ"]', "pushdown"),
        (f'{ACCEPT} p -> q [label="a,Z;AZ"]', "pushdown"),
        ('p -> q [label="0/1,R"]', "Turing"),
        ('p [shape=record label="{p|1}"]; p -> p [label=a]', "Moore machine"),
        ('p [label="0 / beep"]; p -> p [label=a]', "Moore machine"),
        ('p -> p [label="a, Z → AZ"]', "pushdown"),
        ('p -> p [label="a:0.25"]', "probabilistic"),
        ("p -> q", "no edge has a label"),
        ("p -> [", "syntax error"),
        ('p -> q [label="a]', "syntax error"),
        ("} p -> q [label=a]", "syntax error"),
    ],
)
def test_refusals_name_the_cause(body, cause):
    assert cause in refused(f"digraph {{ {START} {body} }}", "dot").message


def test_other_refusals():
    assert "undirected" in refused("graph { p -- q }", "dot").message
    assert "no graph" in refused("// nothing", "dot").message
    assert refused('digraph { /* } */ p [label="}"] // }\n }\ndigraph {\n p -> ; }', "dot").line == 4


@pytest.mark.parametrize(
    "body",
    ["{" * 100_000 + "}" * 100_000, " -> ".join([f"{{{MANY}}}"] * 2)],
    ids=["nested", "quadratic"],
)
def test_a_graph_that_overwhelms_the_parser_is_refused(body):
    limits = Limits(max_layout_seconds=1)
    with pytest.raises((SpecError, LimitExceeded)):
        import_bytes(f"digraph {{ {body} }}".encode(), "dot", "M", limits=limits)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_no_other_file_is_opened(tmp_path):
    # Opening the pipe would block until the time limit, and so fail the command.
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    looks = f'image="{pipe}" shapefile="{pipe}" label=<<table><tr><td><img src="{pipe}"/></td></tr></table>>'
    (tmp_path / "m.dot").write_text(f"digraph {{ {START} {ACCEPT} p [{looks}]; p -> q [label=a] }}")
    (tmp_path / "name.dot").write_text(str(tmp_path / "m.dot"))
    assert fsa("render", "m.dot", "-o", "m.svg", cwd=tmp_path).returncode == 0
    assert "pipe" not in (tmp_path / "m.svg").read_text(encoding="utf-8")
    assert fsa("info", "name.dot", cwd=tmp_path).returncode == 2


@needs_shared
def test_the_corpus():
    files = {path.stem: path.read_bytes() for path in (SHARED / "corpus/dot").iterdir()}
    assert "no start state" in refused(files.pop("dot-11"), "dot").message
    automata = {name: automaton_of(data, "dot") for name, data in files.items()}
    assert strings(automata["dot-02"], "01") == {"", "1", "11", "111"}
    assert strings(automata["dot-12"], "abc") == {"", "a", "ab", "ac", "abc"}
    assert automata["dot-10"].kind == "nfa"
    assert SymbolSet.of(" ", ",", "\r", "\n", "/") <= automata["dot-14"].alphabet
