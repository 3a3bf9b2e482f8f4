"""The names that stand for frequencies: technologies, their channels, and cellular bands."""
