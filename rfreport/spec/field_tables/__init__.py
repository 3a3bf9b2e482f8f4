"""`fields: PATH`: a lab's table of E and H readings, in whatever way it is laid out.

    Grid ──layout──▶ each figure with its labels ──figures──▶ readings ──probes──▶ `Probe`s

`labels` says what a piece of text means. Every cell's fate goes into the sheet's ledger.
"""
