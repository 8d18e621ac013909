"""`fsa grade ASSIGNMENT.toml`: who the students are, which file answers what, and the sheets."""

import csv
import json
import os
import subprocess
import sys

import pytest

from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.sealed_text import sealed_statement
from tests.support.assignments import (
    ASSIGNMENT,
    ENDS,
    ENDS_JFF,
    EVEN,
    grade_class,
    lay_out,
    verdicts,
    write,
    zipped,
)
from tests.support.process import fsa

BOTH = EVEN + ENDS
SEALED = sealed_statement("Key", resolve(EVEN).definitions["Even"].model, Budget()) + "\n"


def check_class(folder, students, assignment=ASSIGNMENT):
    """`students` gives each one's files, verdicts, and a part of the messages."""
    files = {f"{name}/{file}": text for name, (own, *_) in students.items() for file, text in own.items()}
    lay_out(folder, files, assignment)
    rows, _ = grade_class(folder)
    assert verdicts(rows) == {name: expected for name, (_, expected, _) in students.items()}
    for name, (*_, part) in students.items():
        assert part in " ".join(row["message"] for row in rows[name].values()), name
    return rows


def test_each_doubt_about_an_answer_is_reported(tmp_path):
    students = {
        "one_file": ({"hw.fsa": BOTH, "__MACOSX/hw.fsa": BOTH, "._hw.fsa": "\0"}, "correct correct", ""),
        "nested": ({"a/b/hw.fsa": EVEN, "c/Ends.jff": ENDS_JFF, "Ends.pdf": "\0"}, "correct correct", ""),
        "zipped": (
            {"hw.zip": zipped({"hw/": "", "hw\\x.fsa": BOTH, "__MACOSX/y.fsa": BOTH})},
            "correct correct",
            "",
        ),
        "bad_zip": ({"hw.zip": "text"}, "missing missing", "hw.zip cannot be read: it is damaged"),
        "half": ({"hw.fsa": EVEN}, "correct missing", "No definition or file is called Ends."),
        "bad_suffix": ({"Ends.jff.bak": ENDS_JFF}, "missing missing", "Ends.jff.bak matches no question"),
        "notepad": (
            {"hw.fsa.txt": EVEN, "Ends.jff.txt": ENDS_JFF},
            "correct correct",
            "hw.fsa.txt is read as",
        ),
        "same_answer": (
            {"a.fsa": BOTH, "b.fsa": f"# Second try\n{EVEN}regex Ends = /a/".encode("utf-16")},
            "correct invalid",
            "and not line 2 of b.fsa",
        ),
        "other_helper": (
            {f"{part}.fsa": f"regex Part = /{part}/\nregex Ends = /[ab]*/ Part" for part in "ab"},
            "missing invalid",
            "2 candidates",
        ),
        "below_brace": (
            {"hw.fsa": f"dfa Even {{\n}}\nstart p\n{ENDS}"},
            "invalid correct",
            "Line 3: this statement belongs inside an automaton",
        ),
        "below_regex": ({"hw.fsa": "regex Ends = empty\n/(a|b)*a/"}, "missing missing", "Line 2"),
        "bare_plus": ({"hw.fsa": "regex Ends = /a+ba/"}, "missing wrong", "add the flag t: /a+ba/t"),
        "dot": ({"hw.fsa": "regex Ends = /.*a/"}, "missing wrong", "mean every character"),
        "bad_name": ({"hw.fsa": BOTH.replace("Ends", "End")}, "correct missing", "End in hw.fsa matches no"),
        "small_letters": ({"ends.jff": ENDS_JFF}, "missing correct", "ends.jff is taken for Ends"),
        "again": ({"Ends-1.jff": ENDS_JFF}, "missing correct", "Ends-1.jff is taken for Ends"),
        "copy": ({"Ends - Copie (2).jff": ENDS_JFF}, "missing correct", "is taken for Ends"),
        "accent": ({"Énds.jff": ENDS_JFF}, "missing correct", "Énds.jff is taken for Ends"),
        "two_suffixes": ({"Ends.jff.jff": ENDS_JFF}, "missing correct", "Ends.jff.jff is taken for Ends"),
        "empty": ({"hw.fsa": "\n"}, "missing missing", "hw.fsa is empty."),
        "bare": ({"Ends.fsa": "(a|b)*a"}, "missing invalid", "regex Name = /…/"),
        "no_flag": ({"hw.fsa": "regex Ends = /(a+b)*a/"}, "missing wrong", "add the flag t"),
        "two": ({"hw.fsa": BOTH, "Ends (1).jff": ENDS_JFF}, "correct invalid", "Ends (1).jff and line 8 of"),
        "twice": ({"hw.fsa": BOTH + ENDS}, "correct invalid", "2 candidates"),
        "copies": ({"a.fsa": BOTH, "b.fsa": BOTH}, "correct correct", "and not line 1 of b.fsa"),
        "jff_copies": ({"Ends.jff": ENDS_JFF, "Ends (1).jff": ENDS_JFF}, "missing correct", "and not Ends"),
        "starter_too": ({"hw.fsa": EVEN + "regex Ends = empty", "Ends.jff": ENDS_JFF}, "correct correct", ""),
        "blank": ({"hw.fsa": "dfa Even {\n alphabet a\n}\nregex Ends = empty"}, "missing missing", "blank"),
        "one_for_two": ({"Ends.fsa": EVEN}, "missing wrong", "Even in Ends.fsa is taken for Ends"),
        "bad_line": ({"hw.fsa": BOTH.replace("q -b-> q", "q -b q")}, "invalid correct", "Line 6"),
        "unclosed": ({"hw.fsa": BOTH.replace("}", "")}, "invalid correct", ""),
        "stray_text": ({"hw.fsa": f"Name: Ann Lee\n{BOTH}assert Even == Nothing\n"}, "correct correct", ""),
        "old_encoding": ({"hw.fsa": b"# \xe9\n" + BOTH.encode()}, "invalid invalid", "Save it as UTF-8"),
        "uses_seal": (
            {"hw.fsa": f"{SEALED}regex A = Key\nregex Even = A\n{ENDS}"},
            "invalid correct",
            "sealed",
        ),
        "is_seal": ({"hw.fsa": SEALED.replace("Key", "Even")}, "invalid missing", "sealed"),
        "only_seal": ({"Even.fsa": SEALED}, "invalid missing", "sealed"),
        "imports": ({"hw.fsa": 'import Even from "../../solutions.fsa"'}, "invalid invalid", "cannot import"),
        "alphabet": ({"hw.fsa": f'alphabet from "../../solutions.fsa"\n{BOTH}'}, "invalid invalid", "import"),
        "too_large": (
            {"hw.fsa": BOTH.replace("}", "r -a-> r\n}")},
            "wrong correct",
            "has 3 states, and may have 2",
        ),
    }
    rows = check_class(tmp_path, students)
    assert [row["points"] for row in rows["too_large"].values()] == [2, 1.5]
    assert {(row["points"], row["score"], row["edits"]) for row in rows["blank"].values()} == {(0, 0, None)}


