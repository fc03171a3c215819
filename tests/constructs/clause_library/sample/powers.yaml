title: Powers, floor and ceiling
symbols:
  PENALTY[u,h]: {}
  Negated: {}
  Cubed: {}
  Inverse: {}
  Compounded: {}
  Down: {}
  Up: {}
  UpToCents: {}

clauses:
  19.1:
    rule: PENALTY[u,h] = 1% * (Q[u,h] - 100)^2
    examples:
      - title: A square
        source: (-30)² = 900.
        given: {Q: 70}
        expect: {PENALTY: 9}
  19.2:
    rule: Negated = -X² + X^0
    examples:
      - title: The power comes before the minus, and each product is rounded
        source: 0.0008² = 0.00000064, and 0.0008³ = 0.000000000512. 1 / 0.00000064 = 1562500.
        given: {X: 0.0008}
        expect: {Negated: 0.99999936, Cubed: 0.000000000512, Inverse: 1562500}
  19.3:
    rule: Cubed = X^3
  19.4:
    rule: Inverse = X⁻²
    examples:
      - title: Zero has no negative power
        source: 1 / 0 has no value.
        given: {X: 0}
        refused: division by zero
  19.5:
    rule: Compounded = (1 + 10%)^Y
    examples:
      - title: A symbol as the exponent
        source: 1 / 1.331 = 0.7513148009016.
        given: {Y: -3}
        expect: {Compounded: 0.751314800902}
      - title: No roots
        source: A half is not whole.
        given: {Y: 0.5}
        refused: a power must be a whole number

  19.6:
    rule: Down = floor(X)
    examples:
      - title: Below zero
        source: -3 < -2.341 < -2.34 < -2.
        given: {X: -2.341}
        expect: {Down: -3, Up: -2, UpToCents: -2.34}
      - title: A whole value stays
        source: 7 is whole.
        given: {X: 7}
        expect: {Down: 7, Up: 7}
  19.7:
    rule: Up = ceiling(X)
  19.8:
    rule: UpToCents = ceiling(X, 2)
