"""Workload A in hand-written SQL. Reads the Parquet or CSV file named, and prints the totals as CSV."""

import csv
import sys
from pathlib import Path

import duckdb


def main(file: str) -> None:
    connection = duckdb.connect()
    connection.execute("SET enable_progress_bar = false")
    read = connection.read_csv if file.endswith(".csv") else connection.read_parquet
    read(file).create_view("imbalances")
    totals = connection.sql(Path(__file__).with_name("imbalances.sql").read_text(encoding="utf-8"))
    csv.writer(sys.stdout).writerows([totals.columns, *totals.fetchall()])


if __name__ == "__main__":
    main(sys.argv[1])
