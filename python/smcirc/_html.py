"""Pieces of the displays in Jupyter. Whatever comes from the input passes through `escape` here."""
from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

LEFT = 'style="text-align:left;vertical-align:top"'


def braced(atoms: Iterable[str]) -> str:
    """Plain text, not yet escaped."""
    return "{" + ", ".join(sorted(atoms)) + "}"


def paragraph(text: str, bold: bool = False) -> str:
    return f"<p><b>{escape(text)}</b></p>" if bold else f"<p>{escape(text)}</p>" if text else ""


def listing(text: str) -> str:
    return f"<pre>{escape(text.rstrip())}</pre>"


def table(rows: Iterable[Sequence[str]], headings: Sequence[str] = ()) -> str:
    head = "".join(f"<th {LEFT}>{escape(heading)}</th>" for heading in headings)
    body = "".join("<tr>" + "".join(f"<td {LEFT}>{listing(cell)}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<table>{f'<tr>{head}</tr>' if head else ''}{body}</table>" if head or body else ""


def display(*pieces: str) -> str:
    """The classes keep MathJax from reading a `$` of the input as the start of a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{"".join(pieces)}</div>'
