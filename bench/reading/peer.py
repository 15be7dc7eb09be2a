"""Writes one long table of daily bars as CSV and as Parquet, or times pandas's read_csv on it."""

import json
import sys
import time

import numpy as np
import pandas as pd

task = json.load(sys.stdin)
csv, parquet = task["csv"], task["parquet"]
if "symbols" in task:
    import pyarrow as pa
    import pyarrow.csv

    symbols, days = task["symbols"], task["days"]
    random = np.random.default_rng(1)
    close = 100 * np.exp(np.cumsum(random.normal(0, 0.01, (symbols, days)), axis=1)).ravel()
    opening = close * np.exp(random.normal(0, 0.005, close.size))
    table = pd.DataFrame(
        {
            "date": np.tile(pd.bdate_range("2010-01-04", periods=days), symbols),
            "symbol": pd.Categorical.from_codes(np.arange(symbols).repeat(days), [f"S{i}" for i in range(symbols)]),
            "open": opening.round(4),
            "close": close.round(4),
        }
    )
    table.to_parquet(parquet)
    # to_csv would take longer than the whole comparison.
    text = pa.Table.from_pandas(table)
    text = text.set_column(0, "date", text["date"].cast(pa.date32()))
    pyarrow.csv.write_csv(text, csv, pyarrow.csv.WriteOptions(quoting_style="none"))
    print(0)
else:
    start = time.perf_counter()
    pd.read_csv(csv)
    print(time.perf_counter() - start)
