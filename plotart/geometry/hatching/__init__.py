"""Filling areas with lines."""
