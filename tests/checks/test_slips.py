"""Valid texts that do not say what their author meant."""

import pytest

from fsaspec import check
from fsaspec.checks.edits.apply import fixes_for
from fsaspec.semantics.spec import resolve
from fsaspec.text.edits import apply_edits

LINK = "dfa P {\nstart s\naccept s\ns -open-> t -fin-> u -data-> v -close-> s\n}\n"
ALPHABET = "alphabet open, fin, data, close\n"
BAD = "regex Bad = any* <fin data> any*\n"


def grave(text):
    return [each for each in check(text) if each.severity in ("error", "warning")]


def codes(text):
    return [each.code for each in grave(text)]


def fixed(text, found):
    return apply_edits(text, fixes_for(found, resolve(text))[0].edits)


def automaton(kind, *lines):
    return "\n".join([f"{kind} M {{", *lines, "}\n"])


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        (BAD + "assert P & Bad == empty", "any in Bad does not cover close or open"),
        (BAD + "assert P <= ~Bad", "any in Bad does not cover close or open"),
        (BAD + "regex Worse = Bad\nassert P & Worse == empty", "any in Bad, which Worse uses, does not"),
        (BAD + "regex Both = P & Bad\nassert Both == empty", "any in Bad does not cover close or open"),
        (BAD + "assert Bad rejects <open fin data>", "any in Bad does not cover open"),
        ("regex Other = ~<fin>\nassert P & Other <= eps", "~ in Other does not cover close, data or open"),
    ],
)
def test_a_false_claim_that_passes_is_warned_of_and_fails_once_fixed(rest, message):
    (found,) = grave(LINK + rest)
    assert (found.code, found.severity) == ("alphabet-mismatch", "warning")
    assert found.message.startswith(message)
    assert codes(fixed(LINK + rest, found)) == ["assertion-failed"]


def test_the_offered_alphabet_keeps_the_rest_of_the_file_valid():
    text = LINK + BAD + "regex N = [0-9]+ /x|y/ <tick>\nassert P & Bad == empty"
    assert codes(fixed(text, grave(text)[0])) == ["assertion-failed"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("P & (any* <fin dta> any*) == empty", "P & (any* <fin data> any*) == empty"),
        ("P rejects <Open fin data close>", "P rejects <open fin data close>"),
        ('P & (any* "fin" any*) == empty', "P & (any* <fin> any*) == empty"),
        ("P & /.*fin data.*/ == empty", "P & (any* <fin data> any*) == empty"),
        ("P & /open (fin|data)+ close/ == empty", "P & (<open> (<fin> | <data>)+ <close>) == empty"),
        ('P rejects "open, fin data close"', "P rejects <open fin data close>"),
    ],
)
@pytest.mark.parametrize(("declared", "code"), [("", "alphabet-mismatch"), (ALPHABET, "unknown-symbol")])
def test_a_mistyped_or_spelt_out_symbol_gets_one_finding_and_its_fix(typed, meant, declared, code):
    head = f"{declared}{LINK}assert "
    (found,) = grave(head + typed)
    assert found.code == code
    assert fixed(head + typed, found) == head + meant


@pytest.mark.parametrize(("body", "meant"), [("<open fin dta close>", "data"), ('"open"', "<open>")])
def test_a_slip_inside_a_named_regex_is_reported_where_it_meets_the_automaton(body, meant):
    (found,) = grave(f"{LINK}regex Bad = {body}\nassert P & Bad == empty")
    assert found.code == "alphabet-mismatch"
    assert found.message.endswith(f"did you mean {meant}?")


@pytest.mark.parametrize(
    "text",
    [
        ALPHABET + LINK + "regex Bad = any* <data fin> any*\nassert P & Bad == empty",
        LINK + "regex Bad = <fin data>\nassert P & (any* Bad Bad any*) == empty",
        LINK + "regex Bad = any* <close open data fin> any*\nassert P & Bad == empty",
        LINK + "assert P rejects <reset>, <reopen>, <fit>, <data2>",
        LINK + "dfa Q {\nstart s\naccept s\ns -date-> s\n}\nassert P rejects <date>",
        "regex Send = <send>\nregex Both = Send <sent>",
        'regex NotA = ~"a" any\nassert NotA & "bc" == "bc"',
        'regex R = <ab> | "a" | "b"\nassert R rejects "ab"',
    ],
)
def test_statements_that_mean_what_they_say_are_left_alone(text):
    assert codes(text) == []


