"""An edition's contact sheet: a page that needs nothing from the network."""

from collections.abc import Mapping
from html import escape
from typing import Any

from plotart.plotting.machine import clock

STYLE = """
body { font: 14px/1.4 system-ui, sans-serif; margin: 2rem; background: #eceae5; color: #26241f }
main { display: grid; gap: 2rem; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)) }
figure { margin: 0; break-inside: avoid }
img { width: 100%; box-shadow: 0 1px 4px #0003 }
p { margin: .2rem 0; font-size: 12px; color: #5d594f }
.warning { color: #a02c14 }
"""


def contact_sheet(title: str, noun: str, summaries: Mapping[int, Mapping[str, Any]]) -> str:
    """An HTML page, from each print's summary. `noun` says what their numbers count."""
    figures = "\n".join(_figure(noun, number, summaries[number]) for number in sorted(summaries))
    return (
        f'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f"<title>{escape(title)}</title>\n"
        f"<style>{STYLE}</style>\n<h1>{escape(title)}</h1>\n<main>\n{figures}\n</main>\n</html>\n"
    )


def _figure(noun: str, number: int, summary: Mapping[str, Any]) -> str:
    label = f"{noun} {number}"
    if "error" in summary:
        return f'<figure><b>{label}</b><p class="warning">{escape(summary["error"])}</p></figure>'
    stem = escape(f"{noun}-{number}/{summary['name']}")
    traits = " · ".join(f"{name} {value}" for name, value in summary["traits"].items())
    warnings = "".join(f'<p class="warning">{escape(text)}</p>' for text in summary["warnings"])
    return (
        f'<figure><a href="{stem}.svg"><img src="{stem}.png" loading="lazy" alt="{label}"></a>'
        f"<figcaption><b>{label}</b> · {clock(summary['seconds'])}"
        f"<p>{escape(summary.get('change', traits))}</p>{warnings}</figcaption></figure>"
    )
