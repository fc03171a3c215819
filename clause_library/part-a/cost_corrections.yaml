title: Cost corrections
symbols:
  Offered[u,t]: {name: Whether Price Quantity Pairs were submitted, type: boolean}
  PriceStep[u,t,i]: {name: Rise in Price after a Pair, unit: EUR/MWh}
  DQCC[u,h]: {name: Dispatch Quantity Cost Correction, unit: EUR/h}
  MSQCC[u,h]: {name: Market Schedule Quantity Cost Correction, unit: EUR/h}
  DQCCLF[u,h]: {name: Loss-Adjusted Dispatch Quantity Cost Correction, unit: EUR/h}
  MSQCCLF[u,h]: {name: Loss-Adjusted Market Schedule Quantity Cost Correction, unit: EUR/h}

clauses:
  Offered:
    title: Whether a unit has an offer
    basis: supporting
    rule: Offered[u,t] = any(given(OfferPrice[u,t,i]) for i)
    examples:
      - title: One pair is an offer
        source: Made-up figures
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    30,         100
        expect: {Offered: true}

  PriceStep:
    title: Rise in price after a pair
    basis: supporting
    text: The last price holds for any greater output, so there is no rise after the last pair.
    rule: |
      PriceStep[u,t,i] = (OfferPrice[u,t,i+1] otherwise OfferPrice[u,t,i]) - OfferPrice[u,t,i]
    examples:
      - title: Two pairs have one step
        source: Made-up figures; 50 - 30
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    30,         100
          G1,   2011-01-11,  2,    50,         200
        expect: |
          band, PriceStep
          1,    20
          2,    0

  DispatchCostCorrection:
    title: Dispatch Quantity Cost Correction
    basis: supporting
    text: >
      The Dispatch Quantity at the Dispatch Offer Price, plus this correction, is the area under the offer
      curve from zero to the Dispatch Quantity.
    note: >
      Each step in price between zero and the Dispatch Quantity is wrongly applied to the output before that
      step, and is taken back here. Steps below zero concern units that pump or import.
    rule: |
      DQCC[u,h] =
        if Offered[u,t] then
          -sum(PriceStep[u,t,i] * abs(OfferQuantity[u,t,i]) for i
               where 0 < OfferQuantity[u,t,i] < DQ[u,h] or DQ[u,h] <= OfferQuantity[u,t,i] < 0)
        elseif DQ[u,h] = 0 then 0
        else undefined "the unit has no Price Quantity Pairs for the Trading Day"
    examples:
      - title: The correction leaves the area under the curve
        source: >
          Made-up figures. At 250 MW the area is 3,000 + 5,000 + 4,000, less 250 x 80. At 100 MW it is
          3,000, less 100 x 30. At -80 MW it is -50 x 30 - 30 x 10, less -80 x 10.
        data:
          - |
            unit, trading_day, band, OfferPrice, OfferQuantity
            G1,   2011-01-11,  1,    10,         -50
            G1,   2011-01-11,  2,    30,         100
            G1,   2011-01-11,  3,    50,         200
            G1,   2011-01-11,  4,    80,         220
          - |
            unit, period,            DQ
            G1,   2011-01-11T12:00Z, 250
            G1,   2011-01-11T12:30Z, 100
            G1,   2011-01-11T13:00Z, -80
        expect: |
          period,            DQCC
          2011-01-11T12:00Z, -8000
          2011-01-11T12:30Z, 0
          2011-01-11T13:00Z, -1000
      - title: Without an offer, the correction is not taken as zero
        source: Made-up figures
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 250
        refused: no Price Quantity Pairs

  ScheduleCostCorrection:
    title: Market Schedule Quantity Cost Correction
    basis: supporting
    text: This does the same for the Market Schedule Quantity at the Market Offer Price.
    rule: |
      MSQCC[u,h] =
        if Offered[u,t] then
          -sum(PriceStep[u,t,i] * abs(OfferQuantity[u,t,i]) for i
               where 0 < OfferQuantity[u,t,i] < MSQ[u,h] or MSQ[u,h] <= OfferQuantity[u,t,i] < 0)
        elseif MSQ[u,h] = 0 then 0
        else undefined "the unit has no Price Quantity Pairs for the Trading Day"
    examples:
      - title: The first 100 MW cost less than the Market Offer Price
        source: Made-up figures; 100 x 30 + 50 x 50 - 150 x 50
        given: {MSQ: 150}
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    30,         100
          G1,   2011-01-11,  2,    50,         200
        expect: {MSQCC: -2000}

  LossAdjustedDispatchCorrection:
    title: Loss-Adjusted Dispatch Quantity Cost Correction
    basis: supporting
    rule: DQCCLF[u,h] = DQCC[u,h] * TLAF[u,h]
    examples:
      - title: The dispatch correction takes the unit's loss factor
        source: Made-up figures; -2,000 x 0.98
        given: {DQCC: -2000, TLAF: 0.98}
        expect: {DQCCLF: -1960}

  LossAdjustedScheduleCorrection:
    title: Loss-Adjusted Market Schedule Quantity Cost Correction
    basis: supporting
    rule: MSQCCLF[u,h] = MSQCC[u,h] * TLAF[u,h]
    examples:
      - title: The schedule correction takes the unit's loss factor
        source: Made-up figures; -2,000 x 0.98
        given: {MSQCC: -2000, TLAF: 0.98}
        expect: {MSQCCLF: -1960}
