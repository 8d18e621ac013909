"""Words to test an implementation with. `suite.py` is the way in."""
