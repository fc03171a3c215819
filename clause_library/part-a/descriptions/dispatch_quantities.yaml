format: 1
title: SEMO's dispatch quantities (BM-096)
note: The report gives the energy of a half hour, on the same scale as the meter data.
dataset: BM-096
timezone: UTC
columns:
  unit: ResourceName
  period: StartTime
  DQ: {from: DispatchQuantity, unit: MWh}
