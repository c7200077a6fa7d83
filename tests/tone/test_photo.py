import struct
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps, PngImagePlugin

from plotart.errors import PlotartError
from plotart.tone.photo import read_colors, read_darkness
from tests.helpers import DATA

GREYS = np.array([[0, 85, 170], [255, 255, 51]], np.uint8).repeat(40, 0).repeat(40, 1)
LIGHT = np.where(GREYS > 10, ((GREYS / 255 + 0.055) / 1.055) ** 2.4, 0)


@pytest.mark.parametrize(
    ("mode", "suffix"),
    [
        *[(mode, "png") for mode in ("RGB", "RGBA", "LA", "P")],
        *[(mode, "jpg") for mode in ("L", "RGB", "CMYK")],
        *[("CMYK", "tif"), ("I", "tif"), ("P", "gif"), ("RGB", "bmp"), ("RGB", "webp")],
    ],
)
def test_colour_modes_and_formats_read_alike(mode, suffix):
    path = Path(f"photo.{suffix}")
    Image.fromarray(GREYS).convert(mode).save(path, quality=100)
    assert np.abs(read_darkness(path, False) - (1 - GREYS / 255)).max() < 0.03


@pytest.mark.parametrize(
    ("kind", "white", "suffix"), [("<u2", 65535, "png"), (">u2", 65535, "tif"), ("f4", 1, "tif")]
)
def test_deep_images_are_scaled_and_not_clipped(kind, white, suffix):
    Image.fromarray((GREYS / 255 * white).astype(kind)).save(path := Path(f"deep.{suffix}"))
    assert np.abs(read_darkness(path, False) - (1 - GREYS / 255)).max() < 0.005


@pytest.mark.parametrize("light_ink", [False, True])
@pytest.mark.parametrize("kind", ["alpha", "palette", "key", "deep key"])
def test_transparency_is_paper(kind, light_ink):
    image, options = Image.fromarray(GREYS), {"transparency": 85}
    if kind == "alpha":
        image.putalpha(Image.fromarray(GREYS != 85))
        options = {}
    elif kind == "palette":
        image = image.convert("P")
    elif kind == "deep key":
        image, options = Image.fromarray(GREYS.astype(np.uint16) * 257), {"transparency": 85 * 257}
    image.save("cut.png", **options)
    expected = np.where(GREYS == 85, 0, GREYS / 255 if light_ink else 1 - GREYS / 255)
    assert np.abs(read_darkness(Path("cut.png"), light_ink) - expected).max() < 0.005


@pytest.mark.parametrize(("orientation", "turns"), [(3, 2), (6, 1), (8, 3)])
@pytest.mark.parametrize("suffix", ["jpg", "tif"])
def test_exif_rotation_is_undone(orientation, turns, suffix):
    exif, path = Image.Exif(), Path(f"phone.{suffix}")
    exif[0x0112] = orientation
    Image.fromarray(np.rot90(GREYS, turns)).save(path, exif=exif)
    assert np.abs(read_darkness(path, False) - (1 - GREYS / 255)).mean() < 0.01


def test_a_fifty_megapixel_photo_is_read_small():
    Image.fromarray(GREYS).resize((8700, 5800), Image.Resampling.NEAREST).save("large.jpg")
    photo = read_darkness(Path("large.jpg"), False)
    expected = ImageOps.invert(Image.fromarray(GREYS)).resize(photo.shape[::-1], 0)
    assert photo.size < 4e6 and np.abs(photo - np.asarray(expected) / 255).mean() < 0.01


def tiff(pixels, bits, photometric, floats=False):
    """A TIFF of one row, of kinds that Pillow does not write."""
    count = len(pixels) * 8 // bits // (samples := {2: 3, 5: 4}.get(photometric, 1))
    tags = {256: count, 257: 1, 258: bits, 259: 1, 262: photometric, 273: 8, 277: samples}
    tags |= {279: len(pixels), 339: 3 if floats else 1}
    table = b"".join(struct.pack("<HHIHH", tag, 3, 1, value, 0) for tag, value in tags.items())
    head = b"II*\0" + struct.pack("<I", 8 + len(pixels))
    (path := Path("rare.tif")).write_bytes(
        head + pixels + struct.pack("<H", len(tags)) + table + bytes(4)
    )
    return path


@pytest.mark.parametrize(
    ("pixels", "bits", "photometric", "floats"),
    [
        (struct.pack("<2H", 0, 52428), 16, 0, False),
        (struct.pack("<2f", 0, 0.8), 32, 0, True),
        (bytes([0, 204]), 8, 0, False),
        (bytes.fromhex("fff333fff333"), 12, 1, False),
        (struct.pack("<6H", *[65535] * 3, *[13107] * 3), 16, 2, False),
        (struct.pack("<8H", *[0] * 7, 52428), 16, 5, False),
    ],
)
def test_rare_tiffs_show_white_then_dark_grey(pixels, bits, photometric, floats):
    path = tiff(pixels, bits, photometric, floats)
    assert read_darkness(path, False)[0, :2] == pytest.approx([0, 0.8], abs=0.005)
    assert read_colors(path)[0, :2, 1] == pytest.approx([1, 0.2], abs=0.005)


