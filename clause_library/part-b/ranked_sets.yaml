title: The price of a ranked set
symbols:
  ActionPrice[φ,a]: {name: Price of an Action, unit: EUR/MWh}
  ActionQuantity[φ,a]: {name: "Quantity of an Action, Negative for a Bid", unit: MWh}
  ActionUnit[φ,a]: {name: Generator Unit of an Action, type: u}
  FIP[φ,a]: {name: "Imbalance Price Flag, True for an Action that Is Not Flagged", type: boolean}
  QPAR: {name: Price Average Reference Quantity, unit: MWh, value: 10}
  QNIV[φ]: {name: Net Imbalance Volume Quantity, unit: MWh}
  NIVSign[φ]: {name: Direction of the Net Imbalance Volume}
  PMEA[φ]: {name: Marginal Energy Action Price, unit: EUR/MWh}
  PRBO[φ,a]: {name: Replaced Bid Offer Price, unit: EUR/MWh}
  QEligible[φ,a]: {name: Volume of an Action in the Direction of the Net Imbalance Volume, unit: MWh}
  PMerit[φ,a]: {name: Cost of an Action to the System, unit: EUR/MWh}
  QAhead[φ,a]: {name: Volume Kept in Preference to an Action, unit: MWh}
  TNIV[φ,a]: {name: Net Imbalance Volume Tag}
  QKept[φ,a]: {name: Volume Kept by the Net Imbalance Volume Tag, unit: MWh}
  QDearer[φ,a]: {name: Kept Volume that Costs More than an Action, unit: MWh}
  TPAR[φ,a]: {name: Price Average Reference Tag}
  QPriced[φ,a]: {name: Volume Kept by Both Tags, unit: MWh}
  PIIMB[φ]: {name: Initial Imbalance Price, unit: EUR/MWh}

