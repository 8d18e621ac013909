"""Output that goes to a file or a pipe, through the shells of Windows."""

import os
import shutil
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsaspec
from fsaspec.cli.channel import Channel, Reader, windows_pipe
from fsaspec.cli.plain_text import plain_text
from fsaspec.formats import ascii_spelling
from fsaspec.formats.render import paint
from tests.support.importing import jff
from tests.support.process import FSA, fsa
from tests.support.systems import as_powershell_saves, piped_to, windows_only, with_own_console

SPEC = """\
enfa M {
  start Łódź
  accept ε
  Łódź -ε-> λ -ż, 'ε'-> ε
  ε -'→'-> Łódź
}
"""
POLISH = "nfa M {\n  start p\n  accept p\n  p -ż-> p\n}\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "m.fsa").write_text(SPEC, encoding="utf-8")
    (tmp_path / "polish.fsa").write_text(POLISH, encoding="utf-8")
    return tmp_path


def parts(automaton):
    return set(automaton.start), set(automaton.accept), set(automaton.transitions), automaton.alphabet


@pytest.mark.filterwarnings("ignore:.*import-warning")
@pytest.mark.parametrize("shell", ["powershell.exe", "pwsh.exe", "other.exe"])
@pytest.mark.parametrize("format", ["fsa", "dot", "json", "jff"])
def test_a_file_keeps_its_meaning_through_a_code_page(folder, shell, format):
    result = piped_to(shell, "convert", "m.fsa", "--format", format, cwd=folder)
    assert result.returncode == 0 and result.stdout.isascii()
    (path := folder / f"back.{format}").write_bytes(as_powershell_saves(result.stdout))
    (back,) = fsaspec.load(path).values()
    assert parts(back) == parts(fsaspec.loads(SPEC)["M"])
    assert (b"Graphviz cannot read" in result.stderr) == ((shell, format) == ("powershell.exe", "dot"))


def test_an_imported_drawing_keeps_its_epsilon(folder):
    (folder / "drawing.jff").write_text(jff((0, "", 1), (1, "é", 0)), encoding="utf-8")
    result = piped_to("powershell.exe", "convert", "drawing.jff", cwd=folder)
    (folder / "drawing.fsa").write_bytes(as_powershell_saves(result.stdout))
    assert (
        b"-eps->" in result.stdout
        and fsa("compare", "drawing.jff", "drawing.fsa", cwd=folder).returncode == 0
    )


names = st.text("aε λ∅é\u0301😀\\'\"#-/[]&;", min_size=1, max_size=3)


@settings(max_examples=150)
@given(st.lists(st.tuples(names, st.none() | names, names), min_size=1, max_size=4))
def test_any_automaton_and_its_regex_have_an_ascii_spelling(moves):
    automaton = fsaspec.Automaton.build(moves, start=moves[0][0], accept=moves[-1][2], name="M")
    text = ascii_spelling.fsa(fsaspec.dumps(automaton))
    assert text.isascii() and parts(fsaspec.loads(text)["M"]) == parts(automaton)
    text = ascii_spelling.fsa(fsaspec.dumps(fsaspec.to_regex(automaton)))
    assert text.isascii() and fsaspec.compare(fsaspec.loads(text)["M"], automaton).relation == "equal"


def test_graphviz_draws_the_ascii_spelling_the_same(folder):
    dot = fsaspec.dumps(fsaspec.loads(SPEC.replace("ż", "'😀'"))["M"], "dot")
    texts = [
        [each.text for each in ElementTree.fromstring(paint(source, "svg")).findall(".//{*}text")]
        for source in (dot, ascii_spelling.dot(dot))
    ]
    assert texts[0] == texts[1] and "Łódź" in texts[0]


@pytest.mark.parametrize(
    ("format", "name"),
    [("mermaid", b"#321;#243;d#378;"), ("markdown", b"&#321;&#243;d&#378;"), ("tikz", b"{\\L}")],
)
def test_formats_that_are_only_written_use_their_own_escapes(folder, format, name):
    result = piped_to("powershell.exe", "convert", "m.fsa", "--format", format, cwd=folder)
    assert result.returncode == 0 and result.stdout.isascii() and name in result.stdout


def test_pictures(folder):
    result = piped_to("powershell.exe", "render", "m.fsa", "-o", "-", cwd=folder)
    assert "Łódź" in ElementTree.fromstring(as_powershell_saves(result.stdout)).itertext()
    png = ["render", "m.fsa", "-o", "-", "--format", "png"]
    result = piped_to("powershell.exe", *png, cwd=folder)
    assert (result.returncode, result.stdout) == (2, b"") and b"-o FILE" in result.stderr
    result = piped_to("pwsh.exe", *png, cwd=folder)
    assert result.stdout.startswith(b"\x89PNG\r\n") and b"7.4" in result.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["convert", "polish.fsa", "--format", "mata"],
        ["convert", "named.fsa"],
        ["grade", "named.fsa", "polish.fsa", "--format", "csv"],
        ["fmt", "--diff", "named.fsa"],
        ["explain", "named.fsa", "--to", "nfa", "--format", "markdown"],
    ],
    ids=["mata", "name", "csv", "diff", "markdown"],
)
def test_what_has_no_escape_arrives_or_is_spoken_of(folder, arguments):
    (folder / "named.fsa").write_text('regex  Róża = "a"\n', encoding="utf-8")
    refused = piped_to("powershell.exe", *arguments, cwd=folder)
    assert (refused.returncode, refused.stdout) == (2, b"") and b"U+017C" in refused.stderr
    warned = piped_to("pwsh.exe", *arguments, cwd=folder)
    assert "ż" in warned.stdout.decode() and b"the output is UTF-8" in warned.stderr
    exact = piped_to("bash.exe", *arguments, cwd=folder)
    assert "ż" in exact.stdout.decode() and b"warning" not in exact.stderr