def test_a_word_or_a_pattern_gets_one_error_for_all_its_strange_letters():
    messages = [each.message for each in grave('alphabet 0\nregex R = "xyz" /x0y/')]
    assert messages == ["x is not in the alphabet, nor are y and z", "x is not in the alphabet, nor is y"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("/Σ*01/t", "/(0+1)*01/t"),
        ("/Σ*ab/", "/(a|b)*ab/"),
        ("/(0+1)*.0.1/t", "/(0+1)*01/t"),
        ("/a.b.a/t", "/aba/t"),
        ("/(0 U 1)*01/t", "/(0 + 1)*01/t"),
        ("/(0+e)1*/t", "/(0+ε)1*/t"),
        ("/a(b+!)/t", "/a(b+ε)/t"),
        ("/(a + eps)b/t", "/(a + ε)b/t"),
        ("/(0+Λ)1*/t", "/(0+ε)1*/t"),
        ("/a+Ø/t", "/a+∅/t"),
        ("/{a,b}*a/t", "/(a+b)*a/t"),
        ('"(0+1)*01"', "/(0+1)*01/t"),
        ('"a*b*"', "/a*b*/"),
    ],
)
def test_course_notation_that_is_read_otherwise(typed, meant):
    (found,) = grave(f"regex R = {typed}")
    assert found.code == "suspicious-regex"
    assert fixed(f"regex R = {typed}", found) == f"regex R = {meant}"
    assert codes(f"regex R = {meant}") == []


@pytest.mark.parametrize(
    "expression",
    [
        *("/.*01/t", "/a.b/t", "/(0+1)*1../t", "/(A+C+G+U)*AUG/t", "/(a+e+i)*/t", "/(0+1)*e(0+1)/t"),
        *("/(Σ+Π)*/t", r"/\Σ*/t", "/a{2,3}/t", "/(0+[e])1/t", '"/*"', '"a*b"', '("(0+1)*01")', '"(*)*"'),
    ],
)
def test_plausible_notation_is_left_alone(expression):
    assert codes(f"regex R = {expression}") == []


def test_a_tested_word_may_be_arithmetic():
    assert codes('assert any* accepts "(a+b)*c"') == []


def test_the_flag_t_is_not_offered_twice():
    text = "regex R = /Σ*/t"
    assert not [fix for fix in fixes_for(grave(text)[0], resolve(text)) if "flag t" in fix.title]


@pytest.mark.parametrize(
    ("rest", "hint"),
    [
        ("regex R = /Σ*/t", "Any one symbol"),
        ("regex R = /0 U 1/t", "Union is written"),
        ("regex R = /0+e/t", "The empty word is written ε"),
        ('regex R = "(0+1)*"', "between slashes: /(0+1)*/t"),
        ('assert /0/ rejects "ε"', 'The empty word is written ""'),
        (automaton("nfa", "start p", "p -Λ-> p"), "The empty word is written ε"),
    ],
)
def test_under_an_alphabet_the_error_has_a_hint(rest, hint):
    (found,) = grave(f"alphabet 0, 1\n{rest}")
    assert found.code == "unknown-symbol"
    assert hint in found.notes[-1]


@pytest.mark.parametrize(
    ("kind", "others", "label", "is_doubted"),
    [
        ("nfa", "0, 1", "e", True),
        ("enfa", "x, y", "Λ", True),
        ("nfa", "0, 1", "'e'", False),
        ("nfa", "c, d", "e", False),
        ("dfa", "0, 1", "e", False),
    ],
)
def test_a_letter_for_the_empty_word_on_an_arrow(kind, others, label, is_doubted):
    text = automaton(kind, "start p", "accept q", f"p -{others}-> p", f"p -{label}-> q")
    assert codes(text) == ["ambiguous-symbol"] * is_doubted
    if is_doubted:
        assert "p -ε-> q" in fixed(text, grave(text)[0])


@pytest.mark.parametrize("arrow", ["{meant} -b-> {typed}", "{typed} -b-> {meant}"])
@pytest.mark.parametrize(("meant", "typed"), [("C", "c"), ("ESTABLISHED", "ESTABLISHD"), ("idle", "ilde")])
def test_a_mistyped_state_gets_the_name_that_was_meant(arrow, meant, typed):
    lines = [f"start {meant}", f"accept {meant}", f"{meant} -a-> {meant}"]
    text = automaton("dfa", *lines, arrow.format(meant=meant, typed=typed))
    (found,) = grave(text)
    assert found.message.endswith(f"did you mean {meant}?")
    assert fixed(text, found) == automaton("dfa", *lines, f"{meant} -b-> {meant}")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("q1", "q2"),
        ("A", "B"),
        ("wait_1", "wait_2"),
        ("got_a", "got_b"),
        ("locked", "unlocked"),
        ("abba", "abb"),
    ],
)
def test_states_of_a_series_are_not_taken_for_slips(one, other):
    (found,) = grave(automaton("dfa", f"start {one}", f"accept {one}", f"{one} -a-> {other}"))
    assert (found.code, found.fixes) == ("dead-state", ())


