"""The Code as legal text: one document model, its making from a version, and a writer for each format."""
