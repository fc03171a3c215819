"""Print a digest of each unit's Dispatch Quantities, whatever the file's order of rows or decimal places."""

import sys

import duckdb

_DIGESTS = """
    SELECT unit, sum(md5_number_lower(concat(epoch_ms(period), ' ', DQ::DECIMAL(38, 30))))
    FROM read_parquet(?) GROUP BY unit ORDER BY unit
"""

if __name__ == "__main__":
    rows = duckdb.execute(_DIGESTS, [sys.argv[1]]).fetchall()
    print("unit,digest", *(f"{unit},{digest}" for unit, digest in rows), sep="\n")
