title: Energy, constraint and make-whole payments
symbols:
  ENP[u,h]: {name: Energy Payment, unit: EUR}
  CONP[u,h]: {name: Constraint Payment, unit: EUR}
  MWP[u,b]: {name: Make Whole Payment, unit: EUR}

clauses:
  EnergyPayment:
    title: Energy Payments
    basis: supporting
    text: A unit is paid the System Marginal Price for its Market Schedule Quantity.
    rule: ENP[u,h] = TPD * MSQLF[u,h] * SMP[h]
    examples:
      - title: The schedule is paid for after losses
        source: Made-up figures; 0.5 x 196 x 60
        given: {MSQ: 200, TLAF: 0.98, SMP: 60}
        expect: {ENP: 5880}

  ConstraintPayment:
    title: Constraint Payments
    basis: supporting
    text: >
      A unit is paid the offered cost of its dispatch, less the offered cost of its market schedule.
      Where dispatch costs less, the unit pays the difference.
    rule: |
      CONP[u,h] =
        TPD * ((DQLF[u,h] * DOP[u,h] + DNLC[u,h] + DQCCLF[u,h])
               - (MSQLF[u,h] * MOP[u,h] + MNLC[u,h] + MSQCCLF[u,h]))
        + DSUC[u,h] - MSUC[u,h]
    examples:
      - title: A unit is constrained on, then up, then off
        source: >
          Made-up figures. Started for 50 MW, 0.5 x (1,500 + 400) + 9,000. Raised from 100 MW to 150,
          0.5 x 50 x 50, less the schedule's own start of 9,000. Kept from 150 MW, -0.5 x (5,500 + 400).
        given: {TLAF: 1, NoLoadCost: 400, StartUpCost: 9000, HotCoolingBoundary: 8, WarmCoolingBoundary: 48}
        data:
          - |
            unit, trading_day, band, OfferPrice, OfferQuantity
            G1,   2011-01-11,  1,    30,         100
            G1,   2011-01-11,  2,    50,         200
          - |
            unit, period,            DQ,  MSQ
            G1,   2011-01-11T12:00Z, 50,  0
            G1,   2011-01-11T12:30Z, 150, 100
            G1,   2011-01-11T13:00Z, 0,   150
        expect: |
          period,            CONP
          2011-01-11T12:00Z, 9950
          2011-01-11T12:30Z, -7750
          2011-01-11T13:00Z, -2950

  4.140:
    title: Make Whole Payments
    basis: reconstructed
    text: >
      A unit is paid any amount by which the offered cost of its market schedule exceeds its Energy Payments
      over the Billing Period. Trading Periods in which the unit is Under Test are left out.
    note: The report on Mod_65_08 lists the terms and the periods summed, but its formula is lost.
    rule: |
      MWP[u,b] =
        max(sum(((MOP[u,h] - SMP[h]) * MSQLF[u,h] + MNLC[u,h] + MSQCCLF[u,h]) * TPD + MSUC[u,h]
                for h in b where not UnderTest[u,h]),
            0)
    examples:
      - title: Profit in one period is set against a start in another
        source: Made-up figures; (-10 x 100 + 400) x 0.5 + 9,000 + (-50 x 100 + 400) x 0.5
        given: {MOP: 50, MSQLF: 100, MNLC: 400, MSQCCLF: 0}
        data: |
          unit, period,            SMP, MSUC
          G1,   2011-01-11T12:00Z, 60,  9000
          G1,   2011-01-11T12:30Z, 100, 0
        expect: {MWP: 6400}
      - title: A unit that covers its costs gets nothing
        source: Made-up figures; (-10 x 100 + 400) x 0.5 is below zero
        given: {MOP: 50, MSQLF: 100, MNLC: 400, MSQCCLF: 0}
        data: |
          unit, period,            SMP, MSUC
          G1,   2011-01-11T12:00Z, 60,  0
        expect: {MWP: 0}
      - title: A day Under Test is left out
        source: Made-up figures; only the 12th counts, (10 x 100 + 400) x 0.5
        given: {MOP: 50, MSQLF: 100, MNLC: 400, MSQCCLF: 0, MSUC: 0, SMP: 40}
        data: |
          unit, period,            UnderTestGranted
          G1,   2011-01-11T12:00Z, true
          G1,   2011-01-12T12:00Z, false
        expect: {MWP: 700}
