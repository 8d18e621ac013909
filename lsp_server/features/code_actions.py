"""Quick fixes, fix all, and the conversions. Whatever is costly is computed once it is chosen."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from fsaspec.analysis.fixes.apply import LazyFix, fix_all, fixes_for
from fsaspec.diagnostic import Diagnostic, Span, TextEdit
from fsaspec.model.budget import Budget
from fsaspec.syntax.edits import split_lines
from lsp_server.actions import Arguments, Offer, document_of, reporting_refusals
from lsp_server.changes import edits_between
from lsp_server.diagnostics import to_protocol
from lsp_server.documents import Document
from lsp_server.features import conversions
from lsp_server.protocol import RequestFailed
from lsp_server.server import Lane, Server

APPLY_FIX = "fsa.applyFix"
FIX_ALL = "fsa.fixAll"

_Action = types.CodeAction | types.Command
_Kind = types.CodeActionKind
_KINDS = [_Kind.QuickFix, _Kind.Refactor, _Kind.RefactorRewrite, _Kind.SourceFixAll]
_MOST_FINDINGS = 20
_FIX_ALL_TITLE = "Apply every fix that keeps the language"


def _chosen_fix(document: Document, arguments: Arguments, budget: Budget) -> Sequence[TextEdit]:
    for found in document.checker.findings():
        if [found.code, *found.span] == arguments.get("finding"):
            for fix in fixes_for(found, document.spec):
                if fix.title == arguments.get("title"):
                    return (fix.compute(budget) if isinstance(fix, LazyFix) else fix).edits
    raise RequestFailed("That fix no longer applies.")


def _every_fix(document: Document, _: Arguments, budget: Budget) -> Sequence[TextEdit]:
    return edits_between(document.lines, split_lines(fix_all(document.text, document.settings, budget)))


_EDITORS: dict[str, Callable[[Document, Arguments, Budget], Sequence[TextEdit]]] = {
    APPLY_FIX: _chosen_fix,
    FIX_ALL: _every_fix,
    **conversions.EDITORS,
}
"""The commands whose result is an edit."""


def register(server: Server) -> None:
    async def edit_for(command: str, arguments: Arguments) -> types.WorkspaceEdit:
        document = document_of(server, arguments)

        def compute(budget: Budget) -> types.WorkspaceEdit:
            return server.workspace_edit(document, _EDITORS[command](document, arguments, budget))

        edit = await server.work(compute, document, lane="asked", title="Working out the change")
        if document.is_outdated:
            raise JsonRpcContentModified
        return edit

    async def apply(command: str, arguments: Arguments) -> None:
        await server.workspace_apply_edit_async(
            types.ApplyWorkspaceEditParams(await edit_for(command, arguments))
        )

    for name in _EDITORS:
        server.command(name)(reporting_refusals(server, partial(apply, name)))

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(_KINDS, resolve_provider=True))
    async def code_actions(params: types.CodeActionParams) -> list[_Action] | None:
        document = server.documents.get(params.text_document.uri)
        if document is None:
            return None
        await document.checked_or_late()
        menu = _Menu(server, document, params)
        return await server.work(lambda budget: list(menu.actions(budget)), document, lane=menu.lane)

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(action: types.CodeAction) -> types.CodeAction:
        if action.edit is not None or action.data is None:
            return action
        match action.data:
            case {"command": str(command), "arguments": dict(arguments)} if command in _EDITORS:
                action.edit = await edit_for(command, arguments)
                return action
        raise JsonRpcInvalidParams("The action's data is not as the server gave it")


class _Menu:
    def __init__(self, server: Server, document: Document, params: types.CodeActionParams) -> None:
        self._server = server
        self._document = document
        self._span = document.span(params.range)
        self._only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        # An editor that names this kind is about to apply it, as on saving, so the edit is wanted now.
        self._fixes_all_now = bool(self._only) and self._wants(_Kind.SourceFixAll)
        self._has_safe_fix = False
        self.lane: Lane = "asked" if self._fixes_all_now else "quick"

    def actions(self, budget: Budget) -> Iterator[_Action]:
        findings = self._document.checker.findings()
        if self._wants(_Kind.QuickFix):
            yield from self._quick_fixes(findings, budget)
        for offer in conversions.offers(self._document, self._span.line):
            if self._wants(offer.kind):
                yield self._deferred(offer)
        if self._fixes_all_now:
            if edits := _every_fix(self._document, {}, budget):
                edit = self._server.workspace_edit(self._document, edits)
                yield types.CodeAction(_FIX_ALL_TITLE, _Kind.SourceFixAll, edit=edit)
        elif not self._only and self._has_safe_fix:
            yield self._deferred(
                Offer(_FIX_ALL_TITLE, _Kind.SourceFixAll, FIX_ALL, {"uri": self._document.uri})
            )

    def _wants(self, kind: types.CodeActionKind) -> bool:
        return not self._only or any(
            not each or f"{kind.value}.".startswith(f"{each}.") for each in self._only
        )

    def _quick_fixes(self, findings: Sequence[Diagnostic], budget: Budget) -> Iterator[_Action]:
        """For the findings on the selected lines, those under the cursor first."""
        document, span = self._document, self._span
        near = [
            each for each in findings if each.span.line <= span.end_line and each.span.end_line >= span.line
        ]
        offered: set[object] = set()
        for found in sorted(near, key=lambda each: not _touch(each.span, span))[:_MOST_FINDINGS]:
            budget.poll()
            for fix in fixes_for(found, document.spec):
                identity = (found.definition, fix.title) if isinstance(fix, LazyFix) else fix
                if identity in offered:
                    continue
                offered.add(identity)
                self._has_safe_fix |= fix.safe
                if isinstance(fix, LazyFix):
                    arguments = {
                        "uri": document.uri,
                        "finding": [found.code, *found.span],
                        "title": fix.title,
                    }
                    action = self._deferred(Offer(fix.title, _Kind.QuickFix, APPLY_FIX, arguments))
                else:
                    edit = self._server.workspace_edit(document, fix.edits)
                    action = types.CodeAction(fix.title, _Kind.QuickFix, edit=edit)
                if isinstance(action, types.CodeAction):
                    action.diagnostics = [to_protocol(document, found)]
                    action.is_preferred = fix.safe or fix in found.fixes[:1] or None
                yield action

    def _deferred(self, offer: Offer) -> _Action:
        """Its edit comes through codeAction/resolve where the client has that, else through a command."""
        resolvable = self._server.capability("text_document.code_action.resolve_support.properties") or ()
        keeps_data = self._server.capability("text_document.code_action.data_support")
        if offer.command in _EDITORS and "edit" in resolvable and keeps_data:
            return types.CodeAction(
                offer.title, offer.kind, data={"command": offer.command, "arguments": offer.arguments}
            )
        command = types.Command(offer.title, offer.command, arguments=[offer.arguments])
        # Every client reads a bare command, while those built on lsprotocol misread one inside an action.
        return types.CodeAction(offer.title, offer.kind, command=command) if self._only else command


def _touch(one: Span, other: Span) -> bool:
    return one[:2] <= other[2:] and other[:2] <= one[2:]
