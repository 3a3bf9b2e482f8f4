"""What a piece of text means, wherever it stands: one vocabulary, in several languages."""
