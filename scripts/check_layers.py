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


def faults(root: Path) -> Iterator[str]:
    public = set((root / "scripts/cmake/public-headers.txt").read_text().split())
    for layer, allowed in ALLOWED.items():
        for path in sorted((root / layer).rglob("*.[ch]pp")):
            name = path.relative_to(root).as_posix()
            for mark, header in re.findall(r'^#include ([<"])(.+?)[>"]', path.read_text(), re.M):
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
