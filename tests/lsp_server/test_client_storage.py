"""Where imports lead under Pyodide, with the URIs of Windows and of virtual workspaces."""

from base64 import b64encode
from types import SimpleNamespace
from urllib.parse import unquote

import pytest

from fsaspec.semantics.spec import resolve
from lsp_server.imports.loader import loader_for
from lsp_server.imports.storage import NotReadYet
from lsp_server.wasm.client_storage import ClientStorage


async def resolved(uri, text, files, root, open_texts=(), **options):
    """The messages, and the files that were read. The client ignores case, as Windows does."""
    read = []

    async def ask(method, params):
        content = files.get(unquote(params["uri"]).lower())
        if method == "fsa/fileInfo":
            return {**params, "kind": "file" if content else "missing", "size": len(content or "")}
        if method == "fsa/readFolder":
            return {"names": []}
        read.append(params["uri"])
        return {"base64": b64encode(content.encode()).decode()}

    documents = {each: SimpleNamespace(text=its_text) for each, its_text in dict(open_texts).items()}
    options = {"readsFiles": True, **options}
    server = SimpleNamespace(ask=ask, options=options, documents=documents, folder_uris=[root])
    server.storage = ClientStorage()
    server.storage.register(server)
    while True:
        try:
            return [each.message for each in resolve(text, loader=loader_for(server, uri)).diagnostics], read
        except NotReadYet as wanted:
            for reading in wanted.readings:
                await reading()


async def test_the_spellings_of_a_path_on_windows_are_one_file():
    files = {"file:///c:/my specs/lib/a#.fsa": "regex A = /a/"}
    text = r'import A from "lib\\a#.fsa"' + '\nimport B from "../MY SPECS/Lib/A#.fsa"'
    place = "file:///c%3A/My%20Specs/main.fsa", text, files, "file:///C:/my%20specs/"
    assert await resolved(*place, trusted=False) == ([], ["file:///c%3A/my%20specs/lib/a%23.fsa"])
    messages, read = await resolved(*place, {"file:///C%3A/My%20Specs/LIB/a%23.fsa": "regex A = Oops"})
    assert (["Oops" in each for each in messages], read) == ([True, True], [])


@pytest.mark.parametrize("root", ["file:///c%3A", "vscode-vfs://host"])
async def test_dots_never_leave_the_drive_or_the_host(root):
    files = {unquote(f"{root}/a.fsa"): "regex A = /a/"}
    place = f"{root}/ws/main.fsa", 'import A from "../../../../a.fsa"', files, f"{root}/ws"
    assert await resolved(*place) == ([], [f"{root}/a.fsa"])
    (message,), read = await resolved(*place, trusted=False)
    assert ("outside this workspace" in message, read) == (True, [])


@pytest.mark.parametrize(
    ("uri", "options", "cause"),
    [
        ("untitled:/a/b.fsa", {}, "has no folder"),
        ("inmemory://model/1", {"readsFiles": False}, "in no folder"),
    ],
)
async def test_without_a_folder_the_error_says_why(uri, options, cause):
    (message,), _ = await resolved(uri, 'import A from "a.fsa"', {}, "", **options)
    assert cause in message
