format: 1
title: SEMO's imbalance settlement prices (BM-026)
dataset: [BM-026, PUB_30MinAvgImbalPrc]
timezone: UTC
columns:
  period: StartTime
  PIMB: ImbalanceSettlementPrice
