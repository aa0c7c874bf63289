"""Handing the course out, opening it, and keeping its notebooks current."""