def test_patterns_choose_the_file(tmp_path):
    assignment = ASSIGNMENT.replace("points = 4", 'points = 4\nfiles = ["q1*"]') + 'files = ["*q2.*"]\n'
    students = {
        "plain": ({"q1.fsa": EVEN.replace("Even", "M"), "my_q2.jff": ENDS_JFF}, "correct correct", ""),
        "by_name": ({"hw.fsa": BOTH}, "correct correct", ""),
        "draft": ({"q1.fsa": EVEN, "old.fsa": EVEN + "#"}, "correct missing", "and not line 1 of old.fsa"),
        "shared": ({"q1_q2.jff": ENDS_JFF}, "invalid invalid", "fits Even and Ends, but it can answer only"),
        "shared_by_name": ({"q1_q2.fsa": BOTH}, "correct correct", ""),
        "shared_half": ({"q1_q2.fsa": ENDS}, "missing correct", "No file matches q1*"),
        "again": ({"q2.jff": ENDS_JFF, "q2-1.jff": ENDS_JFF + " "}, "missing invalid", "q2-1.jff and q2.jff"),
    }
    check_class(tmp_path, students, assignment)


@pytest.mark.parametrize(
    ("system", "ann", "bo", "students"),
    [
        (
            "",
            "Ann L_17_assignsubmission_file_/",
            "Bo_18_assignsubmission_file/",
            ["Ann L_17_assignsubmission_file_", "Bo_18_assignsubmission_file"],
        ),
        ("Moodle", "Ann L_17_assignsubmission_file_", "Bo_18_assignsubmission_file_", ["Ann L_17", "Bo_18"]),
        ("Canvas", "leeann_4711_880123_", "libo_LATE_4712_880124_", ["leeann_4711", "libo_4712"]),
        (
            "Blackboard",
            "HW_1_a_lee_attempt_2025-01-31-23-59-00_",
            "HW_1_bo_attempt_2025-01-30-08-00-01_",
            ["a_lee", "bo"],
        ),
    ],
)
def test_a_course_systems_download(tmp_path, system, ann, bo, students):
    files = {f"{ann}Even.fsa": EVEN, f"{ann}Ends.jff": ENDS_JFF, f"{bo}work.zip": zipped({"a/hw.fsa": EVEN})}
    if system == "Blackboard":
        files[f"{bo[:-1]}.txt"] = "Name: Bo"
    lay_out(tmp_path, {**files, "__MACOSX/x": "", ".DS_Store": "", "Thumbs.db": ""})
    rows, remarks = grade_class(tmp_path)
    assert verdicts(rows) == dict(zip(students, ["correct correct", "correct missing"], strict=True))
    assert f"a download from {system}" in remarks if system else remarks == ""
    assert rows[students[1]]["Ends"]["message"] == "No definition or file is called Ends."


