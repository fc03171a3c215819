title: The market schedule
symbols:
  ScheduledMSQ[u,h]:
    name: Quantity Scheduled by the MSP Software
    unit: MW
    note: The software is outside the Code's algebra, so a comparison holds its schedule fixed.
  MSQ[u,h]: {name: Market Schedule Quantity, unit: MW}
  MSQLF[u,h]: {name: Loss-Adjusted Market Schedule Quantity, unit: MW}

clauses:
  LossAdjustedSchedule:
    title: Loss-Adjusted Market Schedule Quantity
    basis: supporting
    rule: MSQLF[u,h] = MSQ[u,h] * TLAF[u,h]
    examples:
      - title: The schedule takes the unit's loss factor
        source: Made-up figures; 200 x 0.98
        given: {MSQ: 200, TLAF: 0.98}
        expect: {MSQLF: 196}
