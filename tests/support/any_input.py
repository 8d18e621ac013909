"""For each reader, a function that must return on any bytes, and valid inputs to start from."""

import contextlib
import errno
import posixpath
import re
import warnings

import fsaspec
from fsaspec.checks.checker import check
from fsaspec.checks.edits.apply import fix_all
from fsaspec.checks.settings import Settings
from fsaspec.formats.loader import FileLoader
from fsaspec.formats.source import read_source
from fsaspec.grading.assignment.file import BadAssignment, read_assignment, write_assignment
from fsaspec.model.budget import Budget
from fsaspec.syntax import sealed_text
from fsaspec.syntax.printing.formatter import format_text
from fsaspec.text.edits import split_lines
from tests.support.oracle import words
from tests.support.shared import ROOT

LIMITS = fsaspec.Limits(max_states=200, max_work=100_000, max_regex_size=1000)
EXAMPLES = [path.read_bytes() for path in sorted((ROOT / "examples").glob("*.fsa"))]


def read_fsa(data):
    text = data.decode("utf-8", "replace")
    findings, lines = fsaspec.check(text, limits=LIMITS), split_lines(text)
    for finding in findings:
        assert 0 <= finding.span.start <= len(lines[finding.span.line]), finding
        assert finding.message.isprintable(), finding
    formatted = format_text(text, LIMITS)
    assert format_text(formatted, LIMITS) == formatted
    fix_all(text, Settings(LIMITS))
    with contextlib.suppress(fsaspec.SpecError):
        read_source(data, "input", "fsa", LIMITS)


def read_pattern(data):
    """Also holds what it reads to Python's meaning, where the reference states no difference."""
    pattern = data.decode("utf-8", "replace")
    try:
        automaton = fsaspec.loads(f"regex R = /{pattern}/", limits=LIMITS)["R"]
    except (fsaspec.SpecError, fsaspec.LimitExceeded):
        return
    # Python's own matcher takes exponential time on nested repeats.
    if (
        set(pattern) & set("/ε∅\r\n")
        or len(re.findall(r"(?<!\()[*+?{]", pattern)) > 4
        or re.search(r"\d\d,?\d*}", pattern)
    ):
        return
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            expected = re.compile(pattern, re.ASCII)
        except re.error:
            # We read more than Python does, such as \p{L} and a look-behind of any width.
            return
    for word in [pattern, *map("".join, words(sorted({*pattern[:3], *pattern[-2:], "A"}), 2))]:
        assert automaton.accepts(word) == bool(expected.fullmatch(word)), word


def read_places(data):
    """What is read can be drawn, and its places survive being written."""
    text = "nfa M {\n start p\n accept q\n p -a-> q -b-> r -a-> p\n" + data.decode("utf-8", "replace") + "\n}"
    read_fsa(text.encode())
    with contextlib.suppress(fsaspec.SpecError, fsaspec.LimitExceeded):
        automaton = fsaspec.loads(text, limits=LIMITS)["M"]
        assert fsaspec.loads(fsaspec.dumps(automaton))["M"].places == automaton.places
        assert not re.search(r'[ ",](?:nan|inf)[ ",]', fsaspec.dumps(automaton, "svg").split("<text")[0])


def read_sealed_body(body):
    """The body gets its right checksum, or no damaged one would reach the reader."""
    with contextlib.suppress(sealed_text.UnreadableSeal, fsaspec.LimitExceeded):
        automaton = sealed_text.unseal(sealed_text._wrapped(body), "S", Budget(LIMITS))
        again = sealed_text.unseal(sealed_text.seal(automaton, Budget(LIMITS)), "S", Budget(LIMITS))
        assert fsaspec.is_subset(automaton, again) and fsaspec.is_subset(again, automaton)


def sealed_bodies():
    spec = fsaspec.loads("regex A = /(a|[0-9])*b.?/\nregex B = (<open> <close>)* /x/")
    return [sealed_text._unwrapped(sealed_text.seal(each, Budget(LIMITS))) for each in spec.values()]


def read_assignment_file(data):
    with contextlib.suppress(BadAssignment):
        assignment = read_assignment(data)
        assert read_assignment(write_assignment(assignment).encode()) == assignment


