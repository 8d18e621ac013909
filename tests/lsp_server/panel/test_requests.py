"""`fsa/assertions`, `fsa/export` and `fsa/import`, through the real server."""

from base64 import b64encode

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="module")

ONE_A = "nfa A {\nstart p\naccept q, r\np -a-> q, r\n}\n"


async def ask(editor, method, **params):
    return await editor.request(method, {"textDocument": {"uri": editor.uri}, **params})


async def imported(editor, name, text, **options):
    file = {"name": name, "base64": b64encode(text.encode()).decode()}
    return await editor.request("fsa/import", file | options)


async def test_assertions_have_results_and_witnesses(editor):
    editor.send(
        ONE_A
        + 'assert A accepts "a"  # holds\n'
        + "assert /a|b/ == A\n"
        + 'assert A != "a"\n'
        + "assert Missing == A\n"
        + "assert <open close> <= empty\n"
    )
    passed, failed, same, skipped, named = await ask(editor, "fsa/assertions")
    assert (passed["text"], passed["status"], passed["message"]) == ('A accepts "a"', "passed", None)
    assert failed["range"]["start"]["line"] == 6
    assert failed["witness"] == {
        "symbols": ["b"],
        "typed": "b",
        "subjects": ["A", "/a|b/"],
        "operands": [{"subject": "A", "written": True}, {"subject": "/a|b/", "written": False}],
    }
    assert (same["status"], same["witness"]) == ("failed", None)
    assert skipped["status"] == "skipped" and "Missing" in skipped["message"]
    assert named["witness"]["typed"] == "open close"


async def test_a_witness_replays_on_each_side_with_opposite_verdicts(vscode):
    vscode.send(ONE_A + "regex B = A A?\nassert (B) == A | eps\nassert A* <= B\n")
    for result in await ask(vscode, "fsa/assertions"):
        witness, verdicts = result["witness"], set()
        for subject in witness["subjects"]:
            view = await ask(vscode, "fsa/view", subject=subject, symbols=witness["symbols"])
            assert view["subject"] == subject
            verdicts.add(view["run"]["accepted"])
        assert verdicts == {True, False}


@pytest.mark.parametrize("format", ["jff", "mata", "json"])
async def test_an_export_imports_as_the_same_language(vscode, format):
    vscode.send(ONE_A)
    exported = await ask(vscode, "fsa/export", form="min", format=format)
    assert exported["name"] == f"A-min.{format}"
    text = (await imported(vscode, f"A.{format}", exported["text"]))["text"]
    vscode.send(f'{text}\nassert A == "a"')
    assert (await ask(vscode, "fsa/assertions"))[0]["status"] == "passed"
    assert (await ask(vscode, "fsa/view"))["summary"] == "DFA, 2 states"


@pytest.mark.parametrize(
    ("text", "format", "reason"),
    [
        ("", "tikz", "no definition"),
        ("regex R = (", "tikz", "Line 1"),
        ("regex R = <open>", "jff", "open"),
        (ONE_A, "docx", "tikz"),
    ],
)
async def test_a_refused_export_says_why(vscode, text, format, reason):
    vscode.send(text)
    assert reason in (await ask(vscode, "fsa/export", format=format))["error"]


async def test_an_export_passes_on_its_warnings(vscode):
    vscode.send("regex R = /a{600}/")
    [warning] = (await ask(vscode, "fsa/export", format="mermaid", form="min"))["warnings"]
    assert "601 arrows" in warning


async def test_an_import_passes_on_warnings_and_refusals(vscode):
    jflap = """<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>
        <transition><from>0</from><to>0</to><read>a,b</read></transition></automaton></structure>"""
    assert "a,b" in (await imported(vscode, "Commas.JFF", jflap))["warnings"][0]
    assert "pushdown" in (await imported(vscode, "a.jff", jflap.replace(">fa<", ">pda<")))["error"]
    assert "fsa convert" in (await imported(vscode, "a.dot", "digraph {}"))["error"]


async def test_an_import_names_no_flag_and_no_line_of_xml(vscode):
    jflap = """<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>
        <transition><from>0</from><to>0</to><read>a,b</read></transition></automaton></structure>"""
    [warning] = (await imported(vscode, "a.jff", jflap))["warnings"]
    error = (await imported(vscode, "a.jff", jflap.replace("<initial/>", "")))["error"]
    assert warning.startswith("The label") and error.startswith("No start state")
    [of_table] = (await imported(vscode, "a.csv", "state,a\n->p,p\n"))["warnings"]
    assert of_table.startswith("Line ")
    assert "--" not in warning + error + of_table


