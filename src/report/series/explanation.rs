//! Why a term has its value, factor by factor, in plain words.

use crate::math::ideals::{Class, ClassGroup};
use crate::math::perfect::PerfectCounter;
use crate::math::series::{Direction, Search, ideal_count};
use crate::math::{Control, Counter, Counts, Field, Result, arith};
use crate::render::notation::{counted, join, plural, power};
use crate::report::splitting::verb;

/// Explains the term at k, whose value is `count`.
pub fn explain(counter: Counter, k: u64, count: u64, control: &Control) -> Result<String> {
    let (field, factors) = (counter.field, arith::factor(k));
    let outcome = counted(count, plural(counter.counts()));
    if k == 1 {
        return Ok(format!("k = 1 is the whole module: {outcome}."));
    }
    if let Some(&(p, exponent)) =
        factors.iter().find(|&&(p, e)| field.splitting(p).ideals_of_norm(e) == 0)
    {
        let l = field.splitting(p).residue_degree;
        let impossible = match counter.counts() {
            Counts::Colourings => format!("{k} colours are impossible"),
            Counts::Ideals => format!("No ideal has norm {k}"),
        };
        return Ok(format!(
            "{impossible}: the prime {p} forbids it. Its exponent in k is {exponent}, not a multiple of ℓ = {l}."
        ));
    }
    if counter.countability().needs_class_group() {
        return principal_share(field, k, count, control);
    }
    let local = |&(p, exponent): &(u64, u32)| {
        let (splitting, n) = (field.splitting(p), u64::from(field.n()));
        let is_own_class = splitting.ramification > 1 || p < n || n == 1;
        let class = if is_own_class { String::new() } else { format!(" ≡ {}", p % n) };
        let raised =
            if exponent > 1 { format!(" for {}", power(p, exponent)) } else { String::new() };
        let ways = counted(splitting.ideals_of_norm(exponent), "ways");
        let (l, m) = (splitting.residue_degree, splitting.prime_count);
        format!("{p}{class} {} (ℓ={l}, m={m}): {ways}{raised}.", verb(splitting))
    };
    let ways = join(factors.iter().map(|&(p, e)| field.splitting(p).ideals_of_norm(e)), " × ");
    let total =
        if factors.len() > 1 { format!("{ways} = {outcome}") } else { format!("So {outcome}") };
    Ok(format!("{} {total}.", join(factors.iter().map(local), " ")))
}

/// A sentence, with a space before it, on how many of a non-zero term's `count` are perfect. `None`
/// where h⁺ = 1 is not proven.
pub fn perfect_share(counter: Counter, k: u64, count: u64) -> Option<String> {
    let perfect = PerfectCounter::new(counter.field).ok().filter(|_| count > 0)?.term(k);
    Some(match (perfect, count) {
        (0, _) => " None is perfect.".into(),
        (1, 1) => " It is perfect.".into(),
        (1, _) => " Of these, 1 is perfect.".into(),
        (2, 2) => " Both are perfect.".into(),
        _ if perfect == count => " All are perfect.".into(),
        _ => format!(" Of these, {perfect} are perfect."),
    })
}

/// Where h > 1: how many of the ideals of norm k are principal, and why.
fn principal_share(field: &'static Field, k: u64, count: u64, control: &Control) -> Result<String> {
    let (group, factors) = (ClassGroup::of(field, control)?, arith::factor(k));
    let (ideals, colourings) = (ideal_count(field, &factors), counted(count, "colourings"));
    let all = format!("{} of norm {k}", counted(ideals, "ideals"));
    let share = match (ideals, count) {
        (1, 1) => format!("The one ideal of norm {k} is principal: 1 colouring."),
        (_, 0) => format!("{all}, but none is principal: no colouring."),
        _ => format!("{count} of {all} are principal: {colourings}."),
    };
    let mut obstacles = Vec::new();
    for &(p, _) in &factors {
        let class = group.classes_above(p, control)?[0];
        if class != Class::PRINCIPAL {
            obstacles.push(format!("{p} (class order {})", group.order_of(class)));
        }
    }
    Ok(match obstacles.is_empty() {
        true => format!("{share} All prime factors are principal here."),
        false => format!(
            "{share} The primes above {} are not principal; only products whose classes cancel are, so a(k) is not multiplicative.",
            obstacles.join(" and ")
        ),
    })
}

/// Why the term at k is zero, and the nearest k on each side where it is not.
pub fn why_none(counter: Counter, k: u64, control: &Control) -> Result<String> {
    let reason = explain(counter, k, 0, control)?;
    let counters = [counter];
    let search = |direction| Search::new(&counters, k, direction, 1).short().finished(control);
    let (below, above) = (search(Direction::Below)?, search(Direction::Above)?);
    let (low, high) = (below.reached, above.reached);
    let nearest = match (below.nearest(), above.nearest()) {
        (Some(below), Some(above)) => format!("{below} and {above}"),
        (Some(below), None) if above.is_exhausted() => {
            format!("{below}; the next is past the limit of 10^18")
        }
        (Some(below), None) if high == k => format!("{below} below"),
        (Some(below), None) => format!("{below} below, and none above as far as {high}"),
        (None, Some(above)) => format!("{above} above, and none below as far as {low}"),
        (None, None) if low == high => return Ok(reason),
        (None, None) => return Ok(format!("{reason} No k from {low} to {high} is possible.")),
    };
    Ok(format!("{reason} Nearest possible k: {nearest}."))
}
