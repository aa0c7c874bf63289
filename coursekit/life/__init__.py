"""Life laws, life data, and the ways from the data to a law."""
