"""A small implementation of upload.fsa. One bug is planted in it, for test_server.py to find."""


class ProtocolError(Exception):
    pass


class Session:
    def __init__(self) -> None:
        self.phase = "connected"
        self.chunks = 0

    def handle(self, command: str) -> None:
        match self.phase, command:
            case "connected", "login":
                self.phase = "ready"
            case "ready", "begin":
                self.phase = "uploading"
            case "uploading", "chunk":
                self.chunks += 1
            case "uploading", "commit" if self.chunks >= 0:  # The bug: an upload needs a chunk.
                self.phase, self.chunks = "ready", 0
            case "uploading", "abort":
                self.phase, self.chunks = "ready", 0
            case "ready", "logout":
                self.phase = "closed"
            case _:
                raise ProtocolError(f"{command} is not allowed now")


def completes(commands: tuple[str, ...]) -> bool:
    """Whether a new session takes every command, and is closed after the last."""
    session = Session()
    try:
        for command in commands:
            session.handle(command)
    except ProtocolError:
        return False
    return session.phase == "closed"
