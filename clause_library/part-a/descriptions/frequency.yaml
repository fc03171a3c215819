format: 1
title: SEMO's system frequency (BM-089)
dataset: BM-089
timezone: UTC
columns:
  period: StartTime
  NORFRQ: NominalFrequency
  AVGFRQ: AverageFrequency
