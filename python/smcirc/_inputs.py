"""What callers give, in the form that the extension takes."""
from __future__ import annotations

import codecs
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, SupportsIndex, TypedDict, Union

from .errors import misuse
from .terms import Value

RawSource = tuple[bytes, Union[bytes, None]]
Semantics = Literal["sm", "circ", "classical", "flp", "syrjanen", "alog", "slog", "sci"]
Engine = Literal["cegar", "plain", "reference"]
Names = Union[str, Iterable[str]]
Horizon = Union[tuple[int, int], tuple[str, int, int]]

# The name of a source that has been read before, and whose warnings the user has had.
READ_BEFORE = "<theory>"


@dataclass(frozen=True)
class Source:
    """Text with a file name, which diagnostics show. Its extension counts as a file's does, as in `rules.spec`."""

    name: str
    text: str | bytes


class ReadBefore:
    """A result of reading, which serves as input again through its text."""

    text: str

    def __str__(self) -> str:
        return self.text


File = Union[str, bytes, "os.PathLike[str]", Source]
Input = Union[File, ReadBefore, Iterable["Input"]]


class Settings(TypedDict, total=False):
    """The keywords that every command takes. Each is the option of that name on the command line."""

    semantics: Semantics | None
    intensional: Names | None
    minimize: Names | None
    vary: Names | None
    show: Names | None
    universe: str | Iterable[Value]
    constants: Mapping[str, Value]
    include_dirs: Iterable[str | os.PathLike[str]]
    dialect: Literal["clingo", "lparse", "dec"] | None
    minus: Literal["strong", "default"] | None
    encoding: Literal["utf-8", "windows-1252"] | None
    backend: Literal["auto", "z3", "cadical"]
    time_limit: float | None
    max_file_size: int
    max_nesting: int
    max_term_depth: int
    max_include_depth: int
    max_ground_size: int


def source(file: File, name: str) -> RawSource:
    """A `str` is text and never a file name."""
    if isinstance(file, os.PathLike):
        path = os.fsencode(file)
        if b"\0" in path:
            raise misuse(f"{file!r} is no file name")
        return path, None
    if isinstance(file, Source):
        name, file = file.name, file.text
    if isinstance(file, str):  # The mark says UTF-8, whatever `encoding` says of files.
        file = codecs.BOM_UTF8 + file.removeprefix("\ufeff").encode(errors="surrogatepass")
    if not isinstance(file, bytes):
        raise TypeError(f"expected text, bytes, a path or a Source, and not {file!r}")
    return os.fsencode(name), file


def sources(theory: Input, name: str = "string") -> list[RawSource]:
    """A source for each part. Texts are called <string>, <string 2> and so on."""
    found: list[RawSource] = []

    def add(part: object) -> None:
        if isinstance(part, (str, bytes, os.PathLike, Source)):
            found.append(source(part, f"<{name} {len(found) + 1}>" if found else f"<{name}>"))
        elif isinstance(part, ReadBefore):
            add(Source(READ_BEFORE, part.text))
        elif isinstance(part, Iterable) and not isinstance(part, Mapping) and not hasattr(part, "read"):
            for item in part:
                add(item)
        else:
            raise TypeError(f"a theory is text, a path, a Source, a Theory or a list of those, and not {part!r}")

    add(theory)
    return found or [source("", f"<{name}>")]


def listed(items: str | Iterable[object]) -> str:
    """One text as it is, and several joined by commas."""
    return items if isinstance(items, str) else ",".join(map(str, items))


def horizon_of(horizon: Horizon | None) -> str | None:
    """As the option has it. A DEC file's needs no name."""
    if horizon is None:
        return None
    if isinstance(horizon, (tuple, list)) and len(horizon) in (2, 3):
        *name, low, high = horizon
        if all(isinstance(word, (str, bytes)) for word in name):
            return f"{''.join(map(os.fsdecode, name))}={whole(low)}..{whole(high)}"
    raise TypeError(f"horizon cannot be {horizon!r}")


def shard_of(shard: tuple[int, int] | None) -> str | None:
    if shard is not None and not (isinstance(shard, (tuple, list)) and len(shard) == 2 and min(map(whole, shard)) >= 0):
        raise TypeError(f"shard cannot be {shard!r}")
    return None if shard is None else f"{whole(shard[0])}/{whole(shard[1])}"


def whole(number: object) -> int:
    if not isinstance(number, SupportsIndex):
        raise TypeError(f"expected a whole number, and not {number!r}")
    return number.__index__()


def keywords(settings: Settings, **own: object) -> dict[str, object]:
    """The settings and a command's own keywords together. The extension checks them against its table of options."""
    for name in settings:
        if name.startswith("_") or name in own:
            raise TypeError(f"there is no keyword argument called {name!r} here")
    made: dict[str, object] = {**settings, **own}
    for name, items in (("intensional", settings.get("intensional")), ("minimize", settings.get("minimize")),
                        ("vary", settings.get("vary")), ("show", settings.get("show"))):
        made[name] = None if items is None else listed(items)
    made["universe"] = listed(settings.get("universe") or "") or None
    constants = settings.get("constants") or {}
    if not isinstance(constants, Mapping):
        raise TypeError(f"constants is a dictionary such as {{'n': 3}}, and not {constants!r}")
    made["constants"] = [f"{name}={value}" for name, value in constants.items()]
    folders = settings.get("include_dirs") or []
    made["include_dirs"] = [*map(os.fsencode, [folders] if isinstance(folders, (str, os.PathLike)) else folders)]
    return made