def test_a_download_is_also_grouped_when_a_wildcard_names_its_files(tmp_path):
    files = {"ann_1_7_Even.fsa": EVEN, "ann_1_8_Ends.jff": ENDS_JFF, "bo_2_9_Even.fsa": EVEN}
    lay_out(tmp_path, files)
    by_folder = fsa("grade", "assignment.toml", "class", cwd=tmp_path)
    by_file = fsa("grade", "assignment.toml", *(os.path.join("class", name) for name in files), cwd=tmp_path)
    assert "2 students" in by_folder.stdout
    assert (by_file.stdout, by_file.stderr) == (by_folder.stdout, by_folder.stderr)


def test_the_teachers_files_are_no_students_in_a_download_that_a_wildcard_names(tmp_path):
    lay_out(tmp_path)
    for name in ("ann_1_7_Even.fsa", "bo_2_9_Even.fsa", "Thumbs.db"):
        (tmp_path / name).write_text(EVEN, encoding="utf-8")
    files = sorted(each.name for each in tmp_path.iterdir() if each.is_file())
    assert "2 students" in fsa("grade", "assignment.toml", *files, cwd=tmp_path).stdout


def test_a_question_may_ask_for_a_regex(tmp_path):
    students = {
        "regex": ({"hw.fsa": BOTH}, "correct correct", ""),
        "drawing": ({"Ends.jff": ENDS_JFF}, "missing wrong", "Not a regex"),
    }
    rows = check_class(tmp_path, students, ASSIGNMENT + 'require = ["regex"]')
    assert rows["drawing"]["Ends"]["points"] == 0.75
    lay_out(tmp_path, assignment=ASSIGNMENT + 'require = ["regex", "dfa"]')
    refusal = fsa("grade", "assignment.toml", "class", cwd=tmp_path)
    assert (refusal.returncode, "regex must be the only requirement" in refusal.stderr) == (2, True)


@pytest.mark.parametrize(
    ("files", "students", "remark"),
    [
        (["ann.fsa", "bo.pdf", "cy/x"], ["ann", "bo", "cy"], ""),
        (["ann.fsa", "ann/x"], [os.path.join("class", name) for name in ("ann", "ann.fsa")], ""),
        (["hw_3_1_ann.fsa", "hw_3_2_bo.fsa"], ["hw_3_1_ann", "hw_3_2_bo"], ""),
        (["ann_q1.jff", "ann_q2.jff"], ["ann_q1", "ann_q2"], "Put each student's files into one folder"),
        (["download/ann/x", "download/bo/x"], ["download"], "If that holds a class, give it as the PATH"),
    ],
)
def test_each_other_entry_is_one_student(tmp_path, files, students, remark):
    lay_out(tmp_path, dict.fromkeys(files, ""))
    rows, remarks = grade_class(tmp_path)
    assert list(rows) == students
    assert remark in remarks if remark else remarks == ""


