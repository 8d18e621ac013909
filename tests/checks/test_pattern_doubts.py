"""Valid patterns that their author probably meant in another way: the warning, and what its fix means."""

import pytest

import fsaspec
from fsaspec.text.edits import apply_edits

DEFINITIONS = "\nregex D = /[0-9]/\nregex EXP = /e[0-9]/\n"


def only_finding(text):
    (found,) = fsaspec.check(text)
    return found, text.splitlines()[found.span.line][found.span.start : found.span.end]


def fixed(text, found):
    return apply_edits(text, found.fixes[0].edits)


@pytest.mark.parametrize(
    ("pattern", "marked", "meant"),
    [
        ("/[[:alpha:]]+/", "[[:alpha:]]", "/[a-zA-Z]+/"),
        ("/[[:upper:]_][^[:space:][:digit:]]/", "[[:upper:]_]", r"/[A-Z_][^\s\d]/"),
        ("/[:digit:]+/", "[:digit:]", r"/\d+/"),
        ("/[[:^digit:]]/", "[[:^digit:]]", r"/\D/"),
        ("/[[:blank:]-x]/", "[[:blank:]-x]", r"/[ \tx-]/"),
        ("/[[:punct:]]/", "[[:punct:]]", "/[!-~]/ - /[a-zA-Z0-9]/"),
        ("/.*[[:<:]]a/", "[[:<:]]", r"/(.*[^\w\n])?a/"),
        ("/[a-f&&[^ae]]/", "[a-f&&[^ae]]", "/[bcdf]/"),
        ("/[a-z&&def]/", "[a-z&&def]", "/[def]/"),
        ("/[a-c[x-z]]+/", "[a-c[x-z]]", "/[abcxyz]+/"),
        ("/[a-f-[ae]]/", "[a-f-[ae]]", "/[bcdf]/"),
        (r"/[\d-[1-8-[5]]]/", r"[\d-[1-8-[5]]]", "/[059]/"),
        (r"/\(ab\)*c/", r"\(", "/(ab)*c/"),
        (r"/\(cat\|dog\)s\?/", r"\(", "/(cat|dog)s?/"),
        (r"/cat\|dog/", r"\|", "/cat|dog/"),
        (r"/[0-9]\{2,3\}/", r"\{", r"/\d{2,3}/"),
        (r"/[\(0-9]\+/", r"\+", r"/[(\d]+/"),
        (r"/.*\<(a|b)\>/", r"\<", r"/(.*[^\w\n])?[ab]/"),
        (r"/.*\<cat/", r"\<", r"/(.*[^\w\n])?cat/"),
        (r"/cat\>.*/", r"\>", r"/cat([^\w\n].*)?/"),
        (r"/colou\?r/", r"\?", "/colou?r/"),
        (r"/-\?[0-9]/", r"\?", r"/-?\d/"),
        ("/[^]*a[b]/", "[^]*a[b]", "/.*ab/s"),
        ("/[^]a[^]/", "[^]a[^]", "/.a./s"),
        ("/[a-f]{-}[ae]{+}[x]+/", "{-}", "/[bcdfx]+/"),
        ("/a{1, 3}b{ 2 }/", "{1, 3}", "/a{1,3}bb/"),
        ("/a{1, 3}/x", "{1, 3}", "/a{1,3}/"),
        ("/(?xx)[a b]/", "[a b]", "/[ab]/"),
        (r"/(?xx:[a b\ ])[c d]/", r"[a b\ ]", "/[ab ][c d]/"),
        ('/"if"|"else"/', '"if"', "/if|else/"),
        (r'/"\/*"[a-z]*"ab"+/', r'"\/*"', r"/\/\*[a-z]*(ab)+/"),
        (r"/{D}+(\.{D}{2}|x+)?{EXP}/", "{D}", r"/\d+(\.\d\d|x+)?e\d/"),
        ("/a{D}|b/i", "{D}", r"/[aA]\d|[bB]/"),
        (r"/\ud83d\ude00+/", r"\ud83d\ude00", "/😀+/"),
        (r"/[\uD800-\uDBFF][\uDC00-\uDFFF]/", r"[\uD800-\uDBFF][\uDC00-\uDFFF]", r"/[^\x00-\uffff]/"),
        (r"/\ud83d[\ude00-\ude02]/", r"\ud83d[\ude00-\ude02]", "/[😀😁😂]/"),
        (r"/[a\ud83d\ude00]/", r"\ud83d\ude00", "/a|😀/"),
        ("/café/i", "é", "/[cC][aA][fF][éÉ]/"),
        ("/(?i:[^а-в-])é/", "[^а-в-]", "/[^а-вА-В-]é/"),
        (r"/0x[\h_]\h/", r"\h", "/0x[0-9a-fA-F_][0-9a-fA-F]/"),
        (r"/a$\n?/", "$", r"/a\n?/"),
        ("/[(a+b)(a+b)]*/t", "[(a+b)(a+b)]", "/([ab]{2})*/"),
        ("/[[a + b]c]*[ab]/t", "[[a + b]", "/([ab]c)*ab/"),
        ("/(a+b)²c¹²/t", "²", "/[ab]{2}c{12}/"),
        ("/(a∨b)*×c/t", "∨", "/[ab]*c/"),
    ],
)
def test_the_fix_gives_the_language_that_was_meant(pattern, marked, meant):
    text = f"regex R = {pattern}{DEFINITIONS}"
    found, shown = only_finding(text)
    assert (found.code, found.severity, shown) == ("suspicious-regex", "warning", marked)
    assert fsaspec.check(f"{fixed(text, found)}assert R == ({meant})\n") == []


