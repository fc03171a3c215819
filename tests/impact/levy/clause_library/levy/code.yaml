format: 1
title: A made-up Code whose Modifications interact
timezone: UTC
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
