"""`fsa run --log` and `--prefix`."""

import json
import random
import subprocess
import tracemalloc

import pytest
from hypothesis import given, settings

import fsaspec
from fsaspec.algorithms.run import monitor
from fsaspec.queries import log_check
from fsaspec.queries.log_check import LogCheck
from tests.support import oracle
from tests.support.process import FSA, fsa

FILE = """dfa File {
  start closed
  accept closed
  closed -open-> opened -close-> closed
  opened -read, écrire-> opened
  opened -open-> broken -read-> broken
}
"""


@pytest.fixture
def run_log(tmp_path):
    def run(log, *options, spec=FILE):
        (tmp_path / "spec.fsa").write_text(spec, encoding="utf-8")
        (tmp_path / "a.log").write_bytes(log if isinstance(log, bytes) else log.encode())
        return fsa("run", "spec.fsa", "--log", "a.log", *options, cwd=tmp_path)

    return run


def checked(automaton, blocks, prefix=False):
    check = LogCheck(automaton, 3)
    for block in blocks:
        check.feed(block, last=False)
        if check.is_stuck:
            break
    else:
        check.feed(b"", last=True)
    return check.result(prefix=prefix)


@settings(max_examples=60)
@given(oracle.automata(most_states=4))
def test_a_log_sticks_where_no_accepted_word_begins_with_it(automaton):
    # With four states, three more symbols complete whatever can be completed.
    language = oracle.language(automaton, longest=7)
    beginnings = {word[:length] for word in language for length in range(len(word) + 1)}
    for word in oracle.words("ab", 3):
        log = ["".join(f"\n{symbol}\n" for symbol in word).encode()]
        read = sum(word[: length + 1] in beginnings for length in range(len(word)))
        result = checked(automaton, log)
        assert (result.accepted, result.read) == (word in language, read)
        assert (result.forbidden and result.forbidden.line) == (2 * read + 2 if read < len(word) else None)
        assert set(result.allowed) == {each for each in "ab" if (*word[:read], each) in beginnings}
        assert checked(automaton, log, prefix=True).accepted == (word in beginnings)
        assert monitor.Monitor(automaton.graph).can_be_completed(word) == (word in beginnings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("size", [1, 3, 1000])
def test_a_log_reads_the_same_however_it_is_saved_and_however_it_arrives(encoding, end, size):
    lines = ["open", "", " \t", "  e\u0301crire\u00a0", "\ufeffclose", " " * 900 + "open" + " " * 900, "open"]
    data = end.join(lines).encode(encoding)
    result = checked(fsaspec.loads(FILE)["File"], (data[at : at + size] for at in range(0, len(data), size)))
    assert (result.read, result.forbidden.line) == (4, 7)
    assert [event[:2] for event in result.recent] == [(4, "écrire"), (5, "close"), (6, "open")]


def test_long_padding_does_not_join_two_parts_of_a_line():
    result = checked(fsaspec.loads(FILE)["File"], [b"op", b" " * 5000, b"en\n"])
    assert (result.read, result.forbidden.line) == (0, 1)


def blocks_of(make_line, count):
    return ("".join(make_line(100 * block + n) for n in range(100)).encode() for block in range(count // 100))


@pytest.mark.parametrize(
    ("spec", "make_line"),
    [
        ("regex R = /(a|b)*a(a|b){40}/", lambda n: random.Random(n).choice("ab") + "\n"),
        ("regex R = /.*/", lambda n: chr(0x4E00 + n) + "\n"),
        ("regex R = /a*/", lambda n: " " * 100),
    ],
)
def test_memory_does_not_grow_with_the_log(monkeypatch, spec, make_line):
    monkeypatch.setattr(monitor, "_CACHE_SIZE", 10_000)
    monkeypatch.setattr(log_check, "_MOST_KNOWN_LINES", 100)
    automaton, peaks = fsaspec.loads(spec)["R"], []
    for count in (1000, 6000):
        tracemalloc.start()
        assert checked(automaton, blocks_of(make_line, count), prefix=True).accepted
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]


def test_the_report_names_the_line_the_state_and_what_was_allowed(run_log):
    result = run_log("open\n\nread\nopen\nread\n")
    assert result.returncode == 1
    assert result.stdout.splitlines() == [
        "rejected a.log:4: File does not allow open in opened.",
        "   line  state   event",
        "   1     closed  open",
        "   3     opened  read",
        ">  4     opened  open",
        "  = It leads to broken, from where nothing is accepted.",
        "  = Allowed there: close, read or écrire.",
    ]


@pytest.mark.parametrize(
    ("log", "options", "expected"),
    [
        ("open\nclose\n", [], [True, 2, None, ["closed"], ["open"]]),
        ("open\n", [], [False, 1, None, ["opened"], ["close", "read", "écrire"]]),
        ("open\n", ["--prefix"], [True, 1, None, ["opened"], ["close", "read", "écrire"]]),
        ("\nread\n", ["--prefix"], [False, 0, 2, ["closed"], ["open"]]),
        ("open\nclose\n" * 99, ["--limit", "max-file-size=500"], [True, 198, None, ["closed"], ["open"]]),
    ],
)
def test_json(run_log, log, options, expected):
    result = run_log(log, "--format", "json", *options)
    keys = ["accepted", "read", "line", "states", "expected"]
    assert json.loads(result.stdout) == dict(zip(keys, expected, strict=True))
    assert result.returncode == (0 if expected[0] else 1)


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ("open\nraed\n", "Did you mean read?"),
        ("12:00 open\n", "holds one event"),
        ("\x1b[2Jx\n", "not an event of File"),
        (b"read\n\xe9\n", "a.log:1: File does not allow read"),
    ],
)
def test_a_wrong_event_is_explained(run_log, log, said):
    result = run_log(log)
    assert result.returncode == 1 and said in result.stdout and "\x1b" not in result.stdout


