title: Units
symbols:
  UnitKind[u]:
    name: Kind of Unit
    values: [Generator, PumpedStorage, DemandSide, Interconnector, InterconnectorResidual, InterconnectorError]
    default: Generator
  CapacityMarketUnit[u]: {name: Capacity Market Unit of a Generator Unit, type: Ω}
