"""The money, the proof and the redline of a draft, beside its editor. The way in is `screen.build`."""
