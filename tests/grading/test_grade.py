import csv
import io
import json
import multiprocessing
import os
import signal
import subprocess
from statistics import mean

import pytest
from hypothesis import given, settings

import fsaspec
from fsaspec.grading.grader import Grader
from fsaspec.grading.requirements import Form, unmet_requirement
from fsaspec.grading.similarity import similarity
from fsaspec.grading.submission import Reader
from fsaspec.grading.workers import Failure, grade_all
from fsaspec.model.budget import Budget, Limits
from fsaspec.model.symbols import SymbolSet
from tests.support.importing import jff
from tests.support.oracle import automata, language
from tests.support.process import FSA, fsa

REFERENCE = "regex Task = /(a|b)*a/\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def block(*lines, kind="dfa"):
    return "\n".join([f"{kind} M {{", "start p", *lines, "}", ""])


def lay_out(folder, submissions):
    (folder / "task.fsa").write_text(REFERENCE)
    for name, content in submissions.items():
        path = folder / "class" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())


def graded(folder, *options):
    result = fsa("grade", "task.fsa", "class", "--format", "json", *options, cwd=folder)
    return {os.path.basename(row["path"]): row for row in json.loads(result.stdout)}, result


def test_a_whole_class(tmp_path):
    verdicts = {
        "right.fsa": ("regex R = /b*a(b*a)*/", "correct"),
        "deep/right.JFF": (jff((0, "a", 0), (0, "b", 0), (0, "a", 1)), "correct"),
        "named.fsa": (f"regex Other = /(/\n{REFERENCE}assert Task == empty", "correct"),
        "near.fsa": ("regex R = /(a|b)*a|bbb/\nassert R == R", "wrong"),
        "far.fsa": ("regex R = /(a|b)*b/", "wrong"),
        "commas.jff": (jff((0, "a,b", 0), (0, "a", 1)), "wrong"),
        "huge_but_wrong.fsa": ("regex R = /(a|b)*a(a|b){40}/", "wrong"),
        "unnamed.fsa": ('regex A = "a"\nregex B = "b"', "invalid"),
        "twice.fsa": (REFERENCE + 'regex Task = "b"', "invalid"),
        "ignored.fsa": (block("p -a-> p, q # fsa: ignore[nondeterministic]"), "invalid"),
        "empty.fsa": ("", "invalid"),
        "binary.fsa": (bytes(range(256)), "invalid"),
        "pda.jff": (jff().replace(">fa<", ">pda<"), "invalid"),
        "explosive.fsa": ("regex R = ~/(a|b)*a(a|b){40}/", "undecided"),
        "repeats.fsa": ("regex R = /((a{999}){999}){999}/", "undecided"),
    }
    lay_out(tmp_path, {name: text for name, (text, _) in verdicts.items()})
    (tmp_path / "class/fsa.toml").write_text("[limits]\nmax-file-size = 1\n")
    rows, result = graded(tmp_path, "--limit", "max-work=500000")
    assert (result.returncode, result.stderr) == (1, "")
    assert {name: row["verdict"] for name, row in rows.items()} == {
        os.path.basename(name): verdict for name, (_, verdict) in verdicts.items()
    }
    assert (rows["near.fsa"]["wrongly_accepted"], rows["near.fsa"]["wrongly_rejected"]) == ([*"bbb"], None)
    assert rows["far.fsa"]["similarity"] < 0.1 < 0.9 < rows["near.fsa"]["similarity"] < 1
    assert rows["right.fsa"]["similarity"] == 1
    assert "--split-commas" in rows["commas.jff"]["message"]
    assert "max-" in rows["explosive.fsa"]["message"]
    assert all(
        row["message"] and row["similarity"] is None for row in rows.values() if row["verdict"] == "invalid"
    )


def test_options_and_exit_codes(tmp_path):
    lay_out(tmp_path, {"commas.jff": jff((0, "a,b", 0), (0, "a", 1))})
    (tmp_path / "nothing").mkdir()
    assert graded(tmp_path, "nothing", "--split-commas")[1].returncode == 0
    rows, result = graded(tmp_path, "--split-commas", "--require", "dfa")
    row = rows["commas.jff"]
    assert (result.returncode, row["verdict"], row["meets_requirements"], row["similarity"]) == (
        1,
        "wrong",
        False,
        1,
    )
    for path in ("nothing", "absent"):
        result = fsa("grade", "task.fsa", path, cwd=tmp_path)
        assert (result.returncode, path in result.stderr) == (2, True)


