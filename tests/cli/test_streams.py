"""Redirected output, as Windows sets it up."""

import errno
import io
import os
import subprocess
import sys

import pytest

RUN = ("run", "shop", "--data", "data", "--target", "PAY")


class ClosedPipe(io.RawIOBase):
    def writable(self):
        return True

    def write(self, content):
        raise OSError(errno.EINVAL, "Invalid argument")


def redirect(monkeypatch, name, raw):
    monkeypatch.setattr(sys, name, io.TextIOWrapper(raw, encoding="cp1252", newline="\r\n"))


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-16"])
def test_imported_clauses_are_utf_8_whatever_the_code_page(encoding, tmp_path, checkout):
    (tmp_path / "draft.txt").write_text("F.1.1 Xuγ = QFINEuγ × FEE\n", encoding="utf-8")
    call = [
        sys.executable,
        "-m",
        "semcode",
        "import",
        "draft.txt",
        "--root",
        checkout / "tests/importing/market",
    ]
    settings = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run(call, capture_output=True, cwd=tmp_path, env=settings)
    assert "QFINE[u,γ] * FEE" in done.stdout.decode("utf-8")


@pytest.mark.parametrize("style", ["table", "csv", "json"])
def test_a_result_is_utf_8_with_plain_line_ends(style, shop, cli, monkeypatch):
    (shop / "odd.csv").write_text("unit,period,Q,P,Δ\nΩé,2024-06-01T22:30Z,1,2,3\n", encoding="utf-8")
    redirect(monkeypatch, "stdout", out := io.BytesIO())
    redirect(monkeypatch, "stderr", err := io.BytesIO())
    assert cli("run", "shop", "--data", "odd.csv", "--target", "PAY", "--format", style).code == 0
    assert "Ωé".encode() in out.getvalue()
    assert "Δ".encode() in err.getvalue()
    assert b"\r" not in out.getvalue() + err.getvalue()


@pytest.mark.parametrize(
    "call", [RUN, (*RUN, "--format", "csv"), ("diff", "shop", "shop+Rebate", "--format", "json"), ("--help",)]
)
def test_a_closed_pipe_is_not_complained_of(call, shop, cli, monkeypatch):
    redirect(monkeypatch, "stdout", io.BufferedWriter(ClosedPipe()))
    ended = cli(*call)
    assert ended.code == 1
    assert "error" not in ended.err.lower()


def test_a_refusal_into_a_closed_pipe_keeps_its_exit_code(shop, cli, monkeypatch):
    redirect(monkeypatch, "stderr", io.BufferedWriter(ClosedPipe()))
    assert cli(*RUN, "--from", "soon").code == 2


def test_the_same_error_from_elsewhere_is_reported(shop, cli, monkeypatch):
    monkeypatch.setattr(
        "semcode.api.calculating.run.calculate_targets", lambda *_, **__: ClosedPipe().write(b"")
    )
    assert "Invalid argument" in cli(*RUN).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_rules_saved_by_notepad_or_powershell_load(encoding, shop, cli):
    for path in [*shop.glob("clause_library/*/*.yaml"), *shop.glob("rules/*/*.yaml")]:
        path.write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert "2,030.99" in cli("compare", "shop", "shop+Rebate", *RUN[2:]).out
