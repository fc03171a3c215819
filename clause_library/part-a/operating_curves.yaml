title: Operating curves
symbols:
  OutturnMinimumStableGeneration[u,h]: {name: Outturn Minimum Stable Generation, unit: MW, at_least: 0}
  EndPointOfStartUpPeriod[u]: {name: End Point of Start Up Period, unit: MW, at_least: 0}
  MinimumGeneration[u]: {name: Minimum Generation, unit: MW, at_least: 0}
  MaximumGeneration[u]: {name: Maximum Generation, unit: MW, at_least: 0}
  ShortTermMaximisationCapability[u]: {name: Short-Term Maximisation Capability, unit: MW, at_least: 0}
  BlockLoad[u,w]: {name: Block Load, unit: MW, at_least: 0}
  LoadingRate[u,w,s]: {name: Loading Rate, unit: MW/min}
  LoadUpBreakPoint[u,w,s]: {name: Load Up Break Point, unit: MW, at_least: 0}
  SoakTime[u,w,s]: {name: Soak Time, unit: min, at_least: 0}
  SoakTimeTriggerPoint[u,w,s]: {name: Soak Time Trigger Point, unit: MW, at_least: 0}
  RampUpRate[u,s]: {name: Ramp Up Rate, unit: MW/min}
  RampUpBreakPoint[u,s]: {name: Ramp Up Break Point, unit: MW, at_least: 0}
  RampDownRate[u,s]: {name: Ramp Down Rate, unit: MW/min}
  RampDownBreakPoint[u,s]: {name: Ramp Down Break Point, unit: MW, at_least: 0}
  DwellTime[u,s]: {name: Dwell Time, unit: min, at_least: 0}
  DwellTimeTriggerPoint[u,s]: {name: Dwell Time Trigger Point, unit: MW, at_least: 0}
  DeloadingRate[u,s]: {name: Deloading Rate, unit: MW/min}
  DeloadBreakPoint[u]: {name: Deload Break Point, unit: MW, at_least: 0}
  LoadUpTo[u]: {name: Output to which the Unit Loads Up, unit: MW}
  RampUpTo[u]: {name: Output to which the Unit Ramps Up, unit: MW}
  RampDownFrom[u]: {name: Output from which the Unit Ramps Down, unit: MW}
  LoadUpEnd[u,h]: {name: End of the Load Up Trajectory, unit: MW}
  RampUpEnd[u]: {name: End of the Ramp Up Trajectory, unit: MW}
  RampDownStart[u]: {name: Start of the Ramp Down Trajectory, unit: MW}
  Floor[u,h]: {name: Floor of the Ramping Trajectories, unit: MW}

clauses:
  I.12:
    title: Technical Offer Data
    basis: reported
    text: >
      A unit's Technical Offer Data includes a Short-Term Maximisation Capability, a Minimum Generation (of which
      the Code makes no use) and a Maximum Generation, which is to equal its Registered Capacity.
    note: Only item 7 is given here. A Maximum Generation that differs is used as submitted.

  O.18:
    title: Load up trajectory
    basis: reported
    text: >
      A unit loads up from its start to the End Point of Start Up Period, by the Block Load, Loading Rates, Load Up
      Break Points and Soak Times for its warmth.
    rule: LoadUpTo[u] = EndPointOfStartUpPeriod[u]
    examples:
      - title: Loading goes to the end point
        source: Made up
        given: {EndPointOfStartUpPeriod: 30}
        expect: {LoadUpTo: 30}

  LoadUpEnd:
    title: Loading up to a higher floor
    basis: supporting
    rule: LoadUpEnd[u,h] = max(LoadUpTo[u], Floor[u,h])
    note: >
      O.18 gives no rate between its end and a floor that is above it, and two where the floor is below it.
      We take the load up trajectory in both, as the white paper has a unit loading whenever it rises below the floor.
    examples:
      - title: Loading goes on as far as the floor
        source: Made up. The floor of 40 is above the end point of 30.
        given: {EndPointOfStartUpPeriod: 30, OutturnMinimumStableGeneration: 40}
        expect: {LoadUpEnd: 40}

  O.19:
    title: Ramp up trajectory
    basis: reported
    text: >
      A unit ramps up from Outturn Minimum Stable Generation to Registered Capacity, by its Ramp Up Rates, Ramp Up
      Break Points and Dwell Times.
    rule: RampUpTo[u] = RC[u]
    note: The floor is in O.21.
    examples:
      - title: The curve ends at the ceiling
        source: Made up
        given: {RC: 100}
        expect: {RampUpTo: 100}

  RampUpEnd:
    title: Ramping up to a maximisation
    basis: supporting
    rule: RampUpEnd[u] = max(RampUpTo[u], ShortTermMaximisationCapability[u] otherwise 0)
    note: O.19 gives no rate above the ceiling, so under MXON we carry on at the last.
    examples:
      - title: The curve reaches as far as a maximisation
        source: Made up
        given: {RC: 100, ShortTermMaximisationCapability: 110}
        expect: {RampUpEnd: 110}

  O.20:
    title: Ramp down trajectory
    basis: reported
    text: >
      A unit ramps down from Registered Capacity to Outturn Minimum Stable Generation, by its Ramp Down Rates, Ramp
      Down Break Points and Dwell Times.
    rule: RampDownFrom[u] = RC[u]
    note: The floor is in O.21. Segments are numbered in the order travelled, so the first is the highest.
    examples:
      - title: The curve starts at the ceiling
        source: Made up
        given: {RC: 100}
        expect: {RampDownFrom: 100}

  RampDownStart:
    title: Ramping down from a maximisation
    basis: supporting
    rule: RampDownStart[u] = max(RampDownFrom[u], ShortTermMaximisationCapability[u] otherwise 0)
    note: The first segment of O.20 also serves after MXOF.
    examples:
      - title: Without a maximisation the curve starts at the ceiling
        source: Made up
        given: {RC: 100}
        expect: {RampDownStart: 100}

  O.21:
    title: Deloading trajectory
    basis: reported
    text: >
      A unit deloads from Outturn Minimum Stable Generation to zero, at its first Deloading Rate as far as the
      Deload Break Point and then at its second.
    rule: Floor[u,h] = OutturnMinimumStableGeneration[u,h]
    note: O.19 and O.20 name the same floor.
    examples:
      - title: Deloading starts at the period's minimum
        source: Made up
        given: {OutturnMinimumStableGeneration: 40}
        expect: {Floor: 40}
