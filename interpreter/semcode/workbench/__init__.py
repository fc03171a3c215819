"""The workbench: a page in the browser on which an author reads, edits and costs a change, and a web API.

The way in is `server.serving.serve`, which is given a `project.Project`.
"""
