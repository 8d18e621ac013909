"""The language server's process: standard input and output, and exiting."""

from __future__ import annotations

import asyncio
import os
import signal
import sys
from typing import BinaryIO, NoReturn, cast

from lsp_server.assembly import create_server, start_log, tune_collector
from lsp_server.files import Disk
from lsp_server.imports.storage import DiskStorage
from lsp_server.outbox import Outbox
from lsp_server.server import Server
from lsp_server.workers import Threads

_SECONDS_BETWEEN_CLIENT_CHECKS = 1
_LONGEST_SLEEP_SECONDS = 0.25


def main() -> NoReturn:
    outbox = Outbox(sys.stdout.buffer)
    # A stray print must not land in the protocol's stream.
    sys.stdout = sys.stderr
    start_log()
    server = create_server(Threads(), Disk(), DiskStorage())
    # A message crosses threads several times, and each time may wait this long for a busy worker.
    sys.setswitchinterval(0.001)
    tune_collector()
    for signal_number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(signal_number, lambda *_: _exit(server))
    server.on_initialize.append(lambda: _watch_client(server, server.process_id))
    if sys.platform == "win32":
        server.on_initialize.append(lambda: _keep_awake(server))
    server.on_exit.append(outbox.close)
    server.start_io(sys.stdin.buffer, cast(BinaryIO, outbox))
    _exit(server)


def _keep_awake(server: Server) -> None:
    """Under Wine the byte that wakes the event loop is sometimes lost. The loop would then sleep for ever."""

    async def tick() -> None:
        while True:
            await asyncio.sleep(_LONGEST_SLEEP_SECONDS)

    server.spawn(tick())


def _watch_client(server: Server, process_id: int | None) -> None:
    """For a client that dies while something else holds our standard input open."""

    async def watch(process_id: int) -> None:
        while _is_running(process_id):
            await asyncio.sleep(_SECONDS_BETWEEN_CLIENT_CHECKS)
        _exit(server)

    # On Windows, os.kill would end the client. An id that is not running now is from another machine.
    if os.name == "posix" and process_id and process_id > 0 and _is_running(process_id):
        server.spawn(watch(process_id))


def _is_running(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True


def _exit(server: Server) -> NoReturn:
    for clean_up in server.on_exit:
        clean_up()
    # A normal exit would wait for every worker, and for the thread that reads standard input.
    os._exit(0 if server.protocol.is_shut_down else 1)
