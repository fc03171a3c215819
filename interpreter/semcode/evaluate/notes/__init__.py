"""What a run says beside its result: what it assumed, hid or lacked. Each module gives messages."""
