"""Times semcode beside the tools that it replaces. See docs/design/performance.md."""
