"""What imports mean, and the one finding that each failure gives."""

import itertools
import os
import random
import re

import pytest

import fsaspec
from fsaspec.checks.checker import check
from fsaspec.checks.edits.apply import fix_all, fixes_for
from fsaspec.checks.settings import Settings
from fsaspec.formats.disk import Disk, disk_loader
from fsaspec.formats.loader import FileLoader
from fsaspec.ide.hover.targets import hover_at
from fsaspec.ide.panel.subjects import defined_subjects
from fsaspec.model.budget import Budget, Limits
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.sealed_text import sealed_statement
from fsaspec.text.edits import apply_edits
from tests.support.folders import COMMA_JFLAP, write_files

LOOP = "dfa Loop {\n  start p\n  accept p\n  p -a-> p\n}\n"


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def findings(text, files=(), **limits):
    write_files(".", {"main.fsa": text, **dict(files)})
    found = check(text, Settings(Limits(**limits)), loader=disk_loader("main.fsa"))
    return [each for each in found if each.severity in ("error", "warning")]


def places(found):
    return [(each.path.replace(os.sep, "/"), each.span.line + 1) for each in found.elsewhere]


def test_random_definitions_over_several_files_keep_the_languages_that_re_gives_them():
    """Each file has another alphabet, over which its `any` and `~` must range wherever they are used."""
    generator = random.Random(7)
    words = ["".join(each) for length in range(5) for each in itertools.product("abc", repeat=length)]
    for round_ in range(25):
        languages, files = [], {}
        for number in range(4):
            alphabet = "".join(sorted(generator.sample("abc", generator.randint(1, 3))))
            over = {word for word in words if re.fullmatch(f"[{alphabet}]*", word)}
            lines = [f'alphabet from "../{alphabet}.fsa"']
            files[f"{alphabet}.fsa"] = f"alphabet {', '.join(alphabet)}\n"
            text, language = f'any* "{alphabet[0]}"', {word for word in over if word.endswith(alphabet[0])}
            for other in generator.sample(range(number), min(number, 2)):
                lines.append(f'import R as R{other} from "../d{other}/f.fsa"')
                text, language = generator.choice(
                    [
                        (f"({text}) | R{other}", language | languages[other]),
                        (f"~({text}) - R{other}", (over - language) - languages[other]),
                        (f"({text}) & ~R{other}", language & (over - languages[other])),
                    ]
                )
            files[f"d{number}/f.fsa"] = "\n".join([*lines, f"regex R = {text}", "regex Other = Oops"])
            languages.append(language)
        write_files(f"r{round_}", {**files, "main.fsa": 'import R from "d3/f.fsa"'})
        automaton = fsaspec.load(f"r{round_}/main.fsa")["R"]
        assert set(filter(automaton.accepts, words)) == languages[-1]


def test_else_is_over_the_alphabet_of_its_own_file_and_assertions_there_are_not_run():
    other = "alphabet a, b\ndfa All {\n start p\n accept p\n else -> p\n}\nassert All == empty\n"
    text = 'alphabet a, b, c\nimport All from "o.fsa"\nassert All accepts "ab"\nassert All rejects "c"\n'
    assert findings(text, {"o.fsa": other}) == []


@pytest.mark.parametrize("format", ["fsa", "json", "jff", "dot", "mata"])
def test_a_file_with_one_definition_gives_it_any_name(format):
    text = f'import Model from "m.{format}"\n'
    write_files(".", {f"m.{format}": fsaspec.dumps(fsaspec.loads(LOOP)["Loop"], format), "main.fsa": text})
    model = fsaspec.load("main.fsa")["Model"]
    assert (model.name, model.accepts("aa"), model.accepts("b")) == ("Model", True, False)


def test_messages_use_the_name_that_this_file_gives():
    (found,) = findings('import Loop as Mine from "o.fsa"\nassert Mine accepts "b"\n', {"o.fsa": LOOP})
    assert (found.line, "Mine" in found.message) == (2, True)
    assert "Loop" not in str(found.notes)


def test_a_lexer_and_an_imported_name_can_be_imported():
    files = {"a.fsa": 'lexer L {\n token A = "a"\n}\n' + LOOP, "b.fsa": 'import L as K, Loop from "a.fsa"'}
    write_files(".", {**files, "main.fsa": 'import K, Loop as M from "b.fsa"'})
    spec = fsaspec.load("main.fsa")
    assert [token.text for token in fsaspec.tokenize(spec["K"], "aa")] == ["a", "a"]
    assert spec["M"].accepts("a")


def test_a_sealed_definition_stays_sealed_under_any_name():
    secret = sealed_statement("Answer", fsaspec.loads(LOOP)["Loop"], Budget())
    text = 'import Answer as Y from "o.fsa"\nregex Twice = Y Y\nassert Y == /a*/\n'
    assert findings(text, {"o.fsa": secret}) == []
    spec = resolve(text, loader=disk_loader("main.fsa"))
    assert [(each.is_sealed, each.model) for each in spec.definitions.values()] == [(True, None)] * 2
    assert defined_subjects(spec) == []
    assert "sealed" in hover_at(spec, 0, 8, Budget()).markdown


