"""Telling the user of work that takes a while."""

from __future__ import annotations

import asyncio
import uuid
from collections.abc import Callable

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

_QUIET_SECONDS = 0.4


async def report_progress(server: LanguageServer, title: str, cancel: Callable[[], None] | None) -> None:
    """Shows `title` after a moment, until this task is cancelled. `cancel` is for the user's button."""
    await asyncio.sleep(_QUIET_SECONDS)
    token, progress = str(uuid.uuid4()), server.work_done_progress
    try:
        await server.window_work_done_progress_create_async(types.WorkDoneProgressCreateParams(token))
    except JsonRpcException:
        return
    progress.begin(token, types.WorkDoneProgressBegin(title=title, cancellable=cancel is not None))
    if cancel is not None:
        progress.tokens[token].add_done_callback(lambda _: cancel())
    try:
        await asyncio.Event().wait()
    finally:
        progress.end(token, types.WorkDoneProgressEnd())
