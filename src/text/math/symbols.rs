//! The commands that stand for one character, and the characters that have space around them.
//!
//! The bundled fonts have a glyph for every symbol.

use std::iter;

/// Each command's name, followed by its character. Only the order of the words matters.
const TABLE: &str = r"
    alpha α   beta β   gamma γ   delta δ   epsilon ϵ   varepsilon ε   zeta ζ   eta η   theta θ
    vartheta ϑ   iota ι   kappa κ   lambda λ   mu μ   nu ν   xi ξ   omicron ο   pi π   varpi ϖ
    rho ρ   varrho ϱ   sigma σ   varsigma ς   tau τ   upsilon υ   phi ϕ   varphi φ   chi χ
    psi ψ   omega ω

    Gamma Γ   Delta Δ   Theta Θ   Lambda Λ   Xi Ξ   Pi Π   Sigma Σ   Upsilon Υ   Phi Φ   Psi Ψ
    Omega Ω

    pm ±   mp ∓   times ×   div ÷   cdot ·   ast ∗   star ⋆   circ ∘   bullet •   oplus ⊕
    otimes ⊗   odot ⊙   cup ∪   cap ∩   wedge ∧   vee ∨

    le ≤   leq ≤   ge ≥   geq ≥   lt <   gt >   ne ≠   neq ≠   ll ≪   gg ≫   lesssim ≲
    gtrsim ≳   approx ≈   sim ∼   simeq ≃   cong ≅   equiv ≡   propto ∝   in ∈   notin ∉
    subset ⊂   supset ⊃   subseteq ⊆   perp ⊥   parallel ∥   mid ∣

    to →   rightarrow →   leftarrow ←   leftrightarrow ↔   Rightarrow ⇒   Leftarrow ⇐
    Leftrightarrow ⇔   rightleftharpoons ⇌   uparrow ↑   downarrow ↓

    infty ∞   partial ∂   nabla ∇   sum ∑   prod ∏   int ∫   oint ∮   forall ∀   exists ∃
    emptyset ∅   angle ∠   degree °   prime ′   hbar ℏ   ell ℓ   AA Å   permil ‰   dagger †
    ddagger ‡

    langle ⟨   rangle ⟩   lfloor ⌊   rfloor ⌋   lceil ⌈   rceil ⌉   ldots …   dots …   cdots ⋯
    vert |   | ‖   backslash \

    % %   $ $   & &   # #   _ _   { {   } }
";

/// A command that stands for one character.
pub(super) struct Symbol {
    /// Without its backslash.
    pub name: &'static str,
    pub character: &'static str,
}

pub(super) fn all() -> impl Iterator<Item = Symbol> {
    let mut words = TABLE.split_whitespace();
    iter::from_fn(move || {
        let name = words.next()?;
        let character = words.next()?;
        Some(Symbol { name, character })
    })
}

pub(super) fn is_binary_operator(character: char) -> bool {
    "+−±∓×÷·∗⊕⊗∪∩∧∨".contains(character)
}

pub(super) fn is_relation(character: char) -> bool {
    "=<>≤≥≠≪≫≲≳≈∼≃≅≡∝∈∉⊂⊃⊆∣→←↔⇒⇐⇔⇌".contains(character)
}

#[cfg(test)]
mod tests {
    use crate::font::Family;

    #[test]
    fn the_bundled_fonts_have_every_symbol() {
        for symbol in super::all() {
            let character = symbol.character.chars().next().unwrap();
            assert!(Family::Sans.has(character), "\\{}", symbol.name);
        }
    }
}
