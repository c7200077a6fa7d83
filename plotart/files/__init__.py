"""Drawings in and out of files."""