def test_files_without_a_row_are_named_and_can_be_graded_by_name(tmp_path):
    right = jff((0, "a", 0), (0, "b", 0), (0, "a", 1))
    odd = ["ann/hw.pdf", "bo/hw.zip", "cy/hw.jff.txt", "di/hw"]
    lay_out(tmp_path, {**dict.fromkeys(odd, right), "ed/hw.jff": right, "ed/.DS_Store": ""})
    rows, result = graded(tmp_path)
    assert (list(rows), result.returncode) == (["hw.jff"], 0)
    assert result.stderr.splitlines()[1:-1] == [f"  {os.path.join('class', *n.split('/'))}" for n in odd]
    assert "hw.pdf" in fsa("grade", "task.fsa", "class/ann", cwd=tmp_path).stderr
    (tmp_path / "answer.txt").write_text(fsa("convert", tmp_path / "task.fsa", "--format", "json").stdout)
    for named in (["class/cy/hw.jff.txt", "class/di/hw"], ["answer.txt", "--from", "json"]):
        result = fsa("grade", "task.fsa", *named, cwd=tmp_path)
        assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize(
    ("name", "reference", "warning"),
    [
        ("r.jff", jff((0, "a", 0)), "the reference accepts no word"),
        ("r.jff", jff((0, "a,b", 1)), "import-warning"),
        ("r.fsa", "regex R = /(a+b)*a/", "suspicious-regex"),
        ("r.jff", jff((0, "a", 0), (0, "a", 1)), "does not meet --require. Not a DFA"),
    ],
)
def test_a_doubtful_reference_gets_a_warning(tmp_path, name, reference, warning):
    lay_out(tmp_path, {"a.fsa": REFERENCE})
    (tmp_path / name).write_text(reference)
    assert warning in fsa("grade", name, "class", "--require", "dfa", cwd=tmp_path).stderr


