format: 1
title: SEMO's five-minute imbalance prices (BM-025)
dataset: [BM-025, PUB_5MinImbalPrc]
timezone: UTC
columns:
  pricing_period: StartTime
  ImbalancePrice: ImbalancePrice
  DefaultPriceUsage: DefaultPriceUsage
  MarketBackupPrice: MarketBackupPrice
