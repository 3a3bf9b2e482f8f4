"""From a record to a mode: where figures or words differ, the reading with the higher exposure."""
