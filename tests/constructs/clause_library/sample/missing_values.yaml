title: Missing values
symbols:
  METERED[u,h]: {}
  USED[u,h]: {}
  Estimated[u,h]: {type: boolean}
  LOSS[u]: {default: 0.98}
  ADJUSTED[u,h]: {}
  MARKUP[u]: {}
  SAFE[u,h]: {}
  BONUS[u,h]: {}
  AWARD[u,h]: {}

clauses:
  13.1:
    rule: USED[u,h] = METERED[u,h] otherwise Q[u,h]
    examples:
      - title: A blank is not given, and a zero is
        source: G1 has a reading of 0, and G2 has none.
        data: |
          unit, period,            METERED, Q
          G1,   2024-01-10T00:00Z, 0,       7
          G2,   2024-01-10T00:00Z, ,        7
        expect: |
          unit, USED, Estimated
          G1,   0,    false
          G2,   7,    true

  13.2:
    rule: Estimated[u,h] = not given(METERED[u,h])

  13.3:
    rule: ADJUSTED[u,h] = Q[u,h] * LOSS[u]
    examples:
      - title: A default fills a blank
        source: 50 × 0.9 and 50 × 0.98.
        data: |
          unit, period,            Q,  LOSS
          G1,   2024-01-10T00:00Z, 50, 0.9
          G2,   2024-01-10T00:00Z, 50,
        expect: |
          unit, ADJUSTED
          G1,   45
          G2,   49
      - title: With no default, a blank is refused
        source: Q is blank for G2.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 50
          G2,   2024-01-10T00:00Z,
        refused: G2

  13.4:
    rule: MARKUP[u] = LOSS[u] otherwise 0 + 1
    examples:
      - title: Otherwise comes before arithmetic, and before a default
        source: 0.9 + 1 and 0 + 1.
        data: |
          unit, LOSS
          G1,   0.9
          G2,
        expect: |
          unit, MARKUP
          G1,   1.9
          G2,   1

  13.5:
    rule: SAFE[u,h] = AVERAGE[u,h] otherwise 0
    examples:
      - title: Otherwise does not hide a fault
        source: The row exists, and 3.3 gives it no value.
        given: {Q: 0, COST: 10}
        refused: the unit did not run

  13.6:
    rule: BONUS[u,h] = 1 when Q[u,h] > 0

  13.7:
    rule: AWARD[u,h] = (BONUS[u,h] otherwise 7) * (CAP otherwise 0)
    examples:
      - title: A parameter is given, and so is a value from an exception
        source: 1 × 500 where 13.6 applies, and 7 × 500 where it does not.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 1
          G2,   2024-01-10T00:00Z, 0
        expect: |
          unit, AWARD
          G1,   500
          G2,   3500
