"""Workload A in OpenFisca. Reads the Parquet file named, and prints the totals as CSV.

OpenFisca has no period shorter than a day, so each unit's Trading Period is a member of a group, the unit.
Each formula then runs once, over the whole year.
"""

import csv
import sys

import numpy
import pyarrow.parquet
from openfisca_core.entities import build_entity
from openfisca_core.model_api import YEAR, Reform, Variable, max_, min_, select
from openfisca_core.parameters import ParameterNode
from openfisca_core.simulations import Simulation
from openfisca_core.taxbenefitsystems import TaxBenefitSystem

WHEN = "2011"
INPUTS = ("SMP", "DOP", "DQLF", "AOLF", "TOLOGLF", "TOLUGLF")
PARAMETERS = {"TPD": 0.5, "DOG": 0.2, "PUG": 0.2}

Row = build_entity("row", "rows", "A unit in a Trading Period", is_person=True)
Unit = build_entity("unit", "units", "A Generator Unit", roles=[{"key": "period", "plural": "periods"}])
OF_A_ROW = {"value_type": float, "entity": Row, "definition_period": YEAR}


class OverGenerationPrice(Variable):
    value_type = float
    entity = Row
    definition_period = YEAR

    def formula(row, period):
        return min_(row("SMP", period), row("DOP", period))


class UNIMP(Variable):
    value_type = float
    entity = Row
    definition_period = YEAR

    def formula(row, period, parameters):
        given = parameters(period)
        excess = row("AOLF", period) - row("DQLF", period)
        over, under = row("TOLOGLF", period), row("TOLUGLF", period)
        paid, charged = row("OverGenerationPrice", period), max_(row("SMP", period), row("DOP", period))
        return given.TPD * select(
            [excess > over, excess >= 0, excess >= -under],
            [paid * over + (excess - over) * (paid - given.DOG * abs(paid)), paid * excess, charged * excess],
            (excess + under) * (charged + given.PUG * abs(charged)) - charged * under,
        )


class Total(Variable):
    value_type = float
    entity = Unit
    definition_period = YEAR

    def formula(unit, period):
        return unit.sum(unit.members("UNIMP", period))


class Mod_01_11(Reform):
    class OverGenerationPrice(Variable):
        def formula(row, period):
            return row("DOP", period)

    def apply(self):
        self.update_variable(self.OverGenerationPrice)


def part_a():
    system = TaxBenefitSystem([Row, Unit])
    system.add_variables(*(type(name, (Variable,), OF_A_ROW) for name in INPUTS))
    system.add_variables(OverGenerationPrice, UNIMP, Total)
    values = {name: {"values": {"2007-11-01": {"value": value}}} for name, value in PARAMETERS.items()}
    system.parameters = ParameterNode("", data=values)
    return system


def totals(system, units, inputs):
    """The populations are filled directly: SimulationBuilder would loop over the rows in Python."""
    populations = system.instantiate_entities()
    populations["row"].count = len(units)
    populations["unit"].count = len(units.dictionary)
    populations["unit"].members_entity_id = units.indices.to_numpy()
    simulation = Simulation(system, populations)
    for name, values in inputs.items():
        simulation.set_input(name, WHEN, values)
    return simulation.calculate("Total", WHEN).tolist()


def main(path):
    file = pyarrow.parquet.ParquetFile(path, read_dictionary=["unit"])
    units = file.read(["unit"]).unify_dictionaries()["unit"].combine_chunks()
    inputs = {name: numpy.asarray(file.read([name])[name].cast("float32")) for name in INPUTS}
    system = part_a()
    before, after = (totals(version, units, inputs) for version in (system, Mod_01_11(system)))
    rows = zip(units.dictionary.to_pylist(), before, after, strict=True)
    csv.writer(sys.stdout).writerows([("unit", "part-a", "part-a+Mod_01_11"), *rows])


if __name__ == "__main__":
    main(sys.argv[1])
