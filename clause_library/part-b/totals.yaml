title: Daily and weekly totals
symbols:
  CIMB[u,d]: {name: Total Imbalance Component Payment or Charge, unit: EUR}
  CPREMIUM[u,d]: {name: Total Premium Component Payment, unit: EUR}
  CDISCOUNT[u,d]: {name: Total Discount Component Payment, unit: EUR}
  CAOPO[u,d]: {name: Total Offer Price Only Accepted Offer Payment or Charge, unit: EUR}
  CABBPO[u,d]: {name: Total Bid Price Only Accepted Bid Payment or Charge, unit: EUR}
  CCURL[u,d]: {name: Total Curtailment Payment or Charge, unit: EUR}
  CUNIMB[u,d]: {name: Total Uninstructed Imbalance Charge, unit: EUR}
  CII[u,d]: {name: Total Information Imbalance Charge, unit: EUR}
  CTEST[u,d]: {name: Total Testing Charge, unit: EUR}
  CDAY[u,d]: {name: Total Daily Amounts, unit: EUR}
  TOTAL[u,b]: {name: Total Payment for a Billing Period, unit: EUR}

clauses:
  G.4.2:
    title: Total Imbalance Component Payment or Charge
    basis: reconstructed
    rule: CIMB[u,d] = sum(CIMB[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; 3,000 - 360
        data: |
          unit, period,            CIMB
          G1,   2022-02-08T09:00Z, 3000
          G1,   2022-02-08T09:30Z, -360
        expect: {"CIMB[u,d]": 2640}

  G.4.3:
    title: Total Premium Component Payment
    basis: reconstructed
    rule: CPREMIUM[u,d] = sum(CPREMIUM[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; 900 + 250
        data: |
          unit, period,            CPREMIUM
          G1,   2022-02-08T09:00Z, 900
          G1,   2022-02-08T09:30Z, 250
        expect: {"CPREMIUM[u,d]": 1150}

  G.4.4:
    title: Total Discount Component Payment
    basis: reconstructed
    rule: CDISCOUNT[u,d] = sum(CDISCOUNT[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; 180 + 40
        data: |
          unit, period,            CDISCOUNT
          G1,   2022-02-08T09:00Z, 180
          G1,   2022-02-08T09:30Z, 40
        expect: {"CDISCOUNT[u,d]": 220}

  G.4.5:
    title: Total Offer Price Only Accepted Offer Payment or Charge
    basis: reconstructed
    rule: CAOPO[u,d] = sum(CAOPO[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -100 + 30
        data: |
          unit, period,            CAOPO
          G1,   2022-02-08T09:00Z, -100
          G1,   2022-02-08T09:30Z, 30
        expect: {"CAOPO[u,d]": -70}

  G.4.6:
    title: Total Bid Price Only Accepted Bid Payment or Charge
    basis: reconstructed
    rule: CABBPO[u,d] = sum(CABBPO[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -90 + 20
        data: |
          unit, period,            CABBPO
          G1,   2022-02-08T09:00Z, -90
          G1,   2022-02-08T09:30Z, 20
        expect: {"CABBPO[u,d]": -70}

  G.4.7:
    title: Total Curtailment Payment or Charge
    basis: reconstructed
    rule: CCURL[u,d] = sum(CCURL[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; 160 - 25
        data: |
          unit, period,            CCURL
          G1,   2022-02-08T09:00Z, 160
          G1,   2022-02-08T09:30Z, -25
        expect: {"CCURL[u,d]": 135}

  G.4.8:
    title: Total Uninstructed Imbalance Charge
    basis: reconstructed
    rule: CUNIMB[u,d] = sum(CUNIMB[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -45 - 12
        data: |
          unit, period,            CUNIMB
          G1,   2022-02-08T09:00Z, -45
          G1,   2022-02-08T09:30Z, -12
        expect: {"CUNIMB[u,d]": -57}

  G.4.9:
    title: Total Information Imbalance Charge
    basis: reconstructed
    rule: CII[u,d] = sum(CII[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -5 - 2
        data: |
          unit, period,            CII
          G1,   2022-02-08T09:00Z, -5
          G1,   2022-02-08T09:30Z, -2
        expect: {"CII[u,d]": -7}

  G.4.10.1:
    title: Total Testing Charge
    basis: reported
    rule: CTEST[u,d] = sum(CTEST[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -392 - 400
        data: |
          unit, period,            CTEST
          G1,   2022-02-08T09:00Z, -392
          G1,   2022-02-08T09:30Z, -400
        expect: {"CTEST[u,d]": -792}

  G.4.11.1:
    title: Total Daily Amounts
    basis: reported
    text: A unit's amount for a Settlement Day is the sum of its daily totals. A negative amount is owed by the unit.
    rule: |
      CDAY[u,d] =
        CIMB[u,d] + CPREMIUM[u,d] + CDISCOUNT[u,d] + CAOPO[u,d] + CABBPO[u,d] + CCURL[u,d]
        + CUNIMB[u,d] + CII[u,d] + CTEST[u,d]
    examples:
      - title: In summer, a Settlement Day ends at 23:00 UTC
        source: Made-up figures; 900 + 180 - 100 - 90 + 160 - 45 - 5 - 392 is 608, which is added to each CIMB
        given:
          {CPREMIUM: 900, CDISCOUNT: 180, CAOPO: -100, CABBPO: -90, CCURL: 160, CUNIMB: -45, CII: -5, CTEST: -392}
        data: |
          unit, period,            CIMB
          G1,   2022-07-11T22:30Z, 3000
          G1,   2022-07-11T23:00Z, -1000
        expect: |
          day,        CDAY
          2022-07-11, 3608
          2022-07-12, -392

  WeeklyTotal:
    title: Total payment for a Billing Period
    basis: supporting
    text: A unit's total for a Billing Period is that of its Settlement Days, with its Fixed Cost Payment or Charge.
    note: Capacity payments and charges, and charges for the Market Operator, are not encoded.
    rule: TOTAL[u,b] = sum(CDAY[u,d] for d in b) + CFC[u,b]
    examples:
      - title: The fixed cost is added once
        source: Made-up figures; 5,000 + 6,000 + 700
        given: {CFC: 700}
        data: |
          unit, day,        CDAY
          G1,   2022-02-08, 5000
          G1,   2022-02-09, 6000
        expect: {TOTAL: 11700}
