format: 1
title: SEMO's final physical notifications (BM-023)
note: >
  Each row is a straight piece, and may start at a level other than the one at which the last ended.
  UnderTestFlag is not read: it is an application, which may be rejected (D.7.3.4).
dataset: [BM-023, PUB_DailyFinalPhysicalNotifications]
timezone: UTC
columns:
  unit: ResourceName
  time: {from: StartTime, until: EndTime}
  qFPN: {from: StartMW, until: EndMW, unit: MW}
