import csv

import pytest


def read(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_mod_01_11_on_a_real_night(cli, shared):
    night = shared / "data" / "night"
    call = cli("compare", "part-a", "part-a+Mod_01_11", "--data", night, "--target", "UNIMP", "--by", "unit")
    assert call.code == 0, call.err
    table, _, _summary = call.out.partition("\n\n")
    lines = [line.split() for line in table.splitlines()]
    units = {row["unit"] for row in read(night / "assumed.csv")}
    assert len(units) == 254
    assert [line[0] for line in lines if line[0] in units] == sorted(units)
    assert lines[-1][:3] == ["Total", "-47,986.05", "-21,110.09"]


@pytest.mark.parametrize(
    ("version", "target", "file"),
    [
        ("part-a", "AVGFRQ", "BM-089_system_frequency.csv"),
        ("part-a", "DQ", "BM-096_dispatch_quantity.csv"),
        ("part-b", "QD", "BM-096_dispatch_quantity.csv"),
    ],
)
def test_faults_in_tables_that_the_target_does_not_read_stop_nothing(version, target, file, cli, shared):
    folder = shared / "data" / "semo"
    whole, alone = (
        cli("run", version, "--data", data, "--target", target, "--format", "csv")
        for data in (folder, folder / file)
    )
    assert (whole.code, alone.code) == (0, 0), whole.err
    assert whole.out == alone.out


def test_a_target_that_reads_the_faulty_rows_is_refused(cli, shared):
    call = cli("run", "part-a", "--data", shared / "data" / "semo", "--target", "SMP")
    assert call.code == 1
    assert "smp_2011.csv:4072" in call.err