@pytest.mark.parametrize("claim", ["{} == empty", "empty == {}", "{} <= ∅"])
@pytest.mark.parametrize("side", ["P & Bad", "Both"])
def test_a_side_that_is_not_empty_shows_the_run(claim, side):
    (found,) = grave(f"{ALPHABET}{LINK}{BAD}regex Both = Bad & P\nassert {claim.format(side)}")
    assert found.message == f"{side} is not empty: it accepts <open fin data close>"
    assert found.notes == ("P runs s -open-> t -fin-> u -data-> v -close-> s, and s is accepting.",)


def test_an_automaton_that_reads_only_a_part_of_the_word_shows_no_run():
    assert grave(LINK + "assert <fin> P == empty")[0].notes == ()
    assert grave(LINK + "assert P & <fin> != empty")[0].message == "P & <fin> accepts no word"


def test_two_on_one_symbol_and_none_on_another():
    text = automaton("dfa", "start G", "accept E", "G -0-> G", "G -0-> E", "E -0, 1-> E")
    (found,) = grave(text)
    assert found.message == "G has two transitions on 0, and none on 1"
    assert fixed(text, found) == text.replace("G -0-> E", "G -1-> E")


def test_the_hint_on_a_partial_protocol_is_short():
    arrows = [f"s{n} -event{n}-> s{(n + 1) % 10}" for n in range(10)]
    (found,) = check(automaton("dfa", "start s0", "accept s0", *arrows))
    assert found.message.endswith("event8 or event9; 9 more states lack some")
    assert (found.related, len(found.states)) == ((), 10)


@pytest.mark.parametrize("kind", ["dfa", "nfa"])
@pytest.mark.parametrize(("letter", "digit", "other"), ["O01", "o01", "l10", "I10"])
@pytest.mark.parametrize("declared", ["", "alphabet 0, 1"])
def test_a_letter_for_a_digit_on_an_arrow(kind, letter, digit, other, declared):
    lines = [declared, "start p", "accept q", "p -0, 1-> q", f"q -{other}-> q"]
    text = automaton(kind, *lines, f"q -{letter}-> p")
    (found,) = grave(text)
    assert found.code == ("unknown-symbol" if declared else "ambiguous-symbol")
    assert fixed(text, found) == automaton(kind, *lines, f"q -{digit}-> p")


@pytest.mark.parametrize(
    ("arrows", "is_doubted"),
    [
        ("p -1-> q -O-> q", True),
        ("p -[0-9], '.'-> q -O-> q", True),
        ("p -0-> q -'O'-> q", False),
        ("p -I-> q -O-> q", False),
        ("p -0, X-> q -O-> q", False),
        ("p -0-> r -o-> q -[0-7]-> q", False),
        ("p -0, O-> q", False),
        ("p -[0-9]-> q -[0-9], l-> q", False),
    ],
)
def test_a_letter_among_digits_may_be_meant(arrows, is_doubted):
    assert ("ambiguous-symbol" in codes(automaton("dfa", "start p", "accept q", arrows))) == is_doubted


@pytest.mark.parametrize("declared", ["", "states q1, q0"])
@pytest.mark.parametrize(("typed", "meant"), [("qO", "q0"), ("qo", "q0"), ("ql", "q1")])
def test_a_letter_for_a_digit_in_a_state(declared, typed, meant):
    lines = [declared, "start q0", "accept q1", "q0 -a-> q1 -a-> q0"]
    text = automaton("dfa", *lines, f"q1 -b-> {typed}")
    (found,) = grave(text)
    assert fixed(text, found) == automaton("dfa", *lines, f"q1 -b-> {meant}")


@pytest.mark.parametrize("header", ["dfa M", "complete dfa M", "enfa M", "lexer M"])
@pytest.mark.parametrize("braces", ["{}", "{ }"])
def test_an_empty_block_as_an_editor_closes_it(header, braces):
    text = f"{header} {braces}\nregex R = /a/\n"
    (found,) = grave(text)
    assert found.message == "M is empty so far: press Enter between the braces"
    assert ("token" in found.notes[0]) == header.startswith("lexer")
    assert fixed(text, found) == f"{header} {{\n  \n}}\nregex R = /a/\n"
