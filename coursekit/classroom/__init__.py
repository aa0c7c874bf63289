"""Handing the course out and keeping it current; its exercises, exams and marking."""
