"""The request by which the panel checks a log, a piece at a time."""

from __future__ import annotations

import attrs

from fsaspec.ide.panel.answers import LogStatus, Refusal
from fsaspec.ide.panel.words.log import OpenLogs
from lsp_server.panel.params import Json, TargetParams, decoded, read_params
from lsp_server.server import Server


@attrs.frozen(kw_only=True)
class LogParams(TargetParams):
    log: str
    """The client's name for one pass through a log."""
    offset: int = 0
    base64: str
    last: bool = True


def register(server: Server) -> None:
    logs = OpenLogs()

    @server.feature("fsa/log")
    async def answer_log(fields: Json) -> LogStatus | Refusal | None:
        params = read_params(fields, LogParams)
        target, data = params.target(), decoded(params.base64)
        if (document := server.documents.get(params.text_document.uri)) is None:
            return None
        return await server.work(
            lambda budget: logs.feed(
                document.spec, target, params.log, params.offset, data, params.last, budget
            ),
            document,
            lane="asked",
        )