def test_alphabets_add_up_in_files_and_in_blocks():
    files = {"a.fsa": "alphabet a", "ab.fsa": 'alphabet from "a.fsa"\nalphabet b'}
    block = "dfa {} {{\n {}\n start p\n accept p\n p -any-> p\n}}\n"
    text = 'alphabet from "ab.fsa"\nalphabet c\n' + block.format("File", "")
    write_files(".", {**files, "main.fsa": text + block.format("Own", 'alphabet from "a.fsa"\n alphabet z')})
    assert [sorted(each.alphabet) for each in fsaspec.load("main.fsa").values()] == [list("abc"), list("az")]


USES = "regex Mine = A A\nassert Mine == A\n"
BROKEN = "regex Fine = /x/\n\nregex A = Missing\n"


@pytest.mark.parametrize(
    ("line", "files", "message", "elsewhere"),
    [
        ('import A, B from "no.fsa"', {}, "cannot import no.fsa: there is no such file", [("no.fsa", 1)]),
        (
            'import A from "d/comon.fsa"',
            {"d/common.fsa": LOOP},
            'cannot import comon.fsa: there is no such file; did you mean "d/common.fsa"?',
            [("d/comon.fsa", 1)],
        ),
        (
            'import Lop as A from "o.fsa"',
            {"o.fsa": "regex R = /a/\n" + LOOP},
            "o.fsa does not define Lop; did you mean Loop?",
            [("o.fsa", 2)],
        ),
        (
            'import A from "o.fsa"',
            {"o.fsa": BROKEN},
            "cannot import A, because of line 3 of o.fsa: Missing is not defined",
            [("o.fsa", 3)],
        ),
        (
            'import A from "o.fsa"',
            {"o.fsa": 'import A as B from "d/p.fsa"\nregex A = B*', "d/p.fsa": BROKEN},
            "cannot import A, because of line 3 of p.fsa: Missing is not defined",
            [("o.fsa", 1), ("d/p.fsa", 3)],
        ),
        (
            'import A, B from "o.fsa"',
            {"o.fsa": 'alphabet from "no.fsa"\nregex A = /a/\nregex B = /b/'},
            "cannot import A, because of line 1 of o.fsa: cannot import no.fsa: there is no such file",
            [("o.fsa", 1)],
        ),
        (
            'import A from "o.fsa"',
            {"o.fsa": '\nimport Mine from "main.fsa"\nregex A = /a/'},
            "these imports form a cycle: main.fsa → o.fsa → main.fsa",
            [("o.fsa", 2)],
        ),
        (
            'import A from "o.fsa"',
            {"o.fsa": 'import A from "p.fsa"', "p.fsa": 'import A from "./o.fsa"'},
            "cannot import A, because of line 1 of o.fsa: these imports form a cycle: o.fsa → p.fsa → o.fsa",
            [("o.fsa", 1)],
        ),
        ('import A from "./main.fsa"', {}, "main.fsa imports itself", []),
        ("import A, B from o.fsa", {}, "a path goes in double quotes", []),
        ('import B A from "o.fsa"', {}, "expected a comma, or from and a path, found A", []),
    ],
)
def test_a_failed_import_is_one_finding(line, files, message, elsewhere):
    (found,) = findings(f"{line}\n{USES}", files)
    assert (found.line, found.message, places(found), found.related) == (1, message, elsewhere, ())


@pytest.mark.parametrize("other", [None, LOOP, "alphabet a,, b\n" + LOOP, 'alphabet from "main.fsa"'])
@pytest.mark.parametrize(
    "text", ['alphabet from "o.fsa"\ndfa M {\n', 'complete dfa M {\n alphabet from "o.fsa"\n']
)
def test_a_failed_alphabet_is_one_finding(text, other):
    rest = ' start p\n p -b-> q\n}\nassert M accepts "zz"\n'
    found = findings(text + rest, {"o.fsa": other} if other else {})
    assert [(each.code, len(each.elsewhere)) for each in found] == [("import-failed", 1)]


def test_a_name_cannot_be_both_imported_and_defined():
    (found,) = findings('import Loop from "o.fsa"\nregex Loop = /a/\n', {"o.fsa": LOOP})
    assert (found.code, found.line, found.related[0].span.line) == ("duplicate-definition", 2, 0)


def test_the_warnings_of_another_format_reach_those_who_depend_on_it():
    files = {"m.jff": COMMA_JFLAP, "o.fsa": 'import M from "m.jff"\nregex Uses = M*\nregex Apart = /a/'}
    (found,) = findings('import Apart, Uses from "o.fsa"', files)
    assert (found.code, found.definition, places(found)) == ("import-warning", "Uses", [("m.jff", 3)])
    with pytest.warns(UserWarning, match="in m.jff"):
        assert fsaspec.load("main.fsa")["Uses"].accepts("a,b")
    assert fsaspec.load("main.fsa", split_commas=True)["Uses"].accepts("ba")


