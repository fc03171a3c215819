"""What one version of a Code does that another does not."""
