import json

import pytest

RULES = ["X[u,h] = Q[u,h] * min(A[u,h], CAP)", "DAY[u,d] = sum(X[u,h] for h in d)", "Y[u,h] = B[u,h]"]
UNCAPPED = [{"amend": "1", "replace": "min(A[u,h], CAP)", "with": "A[u,h]"}]


@pytest.mark.parametrize(
    ("claim", "code"),
    [
        ("never lowers X", "proved-claim"),
        ("Never lowers DAY[u,d].", "proved-claim"),
        ("does not change Y", "proved-claim"),
        ("changes X only when A[u,h] > CAP and Q[u,h] > 0", "proved-claim"),
        ("changes X only when A[u,h] > 100, assuming CAP = 100", "proved-claim"),
        ("changes X only when A[u,h] > 100", "false-claim"),
        ("never raises DAY", "false-claim"),
        ("never raises X assuming Q[u,h] < 0", "empty-claim"),
        ("never lowers On", "bad-claim"),
        ("is fair", "bad-claim"),
        ("never lowers Z", "unknown-symbol"),
    ],
)
def test_a_claim_is_proved_or_disproved(made_up, cli, claim, code):
    made_up.write(RULES, edits=UNCAPPED, claims=[claim])
    call = cli("check", "--root", made_up.root, "--format", "json")
    assert json.dumps(code) in call.out
    assert call.code == (code not in ("proved-claim", "empty-claim"))
