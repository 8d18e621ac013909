"""One feature a module. The server calls the `register(server)` of each module here."""
