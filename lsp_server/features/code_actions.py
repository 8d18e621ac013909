"""Quick fixes, fix all, and the conversions. Whatever is costly is computed once it is chosen."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException, JsonRpcInvalidParams

from fsaspec.checks.edits.apply import LazyFix, fix_all, fixes_for
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Fix, Span, TextEdit
from fsaspec.text.edits import split_lines
from lsp_server.actions import Arguments, Offer, document_of, reporting_refusals
from lsp_server.changes import edits_between
from lsp_server.diagnostics import to_protocol
from lsp_server.documents import Document
from lsp_server.features import conversions, cover
from lsp_server.protocol import RequestFailed
from lsp_server.server import Server
from lsp_server.workers import Lane

APPLY_FIX = "fsa.applyFix"
FIX_ALL = "fsa.fixAll"

_Action = types.CodeAction | types.Command
_Kind = types.CodeActionKind
_KINDS = [_Kind.QuickFix, _Kind.Refactor, _Kind.RefactorRewrite, _Kind.SourceFixAll]
_MOST_FINDINGS = 20
# Some clients cannot ask for an edit later. A menu may spend this much on computing their edits at once.
_STEPS_PER_MENU = 400_000
_LITERALS = "text_document.code_action.code_action_literal_support"
_FIX_ALL_TITLE = "Apply every fix that keeps the language"


def _chosen_fix(document: Document, arguments: Arguments, budget: Budget) -> Sequence[TextEdit]:
    for found in document.checker.findings():
        if [found.code, *found.span] == arguments.get("finding"):
            for fix in fixes_for(found, document.spec):
                if fix.title == arguments.get("title"):
                    return (fix.compute(budget) if isinstance(fix, LazyFix) else fix).edits
    raise RequestFailed("That fix no longer applies.")


def _every_fix(document: Document, _: Arguments, budget: Budget) -> Sequence[TextEdit]:
    return edits_between(
        document.lines, split_lines(fix_all(document.text, document.settings, budget, document.loader))
    )


_EDIT_COMMANDS: dict[str, Callable[[Document, Arguments, Budget], Sequence[TextEdit]]] = {
    APPLY_FIX: _chosen_fix,
    FIX_ALL: _every_fix,
    cover.INSERT_COVER: cover.edits,
    **conversions.EDIT_COMMANDS,
}
"""The commands whose result is an edit."""


def register(server: Server) -> None:
    async def edit_for(command: str, arguments: Arguments) -> types.WorkspaceEdit:
        document = document_of(server, arguments)

        def compute(budget: Budget) -> types.WorkspaceEdit:
            return server.workspace_edit(document, _EDIT_COMMANDS[command](document, arguments, budget))

        edit = await server.work(compute, document, lane="asked", title="Working out the change")
        if document.is_outdated:
            raise JsonRpcContentModified
        return edit

    async def apply(command: str, arguments: Arguments) -> None:
        # Menus hold these commands only for a client that offers applyEdit. A plug-in that calls one
        # by itself is asking for that request, so it gets it unless it has said no.
        if server.capability("workspace.apply_edit") is False:
            raise RequestFailed("The text is unchanged: this editor takes no edits from a command.")
        await _apply_edit(server, await edit_for(command, arguments))

    def drop_options_without_literals() -> None:
        """The protocol allows CodeActionOptions only to a client that takes literals."""
        if not server.capability(_LITERALS):
            server.protocol.fm.feature_options.pop(types.TEXT_DOCUMENT_CODE_ACTION, None)

    server.on_initialize.append(drop_options_without_literals)

    for name in _EDIT_COMMANDS:
        server.command(name)(reporting_refusals(server, partial(apply, name)))

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(_KINDS, resolve_provider=True))
    async def code_actions(params: types.CodeActionParams) -> list[_Action] | None:
        document = server.documents.get(params.text_document.uri)
        if document is None:
            return None
        await document.wait_briefly_for_checks()
        menu = _Menu(server, document, params)
        return await server.work(lambda budget: menu.actions(budget), document, lane=menu.lane)

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(action: types.CodeAction) -> types.CodeAction:
        if action.edit is not None or action.data is None:
            return action
        match action.data:
            case {"command": str(command), "arguments": dict(arguments)} if command in _EDIT_COMMANDS:
                action.edit = await edit_for(command, arguments)
                return action
        raise JsonRpcInvalidParams("The action's data is not as the server gave it")


async def _apply_edit(server: Server, edit: types.WorkspaceEdit) -> None:
    try:
        answer = await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))
    except JsonRpcException as error:
        raise RequestFailed(f"The editor did not confirm the change: {error.message}") from None
    if not answer.applied:
        reason = answer.failure_reason or "it gave no reason. If the text changed, choose the action again."
        raise RequestFailed(f"The editor did not apply the change: {reason}")


class _Menu:
    """Builds each action in a form that this client supports. If there is none, the action is left out."""

    def __init__(self, server: Server, document: Document, params: types.CodeActionParams) -> None:
        self._server = server
        self._document = document
        self._span = document.span(params.range)
        self._only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        self._takes_literals = bool(server.capability(_LITERALS))
        resolvable = server.capability("text_document.code_action.resolve_support.properties") or ()
        keeps_data = server.capability("text_document.code_action.data_support")
        self._resolves_edits = self._takes_literals and keeps_data and "edit" in resolvable
        # An editor that names this kind is about to apply it, as on saving, so the edit is wanted now.
        self._fixes_all_now = bool(self._only) and self._wants(_Kind.SourceFixAll)
        self._has_safe_fix = False
        self.lane: Lane = "asked" if self._fixes_all_now else "quick"

    def actions(self, budget: Budget) -> list[_Action]:
        findings = self._document.checker.findings()
        quick = budget.portion(_STEPS_PER_MENU)
        actions: list[_Action | None] = []
        if self._wants(_Kind.QuickFix):
            actions += self._quick_fixes(findings, quick)
        document, line = self._document, self._span.line
        for offer in (*conversions.offers(document, line), *cover.offers(document, line)):
            if self._wants(offer.kind):
                actions.append(self._deferred(offer, quick))
        fix_everything = Offer(_FIX_ALL_TITLE, _Kind.SourceFixAll, FIX_ALL, {"uri": self._document.uri})
        if self._fixes_all_now:
            if edits := _every_fix(self._document, {}, budget):
                actions.append(self._ready(fix_everything, edits))
        elif not self._only and self._has_safe_fix:
            actions.append(self._deferred(fix_everything, quick))
        return [action for action in actions if action is not None]

    def _wants(self, kind: types.CodeActionKind) -> bool:
        """Kinds form a tree: asking for `refactor` includes `refactor.rewrite`, and "" includes all."""
        if not self._only or "" in self._only:
            return True
        return any(kind.value == each or kind.value.startswith(f"{each}.") for each in self._only)

    def _quick_fixes(self, findings: Sequence[Diagnostic], quick: Budget) -> Iterator[_Action | None]:
        """For the findings on the selected lines, those under the cursor first."""
        document, span = self._document, self._span
        near = [
            each for each in findings if each.span.line <= span.end_line and each.span.end_line >= span.line
        ]
        offered: set[object] = set()
        for found in sorted(near, key=lambda each: not _touch(each.span, span))[:_MOST_FINDINGS]:
            quick.poll()
            for fix in fixes_for(found, document.spec):
                identity = (found.definition, fix.title) if isinstance(fix, LazyFix) else fix
                if identity not in offered:
                    offered.add(identity)
                    if fix.safe:
                        self._has_safe_fix = True
                    yield self._quick_fix(found, fix, quick)

    def _quick_fix(self, found: Diagnostic, fix: Fix | LazyFix, quick: Budget) -> _Action | None:
        arguments = {"uri": self._document.uri, "finding": [found.code, *found.span], "title": fix.title}
        offer = Offer(fix.title, _Kind.QuickFix, APPLY_FIX, arguments)
        action = self._deferred(offer, quick) if isinstance(fix, LazyFix) else self._ready(offer, fix.edits)
        if isinstance(action, types.CodeAction):
            action.diagnostics = [to_protocol(self._server, self._document, found)]
            if self._server.capability("text_document.code_action.is_preferred_support"):
                is_first = bool(found.fixes) and fix == found.fixes[0]
                action.is_preferred = True if fix.safe or is_first else None
        return action

    def _ready(self, offer: Offer, edits: Sequence[TextEdit]) -> _Action | None:
        if not self._takes_literals:
            return self._as_command(offer)
        edit = self._server.workspace_edit(self._document, edits)
        return types.CodeAction(offer.title, offer.kind, edit=edit)

    def _deferred(self, offer: Offer, quick: Budget) -> _Action | None:
        """Its edit comes through codeAction/resolve, or through a command, or else now if that is quick."""
        if offer.command in _EDIT_COMMANDS and self._resolves_edits:
            data = {"command": offer.command, "arguments": offer.arguments}
            return types.CodeAction(offer.title, offer.kind, data=data)
        command = self._as_command(offer)
        if command is not None or not self._takes_literals:
            return command
        share = quick.portion(quick.remaining // 4)
        try:
            return self._ready(offer, _EDIT_COMMANDS[offer.command](self._document, offer.arguments, share))
        except (LimitExceeded, RequestFailed):
            return None

    def _as_command(self, offer: Offer) -> _Action | None:
        if offer.command in _EDIT_COMMANDS and not self._server.capability("workspace.apply_edit"):
            return None
        command = types.Command(offer.title, offer.command, arguments=[offer.arguments])
        # Every client reads a bare command, while those built on lsprotocol misread one inside an action.
        if self._only and self._takes_literals:
            return types.CodeAction(offer.title, offer.kind, command=command)
        return command


def _touch(one: Span, other: Span) -> bool:
    starts_before_its_end = (one.line, one.start) <= (other.end_line, other.end)
    ends_after_its_start = (other.line, other.start) <= (one.end_line, one.end)
    return starts_before_its_end and ends_after_its_start
