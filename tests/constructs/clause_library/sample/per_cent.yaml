title: Per cent and fractions
symbols:
  COMMISSION[u,h]: {}
  THIRD: {value: 1/3}
  UPLIFT: {value: [{value: 2.5%}, {from: 2024-10-01, by: y, value: 4%}], at_most: 100%}
  UPLIFTED[u,h]: {}
  TAX: {unit: "%", value: 9%}
  TAXED: {}

clauses:
  18.1:
    rule: COMMISSION[u,h] = 5% * Q[u,h] * THIRD
    examples:
      - title: A fraction is kept to 12 places
        source: 0.05 × 60 = 3, and 3 × 0.333333333333.
        given: {Q: 60}
        expect: {COMMISSION: 0.999999999999}
      - title: Given as a fraction, and expected in per cent
        source: 0.05 × -2 × 0.75 = -0.075.
        given: {Q: -2, THIRD: 3/4}
        expect: {COMMISSION: -7.5%}

  18.2:
    rule: UPLIFTED[u,h] = Q[u,h] * (1 + UPLIFT)
    examples:
      - title: A value from the start of a year
        source: The year starts at 23:00 UTC. 200 × 1.025, then 2 × 1.04, as a cell of 200% is 2.
        data: |
          unit, period,            Q
          G1,   2024-09-30T22:30Z, 200
          G1,   2024-09-30T23:00Z, 200%
        expect: |
          period,            UPLIFTED
          2024-09-30T22:30Z, 205
          2024-09-30T23:00Z, 2.08

  18.3:
    rule: TAXED = X * TAX * 1%
    examples:
      - title: A symbol that counts in per cent
        source: 50 × 9 / 100.
        given: {X: 50}
        expect: {TAXED: 4.5, TAX: 9}
