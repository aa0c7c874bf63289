"""Keeping the French edition in step with the English one. docs/french.md has the method."""
