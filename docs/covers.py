"""The studio's small picture of each artwork and recipe. These ship with plotart."""

import io
from pathlib import Path

from PIL import Image

from plotart.app import pipeline, studio
from plotart.app.recipe import Recipe
from plotart.app.studio.menu import menu
from plotart.files.preview import Preview
from plotart.progress import collected

FOLDER = Path(studio.__file__).parent / "static" / "covers"
LARGEST = (480, 340)  # pixels
DPI = 110  # finer than is kept, so that thin lines keep their tone
QUALITY = 62


def draw_covers() -> None:
    offered = menu()
    FOLDER.mkdir(exist_ok=True)
    for name, table in (offered["artworks"] | offered["recipes"]).items():
        with collected():
            drawing = pipeline.run(Recipe.of(table, name, Path()).resolved().unrouted())
        picture = Image.open(io.BytesIO(Preview(dpi=DPI).png(drawing))).convert("RGB")
        picture.thumbnail(LARGEST, Image.Resampling.LANCZOS)
        picture.save(FOLDER / f"{name}.webp", quality=QUALITY, method=6)
