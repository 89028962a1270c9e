"""Widgets for the chapters on graphs."""
