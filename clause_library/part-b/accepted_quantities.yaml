title: Accepted quantities, from dispatch and offers
symbols:
  OfferPrice[u,i,γ]: {name: Price of an Offered Band, unit: EUR/MWh}
  OfferQuantity[u,i,γ]: {name: Output up to which an Offered Band Runs, unit: MW}
  BandFloor[u,i,γ]: {name: Output from which an Offered Band Runs, unit: MW}
  PreviousAcceptance[u,o,γ]: {name: Previous Bid Offer Acceptance, type: o}
  IsFirstAcceptance[u,o,γ]: {name: Whether an Acceptance is the First of the Period, type: boolean}
  qPrior[u,o,τ]: {name: Profile before a Bid Offer Acceptance, unit: MW}
  OfferCeiling[u,γ]: {name: Highest Output Offered, unit: MW}
  QUnoffered[u,o,γ]: {name: Accepted Quantity outside the Offered Bands, unit: MWh}
  qBOA[u,o,i,τ]: {name: Change that a Bid Offer Acceptance Makes within a Band, unit: MW}

clauses:
  BandFloor:
    title: Where a band starts
    basis: supporting
    text: A unit's first band starts at zero, and each other band where the one before it ends.
    rule: |
      BandFloor[u,i,γ] =
        if OfferQuantity[u,i,γ] >= (OfferQuantity[u,i-1,γ] otherwise 0) then OfferQuantity[u,i-1,γ] otherwise 0
        else undefined "OfferQuantity must rise from zero, band by band"
    examples:
      - title: Bands follow one another
        source: Made-up figures
        data: |
          unit, period,            band, OfferQuantity
          G1,   2022-02-08T09:00Z, 1,    100
          G1,   2022-02-08T09:00Z, 3,    250
        expect: |
          band, BandFloor
          1,    0
          3,    100
      - title: A band that ends below the one before is refused
        source: Made-up figures
        data: |
          unit, period,            band, OfferQuantity
          G1,   2022-02-08T09:00Z, 1,    100
          G1,   2022-02-08T09:00Z, 2,    50
        expect: {BandFloor: 0}
        refused: must rise

  OfferCeiling:
    title: Where the bands end
    basis: supporting
    rule: OfferCeiling[u,γ] = max(OfferQuantity[u,i,γ] for i)
    examples:
      - title: The last band ends highest
        source: Made-up figures
        data: |
          unit, period,            band, OfferQuantity
          G1,   2022-02-08T09:00Z, 1,    100
          G1,   2022-02-08T09:00Z, 2,    250
        expect: {OfferCeiling: 250}

  IsFirstAcceptance:
    title: The first acceptance of a period
    basis: supporting
    rule: IsFirstAcceptance[u,o,γ] = count(o' < o for o') = 0
    examples:
      - title: It has the lowest number
        source: Made-up figures
        data: |
          unit, period,            acceptance
          G1,   2022-02-08T09:00Z, 4
          G1,   2022-02-08T09:00Z, 7
        expect: |
          acceptance, IsFirstAcceptance
          4,          true
          7,          false

  PreviousAcceptance:
    title: The acceptance before another
    basis: supporting
    note: The first acceptance of a period has none before it, and is given its own number.
    rule: PreviousAcceptance[u,o,γ] = if IsFirstAcceptance[u,o,γ] then o else last(o' for o' where o' < o)
    examples:
      - title: Numbers need not be consecutive
        source: Made-up figures
        data: |
          unit, period,            acceptance
          G1,   2022-02-08T09:00Z, 4
          G1,   2022-02-08T09:00Z, 7
          G1,   2022-02-08T09:00Z, 9
        expect: |
          acceptance, PreviousAcceptance
          7,          4
          9,          7

  PriorProfile:
    title: The profile before an acceptance
    basis: supporting
    text: >
      A period's first Bid Offer Acceptance moves the unit from its Final Physical Notification. Each later one
      moves it from the profile of the one before.
    note: A profile must cover the whole of each period that it overlaps.
    rule: |
      qPrior[u,o,τ] = if IsFirstAcceptance[u,o,γ] then qFPN[u,τ] else qD[u,PreviousAcceptance[u,o,γ],τ]
    examples:
      - title: Each acceptance starts from the one before
        source: Made-up figures; (100 - 40) x 0.5 and (120 - 100) x 0.5
        given: {qFPN: 40, FCLAF: 1}
        data:
          - |
            unit, band, OfferQuantity
            G1,   1,    200
          - |
            unit, acceptance, time,              qD
            G1,   1,          2022-02-08T09:00Z, 100
            G1,   1,          2022-02-08T09:30Z, 100
            G1,   2,          2022-02-08T09:00Z, 120
            G1,   2,          2022-02-08T09:30Z, 120
        expect: |
          acceptance, QAOLF
          1,          30
          2,          10

  UnofferedQuantity:
    title: Movement outside the bands
    basis: supporting
    note: No band prices a move below zero or above the last band, so an acceptance that makes one is refused.
    rule: |
      QUnoffered[u,o,γ] =
        integral(abs(max(qD[u,o,τ], OfferCeiling[u,γ]) - max(qPrior[u,o,τ], OfferCeiling[u,γ]))
                 + abs(min(qD[u,o,τ], 0) - min(qPrior[u,o,τ], 0))
                 for τ in γ)
    examples:
      - title: Dispatch above the last band is refused
        source: Made-up figures; 20 MW is not offered
        given: {qFPN: 0, FCLAF: 1}
        data:
          - |
            unit, band, OfferQuantity
            G1,   1,    100
          - |
            unit, acceptance, time,              qD
            G1,   1,          2022-02-08T09:00Z, 120
            G1,   1,          2022-02-08T09:30Z, 120
        expect: {QAOLF: 50}
        refused: outside its offered bands

  ChangeWithinBand:
    title: What an acceptance changes within a band
    basis: supporting
    text: At each instant, the profiles after and before an acceptance are each held within the band, and compared.
    rule: |
      qBOA[u,o,i,τ] =
        if QUnoffered[u,o,γ] = 0 then
          min(max(qD[u,o,τ], BandFloor[u,i,γ]), OfferQuantity[u,i,γ])
          - min(max(qPrior[u,o,τ], BandFloor[u,i,γ]), OfferQuantity[u,i,γ])
        else undefined "the acceptance moves the unit outside its offered bands"
    examples:
      - title: A ramp crosses from one band to the next inside a period
        source: Made-up figures; it reaches 60 MW after 10 minutes, so 30 / 6 + 60 / 3, and 60 / 3
        given: {qFPN: 0, FCLAF: 1}
        data:
          - |
            unit, band, OfferQuantity
            G1,   1,    60
            G1,   2,    200
          - |
            unit, acceptance, time,              qD
            G1,   1,          2022-02-08T09:00Z, 0
            G1,   1,          2022-02-08T09:30Z, 180
        expect: |
          band, QAOLF
          1,    25
          2,    20

  AcceptedOfferQuantity:
    title: Loss-Adjusted Accepted Offer Quantity
    basis: supporting
    text: The energy by which an acceptance raises a unit within a band is an accepted offer.
    note: Where the data gives either quantity for a band, it stands, and the other is zero unless it too is given.
    rule: |
      QAOLF[u,o,i,γ] = integral(max(qBOA[u,o,i,τ], 0) for τ in γ) * FCLAF[u,γ]
        when given(OfferQuantity[u,i,γ]) and not given(QAOLF[u,o,i,γ]) and not given(QABLF[u,o,i,γ])
    examples:
      - title: A profile that crosses the notification is both an offer and a bid
        source: Made-up figures; 20 MW on average for 15 minutes each way, x 0.98
        given: {qFPN: 40, FCLAF: 0.98}
        data:
          - |
            unit, band, OfferQuantity
            G1,   1,    100
          - |
            unit, acceptance, time,              qD
            G1,   1,          2022-02-08T09:00Z, 0
            G1,   1,          2022-02-08T09:30Z, 80
        expect: {QAOLF: 4.9, QABLF: -4.9}
      - title: Quantities in the data stand
        source: Made-up figures
        given: {qFPN: 40, qD: 10, FCLAF: 1}
        data: |
          unit, period,            acceptance, band, OfferQuantity, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    100,           7
        expect: {QAOLF: 7, QABLF: 0}

  AcceptedBidQuantity:
    title: Loss-Adjusted Accepted Bid Quantity
    basis: supporting
    text: The energy by which an acceptance lowers a unit within a band is an accepted bid.
    rule: |
      QABLF[u,o,i,γ] = integral(min(qBOA[u,o,i,τ], 0) for τ in γ) * FCLAF[u,γ]
        when given(OfferQuantity[u,i,γ]) and not given(QAOLF[u,o,i,γ]) and not given(QABLF[u,o,i,γ])
    examples:
      - title: A later acceptance undoes part of an earlier one
        source: Made-up figures; 100 x 0.5, then (40 - 100) x 0.5
        given: {qFPN: 0, FCLAF: 1}
        data:
          - |
            unit, band, OfferQuantity
            G1,   1,    100
          - |
            unit, acceptance, time,              qD
            G1,   1,          2022-02-08T09:00Z, 100
            G1,   1,          2022-02-08T09:30Z, 100
            G1,   2,          2022-02-08T09:00Z, 40
            G1,   2,          2022-02-08T09:30Z, 40
        expect: |
          acceptance, QAOLF, QABLF
          1,          50,    0
          2,          0,     -30

  BidOfferPrice:
    title: Bid Offer Price
    basis: supporting
    text: An accepted offer or bid has the price of its band.
    rule: PBO[u,o,i,γ] = OfferPrice[u,i,γ] when given(OfferPrice[u,i,γ]) and not given(PBO[u,o,i,γ])
    examples:
      - title: A price in the data stands, and the band's fills a blank
        source: Made-up figures
        data: |
          unit, period,            acceptance, band, OfferPrice, PBO
          G1,   2022-02-08T09:00Z, 1,          1,    50,         55
          G1,   2022-02-08T09:00Z, 1,          2,    80,
        expect: |
          band, PBO
          1,    55
          2,    80

  AcceptanceHasBands:
    title: An acceptance has bands
    basis: supporting
    note: A sum over no bands is zero, so without this a unit left out of the offers would go unpaid.
    rule: require any(given(OfferQuantity[u,i,γ]) for i) or count(i for i) > 0 for u, o, γ
    message: An acceptance has no bands. Give the unit's OfferPrice and OfferQuantity, or its accepted quantities.
    examples:
      - title: A unit that is left out of the offers is refused
        source: Made-up figures; G2 has none
        given: {qFPN: 0, FCLAF: 1, PIMB: 60}
        data:
          - |
            unit, band, OfferPrice, OfferQuantity
            G1,   1,    80,         100
          - |
            unit, acceptance, time,              qD
            G2,   1,          2022-02-08T09:00Z, 100
            G2,   1,          2022-02-08T09:30Z, 100
        expect: {CPREMIUM: 0}
        refused: has no bands
