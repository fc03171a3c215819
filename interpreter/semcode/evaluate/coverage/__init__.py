"""Which inputs decide the periods of each sum, carried value and spell. Start at `inputs.Coverages`."""
