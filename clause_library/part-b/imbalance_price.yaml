symbols:
  ImbalancePrice[φ]: {name: Imbalance Price, unit: EUR/MWh}
  MarketBackupPrice[φ]: {name: Market Backup Price, unit: EUR/MWh}
  DefaultPriceUsage[φ]: {name: Whether the Market Backup Price applies, type: boolean}
  AdministeredScarcityPrice[φ]: {name: Administered Scarcity Price, unit: EUR/MWh, default: -1000}
  PIMB[γ]: {name: Imbalance Settlement Price, unit: EUR/MWh}

clauses:
  ImbalancePrice:
    title: Imbalance Price
    basis: supporting
    text: The price of a pricing period is the greater of its ranked set's price and the Administered Scarcity Price.
    note: >
      The default for the Administered Scarcity Price, -1000, is what SEMO published in late 2023 for periods with no
      scarcity. The result is not rounded, though SEMO publishes it to the cent.
    rule: ImbalancePrice[φ] = max(PIIMB[φ], AdministeredScarcityPrice[φ])
    examples:
      - title: Without scarcity the ranked set gives the price
        source: Made-up figures
        given: {PIIMB: 98}
        expect: {ImbalancePrice: 98}
      - title: Scarcity raises it
        source: Made-up figures
        given: {PIIMB: 98, AdministeredScarcityPrice: 3000}
        expect: {ImbalancePrice: 3000}

  DefaultPriceUsage:
    title: Use of the Market Backup Price
    basis: supporting
    text: The Market Backup Price applies where the Net Imbalance Volume is zero.
    note: It may apply for other reasons, such as a failure of the pricing system. The data must then say so.
    rule: DefaultPriceUsage[φ] = (QNIV[φ] = 0)
    examples:
      - title: A system in balance
        source: Made-up figures
        given: {QNIV: 0}
        expect: {DefaultPriceUsage: true}

  ImbalanceSettlementPrice:
    title: Imbalance Settlement Price
    basis: supporting
    text: >
      The price for a half hour is the mean of its six five-minute prices, to the nearest cent.
      The Market Backup Price stands in for any that was not calculated.
    note: >
      Checked against the prices that SEMO published for 19 November to 31 December 2023, not against
      the Code's text. A half hour with fewer than six prices has no value.
    rule: |
      PIMB[γ] =
        round(mean((if DefaultPriceUsage[φ] then MarketBackupPrice[φ] else ImbalancePrice[φ]) for φ in γ), 2)
    examples:
      - title: Half a cent rounds away from zero
        source: Made-up figures; 600.03 / 6 is 100.005, and -60.03 / 6 is -10.005
        given: {DefaultPriceUsage: false}
        data: |
          pricing_period,ImbalancePrice
          2024-01-08T10:00Z,90
          2024-01-08T10:05Z,95
          2024-01-08T10:10Z,100
          2024-01-08T10:15Z,100.03
          2024-01-08T10:20Z,105
          2024-01-08T10:25Z,110
          2024-01-08T10:30Z,-10
          2024-01-08T10:35Z,-10
          2024-01-08T10:40Z,-10
          2024-01-08T10:45Z,-10
          2024-01-08T10:50Z,-10
          2024-01-08T10:55Z,-10.03
        expect: |
          period,PIMB
          2024-01-08T10:00Z,100.01
          2024-01-08T10:30Z,-10.01
      - title: The backup price stands in for a price that was not calculated
        source: Made-up figures; (5 x 120 + 60) / 6
        data: |
          pricing_period,ImbalancePrice,DefaultPriceUsage,MarketBackupPrice
          2024-01-08T10:00Z,120,N,60
          2024-01-08T10:05Z,120,N,60
          2024-01-08T10:10Z,,Y,60
          2024-01-08T10:15Z,120,N,60
          2024-01-08T10:20Z,120,N,60
          2024-01-08T10:25Z,120,N,60
        expect: {PIMB: 110}
      - title: Five prices are not enough
        source: Made-up figures; the price for 10:25 is absent
        given: {DefaultPriceUsage: false}
        data: |
          pricing_period,ImbalancePrice
          2024-01-08T10:00Z,120
          2024-01-08T10:05Z,120
          2024-01-08T10:10Z,120
          2024-01-08T10:15Z,120
          2024-01-08T10:20Z,120
        refused: "10:25"
