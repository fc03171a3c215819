format: 1
title: SEMO's units Under Test (BM-102)
note: >
  A unit is Under Test in every period that one of its rows touches. Most reports have these five columns
  among others, so the header must match exactly.
dataset: BM-102
header: [ParticipantName, ResourceName, TradeDate, StartTime, EndTime]
timezone: UTC
columns:
  unit: ResourceName
  period: {from: StartTime, until: EndTime}
  UnderTest: {value: true}
