"""What the pictures of steps show. Each is read back from the scene that is drawn."""

import re
from itertools import combinations, pairwise

import pytest
from hypothesis import Phase, given, settings

from fsaspec.explain.conversions import explain
from fsaspec.explain.pictures.placing import Placing
from fsaspec.explain.pictures.scenes import scene_of
from fsaspec.explain.render.as_latex import as_latex
from fsaspec.explain.render.printed import MOST_STEPS, Printed, with_pictures
from fsaspec.explain.render.shared import plain
from fsaspec.explain.working import Note
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from tests.support.oracle import automata, language, words

# Shrinking a failure would draw for minutes.
FEW = settings(max_examples=12, deadline=None, derandomize=True, phases=[Phase.generate])
ABB = "regex M = /(a|b)*abb/"


def model(text):
    return resolve(text).definitions["M"].model


def scenes(subject, to, method=None):
    """Each figure with its scene."""
    working = explain(subject, to, Budget(), method)
    placing = Placing(working, {}, Budget())
    return [(figure, scene_of(figure, placing, Budget())) for figure in working.figures]


def arrows(scene):
    names = [state.name for state in scene.states]
    return {(names[each.source], "".join(each.label.lines), names[each.target]) for each in scene.arrows}


def having(scene, role):
    return {state.name for state in scene.states if role in state.classes}


def drawn_language(scene, longest=5):
    """Each label is read as a pattern of Python's."""
    edges = [(p, re.compile(label.replace("ε", "(?:)")), q) for p, label, q in arrows(scene)]

    def accepts(text):
        reached = [(name, 0) for name in having(scene, "start")]
        for state, at in reached:
            for source, pattern, target in edges:
                for end in range(at, len(text) + 1):
                    if source == state and pattern.fullmatch(text, at, end) and (target, end) not in reached:
                        reached.append((target, end))
        return any((name, len(text)) in reached for name in having(scene, "accepting"))

    return {"".join(word) for word in words("ab", longest) if accepts("".join(word))}


def texts(found):
    return {"".join(word) for word in found}


@FEW
@given(automata(most_states=3))
def test_each_stage_of_elimination_has_the_language_and_one_state_less_in_the_same_places(automaton):
    stages = [scene for figure, scene in scenes(automaton, "regex") if figure.frame]
    for stage in stages:
        assert drawn_language(stage) == texts(language(automaton))
    for before, after in pairwise(stages):
        assert after.places.items() < before.places.items()
        assert len(after.states) == len(before.states) - 1
    assert len(stages[-1].states) == 2


@pytest.mark.parametrize("method", ["thompson", "linked", "urban"])
@pytest.mark.parametrize("pattern", ["(a|b)*abb", "(ab|b*|a?)+b", "(a{1,2}|b)a{2}"])
def test_a_fragment_accepts_its_subexpression_and_reads_from_left_to_right(pattern, method):
    *fragments, (_, result) = scenes(model(f"regex M = /{pattern}/"), "enfa", method)
    assert arrows(fragments[-1][1]) == arrows(result)
    for figure, scene in fragments:
        subexpression = plain(figure.caption).partition(": ")[2]
        assert drawn_language(scene, 4) == {
            w for w in texts(words("ab", 4)) if re.fullmatch(subexpression, w)
        }
        places = scene.places
        assert all(places[p][0] < places[q][0] for p, label, q in arrows(scene) if label != "ε")
        assert min(places[name][0] for name in having(scene, "start")) == min(x for x, _ in places.values())
        assert all(abs(p.centre - q.centre) >= 1.5 for p, q in combinations(scene.states, 2))


@pytest.mark.parametrize(
    ("text", "method"),
    [(ABB, "subset"), (ABB, "derivatives"), ("regex M = /(aa|b)*/ - /a*b/", "product")],
)
def test_a_dfa_grows_by_one_move_at_a_time_in_the_places_of_the_result(text, method):
    found = scenes(model(text), "dfa", method)
    steps = [scene for figure, scene in found if figure.frame and not figure.board.fragments]
    assert all(scene.places.items() <= found[-1][1].places.items() for scene in steps)

    def moves(scene):
        return {(p, symbol, q) for p, label, q in arrows(scene) for symbol in label.split(", ")}

    assert (len(steps[0].states), moves(steps[0])) == (1, set())
    assert moves(steps[-1]) == moves(found[-1][1])
    for before, after in pairwise(steps):
        added = moves(after) - moves(before)
        marked = after._replace(arrows=[each for each in after.arrows if "marked" in each.classes])
        assert len(added) <= 1 and moves(before) <= moves(after)
        assert {(p, q) for p, _, q in added} == {(p, q) for p, _, q in arrows(marked)}
        assert after.places.keys() - before.places.keys() <= having(after, "marked")


@pytest.mark.parametrize("method", ["partition", "table", "hopcroft"])
@FEW
@given(automaton=automata("dfa", most_states=4))
def test_blocks_only_split_and_end_as_the_states_with_equal_languages(method, automaton):
    steps = [scene for figure, scene in scenes(automaton, "min", method) if figure.frame]
    numbers = [{state.name: state.note.text.lines for state in scene.states} for scene in steps]
    for before, after in pairwise(numbers):
        assert all(before[p] == before[q] for p, q in combinations(after, 2) if after[p] == after[q])
    assert steps or not language(automaton)
    for last in numbers[-1:]:
        accepted = {
            name: language(automaton, start=[name]) if name in automaton.states else set() for name in last
        }
        for p, q in combinations(last, 2):
            assert (last[p] == last[q]) == (accepted[p] == accepted[q])


def test_the_result_stands_where_the_text_puts_the_states():
    text = "dfa M {\n start p\n accept q\n p -a-> q -b-> p\n place p (0, 3), q (4, 1)\n}"
    (_, given_scene), *_, (_, result) = scenes(model(text), "complement")
    assert given_scene.places == {"p": (0, 3), "q": (4, 1)}
    assert given_scene.places.items() < result.places.items()
    assert scenes(model(text), "min")[-1][1].places == given_scene.places


def notes_and_count(subject, to, method=None):
    blocks = with_pictures(explain(subject, to, Budget(), method), Budget())
    notes = [plain(block.text) for block in blocks if isinstance(block, Note) and "picture" in block.text]
    return notes, sum(isinstance(block, Printed) for block in blocks)


def test_a_large_picture_is_left_out_with_one_note():
    chain = Automaton.build([(f"q{n}", "a", f"q{n + 1}") for n in range(60)], start="q0", accept="q60")
    notes, count = notes_and_count(chain, "min")
    assert count == 0
    assert notes == [
        "The picture is left out: with 61 states, it would be too large to read.",
        "The pictures of these steps are left out: with 62 states, they would be too large to read.",
        "The picture is left out: with 61 states, it would be too large to read.",
    ]


def test_the_number_of_pictures_is_bounded():
    notes, count = notes_and_count(model("regex M = /(ab){16}/"), "enfa")
    assert notes == ["The pictures of the other steps are left out: there would be too many."]
    assert count == MOST_STEPS + 1


def test_latex_makes_room_for_a_name_that_its_fonts_lack():
    source = as_latex(explain(model("dfa M {\n start 'да'\n accept 'да'\n}"), "trim", Budget()), Budget())
    assert re.search(r"wide=[\d.]+.*U\+0434 U\+0430", source)


def test_pictures_spend_nothing_of_the_budget():
    budget = Budget()
    working = explain(model(ABB), "min", budget)
    budget.allowance = budget.spent
    assert "tikzpicture" in as_latex(working, budget)
