"""Seeded homework sheets and their answer keys."""
