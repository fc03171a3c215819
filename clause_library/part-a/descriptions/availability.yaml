format: 1
title: SEMO's average outturn availability (BM-101)
dataset: [BM-101, PUB_AvgOutturnAvail]
timezone: UTC
columns:
  unit: ResourceName
  period: StartTime
  OutturnAvailability: {from: AvgOutturnAvail, unit: MW}
