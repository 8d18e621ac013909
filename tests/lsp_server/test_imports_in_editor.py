"""Imports in the real server: checking again, navigation, rename, completion and the panel."""

import asyncio
import json
import os
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.uris import to_fs_path

from tests.support.editor import CURSOR, PROFILES, running_editor
from tests.support.folders import COMMA_JFLAP, write_files
from tests.support.systems import needs_posix

CREATED, CHANGED, DELETED = types.FileChangeType
DOOR = "dfa Door {\n  start p\n  accept p\n  p -open-> q -close-> p\n}\n"
FILES = {
    "events.fsa": "alphabet open, close\n",
    "lib/door.fsa": f'alphabet from "../events.fsa"\n{DOOR}regex Other = <open>\n',
    "lib/again.fsa": 'import Door from "door.fsa"\nregex Twice = Door Door\n',
    "alias.fsa": 'import Door as Gate from "lib/again.fsa"\r\nassert Gate rejects <open>\r\n',
    "main.fsa": 'import Door, Twice from "lib/again.fsa"\nassert Door accepts <open close>\n',
    "apart.fsa": f'import Other from "unrelated.fsa"\n{DOOR}',
    "unrelated.fsa": "regex Other = <open>\n",
}


class Workspace:
    def __init__(self, editor, folder):
        self.editor, self.client, self.folder = editor, editor.client, folder
        self.texts = {}
        self.seen = 0

    def uri(self, name):
        return (self.folder / name).as_uri()

    def name(self, uri):
        return Path(os.path.relpath(to_fs_path(uri), self.folder)).as_posix()

    def text(self, name):
        return self.texts.get(name) or (self.folder / name).read_bytes().decode()

    async def open(self, name, text=None):
        """Opens or changes it, and gives the messages of its errors."""
        self.editor.uri = self.uri(name) if name in self.texts else None
        self.editor.send(text or self.text(name), self.uri(name))
        self.texts[name] = self.editor.text
        return await self.errors(name)

    def close(self, name):
        del self.texts[name]
        document = types.TextDocumentIdentifier(self.uri(name))
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    def tell(self, name, change):
        events = [types.FileEvent(self.uri(name), change)]
        self.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams(events))

    async def findings(self, name):
        # This answer comes only after the last publication.
        await self.editor.request("fsa/assertions", {"textDocument": {"uri": self.uri(name)}})
        return [each for each in self.editor.published if each.uri == self.uri(name)][-1].diagnostics

    async def errors(self, name):
        return [each.message.split("\n")[0] for each in await self.findings(name) if each.severity == 1]

    async def checked_again(self):
        """Since this was last asked."""
        await asyncio.gather(*map(self.findings, self.texts))
        names = {self.name(each.uri) for each in self.editor.published[self.seen :]}
        self.seen = len(self.editor.published)
        return names

    async def at(self, name, marked):
        """`marked` is a piece of the file, with a cursor in it."""
        await self.open(name, self.text(name).replace(marked.replace(CURSOR, ""), marked, 1))
        return {"text_document": self.editor.document, "position": self.editor.cursor}

    def place(self, location):
        start, end = location.range.start, location.range.end
        line = self.text(self.name(location.uri)).splitlines()[start.line]
        return f"{self.name(location.uri)}:{start.line + 1}:{line[start.character : end.character]}"

    async def renamed(self, name, marked, new):
        """The new text of each file that changes."""
        params = types.RenameParams(**await self.at(name, marked), new_name=new)
        edit = await self.client.text_document_rename_async(params)
        changes = edit.changes or {each.text_document.uri: each.edits for each in edit.document_changes}
        texts = {}
        for uri, edits in changes.items():
            self.editor.text = self.text(self.name(uri))
            texts[self.name(uri)] = self.editor.edited(edits)
        return texts

    async def offered(self, marked, trigger=None):
        await self.open("new.fsa", marked)
        context = types.CompletionContext(types.CompletionTriggerKind(2 if trigger else 1), trigger)
        params = types.CompletionParams(self.editor.document, self.editor.cursor, context)
        items = (await self.client.text_document_completion_async(params)).items
        return {each.label: self.editor.edited([each.text_edit]) for each in items}


@asynccontextmanager
async def workspace_in(folder, files=FILES, profile=PROFILES[0], **options):
    write_files(folder, files)
    async with running_editor(profile, root_uri=folder.as_uri(), initialization_options=options) as editor:
        yield Workspace(editor, folder)


