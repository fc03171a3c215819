"""The functions behind the public names in `semcode`. Import them from there."""
