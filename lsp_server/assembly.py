"""Putting the server together, in the same way for every place that it runs in."""

from __future__ import annotations

import gc
import logging
import sys

from lsp_server import sync
from lsp_server.features import (
    code_actions,
    completion,
    conversions,
    formatting,
    hover,
    inlay_hints,
    lenses,
    navigation,
    outline,
    semantic_tokens,
)
from lsp_server.files import Files
from lsp_server.imports.storage import Storage
from lsp_server.panel import logs, unopened, word_lists
from lsp_server.panel import requests as panel_requests
from lsp_server.protocol import EXPECTED_ERRORS
from lsp_server.server import Server
from lsp_server.workers import Workers


def create_server(workers: Workers, files: Files, storage: Storage) -> Server:
    server = Server(workers, files, storage)
    sync.register(server)
    panel_requests.register(server)
    unopened.register(server)
    word_lists.register(server)
    logs.register(server)
    code_actions.register(server)
    completion.register(server)
    conversions.register(server)
    formatting.register(server)
    hover.register(server)
    inlay_hints.register(server)
    lenses.register(server)
    navigation.register(server)
    outline.register(server)
    semantic_tokens.register(server)
    return server


def start_log() -> None:
    def is_fault(record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        return not isinstance(error, EXPECTED_ERRORS)

    handler = logging.StreamHandler(sys.stderr)
    handler.addFilter(is_fault)
    logging.basicConfig(level=logging.ERROR, format="%(name)s: %(message)s", handlers=[handler])


def tune_collector() -> None:
    # Analysis makes many objects and few cycles; by default the collector would take a third of its time.
    gc.freeze()
    gc.set_threshold(100_000, 5, 5)