async def test_a_change_checks_again_the_files_that_use_it_and_only_those(tmp_path):
    async with workspace_in(tmp_path) as workspace:
        for name in ("main.fsa", "apart.fsa", "events.fsa"):
            assert await workspace.open(name) == []
        await workspace.checked_again()

        await workspace.open("events.fsa", "alphabet open\n")
        assert await workspace.checked_again() == {"events.fsa", "main.fsa"}
        (found,) = await workspace.findings("main.fsa")
        places = [workspace.place(each.location) for each in found.related_information]
        assert places == ["lib/again.fsa:1:Door", "lib/door.fsa:5:close"]

        workspace.tell("events.fsa", CHANGED)
        workspace.tell("alias.fsa", CHANGED)
        assert await workspace.checked_again() == set()

        workspace.close("events.fsa")
        assert await workspace.errors("main.fsa") == []

        write_files(tmp_path, {"lib/door.fsa": DOOR.replace("accept p", "accept q")})
        await workspace.checked_again()
        workspace.tell("lib/door.fsa", CHANGED)
        assert await workspace.checked_again() == {"main.fsa"}
        assert await workspace.errors("main.fsa") == ["Door rejects <open close>"]

        (tmp_path / "lib").rename(tmp_path / "moved")
        workspace.tell("lib", DELETED)
        assert await workspace.errors("main.fsa") == ["cannot import again.fsa: there is no such file"]

        assert len(await workspace.open("new.fsa", 'import M from "m.jff"')) == 1
        write_files(tmp_path, {"m.jff": COMMA_JFLAP})
        workspace.tell("m.jff", CREATED)
        assert [each.code for each in await workspace.findings("new.fsa")] == ["import-warning"]

        untitled = await workspace.editor.open('import Door from "main.fsa"')
        assert untitled[0].message.startswith("this text has no folder")


@pytest.mark.parametrize("profile", PROFILES)
async def test_definition_references_hover_and_links(tmp_path, profile):
    async with workspace_in(tmp_path, profile=profile) as workspace:
        client = workspace.client

        async def definition(name, marked):
            params = types.DefinitionParams(**await workspace.at(name, marked))
            return workspace.place(await client.text_document_definition_async(params))

        assert await definition("alias.fsa", "assert ‸Gate") == "lib/door.fsa:2:Door"
        assert await definition("alias.fsa", "‸Door as") == "lib/door.fsa:2:Door"
        assert await definition("alias.fsa", "lib/‸again") == "lib/again.fsa:1:"
        assert await definition("main.fsa", "<‸open") == "events.fsa:1:open"

        context = types.ReferenceContext(include_declaration=False)
        params = types.ReferenceParams(context, **await workspace.at("main.fsa", "assert ‸Door"))
        assert sorted(map(workspace.place, await client.text_document_references_async(params))) == [
            "alias.fsa:1:Door",
            "alias.fsa:1:Gate",
            "alias.fsa:2:Gate",
            "lib/again.fsa:1:Door",
            *["lib/again.fsa:2:Door"] * 2,
            "main.fsa:1:Door",
            "main.fsa:2:Door",
        ]

        for marked in ("assert ‸Gate", "‸Door as"):
            hover = await client.text_document_hover_async(
                types.HoverParams(**await workspace.at("alias.fsa", marked))
            )
            assert "dfa Door" in hover.contents.value and "as Gate" in hover.contents.value

        (link,) = await client.text_document_document_link_async(
            types.DocumentLinkParams(workspace.editor.document)
        )
        assert workspace.name(link.target) == "lib/again.fsa"


async def test_rename_changes_every_file_that_shares_the_name(tmp_path):
    def replaced(old, new, *names):
        return {name: FILES[name].replace(old, new) for name in names}

    sharing = ["lib/door.fsa", "alias.fsa", "main.fsa"]
    async with workspace_in(tmp_path) as workspace:
        everywhere = replaced("Door", "Port", "lib/again.fsa", *sharing)
        for name, marked in [("main.fsa", "assert ‸Door"), ("lib/door.fsa", "‸Door"), ("alias.fsa", "‸Door")]:
            assert await workspace.renamed(name, marked, "Port") == everywhere
        assert await workspace.renamed("alias.fsa", "‸Gate", "Port") == replaced("Gate", "Port", "alias.fsa")
        for name in ("events.fsa", "main.fsa"):
            assert await workspace.renamed(name, "‸open", "lift") == replaced(
                "open", "lift", "events.fsa", *sharing
            )

        with pytest.raises(JsonRpcException, match=r"In again.fsa: The definition Twice already stands"):
            await workspace.renamed("lib/door.fsa", "‸Door", "Twice")
        await workspace.open("alias.fsa", FILES["alias.fsa"] + "assert Gate accepts <open\n")
        with pytest.raises(JsonRpcException, match=r"In alias.fsa: Line 3 has a syntax error"):
            await workspace.renamed("events.fsa", "‸open", "lift")