def test_windows_powershell_gets_its_own_code_page(folder):
    result = piped_to(
        "powershell.exe", "convert", "polish.fsa", "--format", "mata", cwd=folder, code_page=852
    )
    assert "q0 ż q0" in result.stdout.decode("cp852")
    result = piped_to("powershell.exe", "info", "m.fsa", cwd=folder, code_page=852)
    assert "Łódź" in result.stdout.decode("cp852")


def test_a_csv_starts_with_its_header(folder):
    result = piped_to("powershell.exe", "grade", "m.fsa", "m.fsa", "--format", "csv", cwd=folder)
    assert result.stdout.startswith(b"path,verdict,")


@pytest.mark.parametrize(
    ("shell", "encoding", "name"),
    [
        ("powershell.exe", "cp437", "\\u0141ód\\u017a"),
        ("pwsh.exe", "utf-8", "Łódź"),
        ("bash.exe", "utf-8", "Łódź"),
    ],
)
def test_tables_stay_in_line(folder, shell, encoding, name):
    text = piped_to(shell, "info", "m.fsa", cwd=folder).stdout.decode(encoding).replace("\r\n", "\n")
    header, *rows = text.split("\n\n")[1].split("\n")
    assert name in rows[0] and len(rows) == 3
    columns = [len(line) - len(line.split()[-1]) for line in (header, *rows)]
    assert len(set(columns)) == 1, text


def test_a_mark_stays_under_its_text():
    text = "enfa M {\n  start p\n  accept q\n  p -ε-> q -ε-> lost\n}\n"
    lines = fsa("check", "-", stdin=text, env={"PYTHONIOENCODING": "ascii"}).stdout.splitlines()
    line, marks = next(pair for pair in pairwise(lines) if "^^^^" in pair[1])
    assert line.index("lost") == marks.index("^")


def test_a_quoted_symbol_never_becomes_another():
    channel = Channel("ascii", Reader.UNKNOWN)
    assert plain_text("""q' → '→' "·  ε" ε""", channel) == r"""q' > '\u2192' "\xb7  \u03b5" eps"""


def test_a_quoted_pattern_keeps_its_meaning():
    text = "regex S = /(a+b)*(b+ε)/"
    shown = fsa("check", "-", stdin=text, env={"PYTHONIOENCODING": "ascii"}).stdout
    assert "regex S = /(a+b)*(b+())/" in shown
    assert plain_text("/a∪[ε]ε/t", Channel("ascii", Reader.UNKNOWN)) == r"/a\u222a[\u03b5]()/t"


def test_a_greek_name_keeps_its_epsilon():
    assert plain_text("Σελήνη -ε-> q", Channel("utf-8", Reader.POWERSHELL_7)) == "Σελήνη -eps-> q"


def test_a_console_set_to_utf_8_needs_no_care():
    assert windows_pipe("pwsh.exe", "cp65001", None) == ("utf-8", Reader.EXACT)
    assert windows_pipe("powershell.exe", "cp65001", None).keeps_characters
    assert windows_pipe("powershell.exe", "cp437", "utf-8").encoding == "cp437"


@windows_only
def test_a_file_made_by_cmd_is_utf_8(folder, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    for command in ("info", "convert"):
        with open(folder / "out.txt", "wb") as file:
            subprocess.run([*FSA, command, "m.fsa"], cwd=folder, stdout=file, check=True)
        text = (folder / "out.txt").read_text(encoding="utf-8")
        assert "Łódź" in text and "ε" in text


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize(
    "text",
    [
        "enfa Łuk {\nstart p\n p -ε->   p # a\xa0b\x0c c\n}\n",
        "\ufeffregex  R=/ż/\r\nregex S = R\r\n",
        "regex R = /a/",
    ],
    ids=["letters", "mark and CRLF", "no last line end"],
)
def test_a_diff_applies_to_its_file(tmp_path, text):
    for name in ("my file.fsa", "wanted.fsa"):
        (tmp_path / name).write_bytes(text.encode())
    fsa("fmt", "wanted.fsa", cwd=tmp_path)
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    diff = subprocess.run(
        [*FSA, "fmt", "--diff", "my file.fsa"], cwd=tmp_path, env=environment, capture_output=True
    )
    apply = ["git", "-c", "core.autocrlf=false", "apply", "-p0", "--whitespace=nowarn"]
    subprocess.run(apply, cwd=tmp_path, input=diff.stdout, check=True)
    assert (tmp_path / "my file.fsa").read_bytes() == (tmp_path / "wanted.fsa").read_bytes() != text.encode()


_COLOUR = """
import ctypes, msvcrt
from fsaspec.cli.output import styled
kernel = ctypes.windll.kernel32
with open("CONOUT$", "w") as console, open("NUL", "w") as nowhere:
    handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(console.fileno())), ctypes.c_ulong()
    kernel.SetConsoleMode(handle, 3)
    coloured = styled("x", "error", console) != "x"
    kernel.GetConsoleMode(handle, ctypes.byref(mode))
    print(coloured, mode.value, styled("x", "error", nowhere))
"""


@windows_only
def test_colour_is_sent_only_to_a_console_that_was_set_up_for_it(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("TERM", raising=False)
    assert with_own_console([FSA[0], "-c", _COLOUR]).stdout == b"True 7 x\r\n"
