"""From instructions, offers and meter readings to each unit's weekly total, against a calculation by hand."""

import csv
from fractions import Fraction as F

VERSION = "part-a+Mod_37_07+Mod_65_08_V2+Mod_01_11"
TIMES = [f"2011-01-11T{10 + half // 2}:{30 * (half % 2):02}Z" for half in range(8)]
SMP = [40, 45, 50, 55, 60, 45, 40, 35]
TLAF, NO_LOAD, COLD_START, TARIFF = F("0.98"), 400, 9000, 8

# Both start at 10:15 with a block load of 20 MW, and load at 2 MW a minute to 50 MW at 10:30. From 11:00 they
# ramp at 5 MW a minute to 150 MW at 11:20. From 13:00 they ramp down to 50 MW at 13:20, and deload by 13:30.
DQ = [F(35, 2), 50, F(350, 3), 150, 150, 150, F(75), 0]
SCHEDULE = [0, 0, 100, 120, 150, 150, 0, 0]
MG = [9, 25, 60, 75, 74, 70, 38, 0]
ON_TEST = {"PLAIN": range(0), "TESTED": range(4)}

FILES = {
    "units": "MinimumGeneration,MaximumGeneration,RC,TLAF,NoLoadCost,TTARIFF,NORFRQ,AVGFRQ,"
    f"HotCoolingBoundary,WarmCoolingBoundary\n50,200,200,0.98,{NO_LOAD},{TARIFF},50,50,8,48",
    "starts": "warmth,segment,StartUpCost,BlockLoad,LoadingRate\n"
    f"Hot,1,3000,40,4\nWarm,1,6000,30,3\nCold,1,{COLD_START},20,2",
    "ramps": "segment,RampUpRate,RampDownRate,DeloadingRate\n1,5,5,5",
    "offers": "unit,trading_day,band,OfferPrice,OfferQuantity\n"
    + "\n".join(f"{unit},2011-01-11,{pair}" for unit in ON_TEST for pair in ("1,48,110", "2,70,200")),
    "tests": "unit,trading_day,UnderTestGranted\nTESTED,2011-01-11,true",
    "instructions": "unit,time,InstructionCode,TargetInstructionLevel\n"
    "TESTED,2011-01-11T10:05Z,TEST,\nTESTED,2011-01-11T11:50Z,TSTO,\n"
    + "\n".join(
        f"{unit},2011-01-11T{order}"
        for unit in ON_TEST
        for order in ("10:15Z,SYNC,", "11:00Z,MWOF,150", "13:00Z,DESY,")
    ),
    "meters": "unit,period,SMP,ScheduledMSQ,MG\n"
    + "\n".join(
        ",".join(map(str, (unit, *row)))
        for unit in ON_TEST
        for row in zip(TIMES, SMP, SCHEDULE, MG, strict=True)
    ),
}


def cost(quantities, period):
    """The area under the offer curve for half an hour, with no-load and start-up costs."""
    quantity = quantities[period]
    if not quantity:
        return 0
    area = 48 * min(quantity, 110) + 70 * max(quantity - 110, 0)
    return (area * TLAF + NO_LOAD) / 2 + (0 if period and quantities[period - 1] else COLD_START)


def imbalance(period, offer):
    extra = 2 * MG[period] - DQ[period]
    within = min(abs(extra), max(F(DQ[period]) / 100, 1))
    beyond = abs(extra) - within
    if extra > 0:
        return TLAF / 2 * offer * (within + F("0.8") * beyond)
    return -TLAF / 2 * max(offer, SMP[period]) * (within + F("1.2") * beyond)


def total(on_test):
    msq = [DQ[period] if period in on_test else SCHEDULE[period] for period in range(8)]
    paid = shortfall = 0
    for period, price in enumerate(SMP):
        energy = msq[period] * TLAF * price / 2
        if period in on_test:
            paid += energy + imbalance(period, price) - TARIFF * MG[period] * TLAF
        else:
            offer = 48 if DQ[period] <= 110 else 70
            paid += energy + cost(DQ, period) - cost(msq, period) + imbalance(period, offer)
            shortfall += cost(msq, period) - energy
    return paid + max(shortfall, 0)


def test_weekly_totals_agree_with_a_separate_calculation(cli, tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.csv").write_text(text)
    call = cli("run", VERSION, "--data", tmp_path, "--target", "TOTAL[u,b]", "--format", "csv")
    assert call.code == 0, call.err
    found = {row["unit"]: round(F(row["TOTAL"]), 6) for row in csv.DictReader(call.out.splitlines())}
    assert found == {unit: round(total(periods), 6) for unit, periods in ON_TEST.items()}
