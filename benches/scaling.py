"""What ten times the rows cost, for every mark and transform. Prints a Markdown table."""

from inputs import spec, table
from timing import PLOTC, WORK, Command, build_plotc, compare, print_row

ROWS = (100_000, 1_000_000)

# Most transforms are timed under a histogram, which itself costs little.
CASES = {
    "point": "x x; y y; point",
    "line": "x x; y y; line",
    "sunflower": "x x; y y; sunflower",
    "varebi": "x x; y y; varebi",
    "hexbin": "x x; y y; hexbin",
    "bin2d": "x x; y y; bin2d",
    "quantile_bin": "x x; y y; quantile_bin",
    "regression": "x x; y y; regression",
    "regression loess": "x x; y y; regression loess",
    "regression robust": "x x; y y; regression robust",
    "regression logistic4": "x x; y y; regression logistic4",
    "Spearman, Kendall": "x x; y y; regression { annotate: [spearman, kendall] }",
    "histogram": "x x; color g; histogram",
    "density": "x x; color g; density",
    "ecdf": "x x; color g; ecdf",
    "box": "x g; y y; box",
    "violin": "x g; y y; violin",
    "errorbar": "x g; y y; errorbar",
    "bar": "x g; y y; bar",
    "pie": "x g; y y; pie",
    "dot": "x g; y y; dot",
    "jitter": "x g; y y; point { jitter: true }",
    "labels": "derive { name: if(y > 23, text(x), '') }; x x; y y; point { label: name }",
    "text": "x x; y y; text { label: g }",
    "area": "x x; y y; area",
    "ribbon": "derive { top: y + 1 }; x x; ribbon { low: y, high: top }",
    "heatmap": "derive { a: round(x), b: round(y) }; x a; y b; heatmap",
    "hammock": "hammock [g, x, y]",
    "matrix": "matrix { columns: [x, y], mark: hexbin }",
    "100 facets": "width 400mm; derive { f: floor(x * 10000) % 100 }; facet f; x x; y y; hexbin",
    "filter, derive": "filter y > 16; derive { x: sqrt(x) * y }; x x; histogram",
    "aggregate": "aggregate { by: x, values: { m: median(y) } }; x x; histogram",
    "fold": "fold [x, y]; x value; histogram",
    "sort, limit": "sort y; limit 1000; x x; histogram",
    "window": (
        "window { by: g, order: y, values: { x: rolling_median(x, 9) + rank(y) } }; x x; histogram"
    ),
    "join": (
        "join { data: { values: [{ g: beta, k: 1 }] }, on: g }; derive { x: x * k }; x x; histogram"
    ),
}


def main() -> None:
    build_plotc()
    files = {
        rows: table(WORK / f"{rows}.csv", rows, groups=5, decimals=4, seed=3) for rows in ROWS
    }

    print("| Case | 1M rows (ms) | Time × | Memory × |\n|---|--:|--:|--:|")
    for name, statements in CASES.items():
        commands: dict[str, Command] = {
            str(rows): [PLOTC, "build", spec(WORK / f"{rows}.plot", data, statements)]
            for rows, data in files.items()
        }
        few, many = compare(commands, rounds=3).values()

        milliseconds = many.seconds * 1000
        time_ratio = many.seconds / few.seconds
        memory_ratio = many.mebibytes / few.mebibytes
        print_row(name, f"{milliseconds:,.0f}", f"{time_ratio:.1f}", f"{memory_ratio:.1f}")


if __name__ == "__main__":
    main()
