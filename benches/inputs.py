"""Seeded inputs for the benchmarks: columns x, y and g, from a few overlapping clouds."""

from pathlib import Path

import numpy as np
import polars as pl

GROUPS = ["alpha", "beta", "gamma", "delta", "omega"]
CENTRES = np.array([[39.0, 18.3], [49.0, 18.4], [47.5, 15.0], [43.0, 21.0], [54.0, 16.5]])


def table(path: Path, rows: int, groups: int, decimals: int, seed: int) -> Path:
    """Writes the file unless it is there, and gives its path."""
    if not path.exists():
        random = np.random.default_rng(seed)
        group = random.integers(groups, size=rows)
        x_noise, y_noise = random.normal(size=(2, rows))
        columns = {
            "x": CENTRES[group, 0] + 3 * x_noise,
            "y": CENTRES[group, 1] + 0.6 * x_noise + 0.9 * y_noise,
            "g": pl.Series(GROUPS).gather(group),
        }
        path.parent.mkdir(parents=True, exist_ok=True)
        pl.DataFrame(columns).write_csv(path, float_precision=decimals)
    return path


def spec(path: Path, data: Path, statements: str) -> Path:
    """Writes a spec whose statements are separated by semicolons."""
    path.write_text(f'data "{data}"\n' + statements.replace("; ", "\n") + "\n")
    return path