def test_a_float_colour_tiff_is_told_how_to_be_saved():
    with pytest.raises(PlotartError, match="with 8 or 16 bits a channel"):
        read_colors(tiff(struct.pack("<6f", *[0.5] * 6), 32, 2, floats=True))


def profile(space, swapped=False):
    """An ICC profile of linear light, with sRGB's primaries, or with its red and blue swapped."""

    def xyz(*values):
        return b"XYZ " + struct.pack(">4x3i", *(round(65536 * value) for value in values))

    line = b"curv" + bytes(8)
    tags = {b"wtpt": xyz(0.9642, 1, 0.8249), b"kTRC": line}
    primaries = [(0.4361, 0.2225, 0.0139), (0.3851, 0.7169, 0.0971), (0.1431, 0.0606, 0.7141)]
    for name, primary in zip(b"bgr" if swapped else b"rgb", primaries):
        tags |= {b"%cXYZ" % name: xyz(*primary), b"%cTRC" % name: line}
    table, body, start = b"", b"", 132 + 12 * len(tags)
    for name, data in tags.items():
        table += name + struct.pack(">2I", start + len(body), len(data))
        body += data
    head = struct.pack(
        ">I4xI4s4s4s12x4s28x", start + len(body), 0x2100000, b"mntr", space, b"XYZ ", b"acsp"
    )
    return (
        (head + tags[b"wtpt"][8:]).ljust(128, b"\0") + struct.pack(">I", len(tags)) + table + body
    )


def with_gamma(gamma):
    info = PngImagePlugin.PngInfo()
    info.add(b"gAMA", struct.pack(">I", round(gamma * 100_000)))
    return {"pnginfo": info}


@pytest.mark.parametrize(
    ("mode", "suffix", "options"),
    [
        *[(mode, "png", with_gamma(1)) for mode in ("L", "RGB", "RGBA", "P")],
        *[(mode, "png", {"icc_profile": profile(b"GRAY")}) for mode in ("L", "LA")],
        *[(mode, "png", {"icc_profile": profile(b"RGB ")}) for mode in ("RGBA", "P")],
        *[("RGB", kind, {"icc_profile": profile(b"RGB ")}) for kind in ("jpg", "tif")],
    ],
)
def test_a_picture_in_linear_light_reads_as_it_looks(mode, suffix, options):
    image = Image.fromarray(np.rint(LIGHT * 255).astype(np.uint8)).convert(mode)
    image.save(path := Path(f"linear.{suffix}"), quality=100, **options)
    assert np.abs(read_darkness(path, True) - GREYS / 255).mean() < 0.005
    assert np.abs(read_colors(path)[..., 0] - GREYS / 255).mean() < 0.005


def test_a_profile_gives_the_hues_and_keeps_the_opacity():
    Image.new("RGBA", (2, 2), (255, 0, 0, 51)).save("p.png", icc_profile=profile(b"RGB ", True))
    assert read_colors(Path("p.png"))[0, 0] == pytest.approx([0, 0, 1, 0.2], abs=0.02)


@pytest.mark.parametrize(
    "options",
    [
        {"icc_profile": ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()},
        {"icc_profile": b"broken"},
        with_gamma(1 / 2.2),
    ],
)
@pytest.mark.parametrize("suffix", ["png", "jpg"])
def test_an_ordinary_profile_changes_no_pixel(options, suffix):
    image = Image.fromarray(np.random.default_rng(1).integers(0, 256, (32, 32, 3), np.uint8))
    image.save(plain := Path(f"plain.{suffix}"))
    image.save(tagged := Path(f"tagged.{suffix}"), **options)
    assert np.array_equal(read_darkness(plain, False), read_darkness(tagged, False))


@pytest.mark.parametrize(
    ("mode", "suffix"), [("P", "gif"), ("CMYK", "jpg"), ("LAB", "tif"), ("RGB", "webp")]
)
def test_colours_read_alike_in_any_mode(mode, suffix):
    Image.new("RGB", (16, 8), (204, 102, 51)).convert(mode).save(path := Path(f"rust.{suffix}"))
    assert read_colors(path)[4, 8] == pytest.approx([0.8, 0.4, 0.2, 1], abs=0.02)


def test_what_is_transparent_does_not_tint_its_neighbours_when_made_small():
    pixels = np.array([[[255, 0, 0, 255], [0, 255, 0, 0]]], np.uint8)
    Image.fromarray(np.tile(pixels, (8, 4, 1))).save("cut.png")
    assert read_colors(Path("cut.png"), 2)[0, 0] == pytest.approx([1, 0, 0, 0.5], abs=0.01)


def test_a_heic_photo_is_read_upright():
    pytest.importorskip("pi_heif")
    assert np.abs(read_darkness(DATA / "turned.heic", True) - GREYS / 255).mean() < 0.01
    Path("cut.heic").write_bytes((DATA / "turned.heic").read_bytes()[:-60])
    with pytest.raises(PlotartError, match="is a damaged"):
        read_colors(Path("cut.heic"))


def test_without_a_heic_reader_the_error_says_how_to_add_one(monkeypatch):
    for package in ("pi_heif", "pillow_heif"):
        monkeypatch.setitem(sys.modules, package, None)
    monkeypatch.delitem(Image.OPEN, "HEIF", raising=False)
    with pytest.raises(PlotartError, match="pip install pi-heif"):
        read_colors(DATA / "turned.heic")
