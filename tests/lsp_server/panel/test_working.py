"""The diagrams beside a working, through the real server."""

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="module")

TEXT = "nfa M {\n  start p\n  accept q\n  p -a, b-> p -a-> q\n  place p (1, 5), q (4, 2)\n}\n"


async def view(editor, **fields):
    return await editor.request(
        "fsa/view", {"textDocument": {"uri": editor.uri}, "aspect": "working", **fields}
    )


def centres(answer):
    return {state["name"]: state["centre"] for state in answer["figures"]["content"]["scene"]["states"]}


async def test_the_result_is_drawn_and_run_with_the_names_of_the_working(vscode):
    await vscode.open(TEXT)
    answer = await view(vscode, form="dfa", scene=True, word="ab")
    assert answer["content"]["type"] == "article"
    assert (answer["figures"]["titles"], answer["figures"]["shown"]) == (["Given", "Result"], "Result")
    assert list(centres(answer)) == ["A", "B"]
    assert [step["label"] for step in answer["run"]["steps"]] == ["A", "B", "A"]


async def test_an_earlier_diagram_keeps_its_places_and_an_unknown_title_means_the_last(vscode):
    await vscode.open(TEXT)
    assert centres(await view(vscode, form="min", scene=True, figure="Given")) == {"p": [1, 5], "q": [4, 2]}
    assert (await view(vscode, form="min", scene=True, figure="gone"))["figures"]["shown"] == "Result"


async def test_an_exported_picture_is_the_one_beside_the_working(vscode):
    await vscode.open(TEXT)
    params = {"textDocument": {"uri": vscode.uri}, "form": "dfa", "figure": "Result"}
    svg = (await vscode.request("fsa/export", {**params, "format": "svg"}))["text"]
    assert "Start: A. Accepting: B." in svg
    assert "{p,q}" in (await vscode.request("fsa/export", {**params, "format": "fsa"}))["text"]


async def test_a_client_that_takes_no_scene_gets_the_working_alone(vscode):
    await vscode.open(TEXT)
    answer = await view(vscode, form="dfa", word="ab")
    assert "figures" not in answer and (answer["run"], answer["summary"]) == (None, "")
    assert answer["content"] == (await view(vscode, form="dfa", scene=True))["content"]


async def test_a_diagram_that_is_too_large_leaves_the_working(vscode):
    await vscode.open("regex R = /(a|b)*a(a|b){11}/")
    answer = await view(vscode, form="dfa", scene=True)
    assert (answer["content"]["type"], answer["figures"]["content"]["cause"]) == ("article", "huge")
    before_the_result = len(answer["figures"]["steps"]) - 2
    content = (await view(vscode, form="dfa", scene=True, step=before_the_result))["figures"]["content"]
    assert content["message"] == "With 4,097 states, this step is too large to draw."


async def test_a_step_comes_with_its_row_and_is_exported_as_it_is_shown(vscode):
    await vscode.open(TEXT)
    answer = await view(vscode, form="dfa", scene=True, step=2, word="a")
    figures = answer["figures"]
    step = figures["steps"][figures["step"]]
    assert "".join(piece["text"] for piece in step["caption"]) == "On a, A goes to the new state B."
    [row] = answer["content"]["blocks"][step["blocks"][0]]["rows"][slice(*step["rows"])]
    assert [piece["text"] for piece in row[-1]] == ["B", " (new)"]
    assert (figures["shown"], answer["run"]) == ("Result", None)
    assert centres(answer) == centres(await view(vscode, form="dfa", scene=True))
    params = {"textDocument": {"uri": vscode.uri}, "form": "dfa", "figure": "Result", "step": 2}
    svg = (await vscode.request("fsa/export", {**params, "format": "svg"}))["text"]
    assert "<desc>Start: A. Accepting: B. A to B on a.</desc>" in svg
    assert (await view(vscode, form="dfa", scene=True, step=99))["figures"]["step"] == len(
        figures["steps"]
    ) - 1
