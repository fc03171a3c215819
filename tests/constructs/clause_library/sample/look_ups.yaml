title: Look-ups
symbols:
  Owner[u]: {type: p}
  TARIFF[p]: {}
  FEE[u]: {}
  PORTFOLIO[p,h]: {}

clauses:
  7.1:
    rule: FEE[u] = TARIFF[Owner[u]]
    examples:
      - title: A symbol as a subscript
        source: Ash owns G1 and G2, and Elm owns G3.
        data:
          - |
            unit, Owner
            G1,   Ash
            G2,   Ash
            G3,   Elm
          - |
            participant, TARIFF
            Ash,         5
            Elm,         8
        expect: |
          unit, FEE
          G1,   5
          G2,   5
          G3,   8
      - title: Nothing to look up
        source: Elm has no tariff.
        data:
          - |
            unit, Owner
            G1,   Ash
            G2,   Ash
            G3,   Elm
          - |
            participant, TARIFF
            Ash,         5
        refused: Elm

  7.2:
    rule: PORTFOLIO[p,h] = sum(Q[u,h] for u where Owner[u] = p)
    examples:
      - title: Each owner's units
        source: 4 + 3, and 9 alone.
        data:
          - |
            unit, Owner
            G1,   Ash
            G2,   Ash
            G3,   Elm
          - |
            unit, period,            Q
            G1,   2024-01-10T00:00Z, 4
            G2,   2024-01-10T00:00Z, 3
            G3,   2024-01-10T00:00Z, 9
        expect: |
          participant, PORTFOLIO
          Ash,         7
          Elm,         9
