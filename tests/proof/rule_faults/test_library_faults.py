"""Faults of logic in the published text, which the library keeps as it was drafted."""

from functools import cache

import pytest

from semcode.analysis.program import analyse
from semcode.code.workspace import Workspace
from semcode.proof.rule_faults.finder import FaultFinder

FINDER = FaultFinder()


@cache
def findings(version):
    return list(FINDER.faults(analyse(Workspace.built_in().version(version))))


def found(version, clause, code):
    return [finding for finding in findings(version) if (finding.clause, finding.code) == (clause, code)]


def test_f_11_2_5_had_no_value_outside_a_period_of_market_operation():
    [gap] = found("part-b", "F.11.2.5", "uncovered")

    assert "InMarketOperation[u,γ] = false" in gap.details[0]
    assert found("part-b+Mod_11_19", "F.11.2.5", "uncovered") == []


@pytest.mark.parametrize("version", ["part-b", "part-b+Mod_11_19"])
def test_two_items_of_f_11_2_5_can_both_apply(version):
    [overlap] = found(version, "F.11.2.5", "overlap")

    assert "Dispatched[u,γ] = false, FirstIsSimple[u,γ] = true" in overlap.details[0]


def test_n_32_provides_for_a_variable_unit_on_short_term_test():
    [dead] = found("part-a+Mod_65_08_V2", "N.32", "never-applies")

    assert [line.strip() for line in dead.details[1:]] == ["SettlementClass[u] = VPMG", "ShortTermTest[u,h]"]


def test_the_branches_of_4_151_meet_with_equal_values():
    assert [finding for finding in findings("part-a+Mod_65_08_V2") if finding.clause == "4.151"] == []
