"""The requests behind the diagram panel, the Testing view, import and export. See docs/protocol.md."""
