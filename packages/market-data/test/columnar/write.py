"""Writes the Parquet and Feather files of this folder. Needs pandas, pyarrow and Polars: python write.py"""

import datetime
import decimal
import pathlib

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

here = pathlib.Path(__file__).parent


def bars(index):
    """Row i closes at 100 + i / 4 and opens a half lower. Row 5 has no close."""
    close = pd.Series([100 + i / 4 for i in range(len(index))], index)
    return pd.DataFrame({"Open": close - 0.5, "Close": close.mask(close == 101.25), "Volume": 1000})


days = pd.date_range("2024-01-01", periods=40, name="Date")
daily = bars(days)
flat = pa.Table.from_pandas(daily.reset_index(), preserve_index=False).replace_schema_metadata()
polars = pl.from_arrow(flat).with_columns(pl.col("Date").cast(pl.Date), Symbol=pl.lit("ABC"), Halted=False)

for codec in ["snappy", "zstd", "gzip", "lz4", "brotli"]:
    daily.to_parquet(here / f"daily-{codec}.parquet", compression=codec)
bars(days.rename(None).tz_localize("Asia/Tokyo")).to_parquet(here / "daily-tokyo.parquet")
daily.set_axis(days.strftime("%d/%m/%Y")).to_parquet(here / "daily-text.parquet", use_dictionary=False)
daily.to_period("D").to_parquet(here / "daily-periods.parquet")
polars.write_parquet(here / "daily-polars.parquet")
pq.write_table(flat, here / "daily-int96.parquet", use_deprecated_int96_timestamps=True, store_schema=False)
pq.write_table(
    flat.set_column(1, "Open", pa.array(map(decimal.Decimal, daily.Open), pa.decimal128(12, 4))),
    here / "daily-pages.parquet",
    data_page_version="2.0",
    row_group_size=25,
    write_batch_size=7,
    data_page_size=16,
    write_page_checksum=True,
    use_dictionary=False,
    column_encoding={"Date": "DELTA_BINARY_PACKED", "Close": "BYTE_STREAM_SPLIT"},
)
# Instants in UTC with no zone beside them, as DuckDB and Spark write Tokyo's midnights.
week = bars(pd.bdate_range("2024-01-01", periods=5, tz="Asia/Tokyo", name="Date")).reset_index()
week = pa.Table.from_pandas(week, preserve_index=False)
pq.write_table(week, here / "midnights.parquet", store_schema=False)
pq.write_table(week, here / "midnights-int96.parquet", store_schema=False, use_deprecated_int96_timestamps=True)

# freqtrade's layout.
candles = bars(days.tz_localize("UTC")).reset_index().rename(columns=str.lower)
candles.to_feather(here / "daily-lz4.feather", compression="lz4", compression_level=9)
bars(days.tz_localize("Asia/Tokyo")).to_feather(here / "daily-zstd.feather", compression="zstd", chunksize=25)
polars.write_ipc(here / "daily-polars.feather")
polars.with_columns(pl.col("Symbol").cast(pl.Categorical)).write_ipc(here / "daily-categorical.feather")
polars.with_columns(Shares=pl.lit(7, pl.Int128)).write_ipc(here / "daily-int128.feather")

both = pd.concat({"AAA": daily, "BBB": daily * 2}, names=["Ticker"])
both.to_parquet(here / "two-index.parquet")
both.reset_index().astype({"Ticker": "category"}).to_feather(here / "two-long.feather")
both.unstack("Ticker").to_parquet(here / "two-levels.parquet")
both.Close.unstack("Ticker").to_parquet(here / "two-wide.parquet")

autumn = pd.date_range("2024-11-02 23:00", periods=5, freq="h", tz="America/New_York", name="Date")
bars(autumn).to_parquet(here / "summer-time.parquet")
clocks = {"date": [datetime.date(2024, 1, 2)] * 2, "time": [datetime.time(9, 30), datetime.time(9, 31)]}
pq.write_table(pa.table({**clocks, "close": [1, 2]}), here / "clock.parquet")
pq.write_table(pa.table({"close": pa.repeat(1.0, 1_000_000)}), here / "repeats.parquet", compression="zstd")
