"""What `vscode-extension/src/runtime/engine.ts` calls. Each message is one JSON text, with no header."""

from __future__ import annotations

import json
import time
from collections.abc import Callable

from lsp_server.wasm.quick_imports import quick_imports

with quick_imports():
    from pygls.exceptions import JsonRpcException

    from lsp_server.assembly import create_server, start_log, tune_collector
    from lsp_server.wasm.client_storage import ClientStorage
    from lsp_server.wasm.sent_files import SentFiles
    from lsp_server.wasm.turns import Turns


class _Writer:
    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send

    def write(self, data: bytes) -> None:
        self._send(data.decode())

    def close(self) -> None:
        """The client ends the whole runtime."""


async def start(send: Callable[[str], None]) -> Callable[[str], None]:
    """Returns the function that takes the client's messages."""
    start_log()
    turns, files, storage = Turns(), SentFiles(), ClientStorage()
    # Pyodide lacks this clock, on which max-layout-seconds is measured.
    time.thread_time = turns.own_time
    server = create_server(turns, files, storage)
    files.register(server)
    storage.register(server)
    server.protocol.set_writer(_Writer(send), include_headers=False)
    tune_collector()

    def receive(text: str) -> None:
        try:
            server.protocol.handle_message(json.loads(text, object_hook=server.protocol.structure_message))
        except Exception as error:  # As in pygls' own loop: one bad message must not end the server.
            server.report_server_error(error, JsonRpcException)

    return receive
