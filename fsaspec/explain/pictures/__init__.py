"""The pictures of a working. Only `placing` and `scenes` draw, so only they load `drawing/`."""
