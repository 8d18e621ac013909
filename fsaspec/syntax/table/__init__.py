"""Transition tables as people write them: `cells` splits lines, `layout` finds tables, `reader` reads one."""