clauses:
  NetImbalanceVolume:
    title: Net Imbalance Volume
    basis: supporting
    text: The Net Imbalance Volume is the sum of the quantities in the ranked set, whether flagged or not.
    note: A pricing period with no actions is taken as missing data, not as a system in balance.
    rule: |
      QNIV[φ] =
        if any(given(ActionQuantity[φ,a]) for a) then sum(ActionQuantity[φ,a] for a)
        else undefined "the data gives no ranked set (without one, a price needs ImbalancePrice and DefaultPriceUsage, or PIMB)"
    examples:
      - title: Bids count against offers
        source: Made-up figures; 8 + 6 - 3
        data: |
          pricing_period,    action, ActionQuantity
          2024-01-08T10:00Z, 1,      8
          2024-01-08T10:00Z, 2,      6
          2024-01-08T10:00Z, 3,      -3
        from: 2024-01-08T10:00Z
        to: 2024-01-08T10:05Z
        expect: {QNIV: 11}

  NetImbalanceDirection:
    title: Direction of the Net Imbalance Volume
    basis: supporting
    text: Offers set the price when the system is short, and bids when it is long.
    rule: |
      NIVSign[φ] =
        if QNIV[φ] > 0 then 1
        elseif QNIV[φ] < 0 then -1
        else undefined "the Net Imbalance Volume is zero, so the ranked set gives no price"
    examples:
      - title: A long system
        source: Made-up figures
        given: {QNIV: -4}
        expect: {NIVSign: -1}
      - title: A system in balance
        source: Made-up figures
        given: {QNIV: 0}
        refused: gives no price

  MarginalEnergyActionPrice:
    title: Marginal Energy Action Price
    basis: supporting
    text: >
      The marginal price is the highest price of any unflagged offer or bid when the system is short, and the lowest
      when it is long. There is none where every action is flagged.
    rule: |
      PMEA[φ] =
        if NIVSign[φ] > 0 then max(ActionPrice[φ,a] for a where FIP[φ,a])
        else min(ActionPrice[φ,a] for a where FIP[φ,a])
    examples:
      - title: An unflagged bid may be marginal in a short system
        source: Made-up figures; the offer at 300 is flagged
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      80,          8,              true
          2024-01-08T10:00Z, 2,      300,         6,              false
          2024-01-08T10:00Z, 3,      95,          -3,             true
        from: 2024-01-08T10:00Z
        to: 2024-01-08T10:05Z
        expect: {PMEA: 95}

  ReplacedBidOfferPrice:
    title: Replaced Bid Offer Price
    basis: supporting
    text: A price beyond the marginal price is replaced by it. Where every action is flagged, none is replaced.
    rule: |
      PRBO[φ,a] =
        if not any(FIP[φ,a'] for a') then ActionPrice[φ,a]
        elseif NIVSign[φ] > 0 then min(ActionPrice[φ,a], PMEA[φ])
        else max(ActionPrice[φ,a], PMEA[φ])
    examples:
      - title: A short system, a long one, and one in which every action is flagged
        source: Made-up figures; the marginal prices are 80 and 40
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      80,          8,              true
          2024-01-08T10:00Z, 2,      300,         6,              false
          2024-01-08T10:05Z, 1,      40,          -8,             true
          2024-01-08T10:05Z, 2,      -10,         -6,             false
          2024-01-08T10:10Z, 1,      300,         6,              false
        expect: |
          pricing_period,    action, PRBO
          2024-01-08T10:00Z, 1,      80
          2024-01-08T10:00Z, 2,      80
          2024-01-08T10:05Z, 1,      40
          2024-01-08T10:05Z, 2,      40
          2024-01-08T10:10Z, 1,      300

  EligibleVolume:
    title: Volume that may be kept
    basis: supporting
    text: Only an action in the direction of the Net Imbalance Volume may be kept.
    rule: QEligible[φ,a] = max(NIVSign[φ] * ActionQuantity[φ,a], 0)
    examples:
      - title: A bid in a long system
        source: Made-up figures
        given: {QNIV: -4, ActionQuantity: -6}
        expect: {QEligible: 6}
      - title: An offer in a long system
        source: Made-up figures
        given: {QNIV: -4, ActionQuantity: 2}
        expect: {QEligible: 0}

  MeritPrice:
    title: Cost of an action
    basis: supporting
    text: An offer costs the system more the higher its price, and a bid the lower its price.
    rule: PMerit[φ,a] = NIVSign[φ] * ActionPrice[φ,a]
    examples:
      - title: A bid pays the system
        source: Made-up figures
        given: {QNIV: -4, ActionPrice: 40}
        expect: {PMerit: -40}

  VolumeAhead:
    title: Order in which actions are kept
    basis: supporting
    text: >
      Unflagged actions are kept before flagged ones. Within each group the cheapest comes first, and of those at
      the same price, the one with the lowest number.
    note: >
      How SEMO orders equal prices is not known. In its report an action's number is its rank. The order decides which
      of the equal actions has the tag, and makes no difference to the price.
    rule: |
      QAhead[φ,a] =
        (if FIP[φ,a] then 0 else sum(QEligible[φ,a'] for a' where FIP[φ,a']))
        + sum(QEligible[φ,a'] for a'
              where FIP[φ,a'] = FIP[φ,a]
                and (PMerit[φ,a'] < PMerit[φ,a] or (PMerit[φ,a'] = PMerit[φ,a] and a' < a)))
    examples:
      - title: A flagged offer comes last, though it is the cheapest
        source: Made-up figures; the order is 4, 2, 3, 1
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      20,          1,              false
          2024-01-08T10:00Z, 2,      90,          2,              true
          2024-01-08T10:00Z, 3,      90,          4,              true
          2024-01-08T10:00Z, 4,      50,          8,              true
        expect: |
          action, QAhead
          1,      14
          2,      8
          3,      10
          4,      0

  NetImbalanceVolumeTag:
    title: Net Imbalance Volume Tag
    basis: supporting
    text: Actions are kept, in order, until they make up the Net Imbalance Volume. The tag is the share of each that is kept.
    note: This gives the tags that SEMO published for the pricing period at 07:20 UTC on 27 April 2026.
    rule: |
      TNIV[φ,a] =
        if QEligible[φ,a] > 0
        then min(max(abs(QNIV[φ]) - QAhead[φ,a], 0), QEligible[φ,a]) / QEligible[φ,a]
        else 0
    examples:
      - title: In a long system the bids with the highest prices are kept
        source: Made-up figures; 7 MWh are kept, 5 of the bid at 60 and 2 of the 8 at 40
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      40,          -8,             true
          2024-01-08T10:00Z, 2,      60,          -5,             true
          2024-01-08T10:00Z, 3,      70,          -1,             false
          2024-01-08T10:00Z, 4,      90,          7,              true
        expect: |
          action, TNIV
          1,      0.25
          2,      1
          3,      0
          4,      0

  KeptVolume:
    title: Volume that is kept
    basis: supporting
    note: A tag such as 1/3 is held to 12 places. Rounding the volume to 9 keeps that error out of the price.
    rule: QKept[φ,a] = round(abs(ActionQuantity[φ,a]) * TNIV[φ,a], 9)
    examples:
      - title: A third of a bid
        source: Made-up figures
        given: {ActionQuantity: -3, TNIV: 0.333333333333}
        expect: {QKept: 1}

  DearerVolume:
    title: Order in which kept actions set the price
    basis: supporting
    text: The dearest comes first, flagged or not, and of those at the same price, the one with the highest number.
    rule: |
      QDearer[φ,a] =
        sum(QKept[φ,a'] for a' where PMerit[φ,a'] > PMerit[φ,a] or (PMerit[φ,a'] = PMerit[φ,a] and a' > a))
    examples:
      - title: Two of three prices are equal
        source: Made-up figures; the order is 3, 2, 1
        data: |
          pricing_period,    action, PMerit, QKept
          2024-01-08T10:00Z, 1,      20,     1
          2024-01-08T10:00Z, 2,      90,     2
          2024-01-08T10:00Z, 3,      90,     4
        expect: |
          action, QDearer
          1,      6
          2,      4
          3,      0

  PriceAverageReferenceTag:
    title: Price Average Reference Tag
    basis: supporting
    text: >
      Of the volume that is kept, the dearest sets the price, up to the Price Average Reference Quantity. The tag is
      the share of each action's kept volume that does so.
    rule: |
      TPAR[φ,a] =
        if QKept[φ,a] > 0 then min(max(QPAR - QDearer[φ,a], 0), QKept[φ,a]) / QKept[φ,a] else 0
    examples:
      - title: The action that completes the 10 MWh
        source: Made-up figures; (10 - 6) / 8
        given: {QKept: 8, QDearer: 6}
        expect: {TPAR: 0.5}

  PricedVolume:
    title: Volume that sets the price
    basis: supporting
    note: It is rounded for the same reason as the volume that is kept.
    rule: QPriced[φ,a] = round(QKept[φ,a] * TPAR[φ,a], 9)
    examples:
      - title: Two thirds of the kept volume
        source: Made-up figures
        given: {QKept: 6, TPAR: 0.666666666667}
        expect: {QPriced: 4}

  InitialImbalancePrice:
    title: Initial Imbalance Price
    basis: supporting
    text: The price is the mean of the Replaced Bid Offer Prices, weighted by the volume that both tags keep.
    rule: |
      PIIMB[φ] =
        if QNIV[φ] = 0 then undefined "the Net Imbalance Volume is zero, so the ranked set gives no price"
        elseif sum(QPriced[φ,a] for a) = 0 then undefined "the tags keep no volume"
        else sum(PRBO[φ,a] * QPriced[φ,a] for a) / sum(QPriced[φ,a] for a)
    examples:
      - title: A flagged offer counts at the marginal price
        source: Made-up figures; 17 MWh are kept, and the dearest 10 give (3 x 100 + 6 x 100 + 1 x 80) / 10
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      80,          8,              true
          2024-01-08T10:00Z, 2,      100,         6,              true
          2024-01-08T10:00Z, 3,      300,         9,              false
          2024-01-08T10:00Z, 4,      30,          -6,             true
        from: 2024-01-08T10:00Z
        to: 2024-01-08T10:05Z
        expect: {PIIMB: 98}
      - title: Offers and bids that cancel give no price
        source: Made-up figures
        data: |
          pricing_period,    action, ActionPrice, ActionQuantity, FIP
          2024-01-08T10:00Z, 1,      80,          8,              true
          2024-01-08T10:00Z, 2,      30,          -8,             true
        refused: gives no price