async def test_rename_leaves_alone_what_it_cannot_or_need_not_change(tmp_path):
    files = {
        "m.jff": COMMA_JFLAP,
        "two.dot": "".join(f"digraph {name} {{ __start0 -> p; p -> p [label=x] }}\n" for name in "AB"),
        "one.fsa": 'import A from "two.dot"\nregex Only = A\n',
        "main.fsa": 'import M from "m.jff"\nimport Any from "one.fsa"\nassert M accepts "a,b"\n',
        "lost.fsa": 'alphabet from "gone.fsa"\nregex R = <open>\n',
    }
    async with workspace_in(tmp_path, files) as workspace:
        assert await workspace.renamed("main.fsa", "‸M", "N") == {
            "main.fsa": files["main.fsa"].replace("M", "N")
        }
        assert list(await workspace.renamed("one.fsa", "‸Only", "Sole")) == ["one.fsa"]
        assert await workspace.renamed("one.fsa", "‸A", "C") == {
            "one.fsa": 'import A as C from "two.dot"\nregex Only = C\n'
        }
        for name, marked, new, refusal in [
            ("one.fsa", "‸A", "Any", "main.fsa imports another definition as Any"),
            ("main.fsa", '"‸a,b"', "c", "also in m.jff"),
            ("lost.fsa", "‸open", "lift", "The import on line 1 fails"),
        ]:
            with pytest.raises(JsonRpcException, match=refusal):
                await workspace.renamed(name, marked, new)


async def test_completion_of_paths_names_and_shared_symbols(tmp_path):
    files = {**FILES, "lib/notes.txt": "", "lib/m.dot": "", "lib/.hidden.fsa": "", "key.fsa": "hunter2 = 1\n"}
    async with workspace_in(tmp_path, files) as workspace:
        assert "lib/" in await workspace.offered('alphabet from "‸"', '"')
        offered = await workspace.offered('import A from "lib/d‸"')
        assert list(offered) == ["again.fsa", "door.fsa", "m.dot"]
        assert offered["door.fsa"] == 'import A from "lib/door.fsa"'
        assert list(await workspace.offered('import ‸ from "lib/door.fsa"')) == ["Door", "Other"]
        assert list(await workspace.offered('import Door, O‸ from "lib/door.fsa"')) == ["Other"]
        assert await workspace.offered('import ‸ from "key.fsa"') == {}
        assert "Gate" in await workspace.offered('import Gate from "alias.fsa"\nassert ‸')
        assert list(await workspace.offered('alphabet from "events.fsa"\nregex R = <‸')) == ["close", "open"]
        assert await workspace.offered('assert "a"‸', '"') == {}


async def test_the_panel_draws_an_import_and_does_not_edit_it(tmp_path):
    async with workspace_in(tmp_path) as workspace:
        await workspace.open("alias.fsa")
        target = {"textDocument": {"uri": workspace.uri("alias.fsa")}, "subject": "Gate", "form": "written"}
        view = await workspace.editor.request("fsa/view", {**target, "scene": True})
        assert (view["subject"], view["summary"]) == ("Gate", "DFA, 2 states")
        assert (view["editable"], view["sources"]) == (False, {})
        answer = await workspace.editor.request(
            "fsa/edit", {**target, "change": {"op": "remove-state", "state": "q"}}
        )
        assert answer == {"error": "Gate is imported. Draw on it in its own file."}

        await workspace.open("lib/door.fsa")
        target = {**target, "textDocument": {"uri": workspace.uri("lib/door.fsa")}, "subject": "Door"}
        change = {"op": "add-transition", "source": "q", "target": "q", "label": "open"}
        assert "edit" in await workspace.editor.request("fsa/edit", {**target, "change": change})
        answer = await workspace.editor.request("fsa/edit", {**target, "change": {**change, "label": "kick"}})
        assert "not in the alphabet" in answer["error"]


@needs_posix("links")
@pytest.mark.parametrize("trusted", [True, False])
async def test_an_untrusted_workspace_imports_and_completes_only_inside_itself(tmp_path, trusted):
    outside = 'import Door from "../ws/in.fsa"\nregex Outside = Door\n'
    write_files(tmp_path, {"ws-other/o.fsa": outside, "ws/in.fsa": DOOR})
    (tmp_path / "ws/link.fsa").symlink_to("../ws-other/o.fsa")
    (tmp_path / "ws/linked").symlink_to("../ws-other")
    (tmp_path / "ws/near.fsa").symlink_to("in.fsa")
    (tmp_path / "by-link").symlink_to("ws")
    async with workspace_in(tmp_path / "by-link", {}, trusted=trusted) as workspace:
        assert await workspace.open("a.fsa", 'import Door from "near.fsa"') == []
        for path in ("../ws-other/o.fsa", "link.fsa", "linked/o.fsa"):
            errors = await workspace.open("a.fsa", f'import Outside from "{path}"')
            assert ["outside this workspace" in each for each in errors] == ([] if trusted else [True])
            assert ("Outside" in await workspace.offered(f'import ‸ from "{path}"')) == trusted
        for folder in ("../ws-other/", "linked/"):
            assert ("o.fsa" in await workspace.offered(f'import A from "{folder}‸')) == trusted
        # Whether a file out there exists is not told either.
        (missing,) = await workspace.open("a.fsa", 'import A from "linked/p.fsa"')
        assert ("no such file" in missing, "o.fsa" in missing) == (trusted, trusted)
        assert ("Outside" in json.dumps(await workspace.renamed("in.fsa", "‸Door", "Port"))) == trusted
