"""The keywords of grammar/fsa.lark. `make tables` writes this file, so do not edit it."""

# fmt: off

# Each word that can start a statement.
STATEMENT_KEYWORDS = frozenset({
    "dfa", "complete", "nfa", "enfa", "alphabet", "states", "start", "accept", "else", "place", "regex",
    "sealed", "assert", "lexer", "token", "skip", "import",
})

# They start a line that opens a block.
HEADER_KEYWORDS = frozenset({
    "dfa", "complete", "nfa", "enfa", "lexer",
})

# In the header of an automaton, they stand before its name.
AUTOMATON_KINDS = frozenset({
    "dfa", "nfa", "enfa",
})

# Only a list of states or symbols follows them.
LIST_KEYWORDS = frozenset({
    "alphabet", "states", "start", "accept",
})

# Only a list of states follows them.
STATE_LIST_KEYWORDS = frozenset({
    "states", "start", "accept",
})

# They start a statement that holds an expression.
EXPRESSION_STATEMENTS = frozenset({
    "regex", "assert", "token", "skip",
})

# They start a statement that defines a name.
DEFINING_KEYWORDS = frozenset({
    "dfa", "complete", "nfa", "enfa", "regex", "sealed", "lexer", "token", "skip",
})

# They start a rule of a lexer.
TOKEN_RULE_KEYWORDS = frozenset({
    "token", "skip",
})

# In an assertion, they stand between the expression and the words.
ASSERTION_VERBS = frozenset({
    "accepts", "rejects",
})

# In an expression, each stands for a language.
CONSTANTS = frozenset({
    "any", "eps", "ε", "empty", "∅",
})

# On an arrow, each is the empty word.
EPSILON_WORDS = frozenset({
    "eps", "epsilon", "ε", "ϵ", "λ",
})

# A symbol with such a name needs quotes.
RESERVED_SYMBOLS = frozenset({
    "eps", "epsilon", "ε", "ϵ", "λ", "any", "else",
})

# They cannot name a definition.
RESERVED_DEFINITIONS = frozenset({
    "any", "eps", "ε", "empty", "reverse", "accepts", "rejects",
})

# For messages: the keywords that start a statement on their own, in the grammar's order.
STATEMENT_STARTS = (
    "dfa", "nfa", "enfa", "alphabet", "states", "start", "accept", "else", "place", "regex", "sealed",
    "assert", "lexer", "token", "skip", "import",
)

# For messages: what can stand before the name in a header, in the grammar's order.
HEADER_STARTS = (
    "dfa", "complete dfa", "nfa", "enfa", "lexer",
)