def test_lints_of_an_imported_automaton_stay_in_its_file():
    untidy = "\n" * 3 + "nfa M {\n start p\n accept p\n lost -a-> p\n p -a-> p, p\n}\n"
    text = 'import M from "o.fsa"\n' + "# kept\n" * 9
    write_files(".", {"o.fsa": untidy})
    assert check(text, loader=disk_loader("main.fsa")) == []
    assert fix_all(text, loader=disk_loader("main.fsa")) == text


def test_any_in_an_imported_regex_is_mended_in_its_own_file():
    text = 'import Late from "o.fsa"\nassert Late & <open fin> == empty\n'
    (found,) = findings(text, {"o.fsa": "regex Late = any* <fin>"})
    assert (found.code, found.fixes, places(found)) == ("alphabet-mismatch", (), [("o.fsa", 1)])


def test_a_symbol_can_be_added_beside_a_shared_alphabet():
    text = 'alphabet from "o.fsa"\nregex R = "b"\n'
    (found,) = findings(text, {"o.fsa": "alphabet a"})
    fix = fixes_for(found, resolve(text, loader=disk_loader("main.fsa")))[0]
    assert findings(apply_edits(text, fix.edits)) == []


class Counting(FileLoader):
    def __init__(self):
        super().__init__(Disk(), "main.fsa")
        self.reads, self.parses = [], []

    def read(self, address, most_bytes):
        self.reads.append(address.name)
        return super().read(address, most_bytes)

    def translate(self, address, content, budget):
        self.parses.append(address.name)
        return super().translate(address, content, budget)


def test_a_tower_of_diamonds_is_read_once_and_not_parsed_again_after_an_edit():
    def level(below):
        paths = f"l{below}.fsa", f"x/../r{below}.fsa"
        return "".join(f'alphabet from "{path}"\n' for path in paths) + f'import A from "{paths[0]}"\n'

    files = {f"{side}{number}.fsa": level(number - 1) for side in "lr" for number in range(1, 40)}
    files |= dict.fromkeys(["l0.fsa", "r0.fsa"], "alphabet a\nregex A = any\n")
    write_files(".", files)
    loader, cache = Counting(), Cache()
    assert resolve(level(39), loader=loader, cache=cache).diagnostics == []
    assert sorted(loader.reads) == sorted(files)
    for keystrokes in range(5):
        cache = cache.fork()
        resolve(level(39) + "#" * keystrokes, loader=loader, cache=cache)
    assert sorted(loader.parses) == sorted(files)


@pytest.mark.parametrize(
    ("last", "message"),
    [
        ('regex A = "a"', None),
        ("regex A = B", "of f1500.fsa: B is not"),
        ('import A from "main.fsa"', "cycle"),
    ],
)
def test_a_long_chain_does_not_recurse(last, message):
    files = {
        f"f{number}.fsa": f'import A as B from "f{number + 1}.fsa"\nregex A = B' for number in range(1500)
    }
    found = findings('import A from "f0.fsa"\nassert A accepts "a"', {**files, "f1500.fsa": last})
    assert [message in each.message and len(each.message) < 200 for each in found] == [True] * bool(message)


@pytest.mark.parametrize("limit", [{"max_lines": 10}, {"max_file_size": 130}, {"max_definitions": 3}])
def test_limits_count_the_files_together(limit):
    files = {"a.fsa": LOOP, "b.fsa": LOOP}
    assert findings('import A from "a.fsa"\n', files, **limit) == []
    (found,) = findings('import A from "a.fsa"\nimport B from "b.fsa"\n', files, **limit)
    assert (found.code, found.line) == ("limit-exceeded", 2)
    with pytest.raises(fsaspec.LimitExceeded) as refusal:
        fsaspec.load("main.fsa", limits=Limits(**limit))
    assert refusal.value.limit == next(iter(limit)).replace("_", "-")


def test_text_with_no_folder_says_so():
    write_files(".", {"o.fsa": LOOP})
    (found,) = fsaspec.check('import Loop from "o.fsa"\nassert Loop == eps')
    assert found.message == "this text has no folder to import from"
    with pytest.raises(fsaspec.SpecError, match="no folder"):
        fsaspec.loads('alphabet from "o.fsa"')


def test_a_name_that_a_file_lacks_does_not_become_its_one_definition_in_silence():
    files = {
        "rules.fsa": "regex Safe = /a*/\n",
        "impl.fsa": 'import Safe from "rules.fsa"\nregex Impl = /a*b/\n',
    }
    [slip] = findings('import Impl, Saef from "impl.fsa"\nassert Impl <= Saef\n', files)
    assert (slip.code, slip.message) == ("import-failed", "impl.fsa does not define Saef; did you mean Safe?")
    for line in ('import Wanted from "impl.fsa"', 'import Safe, Wanted from "rules.fsa"'):
        [doubt] = findings(f"{line}\n", files)
        assert doubt.code == "import-warning"
        assert "does not define Wanted, so this is" in doubt.message
    assert findings('import Wanted from "rules.fsa"\nimport Impl as Mine from "impl.fsa"\n', files) == []
