"""Made-up units with random technical data and instructions, and the files that describe them."""

import csv
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import zip_longest

from library.profiling.simulation import Curve, Plant

START, PERIODS = datetime(2011, 1, 11, 6, tzinfo=UTC), 12
END = START + timedelta(minutes=30 * PERIODS)
WARMTHS = ("Hot", "Warm", "Cold")
COMBINED = dict.fromkeys(["PGEN", "PUMP", "SCT", "SCP"], "GOOP")
COMBINED |= dict.fromkeys(["LOCL", "LCLO", "CURL", "CRLO"], "WIND")
CODES = ["SYNC", "MWOF", "MWOF", "DESY"] * 4 + ["TRIP", "FAIL", "MXON", "MXON", "MXOF", *COMBINED]


def random_curve(random, segments, levels, pauses):
    count = random.randint(1, segments)
    rates = [random.choice([0.7, 1, 2, 3.5, 6]) for _ in range(count)]
    return Curve(rates, sorted(random.sample(levels, count - 1)), pauses)


def random_pauses(random, most, levels):
    return {level: random.randint(1, 15) for level in random.sample(levels, random.randint(0, most))}


def random_plant(random):
    low, high = range(5, 45, 5), range(45, 100, 5)
    dwells = random_pauses(random, 3, high)
    return Plant(
        block_loads={warmth: random.choice([0, 5, 10]) for warmth in WARMTHS},
        loading={warmth: random_curve(random, 3, low, random_pauses(random, 2, low)) for warmth in WARMTHS},
        up=random_curve(random, 5, high, dwells),
        down=random_curve(random, 5, high, dwells),
        deloading=random_curve(random, 2, low, {}),
        floors=[random.choice([30, 40, 40, 50]) for _ in range(PERIODS)],
        load_up_end=random.choice([30, 40, 45]),
        ceiling=100,
        maximisation=110,
        pumping=60,
        availability=[random.randint(20, 120) for _ in range(PERIODS)],
        hot_for=0.2,
        warm_for=0.7,
    )


def as_registered(plant):
    """The bounds after Mod_37_07, which `write` gives as Minimum and Maximum Generation."""
    return replace(plant, floors=[35] * PERIODS, load_up_end=35, ceiling=90)


def random_instructions(random):
    instructions, second = {}, 0
    while (second := second + 60 * random.choice([1, 3, 8, 15, 30, 45])) < 1800 * PERIODS:
        code = random.choice(CODES)
        has_level = code in ("MWOF", "LOCL", "CURL") or (code in ("SYNC", "PGEN") and random.random() < 0.6)
        instructions[second] = (code, random.randrange(0, 130, 5) if has_level else None)
    return instructions


def at(second):
    return (START + timedelta(seconds=second)).isoformat()


def instruction_rows(instructions):
    for second, (code, level) in instructions.items():
        if code == "SYNC" and level is not None:
            yield at(second), "SYNC", None, None
            yield at(second), "MWOF", None, level
        else:
            yield at(second), COMBINED.get(code, code), code if code in COMBINED else None, level


def segments(*columns):
    return [(number, *row) for number, row in enumerate(zip_longest(*columns), 1)]


def tables(plant, instructions):
    registered, up, down = as_registered(plant), plant.up, plant.down
    fixed = {
        "RC": plant.ceiling,
        "EndPointOfStartUpPeriod": plant.load_up_end,
        "MinimumGeneration": registered.load_up_end,
        "MaximumGeneration": registered.ceiling,
        "ShortTermMaximisationCapability": plant.maximisation,
        "PumpingCapacity": plant.pumping,
        "HotCoolingBoundary": plant.hot_for,
        "WarmCoolingBoundary": plant.warm_for,
        "DeloadBreakPoint": next(iter(plant.deloading.breaks), None),
    }
    return {
        " ".join(fixed): [fixed.values()],
        "period OutturnMinimumStableGeneration OutturnAvailability": [
            (at(1800 * n), *row) for n, row in enumerate(zip(plant.floors, plant.availability, strict=True))
        ],
        "warmth BlockLoad": plant.block_loads.items(),
        "warmth segment LoadingRate LoadUpBreakPoint SoakTimeTriggerPoint SoakTime": [
            (warmth, *row)
            for warmth, curve in plant.loading.items()
            for row in segments(curve.rates, curve.breaks, curve.pauses, curve.pauses.values())
        ],
        "segment RampUpRate RampUpBreakPoint DwellTimeTriggerPoint DwellTime": segments(
            up.rates, up.breaks, up.pauses, up.pauses.values()
        ),
        "segment RampDownRate RampDownBreakPoint DeloadingRate": segments(
            down.rates[::-1], down.breaks[::-1], plant.deloading.rates[::-1]
        ),
        "time InstructionCode InstructionCombinationCode TargetInstructionLevel": instruction_rows(
            instructions
        ),
    }


def write(fleet, folder):
    files = {}
    for unit, (plant, instructions) in fleet.items():
        for header, rows in tables(plant, instructions).items():
            files.setdefault(header, []).extend((unit, *row) for row in rows)
    for number, (header, rows) in enumerate(files.items()):
        with (folder / f"{number}.csv").open("w", newline="") as file:
            csv.writer(file).writerows([["unit", *header.split()], *rows])
