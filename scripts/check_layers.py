#!/usr/bin/python3
"""Lists the includes that run against the layers, and exits with 1 if there are any.

    scripts/check_layers.py [ROOT]
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# What each top-level folder may include besides its own headers.
LIBRARIES = {"common", "optimize", "simulate", "report", "study"}
ALLOWED: dict[str, set[str]] = {
    "common": set(),
    "optimize": {"common"},
    "simulate": {"common"},
    "report": {"common", "simulate"},
    "study": LIBRARIES,
    "cli": LIBRARIES,
    "python": LIBRARIES,
}
# Headers that only one folder may include, by how their paths start.
CONFINED = {"hdf5.h": "simulate/store/"} | dict.fromkeys(
    ["Cbc", "Clp", "Coin", "Osi"], "optimize/mip/"
)
# The layer that reads tables knows nothing of scenarios. Besides its own headers it may reach only
# these, whether directly or through another header.
TABLE_LAYER = tuple(f"common/io/{name}/" for name in ["table", "csv", "workbook", "dates"])
BELOW_TABLE_LAYER = {
    *(f"common/{name}.hpp" for name in ["errors", "format", "index", "notice", "stop"]),
    *(f"common/io/{name}.hpp" for name in ["csv_writer", "limits", "name_index", "spelling"]),
    *(f"common/io/{name}.hpp" for name in ["problem_list", "staged_file", "text"]),
}


def includes(path: Path) -> list[tuple[str, str]]:
    """The opening mark and the header of each include."""
    return re.findall(r'^#include ([<"])(.+?)[>"]', path.read_text(), re.M)


def table_layer_faults(root: Path, name: str) -> Iterator[str]:
    """Follows a file's includes through the headers below the layer, which may lead out of it."""
    reached = [name]
    for file in reached:
        for mark, header in includes(root / file):
            is_library = mark == "<" and header.split("/")[0] not in ALLOWED
            if is_library or header in reached or header.startswith(TABLE_LAYER):
                continue
            if header in BELOW_TABLE_LAYER:
                reached.append(header)
            else:
                through = "" if file == name else f" through {file}"
                yield f"{name} includes {header}{through}, which the table layer must not know"


def faults(root: Path) -> Iterator[str]:
    public = set((root / "scripts/cmake/public-headers.txt").read_text().split())
    for layer, allowed in ALLOWED.items():
        for path in sorted((root / layer).rglob("*.[ch]pp")):
            name = path.relative_to(root).as_posix()
            if name.startswith(TABLE_LAYER):
                yield from table_layer_faults(root, name)
            for mark, header in includes(path):
                folder = header.split("/")[0]
                if folder in (ALLOWED.keys() | {"tests"}) - allowed - {layer}:
                    yield f"{name} includes {header}, but {layer}/ must not use {folder}/"
                if name in public and mark == '"' and header not in public:
                    yield f"{name} is public, but includes the private {header}"
                for start, owner in CONFINED.items():
                    if header.startswith(start) and not name.startswith(owner):
                        yield f"{name} includes {header}, which only {owner} may"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]))
    sys.exit("\n".join(found) or None)
