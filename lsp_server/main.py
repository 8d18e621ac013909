"""The language server's process: standard input and output, the log, and the ways out."""

from __future__ import annotations

import gc
import logging
import os
import pkgutil
import signal
import sys
import threading
import time
from importlib import import_module
from typing import NoReturn

from lsp_server import features, sync
from lsp_server.panel import requests as panel_requests
from lsp_server.protocol import EXPECTED_ERRORS
from lsp_server.server import Server

_SECONDS_BETWEEN_LOOKS = 1


def create_server() -> Server:
    server = Server()
    sync.register(server)
    panel_requests.register(server)
    for found in pkgutil.iter_modules(features.__path__, f"{features.__name__}."):
        if register := getattr(import_module(found.name), "register", None):
            register(server)
    return server


def main() -> NoReturn:
    wire = sys.stdout.buffer
    # A stray print must not land in the protocol's stream.
    sys.stdout = sys.stderr
    _start_log()
    server = create_server()
    _tune_interpreter()
    for signal_number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(signal_number, lambda *_: _exit(server))
    if os.name == "posix":
        threading.Thread(target=_exit_with_client, args=(server,), daemon=True).start()
    server.start_io(sys.stdin.buffer, wire)
    _exit(server)


def _start_log() -> None:
    def is_fault(record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        return not isinstance(error, EXPECTED_ERRORS)

    handler = logging.StreamHandler(sys.stderr)
    handler.addFilter(is_fault)
    logging.basicConfig(level=logging.ERROR, format="%(name)s: %(message)s", handlers=[handler])


def _tune_interpreter() -> None:
    # A message crosses threads several times, and each time may wait this long for a busy worker.
    sys.setswitchinterval(0.001)
    # Analysis makes many objects and few cycles; by default the collector would take a third of its time.
    gc.freeze()
    gc.set_threshold(100_000, 5, 5)


def _exit_with_client(server: Server) -> None:
    """For a client that dies while something else holds our standard input open."""
    seen_alive = False
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS if seen_alive else _SECONDS_BETWEEN_LOOKS / 5)
        if server.process_id is not None and server.process_id > 0:
            if not _is_running(server.process_id):
                break
            seen_alive = True
    # An id that was never alive belongs to another machine or container.
    if seen_alive:
        _exit(server)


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
