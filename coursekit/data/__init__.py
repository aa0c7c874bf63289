"""The tables of the course, with their credits."""
