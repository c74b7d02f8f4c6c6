"""A scenario folder in memory, for benchmarks that change one."""

import csv
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

Rows = list[dict[str, object]]


def read_rows(path: Path) -> Rows:
    with path.open(newline="", encoding="utf-8") as file:
        return [dict(row) for row in csv.DictReader(file)]


@dataclass
class Tables:
    settings: str = ""
    rows: dict[str, Rows] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "Tables":
        rows = {path.stem: read_rows(path) for path in folder.glob("*.csv")}
        return cls((folder / "scenario.toml").read_text(encoding="utf-8"), rows)

    def set(self, **settings: object) -> None:
        self.settings = "".join(f"{k} = {v!r}\n" for k, v in settings.items()) + self.settings

    def fill(self, table: str, column: str, values: dict[str, object]) -> None:
        """Sets the column in the rows whose first cell is a key of `values`."""
        for row in self.rows[table]:
            name = str(next(iter(row.values())))
            if name in values:
                row[column] = values[name]

    def write(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "scenario.toml").write_text(self.settings, encoding="utf-8")
        for name, rows in self.rows.items():
            with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list({key: 0 for row in rows for key in row}))
                writer.writeheader()
                writer.writerows(rows)
        return folder


Edit = Callable[[Tables], None]
