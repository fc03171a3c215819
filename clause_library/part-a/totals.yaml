title: A unit's totals
symbols:
  TOTAL[u,d]: {name: Total Payment for a Settlement Day, unit: EUR}
  TOTAL[u,b]: {name: Total Payment for a Billing Period, unit: EUR}

clauses:
  DailyTotal:
    title: Total payment for a Settlement Day
    basis: supporting
    text: >
      A unit's total for a day is its Energy, Constraint and Uninstructed Imbalance Payments, less its
      Testing Charges. A negative total is owed by the unit.
    note: Capacity payments, and charges for currency and for the Market Operator, are not encoded.
    rule: TOTAL[u,d] = sum(ENP[u,h] + CONP[u,h] + UNIMP[u,h] - TCHARGE[u,h] for h in d)
    examples:
      - title: In summer, a Settlement Day ends at 23:00 UTC
        source: Made-up figures; 5,000 + 300 - 40, and 6,000 - 200 + 10 - 100
        data: |
          unit, period,            ENP,  CONP, UNIMP, TCHARGE
          G1,   2011-07-11T22:30Z, 5000, 300,  -40,   0
          G1,   2011-07-11T23:00Z, 6000, -200, 10,    100
        expect: |
          day,        "TOTAL[u,d]"
          2011-07-11, 5260
          2011-07-12, 5710

  WeeklyTotal:
    title: Total payment for a Billing Period
    basis: supporting
    text: A unit's total for a Billing Period is that of its Settlement Days, with its Make Whole Payment.
    rule: TOTAL[u,b] = sum(TOTAL[u,d] for d in b) + MWP[u,b]
    examples:
      - title: The Make Whole Payment is added once
        source: Made-up figures; 5,000 + 6,000 + 700
        given: {CONP: 0, UNIMP: 0, TCHARGE: 0, MWP: 700}
        data: |
          unit, period,            ENP
          G1,   2011-01-11T12:00Z, 5000
          G1,   2011-01-12T12:00Z, 6000
        expect: |
          billing_period, "TOTAL[u,b]"
          2011-01-09,     11700
