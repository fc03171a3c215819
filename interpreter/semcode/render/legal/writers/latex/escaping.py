"""Any text as plain LaTeX, which needs no font beyond those that every installation has."""

import re
import unicodedata

_GREEK = (
    "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda "
    "μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega "
    "Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega"
)
_SIGNS = (
    "× times ÷ div ± pm · cdot ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∈ in ∉ notin ∑ sum ∏ prod ∫ int ∞ infty "
    "∀ forall ∃ exists ∧ wedge ∨ vee ¬ neg ∅ emptyset ∂ partial √ surd → rightarrow ← leftarrow "
    "⇒ Rightarrow ↔ leftrightarrow ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ∪ cup ∩ cap ⊂ subset ⊆ subseteq"
)
_COMMANDS = f"{_GREEK} {_SIGNS}".split()
MATHS = {
    **{sign: rf"\{name} " for sign, name in zip(_COMMANDS[::2], _COMMANDS[1::2], strict=True)},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    "−": "-",
    "′": "'",
    "″": "''",
    "‴": "'''",
}
"""The characters that only mathematics can set."""

_TEXT = {
    **{special: f"\\{special}" for special in "#$%&_{}"},
    **{bracket: f"{{{bracket}}}" for bracket in "[]*"},  # Else the command before may take it as an option.
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    "\N{NO-BREAK SPACE}": "~",
}
_PUNCTUATION = "€£¥§¶°©®²³¹¼½¾«»¿¡‘’“”–—…•†‡‰™ßÆæØøŒœŁłÐðÞþ"
_LAST_LATIN = "ž"
_LIGATURE = re.compile(r"([-,'])(?=\1)")


def escape(text: str) -> str:
    letters = unicodedata.normalize("NFC", text)
    return _LIGATURE.sub(r"\1{}", "".join(map(_escape_character, letters)))


def _escape_character(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in MATHS:
        return rf"\ensuremath{{{MATHS[letter].strip()}}}"
    if letter.isspace():
        return " "
    if " " < letter <= "~" or letter in _PUNCTUATION or _is_accented(letter):
        return letter
    return f"{{[}}U+{ord(letter):04X}{{]}}"


def _is_accented(letter: str) -> bool:
    return letter <= _LAST_LATIN and len(unicodedata.normalize("NFD", letter)) == 2