class Folder:
    """Files in memory, so that no path that a search makes up reaches the disk."""

    def __init__(self, files):
        self.files = files

    def beside(self, path, written):
        return posixpath.normpath(posixpath.join(posixpath.dirname(path), written))

    def real(self, path):
        return path

    def read(self, path, most_bytes):
        if path not in self.files:
            raise FileNotFoundError(errno.ENOENT, path)
        return self.files[path]

    def names_in(self, folder):
        return [posixpath.basename(path) for path in self.files]


def read_project(data):
    """The data is the files a.fsa, b.fsa and c.fsa, with a line of dashes between them."""
    files = dict(zip(("/a.fsa", "/b.fsa", "/c.fsa"), data.split(b"\n---\n"), strict=False))
    text = files["/a.fsa"].decode("utf-8", "replace")
    for finding in check(text, Settings(LIMITS), loader=FileLoader(Folder(files), "/a.fsa")):
        assert 0 <= finding.span.start <= len(split_lines(text)[finding.span.line]), finding
        assert finding.message.isprintable(), finding


def importer(format):
    def read(data):
        try:
            text = read_source(data, "input", format, LIMITS).text
        except (fsaspec.SpecError, fsaspec.LimitExceeded):
            return
        with contextlib.suppress(fsaspec.LimitExceeded):
            assert fsaspec.loads(text, limits=LIMITS)

    return read


def exported(format):
    spec = fsaspec.loads(
        "enfa M {\n start p, q\n accept q\n p -a, [0-3]-> q -ε-> r -b-> p\n}\nregex R = /a(b|c)*/"
    )
    return [fsaspec.dumps(automaton, format).encode() for automaton in spec.values()]


PROJECT = b"""import B as X, L from "b.fsa"
alphabet from "./c.fsa"
assert ~X & any* accepts <go>
---
import C from "c.fsa"
dfa B {
 alphabet from "c.fsa"
 start p
 accept p
 p -else-> p
}
regex L = C <stop>
---
alphabet go, stop, [a-c]
regex C = <go>* | /a(?=b)./
"""
ASSIGNMENT = b"""reference = "key.fsa"
[[question]]
name = "Even"
points = 2.5
prompt = "An even number of a's."
require = ["dfa", "minimal"]
max-states = 4
files = ["q1.*"]
"""
TABLES = [
    'state,0,1,ε\n->p,p,"{p,q}",-\nq,-,r,p\n*r,∅,∅,\n',
    "| δ | a | [0-9] | final |\n|-|-|-|-|\n| $\\to p$ | q | p, q | no |\n| q | | q | yes |\n",
    "Table 1\n      a    b\n→ {p}  {p,q}  ∅\n* {p,q}  {p}  {p,q}\n",
]

READERS = {
    "place": (read_places, lambda: [b"place p (0, 0), q (2, -1.5)\nplace r (9999.25, 0.125)"]),
    "import": (read_project, lambda: [PROJECT]),
    "sealed": (read_sealed_body, sealed_bodies),
    "assignment": (read_assignment_file, lambda: [ASSIGNMENT]),
    "table": (importer("table"), lambda: [each.encode() for each in TABLES]),
    "pasted-table": (read_fsa, lambda: [each.encode() for each in TABLES]),
    "look-around": (
        read_pattern,
        lambda: [rb"(?=a(?!b))\w\b.(?<!ab)", rb"(?m)^a$(?<=\Ba|b)|(?>a|ab)c", rb"(a)?(?(1)b|(?!A).)\Z"],
    ),
    "fsa": (read_fsa, lambda: EXAMPLES),
    "pattern": (
        read_pattern,
        lambda: [rb"^(?i:a|[^b-d\]])*\x41{1,2}$", rb"(?x) (?P<n>\d+?) \. (?#c)\N{DASH}?"],
    ),
    "jff": (
        importer("jff"),
        lambda: [*exported("jff"), b"<structure><type>re</type><expression>(a+!)*b</expression></structure>"],
    ),
    "mata": (
        importer("mata"),
        lambda: [*exported("mata"), b"@NFA-bits\n%Initial q0\n%Final !q0\nq0 (a1 & !a2) q1\n"],
    ),
    "json": (
        importer("json"),
        lambda: [*exported("json"), b'{"version": 1, "name": "R", "kind": "regex", "expression": "/a*/"}'],
    ),
}
