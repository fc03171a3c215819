format: 1
title: SEMO's ranked sets, the supporting information for five-minute prices
note: >
  An action has a row for each constraint that it touches, and counts once. The published tags and net volume are
  not read, so they are calculated.
dataset: [PUB_5MinImbalPrcSuppInfo]
timezone: UTC
columns:
  pricing_period: StartTime
  action: Rank
  ActionUnit: ResourceName
  ActionPrice: PBOA
  ActionQuantity: QBOA
  FIP: ImbalancePriceFlag
