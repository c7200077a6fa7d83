"""`plotart pens`: measuring the user's own pens, and keeping them in their config file.

| file | holds |
|---|---|
| cli.py | the commands, and the questions that `add` asks |
| card.py | the test card |
| patch.py | the ink's colour, from a photograph of the card's patch |
| store.py | putting a pen into a config file, and leaving the rest of that as it was |
| listing.py | the sets, with swatches |
"""