@pytest.mark.skipif(os.name != "posix", reason="needs links and a named pipe")
def test_no_link_is_followed(tmp_path):
    lay_out(tmp_path, {"file/x": "", "folder/x": "", "pipe/x": ""})
    for link, target in {
        "file/hw.fsa": "solutions.fsa",
        "folder/up": ".",
        "loose.fsa": "solutions.fsa",
    }.items():
        (tmp_path / "class" / link).symlink_to(tmp_path / target)
    os.mkfifo(tmp_path / "class/pipe/Even.fsa")
    rows, _ = grade_class(tmp_path)
    assert verdicts(rows) == dict.fromkeys(["file", "folder", "loose", "pipe"], "missing missing")
    assert "hw.fsa is a link" in rows["file"]["Even"]["message"]
    assert "2 missing" in fsa("grade", "assignment.toml", "class/*.fsa", cwd=tmp_path).stdout


def test_only_what_may_be_misnamed_is_called_unused(tmp_path):
    parts = 'regex Part = "a"\nregex Ends = [ab]* Part\nregex Spare = eps\n'
    lay_out(tmp_path, {"ann/hw.fsa": EVEN + parts, "ann/Ends.pdf": "", "ann/Ends.fsa": "regex Ends = empty"})
    lines = fsa("grade", "assignment.toml", "class", cwd=tmp_path).stdout.splitlines()
    assert [line for line in lines if line.startswith("ann:")] == [
        "ann: By name, Spare in hw.fsa matches no question."
    ]


def test_a_zip_is_held_to_the_limits(tmp_path):
    large = zipped({f"{number}.fsa": "#" * 5000 for number in range(5)})
    lay_out(tmp_path, {"large.zip": large, "many.zip": zipped({f"{n}.txt": "" for n in range(1001)})})
    rows, remarks = grade_class(tmp_path, "--limit", "max-file-size=1000")
    assert "max-file-size" in rows["large"]["Even"]["message"] and "2 undecided answers" in remarks
    assert "Only the first 1,000 files" in rows["many"]["Even"]["message"]


def test_the_sheets_and_the_pages(tmp_path):
    slip = BOTH.replace("q -b-> q", "")
    names = ["=1+1", "a.b", "a;b", "A_B", "s2", "s10"]
    lay_out(tmp_path, {f"{name}/hw.fsa": slip for name in names})
    for _ in range(2):  # The second time, the sheet and the pages are not taken for students.
        options = "-o", "class/marks.csv", "--feedback", "class/pages"
        assert fsa("grade", "assignment.toml", "class", *options, cwd=tmp_path).returncode == 1
    rows = list(csv.reader((tmp_path / "class/marks.csv").read_text("utf-8-sig").splitlines()))
    assert rows[:2] == [["student", "Even", "Ends", "total", "notes"], ["'=1+1", "2.33", "1.5", "3.83", ""]]
    assert [row[0] for row in rows[2:]] == names[1:]
    pages = {path.name.lower(): path.read_text("utf-8") for path in (tmp_path / "class/pages").iterdir()}
    assert sorted(text.split("\n")[0] for text in pages.values()) == sorted(
        f"Feedback for {n}" for n in names
    )
    assert (
        'Even: 2.33 of 4\n  > An even number of a.\n  Wrong (hw.fsa).\n  It rejects "aba"' in pages["s2.txt"]
    )
    write(tmp_path, {"class/pages/s2.txt": "My own notes"})
    result = fsa("grade", "assignment.toml", "class", *options, cwd=tmp_path)
    assert result.returncode == 2 and (tmp_path / "class/pages/s2.txt").read_text() == "My own notes"


