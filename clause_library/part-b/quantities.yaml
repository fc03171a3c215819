title: Metered, traded and accepted quantities
symbols:
  QM[u,γ]: {name: Metered Quantity, unit: MWh}
  FCLAF[u,γ]: {name: Combined Loss Adjustment Factor, at_least: 0}
  QMLF[u,γ]: {name: Loss-Adjusted Metered Quantity, unit: MWh}
  QEX[u,γ]: {name: Ex-Ante Quantity, unit: MWh}
  PBO[u,o,i,γ]: {name: Bid Offer Price, unit: EUR/MWh}

  # A band is usually an offer or a bid, and seldom has any of the special parts, so these default to zero.
  QAOLF[u,o,i,γ]: {name: Loss-Adjusted Accepted Offer Quantity, unit: MWh, at_least: 0, default: 0}
  QAOOPOLF[u,o,i,γ]:
    {name: Loss-Adjusted Offer Price Only Accepted Offer Quantity, unit: MWh, at_least: 0, default: 0}
  QAOBIAS[u,o,i,γ]: {name: Biased Accepted Offer Quantity, unit: MWh, at_least: 0, default: 0}
  QAOUNDEL[u,o,i,γ]: {name: Undelivered Accepted Offer Quantity, unit: MWh, at_least: 0, default: 0}
  QAOTOTSOLF[u,o,i,γ]:
    {name: Loss-Adjusted Trade Opposite TSO Accepted Offer Quantity, unit: MWh, at_least: 0, default: 0}

  QABLF[u,o,i,γ]: {name: Loss-Adjusted Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABBPOLF[u,o,i,γ]: {name: Loss-Adjusted Bid Price Only Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABBIAS[u,o,i,γ]: {name: Biased Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABUNDEL[u,o,i,γ]: {name: Undelivered Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABNFLF[u,o,i,γ]: {name: Loss-Adjusted Non-Firm Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABCURLLF[u,o,i,γ]: {name: Loss-Adjusted Curtailment Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}
  QABTOTSOLF[u,o,i,γ]:
    {name: Loss-Adjusted Trade Opposite TSO Accepted Bid Quantity, unit: MWh, at_most: 0, default: 0}

clauses:
  LossAdjustedMeteredQuantity:
    title: Loss-Adjusted Metered Quantity
    basis: supporting
    text: Metered energy is adjusted for losses by the unit's Combined Loss Adjustment Factor.
    rule: QMLF[u,γ] = QM[u,γ] * FCLAF[u,γ]
    examples:
      - title: Two per cent is lost
        source: Made-up figures; 50 x 0.98
        given: {QM: 50, FCLAF: 0.98}
        expect: {QMLF: 49}

  BandHasQuantity:
    title: An accepted band has a quantity
    basis: supporting
    note: Either quantity defaults to zero, so without this a blank cell or a misspelt header would go unpaid.
    rule: require given(QAOLF[u,o,i,γ]) or given(QABLF[u,o,i,γ])
    message: A band has neither QAOLF nor QABLF. Give its OfferQuantity, or write 0 if nothing was accepted in it.
    examples:
      - title: A band with a price and no quantity is refused
        source: Made-up figures; band 2 is blank
        given: {PIMB: 60}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    80,  30
          G1,   2022-02-08T09:00Z, 1,          2,    90,
        expect: {CPREMIUM: 600}
        refused: neither QAOLF nor QABLF
