"""Which inputs decide the rows of each sum, carried value and spell: those that it reads, and no others."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from semcode.analysis import terms
from semcode.analysis.dependencies.cycles import Recurrence
from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.analysis.dependencies.offsets import furthest_offset
from semcode.analysis.lowering.scope import variable
from semcode.analysis.program import Program
from semcode.analysis.quantities import MISSING, Quantity
from semcode.analysis.signal_terms import Course, Over
from semcode.analysis.spell_terms import Spell, SpellOf, spell_among
from semcode.analysis.terms import Exists, Fold, Ref, Supplied, Term
from semcode.code.calendar import DAY
from semcode.code.model import BOOLEAN, TIME, IndexKind, Symbol, declarations_key
from semcode.data.dataset import Dataset
from semcode.data.relations import EVERY_ROW, Coverage, Demand, Inputs, Use
from semcode.evaluate.coverage.partial_evaluation import AnyRow, BetweenRows, State, has_rule, ranged_by
from semcode.memo import MANY, Identity, memoised

ENDLESS = "endless"
HEADER_FACTS = "coverages"
"""The kind of memoised value that holds a dataset, and so must go when the data does."""


class Coverages:
    def __init__(self, program: Program, dataset: Dataset) -> None:
        self._program, self._dataset, self._code = program, dataset, program.code
        self._any_row = AnyRow(program, dataset)
        self._between_rows = BetweenRows(program, dataset, self._any_row)
        # These rest on the headers alone, so whichever rows are wanted, they are found once.
        self.inputs, self.of_fold, self.fallback, self._has_start = memoised(
            HEADER_FACTS,
            (Identity(program.quantities), dataset.headers_key),
            lambda: (
                cache(self._inputs),
                cache(self._of_fold),
                cache(self._fallback),
                cache(self._is_carried_or_spelled),
            ),
            most=8,
        )
        self._direct = cache(self._kept_reads)
        self._given = frozenset(key for key, one in self._code.symbols.items() if dataset.is_supplied(one))

    def of_exists(self, term: Exists) -> Coverage:
        if not any(self._code.indices[name].span for name in term.indices):
            return EVERY_ROW
        use = Use.ELAPSED if self._has_start(term.quantity) else Use.CARRIED
        return Coverage(self.inputs(Ref(term.quantity, ())), use)

    def _is_carried_or_spelled(self, name: str) -> bool:
        """Whether a quantity is worked out from a first period onwards."""
        quantities = needs_of_quantities(self._program, [name], self._dataset.is_supplied).quantities
        carried = (self._program.recurrences.get(quantity.name) for quantity in quantities)
        spelled = (
            part for quantity in quantities for part in quantity.term.walk() if isinstance(part, Spell)
        )
        return any(one and self._code.indices[one.along].span for one in carried) or any(spelled)

    def of_recurrence(self, recurrence: Recurrence) -> Coverage:
        if self._code.indices[recurrence.along].span is None:
            return EVERY_ROW
        return Coverage(self.inputs(Ref(recurrence.quantities[0], ())), Use.CARRIED)

    def of_spell(self, spell: Spell) -> Coverage:
        return Coverage(self.inputs(spell), Use.ELAPSED)

    def during(self, spell: Spell) -> Term:
        """A spell's condition. One that is still going on as far as the run reaches has no known end."""
        reach, period = self._dataset.reach(), variable(self._code, spell.of)
        if reach is None:
            return spell.during
        last = reach.end - self._program.calendar.length(spell.of) * 11 // 10
        inside = terms.all_of(
            terms.compared(">", period, terms.Const(reach.start, type=TIME)),
            terms.compared("<", period, terms.Const(last, type=TIME)),
        )
        reason = f"no input says when this {self._code.indices[spell.index].title} starts or ends"
        endless = terms.Undefined(ENDLESS, reason, type=BOOLEAN)
        return terms.all_of(spell.during, terms.either(inside, terms.TRUE, endless))

    def _of_fold(self, fold: Fold) -> Coverage:
        fold, indices = fold.part_of or fold, self._code.indices
        members = fold.members
        if within := next((left for left, _ in members.ties if isinstance(left, SpellOf)), None):
            return self.of_spell(within.spell)
        over_owners = any(indices[name].kind is IndexKind.NAMED for name in members.order)
        over_time = any(indices[name].span for name in members.order)
        if not (over_owners or over_time) or spell_among(members.indices, self._code):
            return EVERY_ROW
        if not over_time or any(isinstance(left, terms.Containing) for left, _ in members.ties):
            return Coverage(self._of_members(fold), Use.WITHIN, over_owners)
        inputs = self._of_members(fold) if self._reads_time(fold) else self._of_readers(fold)
        return Coverage(inputs, Use.ALL, over_owners)

    def _of_members(self, fold: Fold) -> Inputs:
        bounding = (self._between_rows.of(part).inputs.bounding for part in (fold.condition, fold.body))
        return replace(self.inputs(fold), bounding=frozenset[str]().union(*bounding))

    def _of_readers(self, fold: Fold) -> Inputs:
        """A range such as `min(start(h) for h)` reads no input, so it has the periods of what reads it."""
        quantities, found = self._program.quantities.values(), Inputs()
        reached = [quantity for quantity in quantities if fold in quantity.term.walk()]
        for quantity in reached:
            is_dated = any(self._code.indices[name].span for name in quantity.indices)
            if is_dated and quantity.symbol and self._reads_time(quantity.term):
                found |= self.inputs(Ref(quantity.name, ()))
            else:
                reached += (one for one in quantities if quantity.name in one.reads and one not in reached)
        return found

    def _reads_time(self, term: Term) -> bool:
        """Whether a term rests on anything that data gives by time."""
        read = self._reached(term, with_general_rules=True)
        computed = {part.symbol for part in read if isinstance(part, Supplied) and has_rule(part)}
        symbols = (self._symbol(part) for part in read if isinstance(part, Supplied | terms.Given))
        given = (s for s in symbols if s.key not in computed or self._dataset.is_supplied(s))
        return any(self._program.calendar.clock(symbol.indices) for symbol in given)

    def _inputs(self, term: Term) -> Inputs:
        found = Inputs(bounding=self._between_rows.of(term).inputs.bounding)
        for part in self._reached(term):
            if isinstance(part, Supplied | terms.Given) and self._dataset.keys_giving(self._symbol(part)):
                found |= Inputs(frozenset([part.symbol]))
                # The general rule fills the blanks in a supplied symbol, if the data lets it.
                rule = self._any_row.of(part.fallback) if isinstance(part, Supplied) else None
                found |= rule.inputs if rule and rule.value is not State.NO_VALUE else Inputs()
            else:
                found |= ranged_by(part, self._program)
        return found

    def _reached(self, term: Term, with_general_rules: bool = False) -> list[Term]:
        """The data, ranges and trajectories in a term, and in all the quantities that it reads."""
        names: dict[str, None] = {}
        waiting, found = [term], list[Term]()
        for one in waiting:
            for part in self._direct(one, with_general_rules):
                name = part.quantity if isinstance(part, Ref | Exists) else None
                if name is None:
                    found.append(part)
                elif name not in names:
                    names[name] = None
                    waiting.append(self._program.quantities[name].term)
        return found

    def _kept_reads(self, term: Term, with_general_rules: bool) -> tuple[Term, ...]:
        key = term, with_general_rules, self._given, declarations_key(self._code)
        return memoised("direct reads", key, lambda: self._direct_reads(term, with_general_rules), MANY)

    def _direct_reads(self, term: Term, with_general_rules: bool) -> tuple[Term, ...]:
        is_replaced = isinstance(term, Supplied) and self._dataset.is_supplied(self._symbol(term))
        parts = term.args[:-1] if is_replaced and not with_general_rules else term.args
        is_read = (
            isinstance(term, Ref | Exists | Supplied | terms.Given) or ranged_by(term, self._program).ranged
        )
        inner = (read for part in parts for read in self._direct_reads(part, with_general_rules))
        return tuple(dict.fromkeys([*([term] if is_read else []), *inner]))

    def _fallback(self, term: Supplied) -> Term:
        """What stands in where the data has no value. With no events, a trajectory cannot fill a gap."""

        def without_idle_sweeps(part: Term) -> Term:
            if isinstance(part, Over) and any(map(self._has_no_events, self._reached(part))):
                return terms.Undefined(MISSING, term.symbol, type=part.type)
            return part.mapped(without_idle_sweeps)

        return (
            without_idle_sweeps(term.fallback)
            if self._dataset.keys_giving(self._symbol(term))
            else term.fallback
        )

    def _has_no_events(self, term: Term) -> bool:
        return isinstance(term, Course) and not self._dataset.keys_having(term.event.index)

    def _symbol(self, term: Supplied | terms.Given) -> Symbol:
        return self._code.symbols[term.symbol]

    def demand(self, quantity: Quantity) -> Demand:
        spell = spell_among(quantity.indices, self._code)
        sparse = frozenset(i for i in quantity.indices if self._code.indices[i].is_sparse and not spell)
        inputs = self.inputs(Ref(quantity.name, ())) | Inputs(ranged=sparse)
        # The rows shown are whole days or weeks, which reach past the data.
        longest = max(map(self._program.calendar.length, quantity.indices), default=0)
        return Demand(inputs, quantity.indices, furthest_offset(quantity.term, self._program) + longest + DAY)
