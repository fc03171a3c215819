title: Arithmetic and rounding
symbols:
  CAP: {value: 500}
  PAY[u,h]: {}
  CHARGE[u,h]: {}
  X: {}
  Y: {}
  DividedFirst: {}
  DividedLast: {}
  Mixed: {}
  Rounded: {}
  Typeset: {}

clauses:
  1.1:
    rule: PAY[u,h] = Q[u,h] * min(P[h], CAP)
    examples:
      - title: The cap binds
        source: 2.5 × 500 = 1250.
        given: {Q: 2.5, P: 700}
        expect: {PAY: 1250}
      - title: Overflow
        source: 2 × 10^10 × 500 = 10^13.
        given: {Q: 20000000000, P: 500}
        refused: 10^13

  1.2:
    rule: CHARGE[u,h] = round(abs(Q[u,h]) * P[h] / 3, 2)
    examples:
      - title: Ties go away from zero
        source: 7.035 / 3 = 2.345.
        data: |
          unit, period,            Q,  P
          G1,   2024-01-10T00:00Z, -1, 7.035
          G1,   2024-01-10T00:30Z, 1,  -7.035
        expect: |
          period,            CHARGE
          2024-01-10T00:00Z, 2.35
          2024-01-10T00:30Z, -2.35

  1.3:
    rule: DividedFirst = X / Y * Y
    examples:
      - title: A quotient is kept to 12 places
        source: 0.333333333333 × 3, against 3 / 3.
        given: {X: 1, Y: 3}
        expect: {DividedFirst: 0.999999999999, DividedLast: 1}
      - title: Division by zero
        source: 1 / 0 has no value.
        given: {X: 1, Y: 0}
        refused: division by zero

  1.4:
    rule: DividedLast = X * Y / Y

  1.5:
    rule: Mixed = 10 - X - Y * -2 + max(X, Y, 0)
    examples:
      - title: Products first, then left to right
        source: 10 - 0.1 + 0.4 + 0.2 = 10.5.
        given: {X: 0.1, Y: 0.2}
        expect: {Mixed: 10.5}

  1.6:
    rule: Rounded = round(X, Y)
    examples:
      - title: To hundreds
        source: 1250 is midway from 1200 to 1300.
        given: {X: 1250, Y: -2}
        expect: {Rounded: 1300}

  1.7:
    rule: Typeset = X × 6 ÷ Y − 1
    examples:
      - title: Signs from a word processor
        source: 2 × 6 / 4 - 1 = 2.
        given: {X: 2, Y: 4}
        expect: {Typeset: 2}
