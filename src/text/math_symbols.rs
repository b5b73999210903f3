//! The maths commands that stand for one character.

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ \
    lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ \
    psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω";

const SIGNS: &str = "pm ± mp ∓ times × div ÷ cdot · ast ∗ star ⋆ circ ∘ bullet • oplus ⊕ otimes ⊗ odot ⊙ cup ∪ cap ∩ wedge ∧ vee ∨ \
    le ≤ leq ≤ ge ≥ geq ≥ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ \
    in ∈ notin ∉ subset ⊂ supset ⊃ subseteq ⊆ perp ⊥ parallel ∥ mid ∣ to → rightarrow → leftarrow ← leftrightarrow ↔ \
    Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ rightleftharpoons ⇌ uparrow ↑ downarrow ↓ infty ∞ partial ∂ nabla ∇ sum ∑ prod ∏ \
    int ∫ oint ∮ forall ∀ exists ∃ emptyset ∅ angle ∠ degree ° prime ′ hbar ℏ ell ℓ AA Å permil ‰ dagger † ddagger ‡ \
    langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ ldots … dots … cdots ⋯ vert | | ‖ backslash \\ \
    % % $ $ & & # # _ _ { { } }";

/// Names of functions, which are set upright.
pub(super) const FUNCTIONS: [&str; 16] = [
    "log", "ln", "lg", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "arctan", "min", "max",
    "lim", "det", "Pr",
];

/// Each command's name and character.
pub(super) fn symbols() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = GREEK.split_whitespace().chain(SIGNS.split_whitespace());
    std::iter::from_fn(move || words.next().zip(words.next()))
}

pub(super) fn is_operator(character: char) -> bool {
    "+−±∓×÷·∗⊕⊗∪∩∧∨".contains(character)
}

pub(super) fn is_relation(character: char) -> bool {
    "=<>≤≥≠≪≫≲≳≈∼≃≅≡∝∈∉⊂⊃⊆∣→←↔⇒⇐⇔⇌".contains(character)
}

#[cfg(test)]
mod tests {
    use crate::font::Face;

    #[test]
    fn the_bundled_fonts_have_every_symbol() {
        for (name, symbol) in super::symbols() {
            let character = symbol.chars().next().unwrap();
            assert!(
                Face::sans(false, false).has(character) || Face::math().has(character),
                "\\{name}"
            );
        }
    }
}
