"""From a total down to one value, its explanation and its inputs. The way in is `screen.build`."""
