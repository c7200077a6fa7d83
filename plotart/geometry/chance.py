"""Random streams: one for each concern, so that changing one choice moves no other."""

import hashlib
import secrets

import numpy as np

Rng = np.random.Generator
SEEDS = 2**32
SHORT_SEEDS = 1_000_000  # a seed that we choose should be easy to write down


def fresh_seed() -> int:
    return secrets.randbelow(SHORT_SEEDS)


def scramble(seed: int, concern: str) -> int:
    """A 32-bit seed that is unrelated to those of the next seed and of other concerns."""
    digest = hashlib.blake2s(f"{seed} {concern}".encode(), digest_size=4).digest()
    return int.from_bytes(digest, "little")


def stream(seed: int, concern: str) -> Rng:
    """The random numbers of one concern, such as "layout", for a seed."""
    return np.random.default_rng([scramble(seed, concern), seed])
