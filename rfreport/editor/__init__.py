"""One page in the browser that edits a spec beside its report. The YAML stays the only record."""
