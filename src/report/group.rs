//! The Galois group, and the class group.

use std::io::Write;

use serde_json::json;

use super::sides::{OfField, Side};
use super::{Result, subject};
use crate::math::ideals::ClassGroup;
use crate::math::{self, Control, Countability, Field};
use crate::render::Form;
use crate::render::document::{Document, Fact};
use crate::render::notation::{abelian_group, counted, generator_name, join, or, word};
use crate::render::table::{Cell, Column, Table};

#[derive(Clone)]
pub struct GroupReport {
    pub field: &'static Field,
    /// The invariant factors, once computed.
    class_group: Option<Vec<u64>>,
}

impl GroupReport {
    /// Everything but a class group that would take a search.
    pub fn new(field: &'static Field) -> Self {
        let is_trivial = field.countability() == Countability::AllPrincipal;
        Self { field, class_group: is_trivial.then(Vec::new) }
    }

    pub fn with_class_group(mut self, control: &Control) -> math::Result<Self> {
        if self.class_group.is_none() && self.field.countability().offers_colourings() {
            self.class_group = Some(ClassGroup::of(self.field, control)?.orders.clone());
        }
        Ok(self)
    }

    pub fn facts(&self) -> Vec<Fact> {
        let group = &self.field.group;
        let generators = group
            .generators
            .iter()
            .enumerate()
            .map(|(i, g)| format!("{} = {g}", generator_name(i)));
        let class_group = match &self.class_group {
            Some(orders) if orders.is_empty() => "trivial".into(),
            Some(orders) => {
                format!("{}, order {}", abelian_group(orders), self.field.relative_class_number())
            }
            None if self.field.countability().offers_colourings() => "computing…".into(),
            None => match self.field.class_number() {
                Some(h) => format!("order {h}"),
                None => format!("not computed {}", subject::out_of_reach(self.field)),
            },
        };
        vec![
            (
                "Structure".into(),
                format!("{}, order {}", abelian_group(&group.orders), self.field.degree()),
            ),
            ("Generators".into(), or(join(generators, ", "), "none")),
            ("Class group".into(), class_group),
        ]
    }

    /// What the class of k does, in plain words.
    pub fn explain(&self, k: u64) -> String {
        let (field, n) = (self.field, self.field.n());
        let Some(element) = field.group.element(k) else {
            return format!("{k} shares a factor with n = {n}, so ξ ↦ ξ^{k} is not in the group.");
        };
        let (residue, order) = (element.residue, element.order);
        let class = if k == u64::from(residue) {
            String::new()
        } else {
            format!("{k} ≡ {residue} mod {n}. ")
        };
        let action = match residue {
            1 => "is the identity".into(),
            _ if residue == field.group.conjugation() => {
                "is complex conjugation, the mirror in the real axis".into()
            }
            _ => format!("permutes the {} rotations and has order {order}", field.symmetry()),
        };
        let ideals = counted((field.degree() / order).into(), "prime ideals");
        format!(
            "{class}ξ ↦ ξ^{residue} {action}. A prime ≡ {residue} gives {ideals}, with ℓ = {order}."
        )
    }
}

impl Table for GroupReport {
    fn columns(&self) -> Vec<Column> {
        vec![
            Column::number("k", "residue"),
            Column::text("word", "word").dispensable(1),
            Column::number("order", "order"),
            Column::text("action", "action"),
            Column::text(" ", "remark"),
        ]
    }

    fn height(&self) -> usize {
        self.field.group.elements.len()
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        let element = &self.field.group.elements[index];
        let remark = match element.residue {
            1 => "identity",
            residue if residue == self.field.group.conjugation() => "conjugation",
            _ => "",
        };
        let action = format!("ξ ↦ ξ^{}", element.residue);
        vec![
            element.residue.into(),
            word(&element.exponents).into(),
            element.order.into(),
            action.into(),
            remark.into(),
        ]
    }
}

impl OfField for GroupReport {
    const NAME: &'static str = "group";
    const TITLE: &'static str = "Galois group of";

    fn compute(field: &'static Field, control: &Control) -> math::Result<Self> {
        Self::new(field).with_class_group(control)
    }
}

impl Side for GroupReport {
    fn field(&self) -> &'static Field {
        self.field
    }

    fn section(&self, _: &[Self], document: &mut dyn Document, _: Form, _: &Control) -> Result<()> {
        document.facts(&self.facts())?;
        document.table(self)?;
        Ok(document.paragraph(&format!(
            "Complex conjugation is k = {}.",
            self.field.group.conjugation()
        ))?)
    }

    fn object(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        let (field, group) = (self.field, &self.field.group);
        let elements = group
            .elements
            .iter()
            .map(|e| json!({ "residue": e.residue, "order": e.order, "exponents": e.exponents }));
        let members = json!({
            "symmetry": field.symmetry(),
            "degree": field.degree(),
            "orders": group.orders,
            "generators": group.generators,
            "conjugation": group.conjugation(),
            "class_group": self.class_group,
            "elements": elements.collect::<Vec<_>>(),
        });
        Ok(write!(writer, "{}", subject::object(field, self.caveat(), members))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Modulus;

    #[test]
    fn every_group_has_distinct_words_for_its_elements() {
        for report in Modulus::up_to(1000).map(Field::of).map(GroupReport::new) {
            let words = (0..report.height()).map(|row| report.row(row)[1].text().into_owned());
            assert_eq!(words.collect::<std::collections::HashSet<_>>().len(), report.height());
        }
    }
}
