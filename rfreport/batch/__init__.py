"""Many specs in one run: finding them, skipping the unchanged, and building the rest.

`build` leads. `discovery` finds the specs, `cache` says which are unchanged, and `making` turns
each of the others into bytes, in `processes`. `writing` puts those on disk without losing a file,
and asks `ownership` which it may replace: that goes by `checksums` or, for the outputs of 1.0.0, by
`unmarked`. `history` names what earlier builds left behind, and `index` lists the run.
"""
