title: "Illustration: flag units Under Test out of pricing"
status: draft
basis: supporting
justification: >
  A unit that notifies zero has its whole test profile accepted, so its offers enter the ranked set and could set
  the price. Mod_02_22 suggests flagging them, to keep prices close to what they are without it.
note: >
  This is our own illustration, not a real Modification. The report gives no text, since flagging is done outside
  the Code. A flagged action still counts in the Net Imbalance Volume. The ranked set is an input, so it must
  already hold the unit's actions.

edits:
  - insert: UnderTestFlagging
    title: Flagging of Units Under Test
    text: Every action of a unit Under Test is flagged.
    rule: FIP[φ,a] = false when UnderTest[ActionUnit[φ,a],γ]
    examples:
      - title: The offer of a unit Under Test no longer sets the price
        source: Made-up figures; 300 is replaced by 80, where the price would have been (4 x 80 + 6 x 300) / 10
        data:
          - |
            pricing_period,    action, ActionUnit, ActionPrice, ActionQuantity, FIP
            2024-01-08T10:05Z, 1,      G1,         80,          8,              true
            2024-01-08T10:05Z, 2,      G2,         300,         6,              true
          - |
            unit, period,            UnderTest
            G2,   2024-01-08T10:00Z, true
        from: 2024-01-08T10:05Z
        to: 2024-01-08T10:10Z
        expect: {PIIMB: 80}
