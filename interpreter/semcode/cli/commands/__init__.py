"""A module for each command, which declares its options and calls `semcode.api`. `cli.app` lists them."""