@pytest.mark.parametrize(
    ("claim", "verdicts"),
    [
        ("R & A == empty", {"A": True, "R": True, "R & A": True}),
        ("Both == empty", {"A": True, "Both": True, "R": True}),
        ('R - A rejects "aa"', {"A": False, "R": True, "R - A": True}),
        ('~A & ("a" | "b")+ <= R', {"A": False, "R": False, '("a" | "b")+': True, '~A & ("a" | "b")+': True}),
        ('(~A) "b" & R == "x"', {"R": False, '(~A) "b"': False, '(~A) "b" & R': False, '"x"': True}),
        # A reads only a part of the word here.
        ("A A == empty", {"A A": True}),
        ("eps == empty", {"eps": True, "empty": False}),
    ],
)
async def test_a_witness_replays_on_written_automata_first_and_on_each_operand(vscode, claim, verdicts):
    vscode.send(f"{ONE_A}regex R = /a+/\nregex Both = R & A\nassert {claim}")
    (result,) = await ask(vscode, "fsa/assertions")
    witness = result["witness"]
    assert witness["operands"] == [{"subject": name, "written": name == "A"} for name in verdicts]
    for name, accepted in verdicts.items():
        view = await ask(vscode, "fsa/view", subject=name, symbols=witness["symbols"])
        assert (view["subject"], view["run"]["accepted"]) == (name, accepted)


@pytest.mark.parametrize("word", ['"ab"', r'"a\n"', "<'a b' c>", "<open close>"])
async def test_a_witness_can_be_typed_as_it_is_shown(vscode, word):
    vscode.send(f"regex R = {word}\nassert R == empty")
    (result,) = await ask(vscode, "fsa/assertions")
    assert (await ask(vscode, "fsa/view", word=result["witness"]["typed"]))["run"]["accepted"]


@pytest.mark.parametrize(
    ("label", "can_split", "whole", "split"),
    [
        ("a,b", True, "/(a,b)*/", "/[ab]*/"),
        (",", False, "/,*/", "/,*/"),
        ("[+-,]", False, "/[+,]*/", "/[+,]*/"),
    ],
)
async def test_commas_in_labels_are_split_on_request(vscode, label, can_split, whole, split):
    jflap = f"""<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>
        <transition><from>0</from><to>0</to><read>{label}</read></transition></automaton></structure>"""
    as_drawn = await imported(vscode, "A.jff", jflap)
    as_meant = await imported(vscode, "A.jff", jflap, splitCommas=True)
    assert (as_drawn["canSplitCommas"], as_meant["canSplitCommas"]) == (can_split, False)
    assert as_meant["warnings"] == []
    for result, pattern in ((as_drawn, whole), (as_meant, split)):
        vscode.send(f"{result['text']}\nassert A == {pattern}")
        assert (await ask(vscode, "fsa/assertions"))[0]["status"] == "passed"


async def test_every_choice_that_is_listed_works(editor):
    editor.send(ONE_A)
    choices = await editor.request("fsa/choices", {})
    titles = [form["title"] for form in choices["forms"]]
    assert titles == ["As written", "NFA", "DFA", "Minimal DFA", "Regex"]
    for form in choices["forms"]:
        assert (await ask(editor, "fsa/view", form=form["name"]))["content"]["type"] != "notice"
    importable = {each["name"] for each in choices["formats"] if each["importable"]}
    assert importable == {"jff", "mata", "json", "markdown", "csv", "tsv", "table"}
    for format in choices["formats"]:
        file = await ask(editor, "fsa/export", format=format["name"])
        assert file["name"] == "A" + format["suffixes"][0]
        assert ("text" in await imported(editor, file["name"], file["text"])) == format["importable"]


async def decoded(editor, data):
    return await editor.request("fsa/decode", {"name": "a.fsa", "base64": b64encode(data).decode()})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
async def test_a_spec_is_decoded(editor, encoding):
    text = "# fermé\r\n" + ONE_A
    assert await decoded(editor, text.encode(encoding)) == {"text": text}


async def test_a_spec_in_a_legacy_encoding_is_refused_with_its_line(editor):
    assert (await decoded(editor, "\n# fermé\n".encode("latin-1")))["error"].startswith("Line 2: ")
