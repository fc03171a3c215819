format: 1
title: SEMO's dispatch instructions (BM-037 and BM-038)
note: >
  The report's RampUpRate and RampDownRate are not read: they are not the technical data of those names.
  It lacks the combination code that WIND and GOOP need.
dataset: [BM-037, BM-038]
timezone: UTC
columns:
  unit: ResourceName
  time: EffTime
  InstructionCode: InstructionCode
  TargetInstructionLevel: {from: DispatchInstructionMW, unit: MW}
  InstructionIssueTime: InstrIssueTime
