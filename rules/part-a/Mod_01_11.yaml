title: UI Payments for Generator Units
status: approved
effective: {from: 2012-11-16, by: d}
basis: reported
justification: >
  A unit dispatched up at an offer price above SMP is paid only SMP for any output beyond its instruction, even
  within tolerance, and so runs at a loss. Paying its offer price covers that cost, and the discount beyond
  tolerance still discourages over-generation.
note: >
  Over-generation is paid at the unit's own offer price, even where SMP is lower, so a unit that is
  constrained on no longer loses by it. Recommended on 2011-04-05. The date given here is that of the
  SEMO release that carried it.

edits:
  - amend: 4.151
    replace: min(SMP[h], DOP[u,h])
    with: DOP[u,h]
    occurrence: all
    basis: reported
  - amend: 4.151
    replace: min(DOP[u,h] - DOG[u,h] * abs(DOP[u,h]), SMP[h] - DOG[u,h] * abs(SMP[h]))
    with: (DOP[u,h] - DOG[u,h] * abs(DOP[u,h]))

claims:
  - never lowers UNIMP
  - changes UNIMP only when AOLF[u,h] > DQLF[u,h] and DOP[u,h] > SMP[h]
  - does not change CONP

examples:
  - title: Over-generation within tolerance earns the offer price
    source: Made-up figures in the report's formula; 0.5 x 80 x 3
    given: {DQLF: 100, AOLF: 103, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
    expect: {UNIMP: 120}
  - title: Beyond tolerance, the discount is taken from the offer price
    source: Made-up figures in the report's formula; 0.5 x 80 x 4 + 0.5 x 6 x 64
    given: {DQLF: 100, AOLF: 110, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
    expect: {UNIMP: 352}
  - title: A unit in merit is paid as before
    source: Made-up figures in the report's formula; 0.5 x 30 x 4 + 0.5 x 6 x 24
    given: {DQLF: 100, AOLF: 110, TOLOGLF: 4, TOLUGLF: 4, DOP: 30, SMP: 50}
    expect: {UNIMP: 132}
  - title: Under-generation is charged as before
    source: Made-up figures in the report's formula; -0.5 x 80 x 4 - 0.5 x 6 x 96
    given: {DQLF: 100, AOLF: 90, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
    expect: {UNIMP: -448}
