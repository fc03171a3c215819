"""The web server: the page and the web API behind one guard. The way in is `serving.serve`."""
