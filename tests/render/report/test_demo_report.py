from semcode.demo.report_file import save_report


def test_the_demo_replaces_its_own_report(tmp_path):
    assert (
        save_report(b"one", "demo", tmp_path)
        == save_report(b"two", "demo", tmp_path)
        == tmp_path / "demo.html"
    )
    assert (tmp_path / "demo.html").read_bytes().startswith(b"two")


def test_it_replaces_neither_a_strange_file_nor_an_edited_report(tmp_path):
    (tmp_path / "demo.html").write_bytes(b"mine")
    second = save_report(b"one", "demo", tmp_path)
    edited = second.read_bytes().replace(b"one", b"own")
    second.write_bytes(edited)
    assert save_report(b"two", "demo", tmp_path).name == "demo_3.html"
    assert ((tmp_path / "demo.html").read_bytes(), second.read_bytes()) == (b"mine", edited)
