"""Every list of keywords follows the grammar. After a new statement, the failures here say what is left."""

import json
import re
from pathlib import Path

import pytest

from fsaspec.ide import suggestions
from fsaspec.model.automaton import KINDS
from fsaspec.model.budget import DEFAULT_LIMITS
from fsaspec.syntax import generate, grammar
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.recovery.error_messages import EXAMPLES
from fsaspec.text import keywords

SOURCE = grammar.read_file("fsa.lark")
TEXTMATE = Path(__file__).parents[2] / "vscode-extension" / "syntaxes" / "fsa.tmLanguage.json"
WITH_TRIAL = SOURCE.replace("\n_statement:", "\n_statement: trial |") + 'trial: "trial" name "(" NAME ")"\n'


def test_the_keywords_module_is_current():
    stored = generate.KEYWORDS_FILE.read_text(encoding="utf-8")
    assert stored == generate.keywords_module(SOURCE), "run: make tables"


def test_a_new_statement_joins_the_lists_that_fit_it_and_no_others():
    found = {}
    exec(
        generate.keywords_module(WITH_TRIAL.replace("?reference: NAME", '?reference: NAME | "trial"')), found
    )
    changed = {name for name in found if name.isupper() and found[name] != getattr(keywords, name)}
    assert changed == {"STATEMENT_KEYWORDS", "STATEMENT_STARTS"}
    assert found["STATEMENT_KEYWORDS"] == keywords.STATEMENT_KEYWORDS | {"trial"}


def test_a_new_keyword_cannot_become_reserved_by_accident():
    with pytest.raises(ValueError, match="add trial to the rule `reference`"):
        generate.keywords_module(WITH_TRIAL)


def test_the_reserved_words_are_those_of_version_1():
    """One more would change the meaning of files that exist."""
    epsilon = {"eps", "epsilon", "ε", "ϵ", "λ"}
    assert epsilon == keywords.EPSILON_WORDS
    assert epsilon | {"any", "else"} == keywords.RESERVED_SYMBOLS
    assert {"any", "eps", "ε", "empty", "reverse", "accepts", "rejects"} == keywords.RESERVED_DEFINITIONS


@pytest.mark.parametrize("word", sorted(keywords.STATEMENT_KEYWORDS))
def test_the_keyword_of_a_statement_can_name_a_state_and_a_definition(word):
    assert parse_line(f"{word} -'a'-> {word}", DEFAULT_LIMITS).statement.states[0][0].text == word
    assert parse_line(f"regex {word} = {word}", DEFAULT_LIMITS).statement.name.text == word


def test_messages_list_the_keywords():
    assert parse_line("hello there", DEFAULT_LIMITS).error.notes == (
        "A line holds a transition such as p -a-> q, or starts with dfa, nfa, enfa, alphabet, states, start, "
        "accept, else, place, regex, sealed, assert, lexer, token, skip or import. A comment starts with #.",
    )
    message = parse_line("machine M {", DEFAULT_LIMITS).error.message
    assert message == "expected dfa, complete dfa, nfa, enfa or lexer, found machine"


def test_the_model_has_the_kinds_of_the_grammar():
    assert set(KINDS) == keywords.AUTOMATON_KINDS


def test_every_statement_has_an_example_for_its_errors():
    assert set(EXAMPLES) == keywords.STATEMENT_KEYWORDS


def test_completion_offers_every_statement():
    offered = [*suggestions.FILE_STATEMENTS, *suggestions.AUTOMATON_STATEMENTS, *suggestions.LEXER_STATEMENTS]
    assert {each.label.split()[0] for each in offered} == keywords.STATEMENT_KEYWORDS


def textmate_patterns(rules):
    return [rule.get("match") or rule.get("begin") or "" for rule in rules]


def words_in(patterns):
    """The words that the regexes spell out, without their escapes and classes."""
    text = re.sub(r"\[(?:\\.|[^\]])*\]|\\p\{\w+\}|\\.", " ", " ".join(patterns))
    return set(re.findall(r"[^\W\d]+|∅", text))


def test_the_extension_colours_the_keywords_of_the_grammar():
    rules = json.loads(TEXTMATE.read_text(encoding="utf-8"))["repository"]
    at_line_start = [each for each in textmate_patterns(rules.values()) if each.startswith("(?:^")]
    assert words_in(at_line_start) == keywords.STATEMENT_KEYWORDS
    assert words_in(textmate_patterns([rules["header"]])) == keywords.HEADER_KEYWORDS
    in_label, in_assertion, in_expression = (
        words_in(textmate_patterns(rules[name]["patterns"]))
        for name in ("symbols", "assertion", "expression")
    )
    assert in_label == keywords.RESERVED_SYMBOLS
    assert in_assertion == keywords.ASSERTION_VERBS
    assert in_expression | in_assertion == keywords.RESERVED_DEFINITIONS | keywords.CONSTANTS
