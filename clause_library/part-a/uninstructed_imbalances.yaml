symbols:
  SMP[h]: {name: System Marginal Price, unit: EUR/MWh}
  DOG[u,h]: {name: Discount for Over Generation, value: 0.2, at_least: 0, at_most: 1}
  PUG[u,h]: {name: Premium for Under Generation, value: 0.2, at_least: 0, at_most: 1}
  UNIMP[u,h]: {name: Uninstructed Imbalance Payment, unit: EUR}

clauses:
  4.151:
    title: Payments for Uninstructed Imbalances
    basis: reconstructed
    text: >
      A unit is paid for output above its Dispatch Quantity and pays for output below it.
      Beyond the tolerance, the price moves against the unit.
    note: >
      The report on Mod_01_11 prints only the amended clause. The two branches for over-generation are
      inferred from its account of the earlier rule, which paid the lesser of SMP and the offer price.
      Its last branch gives SMP a unit subscript; that is read as SMP[h], since all units share one price.
    rule: |
      UNIMP[u,h] =
        if DQLF[u,h] <= AOLF[u,h] <= (DQLF[u,h] + TOLOGLF[u,h]) then
          TPD * min(SMP[h], DOP[u,h]) * (AOLF[u,h] - DQLF[u,h])
        elseif (DQLF[u,h] - TOLUGLF[u,h]) <= AOLF[u,h] <= DQLF[u,h] then
          TPD * max(SMP[h], DOP[u,h]) * (AOLF[u,h] - DQLF[u,h])
        elseif AOLF[u,h] > (DQLF[u,h] + TOLOGLF[u,h]) then
          TPD * min(SMP[h], DOP[u,h]) * TOLOGLF[u,h]
          + TPD * (AOLF[u,h] - (DQLF[u,h] + TOLOGLF[u,h]))
            * min(DOP[u,h] - DOG[u,h] * abs(DOP[u,h]), SMP[h] - DOG[u,h] * abs(SMP[h]))
        elseif AOLF[u,h] < (DQLF[u,h] - TOLUGLF[u,h]) then
          -TPD * max(SMP[h], DOP[u,h]) * TOLUGLF[u,h]
          - TPD * ((DQLF[u,h] - TOLUGLF[u,h]) - AOLF[u,h])
            * max(DOP[u,h] + PUG[u,h] * abs(DOP[u,h]), SMP[h] + PUG[u,h] * abs(SMP[h]))
    examples:
      - title: A unit that follows its dispatch gets nothing
        source: Made-up figures; there is no imbalance
        given: {DQLF: 100, AOLF: 100, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: 0}
      - title: Over-generation within tolerance earns the lesser price
        source: Made-up figures; 0.5 x 50 x 3
        given: {DQLF: 100, AOLF: 103, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: 75}
      - title: Over-generation beyond tolerance is discounted
        source: Made-up figures; 0.5 x 50 x 4 + 0.5 x 6 x 40
        given: {DQLF: 100, AOLF: 110, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: 220}
      - title: The discount makes a negative price more negative
        source: Made-up figures; 0.5 x -10 x 4 + 0.5 x 6 x -12
        given: {DQLF: 100, AOLF: 110, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: -10}
        expect: {UNIMP: -56}
      - title: Under-generation within tolerance costs the greater price
        source: Made-up figures; 0.5 x 80 x -3
        given: {DQLF: 100, AOLF: 97, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: -120}
      - title: Under-generation beyond tolerance carries a premium
        source: Made-up figures; -0.5 x 80 x 4 - 0.5 x 6 x 96
        given: {DQLF: 100, AOLF: 90, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: -448}
      - title: From the meter reading to the payment
        source: Made-up figures; 0.5 x 50 x 6.86 + 0.5 x (303.8 - 300.86) x 40
        given: {MG: 155, DQ: 300, TLAF: 0.98, RC: 400, NORFRQ: 50, AVGFRQ: 49.98, DOP: 80, SMP: 50}
        expect: {AOLF: 303.8, DQLF: 294, TOLOGLF: 6.86, UNIMP: 230.3}