def test_a_written_sheet_has_its_totals_shown_and_is_what_its_name_says(tmp_path):
    lay_out(tmp_path, {"a.fsa": REFERENCE})
    for _ in range(2):
        result = fsa("grade", "task.fsa", "class", "-o", "class/marks.csv", cwd=tmp_path)
        assert (result.stdout, result.stderr) == ("", "Wrote class/marks.csv. 1 submission: 1 correct.\n")
    for name in ("marks.XLSX", "marks.fsa"):
        result = fsa("grade", "task.fsa", "class", "-o", name, cwd=tmp_path)
        assert (result.returncode, "marks.csv" in result.stderr, (tmp_path / name).exists()) == (
            2,
            True,
            False,
        )


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("s.fsa", "regex R = /(a|b)*a|/", "It accepts the empty word but should not."),
        ("s.fsa", "regex R = /a|aa/", 'It rejects "ba" but should accept it.'),
        ("s.fsa", block("p -a-> p"), "should accept it. No state is marked as accepting."),
        ("s.fsa", block("accept q", "p -a-> p"), "No accepting state can be reached from the start."),
        ("s.fsa", "regex R = /(a|b)*a|c/", "It uses c, which the alphabet (a and b) does not have."),
        ("s.fsa", "regex R = /(A|B)*A/", "Capital and small letters are different symbols."),
        ("s.jff", jff((0, "a,b", 0), (0, "a,b", 1)), "separates choices. The file has 1 more warning."),
        ("s.jff", jff((0, "a", 1)).replace("<initial/>", ""), "No start state is marked."),
    ],
)
def test_the_message_is_feedback(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    grade = Grader(fsaspec.loads(REFERENCE)["Task"], Form(), Reader(Limits()), "witness").grade(
        str(tmp_path / name)
    )
    assert grade.message.endswith(message)
    assert "Line" not in grade.message


@pytest.mark.parametrize(
    ("text", "required", "reason"),
    [
        (block("p -a-> p", kind="nfa"), "dfa", None),
        (block("p -a-> p, q", kind="nfa"), "dfa", "p has several transitions on a"),
        (block("p -ε-> q", kind="enfa"), "minimal", "p has an ε-move"),
        (block("p -a-> p"), "complete", "p has no transition on b"),
        (block("p -a, b-> p"), "complete", None),
        (block("p -a, b-> p"), "minimal", None),
        (block("accept p", "p -a-> p"), "minimal", None),
        (block("accept p", "p -a-> p", "else -> trap", "p -b-> trap"), "minimal", None),
        (block("accept p", "p -a-> p", "p -b-> stuck"), "minimal", "2 states, and 1 would do"),
        (block("accept p, q", "p -a, b-> q -a, b-> p"), "minimal", "2 states, and 1 would do"),
        (block("accept p", "p, lost -a, b-> p"), "minimal", "2 states, and 1 would do"),
    ],
)
def test_requirements(text, required, reason):
    found = unmet_requirement(fsaspec.loads(text)["M"], [required], SymbolSet.of("a", "b"), Budget())
    assert found is None if reason is None else reason in found


@settings(max_examples=25)
@given(automata("dfa"), automata(symbols="abc", most_states=3))
def test_similarity_is_the_documented_formula(reference, submission):
    wanted, given = (language(each, "ab", 12) for each in (reference, submission))
    accepted, rejected = [], []
    for length in range(13):
        yes, theirs = ({word for word in words if len(word) == length} for words in (wanted, given))
        if yes:
            accepted.append(len(yes & theirs) / len(yes))
        if no := 2**length - len(yes):
            rejected.append((2**length - len(yes | theirs)) / no)
    expected = min(mean(mean(shares) for shares in (accepted, rejected) if shares), 0.9999)
    assert similarity(fsaspec.minimize(reference), submission, Budget()) == pytest.approx(expected, abs=6e-5)


def test_no_csv_cell_is_a_formula_or_a_changed_word(tmp_path):
    names = ["=1+1.fsa", "@x.fsa", "+é;=2.fsa"]
    lay_out(tmp_path, dict.fromkeys(names, 'regex R = "007" | /(a|b)*a/'))
    assert fsa("grade", "../task.fsa", ".", "-o", "../grades.csv", cwd=tmp_path / "class").returncode == 1
    data = (tmp_path / "grades.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbfpath,verdict,") and data.count(b"\r\n") == 4
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
    assert [row["path"] for row in rows] == ["'+é;'=2.fsa", "'=1+1.fsa", "'@x.fsa"]
    assert {row["wrongly_accepted"] for row in rows} == {'"007"'}


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_worker_that_dies_or_fails_costs_one_row(monkeypatch):
    monkeypatch.setattr("multiprocessing.Process", multiprocessing.get_context("fork").Process)

    def grade(path):
        if path == "dies":
            os._exit(1)
        return 1 / len(path)

    results = dict(grade_all(grade, ["a", "dies", "", "b", "c"], 2))
    assert {path for path, result in results.items() if isinstance(result, Failure)} == {"dies", ""}
    assert results["a"] == results["b"] == results["c"] == 1


@posix_only
def test_a_terminal_shows_progress_and_ctrl_c_ends_quietly(tmp_path):
    import pty

    lay_out(tmp_path, {"a.fsa": REFERENCE})
    os.mkfifo(tmp_path / "never.fsa")
    terminal, theirs = pty.openpty()
    process = subprocess.Popen(
        [*FSA, "grade", "task.fsa", "class", "never.fsa"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=theirs,
        env={**os.environ, "TERM": "xterm"},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(theirs)
    shown = b""
    while b"] 1/2" not in shown:
        shown += os.read(terminal, 1000)
    os.killpg(process.pid, signal.SIGINT)
    # The pipe ends only when the workers have gone too.
    assert (process.communicate(timeout=120)[0], process.returncode) == (b"", 130)
    assert (shown + os.read(terminal, 10_000)).endswith(b"1/2\x1b[K\r\x1b[K")
    os.close(terminal)
