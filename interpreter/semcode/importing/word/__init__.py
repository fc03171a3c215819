"""Word documents as paragraphs of text and LaTeX, before and after their tracked changes."""
