//! How every report introduces its field, and what it must say about that field's counts.

use std::io;

use serde_json::{Value, json};

use crate::math::{Counter, Counts, Field, limits};
use crate::parse::cyclotomic;
use crate::render::document::Document;
use crate::render::json::ascii;
use crate::render::notation::{abelian_group, join, plural};

/// `n = 20`, `20-fold`, `φ = 8`, `G ≅ C4 × C2`, `class number 1`.
pub fn summary(field: &Field) -> [String; 5] {
    [
        format!("n = {}", field.n()),
        if field.is_planar() { format!("{}-fold", field.symmetry()) } else { "not planar".into() },
        format!("φ = {}", field.degree()),
        format!("G ≅ {}", abelian_group(&field.group.orders)),
        match field.offers_colourings() {
            true => format!("class number {}", field.relative_class_number()),
            false => "class number > 1".into(),
        },
    ]
}

/// A warning if the counter's numbers are not those of the colourings of a plane.
pub fn warning(counter: Counter) -> Option<String> {
    let field = counter.field;
    if !field.is_planar() {
        return Some("M_1 = Z is a line: it is not planar.".into());
    }
    let reason = match field.countability().default_counts() {
        _ if !counter.exceeds_colourings() => return None,
        Counts::Colourings => format!("h = {}", field.relative_class_number()),
        Counts::Ideals => "h > 1".into(),
    };
    let n = field.n();
    Some(format!(
        "n = {n}: counts are of all ideals. Here {reason}, and only the principal ones give colours."
    ))
}

/// The [`warning`] for a command, which also names `--colourings` where that flag would help.
pub fn caveat(counter: Counter) -> Option<String> {
    let needs_flag = Counter::by_default(counter.field) != Counter::colourings(counter.field);
    let hint = if needs_flag { " The flag --colourings counts those." } else { "" };
    warning(counter).map(|warning| warning + hint)
}

/// The [`warning`] for a report about the field itself, which goes by the default count.
pub fn field_caveat(field: &'static Field) -> Option<String> {
    warning(Counter::by_default(field))
}

/// The warning that holds even when colourings are counted wherever they can be.
pub fn field_warning(field: &'static Field) -> Option<String> {
    warning(Counter::colourings(field))
}

/// Why a field offers no colourings, as the end of a sentence, such as `where h⁺ > 1`.
pub fn out_of_reach(field: &Field) -> String {
    match field.degree() > limits::EXPLICIT_DEGREE {
        true => format!("past φ = {}", limits::EXPLICIT_DEGREE),
        false => "where h⁺ > 1".into(),
    }
}

/// A note that the n someone typed was halved to give `field`, if it was.
pub fn halving_note(typed: u64, field: &Field) -> Option<String> {
    let n = field.n();
    (typed != u64::from(n))
        .then(|| format!("n = {typed} is M_{n}: an n ≡ 2 mod 4 gives the same module as its half."))
}

/// Says which ξ a generator was read with and how to get the other, if the `typed` n was halved
/// and the generator has a plain ξ.
pub fn root_note(generator: &str, typed: u64, field: &Field) -> Option<String> {
    let n = field.n();
    (typed != u64::from(n) && cyclotomic::has_plain_root(generator)).then(|| {
        let other = cyclotomic::colours_with_root(generator, field, typed);
        let outcome = other.map(|k| format!(", which gives k = {k}")).unwrap_or_default();
        format!("ξ is read as ξ_{n} = exp(2πi/{n}). For ξ_{typed} write xi_{typed}{outcome}.")
    })
}

/// `n = 5 and n = 8`.
pub fn named(fields: &[&Field]) -> String {
    join(fields.iter().map(|field| format!("n = {}", field.n())), " and ")
}

/// `colourings of n = 5 and ideals of n = 37`.
pub fn counted(counters: &[Counter]) -> String {
    let each = counters.iter().map(|c| format!("{} of n = {}", plural(c.counts()), c.field.n()));
    join(each, " and ")
}

pub fn caveats(counters: &[Counter]) -> Vec<String> {
    counters.iter().copied().filter_map(caveat).collect()
}

/// The arguments of a command that counts: N and M, the `options`, and what is counted.
pub fn arguments(counters: &[Counter], options: Vec<String>) -> Vec<String> {
    let chose = |counts| {
        counters.iter().any(|&c| c.counts() == counts && c != Counter::by_default(c.field))
    };
    let is_refused = |counter: &Counter| !counter.field.offers_colourings();
    let flags = [
        chose(Counts::Ideals).then_some("--ideals"),
        chose(Counts::Colourings).then_some("--colourings"),
        (chose(Counts::Colourings) && counters.iter().any(is_refused)).then_some("--or-ideals"),
    ];
    let flags = flags.into_iter().flatten().map(String::from);
    counters.iter().map(|c| c.field.n().to_string()).chain(options).chain(flags).collect()
}

/// Starts the part of a document that is about one field.
pub fn introduce(
    document: &mut dyn Document,
    field: &Field,
    caveat: Option<String>,
) -> io::Result<()> {
    document.section(field.n(), &summary(field).join(", "))?;
    caveat.map_or(Ok(()), |caveat| document.caveat(&caveat))
}

/// The members that every JSON object about a field starts with, followed by `members`.
pub fn object(field: &Field, caveat: Option<String>, members: Value) -> Value {
    let mut object = json!({ "n": field.n() });
    if let Some(caveat) = caveat {
        object["note"] = ascii(&caveat);
    }
    if let (Some(object), Value::Object(members)) = (object.as_object_mut(), members) {
        object.extend(members);
    }
    object
}
