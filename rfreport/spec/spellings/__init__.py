"""Other spellings and shapes of a spec's keys, turned into ours in one step at the front."""
