import csv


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
