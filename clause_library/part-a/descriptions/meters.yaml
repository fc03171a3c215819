format: 1
title: SEMO's meter data (BM-086)
note: >
  Despite its heading, MeteredMW is the energy of a half hour. Rows with no resource hold exchange rates.
  The report has no version column, so rows that disagree are refused.
dataset: [BM-086, PUB_DailyMeterDataD1]
timezone: UTC
columns:
  unit: ResourceName
  period: StartTime
  MG: {from: MeteredMW, unit: MWh}
skip: {ResourceName: "", MeteredMW: ""}
