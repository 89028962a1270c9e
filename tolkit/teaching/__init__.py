"""Copies of the course, homework, marking and publishing."""
