"""Rule text, its drafted tree, and the sympy terms that are its meaning."""
