"""The studio: a local page for trying seeds and settings."""
