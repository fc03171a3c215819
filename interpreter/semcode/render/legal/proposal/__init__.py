"""Builds the document of a Modification proposal. Start at `sections.build_proposal_document`."""
