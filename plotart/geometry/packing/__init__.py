"""Circles packed into an area."""
