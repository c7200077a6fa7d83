"""Tone: from pictures to the share of the paper that each pen inks, and from that to lines."""
