"""One week and a half of made-up prices, as pandas, PyArrow and Polars write them to JSON and Parquet."""
import base64
import io
import json
from decimal import Decimal

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

# The clocks of New York and London change within these days.
days = pd.DatetimeIndex(["2020-03-05", "2020-03-06", "2020-03-09", "2020-03-10", "2020-03-27", "2020-03-30", "2020-03-31"], name="Date")
close = [155.02, 153.3, 149.87, 151.11, 150.5, 152.76, 154.09]
other = [round(price / 3 + i % 2, 2) for i, price in enumerate(close)]
frame = pd.DataFrame({"Close": close, "Volume": [1000 + 37 * i for i in range(7)]}, index=days)
series = frame["Close"]
flat = frame.reset_index()
wide = pd.DataFrame(
    {("Close", "AAA"): close, ("Close", "BBB"): other, ("Volume", "AAA"): frame["Volume"], ("Volume", "BBB"): 2 * frame["Volume"]}, index=days
).rename_axis(columns=["Price", "Ticker"])
long = wide.stack(level="Ticker").rename_axis(columns=None)
holed = frame.assign(Close=series.where(days != "2020-03-09"))
ORIENTS = ["columns", "index", "records", "split", "table", "values"]


def parquet(table, **options):
    file = io.BytesIO()
    if isinstance(table, pl.DataFrame):
        table.write_parquet(file, **options)
    else:
        table = table if isinstance(table, pa.Table) else pa.Table.from_pandas(table)
        pq.write_table(table, file, write_statistics=False, **options)
    return base64.b64encode(file.getvalue()).decode()


def arrow(date=pa.array(days.date), price=pa.array(close), **others):
    return pa.table({"date": date, "close": price, **others})


def to_json(table, orient, **options):
    return (table.reset_index() if orient in ["records", "values"] else table).to_json(orient=orient, **options)


texts = {
    **{f"{orient}, epoch": to_json(frame, orient, date_format="epoch") for orient in ORIENTS if orient != "table"},
    **{f"{orient}, ISO": to_json(frame, orient, date_format="iso") for orient in ORIENTS},
    **{f"a Series, {orient}": series.to_json(orient=orient, date_format="iso") for orient in ["index", "split", "table"]},
    **{f"epoch in {unit}": frame.to_json(date_format="epoch", date_unit=unit) for unit in ["s", "us", "ns"]},
    "lines": flat.to_json(orient="records", lines=True, date_format="iso"),
    "dates in a column": flat.to_json(date_format="iso"),
    "dates in a column, by index": flat.to_json(orient="index", date_format="epoch"),
    "dates in a column, split": flat.to_json(orient="split", date_format="epoch"),
    "dates in a column, table": flat.to_json(orient="table"),
    **{f"midnight in {zone}": frame.tz_localize(zone).to_json(date_format="epoch") for zone in ["Asia/Tokyo", "Europe/London", "America/New_York"]},
    "midnight in Berlin, ISO": frame.tz_localize("Europe/Berlin").to_json(date_format="iso"),
    "midnight in Tokyo, table": frame.tz_localize("Asia/Tokyo").to_json(orient="table"),
    "Polars": pl.from_pandas(flat).write_json(),
}
pairs_in_json = {
    **{f"wide, {orient}": to_json(wide, orient, date_format="iso") for orient in ["columns", "index", "split", "records"]},
    **{f"long, {orient}": to_json(long, orient, date_format="iso") for orient in ["columns", "index", "split", "records", "table"]},
}
tokyo = arrow(pa.array(days.tz_localize("Asia/Tokyo")))
files = {
    "pandas": parquet(frame),
    **{codec: parquet(arrow(), compression=codec, store_schema=False) for codec in ["none", "gzip", "zstd", "brotli", "lz4"]},
    "an index with no name": parquet(frame.rename_axis(None)),
    "row numbers left by a sort": parquet(flat.sort_values("Close").sort_values("Date").set_axis([9, 4, 7, 1, 0, 3, 2])),
    "periods": parquet(frame.to_period("D")),
    "midnight in New York": parquet(frame.tz_localize("America/New_York")),
    "midnight in Tokyo": parquet(tokyo),
    "midnight at +05:30": parquet(arrow(pa.array(days.tz_localize("+05:30")))),
    "midnight in Tokyo, with no zone stored": parquet(tokyo, store_schema=False),
    "Polars, midnight in Sydney": parquet(pl.from_pandas(frame.tz_localize("Australia/Sydney").reset_index())),
    "int96": parquet(tokyo, use_deprecated_int96_timestamps=True),
    "dates as text": parquet(arrow(pa.array(days.strftime("%Y-%m-%d")))),
    "decimals": parquet(arrow(price=pa.array([Decimal(str(price)) for price in close], pa.decimal128(20, 6)))),
    "decimals as integers": parquet(arrow(price=pa.array([Decimal(str(price)) for price in close], pa.decimal128(9, 2))), store_decimal_as_integer=True),
    "float32": parquet(arrow(price=pa.array(close, pa.float32()))),
    "row groups": parquet(arrow(), row_group_size=3, data_page_version="2.0"),
    "checksums": parquet(arrow(), compression="none", write_page_checksum=True),
    "a nested column": parquet(arrow(tags=pa.array([[1, 2]] * 7))),
}
pairs_in_parquet = {
    "wide": parquet(wide),
    "wide, with dates in a column": parquet(wide.reset_index()),
    "long": parquet(long),
    "long, with a dictionary of tickers": parquet(long.reset_index().astype({"Ticker": "category"})),
}
seven_days = pd.date_range("2020-03-01", periods=7, tz="Asia/Tokyo")
special = {
    "nulls": parquet(holed),
    "everyDayInTokyo": parquet(pl.DataFrame({"date": seven_days, "close": close})),
    "hoursAcrossAChangeOfClocks": parquet(arrow(pa.array(pd.date_range("2020-11-01 03:00", periods=7, freq="h", tz="UTC").tz_convert("America/New_York")))),
    "noRows": parquet(frame[:0]),
    "tooManyRows": parquet(pa.table({"close": pa.nulls(20_000_001, pa.float64())}), compression="zstd", row_group_size=10**8, max_rows_per_page=10**8),
    "tooManyBytes": parquet(pa.table({"note": pa.chunked_array([pa.array(["x" * 10**8])] * 6)}), compression="brotli", use_dictionary=False, write_batch_size=1),
}


def listed(entries):
    return [{"name": name, "content": content} for name, content in entries.items()]


print(json.dumps({
    "version": f"pandas {pd.__version__}, PyArrow {pa.__version__} and Polars {pl.__version__}",
    "packages": {"series": {
        "days": list(days.strftime("%Y-%m-%d")), "close": close, "other": other,
        "json": listed(texts), "pairsInJson": listed(pairs_in_json),
        "parquet": listed(files), "pairsInParquet": listed(pairs_in_parquet), **special,
    }},
}))
