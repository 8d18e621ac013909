"""Where pygls' handling of messages needs amending."""

from __future__ import annotations

from typing import Any

from cattrs import Converter
from lsprotocol import converters, types
from pygls.exceptions import (
    JsonRpcContentModified,
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcRequestCancelled,
)
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCNotification, JsonRPCRequestMessage, LanguageServerProtocol

# pygls' own handlers of these keep a future for every message for ever, and do not pass a cancellation on.
_REPLACED = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


class RequestFailed(JsonRpcException):
    """A sound request that cannot be met. The editor shows the message."""

    CODE = types.LSPErrorCodes.RequestFailed.value


EXPECTED_ERRORS = (RequestFailed, JsonRpcContentModified, JsonRpcRequestCancelled)
"""These are answers, not faults to log."""


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        for method in _REPLACED:
            del self.fm.builtin_features[method]

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def structure_message(self, data: dict[str, Any]) -> Any:
        """Answers a malformed request, which pygls would leave waiting."""
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" in data and "method" in data:
                self._send_response(data["id"], error=JsonRpcInvalidParams().to_response_error())
            raise


def plain_converter() -> Converter:
    """Leaves the parameters of custom messages as dictionaries, with their keys as they came."""
    converter = converters.get_converter()
    for kind in (JsonRPCRequestMessage, JsonRPCNotification):
        converter.register_structure_hook(kind, lambda fields, cls: cls(**{"params": None, **fields}))
    return converter