@pytest.mark.parametrize(
    ("log", "options", "cause"),
    [
        (b"open\n\xe9crire\n", [], "not UTF-8: line 2"),
        (b"open\n" + b"\0" * 50, [], "line 2 holds binary data"),
        (b"", ["open"], "either words or --log"),
        (b"", ["--trace"], "are for words"),
    ],
)
def test_refusals_name_their_cause(run_log, log, options, cause):
    result = run_log(log, *options)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize("log", [b"open\nopen\n", b"open\ropen\r", b"open\n" + b"x" * 1000])
def test_a_pipe_that_stays_open_gets_its_verdict(tmp_path, log):
    (tmp_path / "spec.fsa").write_text(FILE, encoding="utf-8")
    command = [*FSA, "run", tmp_path / "spec.fsa", "--log", "-", "--format", "json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(log)
        process.stdin.flush()
        assert process.wait(timeout=120) == 1
        assert json.load(process.stdout)["line"] == 2


def test_a_plain_word_passes_as_a_prefix_while_it_can_be_completed():
    result = fsa("run", "-", "open close", "open", "open open", "--prefix", stdin=FILE)
    whole, begun, trapped = result.stdout.splitlines()
    assert (whole, begun) == ("accepted <open close>", "accepted <open> so far")
    assert trapped.startswith("rejected <open open>") and result.returncode == 1


@pytest.mark.parametrize("second", [["--log", "a.log"], ["a.log"]])
def test_a_second_log_is_refused_so_that_none_goes_unchecked(run_log, second):
    result = run_log("open\nclose\n", *second)
    assert (result.returncode, result.stdout) == (2, "")
    assert "--log takes one file" in result.stderr


def test_a_log_that_is_given_as_a_word_gets_the_option_named(run_log, tmp_path):
    run_log("open\nclose\n")
    of_file, of_word = fsa("run", "spec.fsa", "a.log", "b.log", cwd=tmp_path).stdout.splitlines()
    assert "put --log before" in of_file and "--log" not in of_word
