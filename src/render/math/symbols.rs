//! The characters that LaTeX's commands stand for.

/// Each name is followed by its text.
const SYMBOLS: &str = "\
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι \
    kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ \
    phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ \
    Upsilon Υ Phi Φ Psi Ψ Omega Ω \
    sum ∑ prod ∏ coprod ∐ int ∫ iint ∬ iiint ∭ oint ∮ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ \
    pm ± mp ∓ times × div ÷ cdot · ast ∗ star ⋆ circ ∘ bullet • oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ \
    cap ∩ cup ∪ setminus ∖ wedge ∧ land ∧ vee ∨ lor ∨ neg ¬ lnot ¬ \
    le ≤ leq ≤ ge ≥ geq ≥ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ \
    propto ∝ prec ≺ succ ≻ preceq ⪯ succeq ⪰ perp ⊥ parallel ∥ mid ∣ models ⊨ vdash ⊢ coloneqq ≔ \
    in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ \
    to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ \
    Leftrightarrow ⇔ implies ⟹ iff ⟺ mapsto ↦ uparrow ↑ downarrow ↓ longrightarrow ⟶ \
    longleftarrow ⟵ hookrightarrow ↪ \
    infty ∞ partial ∂ nabla ∇ forall ∀ exists ∃ nexists ∄ emptyset ∅ varnothing ∅ aleph ℵ hbar ℏ \
    ell ℓ Re ℜ Im ℑ angle ∠ triangle △ top ⊤ bot ⊥ prime ′ dagger † degree ° therefore ∴ because ∵ \
    dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ \
    vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ lbrace { rbrace } { { } } % % $ $ & & # # _ _ \
    colon : bmod mod";

/// They are written as their names.
const FUNCTIONS: &str = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh exp log ln lg \
    lim sup inf max min arg det dim deg gcd ker Pr mod";
const SPACES: [&str; 7] = [",", ";", ":", " ", "quad", "qquad", "enspace"];
/// They only change sizes and places.
const SILENT: &str =
    "! left right big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle limits nolimits";

#[derive(Clone, Copy)]
pub enum Script {
    Super,
    Sub,
}

pub fn symbol(name: &str) -> Option<&'static str> {
    let mut words = SYMBOLS.split(' ');
    let mut pairs = std::iter::from_fn(|| words.next().zip(words.next()));
    (pairs.find(|(known, _)| *known == name).map(|(_, text)| text))
        .or_else(|| FUNCTIONS.split(' ').find(|known| *known == name))
        .or(SPACES.contains(&name).then_some(" "))
        .or_else(|| SILENT.split(' ').any(|known| known == name).then_some(""))
}

/// The combining character of an accent.
pub fn accent(name: &str) -> Option<char> {
    Some(match name {
        "hat" | "widehat" => '\u{302}',
        "tilde" | "widetilde" => '\u{303}',
        "bar" => '\u{304}',
        "overline" => '\u{305}',
        "dot" => '\u{307}',
        "ddot" => '\u{308}',
        "vec" => '\u{20d7}',
        _ => return None,
    })
}

/// A capital in the double-struck or the script alphabet. Unicode has some of each out of order.
pub fn lettered(alphabet: &str, letter: char) -> Option<char> {
    let (first, older) = match alphabet {
        "mathbb" => (0x1d538, ("CHNPQRZ", "ℂℍℕℙℚℝℤ")),
        _ => (0x1d49c, ("BEFHILMR", "ℬℰℱℋℐℒℳℛ")),
    };
    let in_order = || char::from_u32(first + u32::from(letter) - u32::from('A'));
    translated(letter, older).or_else(|| letter.is_ascii_uppercase().then(in_order)?)
}

/// `None` if Unicode lacks a small form of one of the characters.
pub fn scripted(text: &str, kind: Script) -> Option<String> {
    let alphabet = match kind {
        Script::Super => (
            "0123456789+-=()abcdefghijklmnoprstuvwxyzT∘′*",
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ°′*",
        ),
        Script::Sub => ("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
    };
    text.chars().map(|c| translated(c, alphabet)).collect()
}

fn translated(c: char, (from, to): (&str, &str)) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(plain, other)| (plain == c).then_some(other))
}
