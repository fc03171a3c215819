symbols:
  ENGTOL: {name: Engineering Tolerance, value: 0.01, at_least: 0, at_most: 1}
  MWTOL: {name: MW Tolerance, unit: MW, value: 1, at_least: 0}
  UREG: {name: System per Unit Regulation, value: 0.04, at_least: 0.001, at_most: 1}
  RC[u]: {name: Registered Capacity, unit: MW, at_least: 0}
  NORFRQ[h]: {name: Nominal System Frequency, unit: Hz, at_least: 45, at_most: 55}
  AVGFRQ[h]: {name: Average System Frequency, unit: Hz, at_least: 45, at_most: 55}
  ENGLIM[u,h]: {name: Engineering Limit, unit: MW, at_least: 0}
  TOLOG[u,h]: {name: Tolerance for Over Generation, unit: MW, at_least: 0}
  TOLUG[u,h]: {name: Tolerance for Under Generation, unit: MW, at_least: 0}
  TOLOGLF[u,h]: {name: Loss-Adjusted Tolerance for Over Generation, unit: MW, at_least: 0}
  TOLUGLF[u,h]: {name: Loss-Adjusted Tolerance for Under Generation, unit: MW, at_least: 0}

clauses:
  EngineeringLimit:
    title: Engineering Limit
    basis: supporting
    text: A unit may always stray by a share of its Dispatch Quantity, or by a fixed amount if that is more.
    rule: ENGLIM[u,h] = max(abs(DQ[u,h]) * ENGTOL, MWTOL)
    examples:
      - title: A large unit is allowed 1% of its dispatch
        source: Made-up figures; 1% of 400
        given: {DQ: 400}
        expect: {ENGLIM: 4}
      - title: A small unit is allowed 1 MW
        source: Made-up figures; 1% of 30 is less than 1
        given: {DQ: 30}
        expect: {ENGLIM: 1}
      - title: A pumping unit is allowed 1% of its demand
        source: Made-up figures; 1% of 250
        given: {DQ: -250}
        expect: {ENGLIM: 2.5}

  OverGenerationTolerance:
    title: Tolerance for Over Generation
    basis: supporting
    text: Low frequency makes a unit's governor raise its output, so the tolerance widens to match.
    rule: |
      TOLOG[u,h] =
        if AVGFRQ[h] <= NORFRQ[h] then
          ENGLIM[u,h] + (NORFRQ[h] - AVGFRQ[h]) * RC[u] / (UREG * NORFRQ[h])
        else
          ENGLIM[u,h]
    examples:
      - title: Low frequency widens the tolerance
        source: Made-up figures; 3 + 0.02 x 400 / 2
        given: {DQ: 300, RC: 400, NORFRQ: 50, AVGFRQ: 49.98}
        expect: {TOLOG: 7}
      - title: High frequency leaves it at the Engineering Limit
        source: Made-up figures; 1% of 300
        given: {DQ: 300, RC: 400, NORFRQ: 50, AVGFRQ: 50.03}
        expect: {TOLOG: 3}

  UnderGenerationTolerance:
    title: Tolerance for Under Generation
    basis: supporting
    text: High frequency makes a unit's governor lower its output, so the tolerance widens to match.
    rule: |
      TOLUG[u,h] =
        if AVGFRQ[h] > NORFRQ[h] then
          ENGLIM[u,h] + (AVGFRQ[h] - NORFRQ[h]) * RC[u] / (UREG * NORFRQ[h])
        else
          ENGLIM[u,h]
    examples:
      - title: High frequency widens the tolerance
        source: Made-up figures; 3 + 0.03 x 400 / 2
        given: {DQ: 300, RC: 400, NORFRQ: 50, AVGFRQ: 50.03}
        expect: {TOLUG: 9}
      - title: Low frequency leaves it at the Engineering Limit
        source: Made-up figures; 1% of 300
        given: {DQ: 300, RC: 400, NORFRQ: 50, AVGFRQ: 49.98}
        expect: {TOLUG: 3}

  LossAdjustedOverTolerance:
    title: Loss-Adjusted Tolerance for Over Generation
    basis: supporting
    rule: TOLOGLF[u,h] = TOLOG[u,h] * TLAF[u,h]
    examples:
      - title: The tolerance takes the unit's loss factor
        source: Made-up figures; 7 x 0.98
        given: {TOLOG: 7, TLAF: 0.98}
        expect: {TOLOGLF: 6.86}

  LossAdjustedUnderTolerance:
    title: Loss-Adjusted Tolerance for Under Generation
    basis: supporting
    rule: TOLUGLF[u,h] = TOLUG[u,h] * TLAF[u,h]
    examples:
      - title: The tolerance takes the unit's loss factor
        source: Made-up figures; 9 x 0.98
        given: {TOLUG: 9, TLAF: 0.98}
        expect: {TOLUGLF: 8.82}