def test_the_json_and_spawned_workers(tmp_path):
    lay_out(tmp_path, {"ann.fsa": BOTH})
    spawning = (
        "import multiprocessing as m, fsaspec.cli.main as f; m.set_start_method('spawn'); exit(f.main())"
    )
    command = [sys.executable, "-c", spawning, "grade", "assignment.toml", "class", "--format", "json"]
    (student,) = json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout)
    assert (list(student), student["total"]) == (["student", "total", "questions"], 5.5)
    plain = fsa(
        "grade", "solutions.fsa::Ends", os.path.join("class", "ann.fsa"), "--format", "json", cwd=tmp_path
    )
    assert student["questions"][1] == {"name": "Ends", "points": 1.5, **json.loads(plain.stdout)[0]}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("assignment.toml class --require dfa", "each question has its own"),
        ("assignment.toml absent", "no such file"),
        ("assignment.toml class class --format gradescope", "takes one PATH"),
        ("solutions.fsa::Even class --feedback pages", "--feedback needs an assignment"),
    ],
)
def test_a_command_line_that_cannot_be_obeyed(tmp_path, line, message):
    lay_out(tmp_path, {"ann.fsa": BOTH})
    result = fsa("grade", *line.split(), cwd=tmp_path)
    assert result.returncode == 2 and message in result.stderr


def test_a_regex_that_is_required_may_not_lean_on_an_automaton_or_an_operation(tmp_path):
    assignment = 'reference = "solutions.fsa"\n[[question]]\nname = "Even"\npoints = 2\nrequire = ["regex"]\n'
    students = {
        "plain": ({"hw.fsa": "regex Even = /^(b|ab*a)*$/"}, "correct", ""),
        "parts": ({"hw.fsa": "regex Pair = /ab*a/\nregex Even = (Pair | /b/)*"}, "correct", ""),
        "alias": ({"hw.fsa": EVEN.replace("Even", "M") + "regex Even = M"}, "wrong", "it uses an automaton"),
        "not_odd": ({"hw.fsa": "regex Even = ~/b*a(b|ab*a)*/"}, "wrong", "it uses ~"),
        "look": ({"hw.fsa": "regex Even = /(?=(b|ab*a)*$)[ab]*/"}, "wrong", "it uses look-around"),
    }
    check_class(tmp_path, students, assignment)


def test_a_file_that_cannot_be_read_does_not_displace_a_definition(tmp_path):
    assignment = 'reference = "solutions.fsa"\n[[question]]\nname = "Even"\npoints = 2\nfiles = ["q1*"]\n'
    students = {
        "picture": ({"hw.fsa": EVEN, "q1.png": "\0"}, "correct", "and not q1.png"),
        "only_picture": ({"q1.png": "\0"}, "invalid", "q1.png: "),
    }
    check_class(tmp_path, students, assignment)


def test_the_states_inside_a_long_label_are_explained(tmp_path):
    moves = "".join(
        f"<transition><from>0</from><to>0</to><read>{label}</read></transition>" for label in ("abba", "b")
    )
    state = '<state id="0"><initial/><final/></state>'
    drawing = f"<structure><type>fa</type><automaton>{state}{moves}</automaton></structure>"
    check_class(tmp_path, {"ann": ({"Even.jff": drawing}, "wrong missing", "a state between its characters")})


def test_two_attempts_with_one_name_are_told_apart(tmp_path):
    attempts = {
        f"HW_{student}_attempt_2025-01-3{day}-23-59-00_hw.fsa": f"regex Ends = /a{{{day}}}/"
        for student in ("ann", "bo")
        for day in (0, 1)
    }
    lay_out(tmp_path, attempts, ASSIGNMENT)
    rows, _ = grade_class(tmp_path)
    assert "line 1 of HW_ann_attempt_2025-01-31-23-59-00_hw.fsa" in rows["ann"]["Ends"]["message"]


def test_grading_again_keeps_its_inputs_and_passes_over_its_outputs(tmp_path):
    lay_out(tmp_path, {"ann/hw.fsa": BOTH, "bo/hw.fsa": BOTH}, ASSIGNMENT)
    command = ["grade", "assignment.toml", "class"]
    fsa(*command, "-o", "class/marks.csv", "--feedback", "class/feedback", cwd=tmp_path)
    assert list(grade_class(tmp_path)[0]) == ["ann", "bo"]
    assert fsa(*command, "-o", "assignment.toml", cwd=tmp_path).returncode == 2
    assert (tmp_path / "assignment.toml").read_text() == ASSIGNMENT