@pytest.mark.parametrize(
    ("pattern", "marked"),
    [
        ("/[[=e=]]/", "[[=e=]]"),
        ("/[[:letter:]]/", "[[:letter:]]"),
        (r"/\p{Lu}/i", r"\p{Lu}"),
        ("/a* ∩ b*/t", "∩"),
        ("/aⁿbⁿ/t", "ⁿ"),
        ("/(a+b)* - a/t", "-"),
        ("/a ⊕ b/t", "⊕"),
    ],
)
def test_a_warning_without_a_fix(pattern, marked):
    found, shown = only_finding(f"regex R = {pattern}\n")
    assert (found.code, shown, found.fixes) == ("suspicious-regex", marked, ())


def test_a_union_of_stars_is_not_taken_as_possessive_in_silence():
    assert "possessive" in only_finding("regex R = /a*+b*/\n")[0].message


@pytest.mark.parametrize(
    "pattern",
    r"""
    /\(\d+\)/ /\([0-9]*\)/ /\(.*\)/ /C\+\+/ /\+[0-9]*/ /[0-9]\+[0-9]/ /image\/svg\+xml/ /[^|]*\|[^|]*/ /\|\|/
    /.*\?id=.*/ /\{[a-z]*\}/ /\$\{HOME\}/ /\<b\>.*\<\/b\>/ /\\\(a\\\)+/ /(\(a\))*/ /"[^"]*"/ /".*"/
    /"(""|[^"])*"/ /"(.*)"/ /a\h*=/ /(\\.|[^[\/]|\[([^\]])*])+/
    /"name":"[a-z]+"/ /\"if\"/ /\/users\/{id}/ /\p{L}\N{SPACE}/ /[[\]]/ /[^[]+/ /[[(].*[])]/ /[&&]/ /[:;]/
    /[éÉ]/i
    /é/ /[^a]ß/i /\p{L}/i /[\ud800-\udfff]/ /[\ud800-\udbff\udc00-\udfff]/ /(?m)a$\n/ /a²∨/ /[a-z][+*][e]\²/t
    /(-+ε)1*/t
    """.split(),  # noqa: SIM905
)
def test_an_ordinary_pattern_is_quiet(pattern):
    assert fsaspec.check(f"regex R = {pattern}\n") == []


def lexer(rule):
    return f"lexer L {{\n  skip Comment = {rule}\n  token Name = /[a-z]+/\n  skip Space = / +/\n}}\n"


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        (r"/\/\*.*?\*\//", "a /* x */ b /** y **/ c"),
        (r"/<!--[\s\S]*?-->/", "a <!-- - -- \n---> b <!----> c"),
        (r"/(?i)'(\\.|.)+?' */ | /#/", r"a '\'' b ''' c"),
    ],
)
def test_the_fix_of_a_lazy_token_stops_at_the_first_terminator(rule, text):
    found, shown = only_finding(lexer(rule))
    assert (found.code, shown[-1]) == ("lazy-token", "?")
    mended = fixed(lexer(rule), found)
    assert fsaspec.check(mended) == []
    assert [token.text for token in fsaspec.tokenize(fsaspec.loads(mended)["L"], text)] == ["a", "b", "c"]


def test_a_lazy_repeat_is_reported_only_where_it_matters():
    assert fsaspec.check(lexer("/'[^']*?'/") + "regex R = /<.*?>/\n") == []
    for rule, marked in ("Tag", "Tag"), ('"<" /.*?/ ">"', "*?"):
        found, shown = only_finding(lexer(rule) + "regex Tag = Inner\nregex Inner = /<.*?>/\n")
        assert (found.code, shown, found.fixes) == ("lazy-token", marked, ())


@pytest.mark.parametrize(
    ("text", "marked", "side"),
    [
        (lexer("/#(?!!)/"), "/#(?!!)/", "after"),
        (lexer("/(?<!a)#/"), "/(?<!a)#/", "before"),
        (lexer("Key") + r"regex Key = /IF\b/", "Key", "after"),
        ('regex R = /a(?!b)/ "b"', "/a(?!b)/", "after"),
        ("regex R = /(?<!a)a/+", "/(?<!a)a/", "before"),
        ('regex R = "b" reverse("c" | /a(?!b)/)', "/a(?!b)/", "after"),
    ],
)
def test_a_look_past_the_end_of_its_pattern(text, marked, side):
    found, shown = only_finding(text)
    assert (found.code, shown) == ("look-past-pattern", marked)
    assert side in found.message


@pytest.mark.parametrize(
    "text",
    [
        lexer(r"/\/\*((?!\*\/).)*\*\//"),
        lexer(r"/(?!0)\d+(?<!5)/"),
        lexer("/^#.*$/"),
        'regex R = "b" /a(?!b)/ | /a\\b/ & /(?=.*a).*/?',
    ],
)
def test_a_look_that_stays_inside_is_quiet(text):
    assert fsaspec.check(text) == []


@pytest.mark.parametrize(
    "pattern",
    [
        r"search\?q",
        r"\/you\?id",
        r"rss\?page=[0-9]",
        r"\<html",
        r"a\<b",
        r"[^][]*",
        r"[^]()[{}]",
        r"[^]a]*[b]",
        r"x = \{1, 3\}",
        r"(?x)[a b]",
    ],
)
def test_patterns_that_only_resemble_another_dialect(pattern):
    assert fsaspec.check(f"regex R = /{pattern}/\n") == []
