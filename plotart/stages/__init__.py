"""Ink stages: commands that rework the lines of a drawing."""
