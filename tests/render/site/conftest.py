import pytest

HOSTILE = """\
symbols:
  Γ[u,h]: {name: "</script><img src=x onerror=alert(1)>", unit: EUR, note: "<em>noted</em>"}
clauses:
  5(a):
    title: <em>Sharp</em> & "quoted"
    text: <em>wording</em>
    rule: Γ[u,h] = abs(PAY[u,h] / 2)
    examples:
      - {title: <em>example</em>, source: <em>Made up</em>, given: {PAY: 2}, expect: {Γ: 1}}
  5(A):
    text: Wording only.
"""

SWAP = """\
title: <em>Swap</em> two clauses
symbols:
  TWICE[u,h]: {name: Double Payment, unit: EUR}
edits:
  - repeal: 5(A)
  - insert: 6
    rule: TWICE[u,h] = 2 * PAY[u,h]
"""


@pytest.fixture
def build(cli, shop):
    """Renders the made-up Code, with text that looks like markup and numbers that differ only in case."""
    (shop / "clause_library/shop/hostile.yaml").write_text(HOSTILE, encoding="utf-8")
    (shop / "rules/shop/Swap.yaml").write_text(SWAP, encoding="utf-8")
    return lambda version="shop", out="site/": cli("render", version, "--out", out)


@pytest.fixture
def site(build, shop):
    call = build()
    assert call.code == 0, call.err
    return shop / "site"
