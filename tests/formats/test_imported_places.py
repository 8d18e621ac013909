"""A finding on an imported file points into that file, in every report format."""

import json
import re

import pytest

import fsaspec
from fsaspec.formats.dot.spans import graph_places
from fsaspec.formats.source import read_source
from fsaspec.model.budget import DEFAULT_LIMITS
from tests.support.process import fsa

# In each, the unreachable state `lost` stands on line 6.
FILES = {
    "m.jff": """<?xml version="1.0"?>
<structure><type>fa</type><automaton>
<note><text>lost
in a note</text></note>
<state id="0" name="p"><initial/><final/></state>
<state id="1" name="lost"/>
<transition><from>1</from><to>0</to><read>a</read></transition>
</automaton></structure>
""",
    "m.dot": """digraph A { i [shape=point]; i -> lost; lost [shape=doublecircle]; lost -> lost [label=a] }
// lost -> p
digraph M {
  comment = lost; i [shape=point, tooltip="lost"]; i -> p
  p [shape=doublecircle, label=<<b>p</b>>]
  "lost":n
  lost -> p [label=a]
  p -> p [label="a, b"]
  p -> p [label=ab]
}
""",
    "m.mata": """@NFA-explicit
# lost
%Initial p
%Final p
p a p
lost a p
p b p
p ab p
""",
    "m.json": """{"version": 1, "kind": "nfa", "name": "lost",
"transitions": [["lost", "a", "p"],
  ["p", "a", "p"], ["p", "b", "p"],
  ["p", "ab", "p"]],
"states": ["p",
  "lost"],
"start": ["p"], "accept": ["p"]}
""",
}


@pytest.mark.parametrize("name", FILES)
def test_every_report_gives_the_files_own_line(tmp_path, name):
    (tmp_path / name).write_bytes(FILES[name].replace("\n", "\r\n").encode())

    def report(format):
        return fsa("check", name, "--format", format, cwd=tmp_path).stdout

    [found] = [each for each in json.loads(report("json")) if each["code"] == "unreachable-state"]
    assert found["line"] == 6
    assert re.search(rf"^{name}:6:\d+: warning\[unreachable-state\]", report("concise"), re.MULTILINE)
    assert re.search(rf"file={name},line=6,.*title=unreachable-state", report("github"))
    assert f"{name}:6:{found['column']}\n6 │ {FILES[name].splitlines()[5]}\n" in report("full")
    results = json.loads(report("sarif"))["runs"][0]["results"]
    [result] = [each for each in results if each["ruleId"] == "unreachable-state"]
    assert result["locations"][0]["physicalLocation"]["region"]["startLine"] == 6


def placed(name, text):
    source = read_source(text.encode(), name, None, DEFAULT_LIMITS)
    return source.placed(fsaspec.check(source.text))


def test_an_unused_symbol_points_at_the_files_alphabet():
    text = "@NFA-explicit\n%Initial p\n%Final p\n%Alphabet-enum a b\np a p\n"
    assert [each.line for each in placed("m.mata", text) if each.code == "unused-symbol"] == [4]


def test_related_places_and_whole_definitions():
    text = "\n@NFA-explicit\n%Initial p\n\n@NFA-explicit\n%Initial p\n%Final p\np a q\nq a p\n%Final q\n"
    found = {each.code: each for each in placed("m.mata", text)}
    assert found["empty-language"].line == 2
    assert found["equivalent-states"].line == 6
    assert [each.span.line + 1 for each in found["equivalent-states"].related] == [8]


def test_a_json_key_is_not_confused_with_a_state_of_its_name():
    text = '{"version": 1, "kind": "dfa", "states": ["start"],\n"start": ["other"]}'
    with pytest.raises(fsaspec.SpecError) as caught:
        placed("m.json", text)
    assert caught.value.diagnostics[0].line == 2


def test_dot_nodes_in_chains_and_subgraphs():
    [graph] = graph_places("digraph {\nsubgraph s { a:x -> b\n-> c [label=x] }\n/* d */ a -> {d}\n}")
    assert {node: span.line for node, span in graph.nodes.items()} == {"a": 1, "b": 1, "c": 2, "d": 3}


def test_a_doubt_about_a_dot_label_is_not_placed_at_a_longer_one():
    text = 'digraph { p [initial=true, accepting=true]\np -> p [label="a,,bc"]\np -> p [label="a,,b"] }'
    warnings = read_source(text.encode(), "m.dot", None, DEFAULT_LIMITS).warnings
    assert [each.line for each in warnings] == [2, 3]


def test_a_finding_about_a_whole_file_has_no_line(tmp_path):
    (tmp_path / "m.json").write_text("[]")
    assert fsa("check", "m.json", "--format", "github", cwd=tmp_path).stdout.startswith(
        "::error file=m.json,title=import-error::"
    )
    assert "┌─ m.json\n" in fsa("check", "m.json", cwd=tmp_path).stdout
    [result] = json.loads(fsa("check", "m.json", "--format", "sarif", cwd=tmp_path).stdout)["runs"][0][
        "results"
    ]
    assert result["locations"] == [{"physicalLocation": {"artifactLocation": {"uri": "m.json"}}}]
