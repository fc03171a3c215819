title: Units and their instructions
symbols:
  SettlementClass[u]:
    name: Settlement Class
    values: [PPMG, PPTG, VPMG, VPTG, Autonomous]
    default: PPMG
    note: Predictable or Variable, and Price Maker or Price Taker; or else Autonomous.
  UnitKind[u]:
    name: Kind of Unit
    values: [Generator, PumpedStorage, DemandSide, Interconnector, InterconnectorResidual, InterconnectorError]
    default: Generator
  InstructionCode[u,ε,e]:
    name: Instruction Code
    values: [SYNC, MWOF, DESY, TRIP, FAIL, MXON, MXOF, WIND, GOOP]
  HotCoolingBoundary[u]:
    name: Hot Cooling Boundary
    unit: h
    at_least: 0
    note: The time off after which a Hot unit is Warm.
  WarmCoolingBoundary[u]:
    name: Warm Cooling Boundary
    unit: h
    at_least: 0
    note: The time off after which a unit is Cold.
  InitialOutput[u]: {name: Output before the Data Begins, unit: MW, default: 0}
  InitialHoursOff[u]:
    name: Time Off before the Data Begins
    unit: h
    at_least: 0
    default: 8760
    note: The default is a year, so a unit that is off as the data begins is Cold.
