import pytest

from fsaspec.grading.assignment.file import (
    Assignment,
    BadAssignment,
    Question,
    read_assignment,
    write_assignment,
)
from tests.support.assignments import ASSIGNMENT, ENDS, EVEN, lay_out
from tests.support.process import fsa

# The format is stored, so this text must always be read in this way.
FIRST_VERSION = """reference = "solutions.fsa"

[[question]]
name = "EvenA"                  # a definition of the reference
prompt = "Words over {a, b} with an even number of a."
points = 4
require = ["dfa"]
max-states = 3
files = ["q1.*", "*_q1.jff"]
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_the_first_version_however_it_is_saved(encoding, line_end):
    prompt = "Words over {a, b} with an even number of a."
    question = Question("EvenA", 4, prompt, ("dfa",), 3, ("q1.*", "*_q1.jff"))
    data = FIRST_VERSION.replace("\n", line_end).encode(encoding)
    assert read_assignment(data) == Assignment("solutions.fsa", (question,))


def test_what_is_written_reads_back():
    questions = Question("É'", 0.00001, 'a\n"\\\x7f\x00😀', files=('"*',)), Question("B", 0, "", ("dfa",), 2)
    assignment = Assignment("s.fsa", questions)
    assert read_assignment(write_assignment(assignment).encode()) == assignment


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("points = 4", "point = 4", "question 1 (Even): there is no key called point (did you mean points?)"),
        ("max-states", "max_states", "did you mean max-states?"),
        ("[[question]]", "[[questions]]", "did you mean question?"),
        ("points = 4", "colour = 4\npoints = 4", "no key called colour (the keys are name, prompt"),
        ("points = 4", "", "question 1 (Even): points is missing"),
        ("points = 4", 'points = "4"', 'points must be a number from 0 to 1,000,000, not "4"'),
        *(("points = 4", f"points = {bad}", "points must be") for bad in ("true", "-1", "nan", "inf")),
        ("points = 4", "points = 2020-01-01", "points must be"),
        ("points = 4", "points = 1,5", "(at line 6, column 11): points = 1,5"),
        ("points = 4", "points = 4\npoints = 5", "points = 5"),
        ("points = 4", 'points = 4\nreference = "x"', "reference here (it goes above the first"),
        ("points = 4", 'points = 4\nfiles = "q1.jff"', "files must be a list"),
        ("points = 4", f"points = {'[' * 5000}", "not valid TOML"),
        ('["dfa"]', '"dfa"', "require must be a list"),
        ('["dfa"]', '["minimum"]', 'require cannot be "minimum" (did you mean minimal?)'),
        ("max-states = 2", "max-states = 0", "max-states must be a whole number above 0, not 0"),
        ('name = "Ends"', 'name = "Even"', "question 2 (Even): name is already that of question 1"),
        ('name = "Ends"', "name = 2", "question 2: name must be"),
        ('"Ends in a."', r'"\sigma"', "goes in single quotes"),
        ('"Ends in a."', "“Ends”", "straight quotes"),
        ('reference = "solutions.fsa"', "", "reference is missing"),
        (ASSIGNMENT, 'reference = "s"\n[question]\nname = "A"', "question must be one or more tables"),
        (ASSIGNMENT, "[[question]]\n" * 201, "the limit is 200"),
        (ASSIGNMENT, "#" * 1_000_001, "more than 1,000,000 bytes"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_names_its_key(old, new, message):
    with pytest.raises(BadAssignment) as refusal:
        read_assignment(ASSIGNMENT.replace(old, new).encode())
    assert [message in problem for problem in refusal.value.problems] == [True]


@pytest.mark.parametrize(
    ("old", "new", "code", "message"),
    [
        ('"Ends"', '"Endz"', 2, "(Endz): name is not a definition of solutions.fsa (did you mean Ends?)"),
        ("solutions.fsa", "absent.fsa", 2, "reference names absent.fsa, and there is no such file"),
        ("max-states = 2", "max-states = 1", 2, "max-states is 1, but a DFA for the reference needs 2"),
        *(
            ("Ends in a.", latex, 1, "(Ends): prompt has a backslash that TOML took for an escape")
            for latex in (r"$\beta$", r"$a \neq b$", r"$Q \times Q$")
        ),
        ('"Ends"', '"Broken"', 2, "question 2 (Broken): solutions.fsa has errors that affect Broken"),
        ('"Even"', '"Loose"', 1, "(Loose): the reference itself does not meet require and max-states. Not a"),
    ],
)
def test_a_question_that_does_not_fit_the_reference(tmp_path, old, new, code, message):
    loose = "nfa Loose {\n start p\n accept q\n p -a, b-> p -a-> q\n}\n"
    solutions = f"{EVEN}{ENDS}{loose}regex Broken = /(/\n"
    lay_out(tmp_path, {"ann.fsa": ""}, ASSIGNMENT.replace(old, new), solutions)
    result = fsa("grade", "assignment.toml", "class", cwd=tmp_path)
    assert result.returncode == code and message in result.stderr


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ('require = ["nfa"]', "leave it out"),
        ('[hints]\nrepair = "place"', "goes into fsa.toml"),
    ],
)
def test_a_usual_slip_gets_advice(line, advice):
    with pytest.raises(BadAssignment, match=advice):
        read_assignment(f'reference = "s.fsa"\n[[question]]\nname = "A"\npoints = 1\n{line}\n'.encode())


def test_line_ends_and_tabs_in_a_prompt_and_backslashes_in_a_path_are_meant():
    lines = [r'prompt = "$x$ is\nequal\tto"', r"files = ['part1\q2.jff']"]
    text = "\n".join(['reference = "s.fsa"', "[[question]]", 'name = "A"', "points = 1", *lines])
    [question] = read_assignment(text.encode()).questions
    assert (question.prompt, question.files) == ("$x$ is\nequal\tto", ("part1/q2.jff",))
    assert list(question.doubts()) == []
