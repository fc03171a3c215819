format: 1
title: SEMO's System Marginal Prices
note: >
  Only the Ex-Post Initial run, in euro, is read. Hours are local, from 1 to 24, and each has two intervals.
timezone: Europe/Dublin
dates: day-first
columns:
  date: DELIVERY_DATE
  hour: DELIVERY_HOUR
  interval: DELIVERY_INTERVAL
  SMP: SMP
keep: {RUN_TYPE: EP2, CURRENCY_FLAG: EUR}
