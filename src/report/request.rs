//! A report by name: its title, its command, its formats, and writing it.

use super::characters::CharacterTable;
use super::document;
use super::forms::{Form, Report, Side};
use super::group::GroupReport;
use super::notation::{join, plural};
use super::splitting::SplittingTable;
use super::{
    Charset, Format, Output, Result, asymptotics, colourings, fields, picture, series, subject,
};
use crate::math::{self, Control, Counter, Counts, Field};

/// Each list of fields or counters has one member, or two for a comparison.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Fields { colours: Option<u64> },
    Group(Vec<&'static Field>),
    Characters(Vec<&'static Field>),
    Splitting(Vec<&'static Field>),
    Series(series::Range),
    Asymptotics(asymptotics::Query),
    Colourings { fields: Vec<&'static Field>, k: u64 },
    Draw(picture::Query),
}

impl Request {
    /// The name of the subcommand.
    fn name(&self) -> &'static str {
        match self {
            Self::Fields { .. } => "fields",
            Self::Group(_) => "group",
            Self::Characters(_) => "characters",
            Self::Splitting(_) => "splitting",
            Self::Series(_) => "series",
            Self::Asymptotics(_) => "asymptotics",
            Self::Colourings { .. } => "colourings",
            Self::Draw(_) => "draw",
        }
    }

    fn counters(&self) -> Vec<Counter> {
        let colourings = |&field| Counter::new(field, Counts::Colourings);
        match self {
            Self::Fields { .. } => Vec::new(),
            Self::Group(fields)
            | Self::Characters(fields)
            | Self::Splitting(fields)
            | Self::Colourings { fields, .. } => fields.iter().map(colourings).collect(),
            Self::Series(range) => range.counters.clone(),
            Self::Asymptotics(query) => query.counters.clone(),
            Self::Draw(query) => {
                query.choices.iter().map(|choice| colourings(&choice.field)).collect()
            }
        }
    }

    fn caveats(&self) -> Vec<String> {
        let caveat = |counter: Counter| match self {
            Self::Colourings { .. } | Self::Draw(_) => colourings::caveat(counter.field),
            _ => subject::caveat(counter),
        };
        self.counters().into_iter().filter_map(caveat).collect()
    }

    /// What a person should be told beside a form that is meant for programs.
    pub fn remarks(&self, control: &Control) -> math::Result<Vec<String>> {
        let mut remarks = self.caveats();
        if let Self::Colourings { fields, k } = self {
            let lists = colourings::List::of_sides(fields, *k, control)?;
            remarks.extend(lists.into_iter().filter_map(|list| list.colourings.and(list.reason)));
        }
        Ok(remarks)
    }

    fn formats(&self) -> &'static [Format] {
        match self {
            Self::Draw(_) => &[Format::Text, Format::Svg, Format::Json],
            Self::Asymptotics(_) => &Format::ALL,
            _ => &Format::TABLES,
        }
    }

    pub fn check_format(&self, format: Format) -> math::Result<()> {
        if self.formats().contains(&format) {
            return Ok(());
        }
        let offered =
            join(self.formats().iter().map(|f| format!("{} (.{})", f.name(), f.extension())), ", ");
        Err(math::Error::Input(format!(
            "{} has no {} form; choose {offered}",
            self.name(),
            format.name()
        )))
    }

    fn title(&self) -> String {
        let counters = self.counters();
        let subjects =
            join(counters.iter().map(|counter| format!("n = {}", counter.field.n())), " and ");
        let counted = |c: &Counter| format!("{} of n = {}", plural(c.counts()), c.field.n());
        let counted = join(counters.iter().map(counted), " and ");
        match self {
            Self::Fields { colours: None } => {
                "Fields: the planar modules Z[ξ_n] with φ(n) ≤ 32".into()
            }
            Self::Fields { colours: Some(k) } => {
                format!("Fields: which symmetries with φ(n) ≤ 32 allow {k} colours")
            }
            Self::Group(_) => format!("Galois group of {subjects}"),
            Self::Characters(_) => format!("Character table of {subjects}"),
            Self::Splitting(_) => {
                format!("Splitting of primes, (ℓ, m) by residue class, for {subjects}")
            }
            Self::Series(range) => {
                format!("Series: {counted}, for k = {} to {}", range.from, range.to)
            }
            Self::Asymptotics(query) => format!("Asymptotics: {counted}, up to x = {}", query.x),
            Self::Colourings { k, .. } => format!("Colourings of {subjects} with k = {k}"),
            Self::Draw(query) => {
                format!("Picture of a colouring of {subjects} with k = {}", query.k)
            }
        }
    }

    /// The command line that writes exactly this report.
    fn command(&self, format: Format, charset: Charset) -> String {
        let counters = self.counters();
        let mut words = vec!["bravais".to_string(), self.name().into()];
        let mut ns = counters.iter().map(|counter| counter.field.n().to_string());
        words.extend(ns.next());
        match self {
            Self::Fields { colours } => words.extend(colours.map(|k| format!("--colours {k}"))),
            Self::Group(_) | Self::Characters(_) | Self::Splitting(_) => words.extend(ns),
            Self::Series(range) => {
                words.extend(ns.chain([format!("--from {} --to {}", range.from, range.to)]))
            }
            Self::Asymptotics(query) => words.extend(ns.chain(query.options(format))),
            Self::Colourings { k, .. } => {
                words.extend([k.to_string()].into_iter().chain(ns.map(|n| format!("--with {n}"))))
            }
            Self::Draw(query) => words.extend(query.options()),
        }
        let chose_ideals = |c: &Counter| c.counts() == Counts::Ideals && c.field.is_explicit();
        words.extend(counters.iter().any(chose_ideals).then(|| "--ideals".into()));
        if let Self::Series(series::Range { both: true, .. }) = self
            && counters.iter().any(|&counter| series::principal_part(counter).is_some())
        {
            words.push("--both".into());
        }
        words.extend((format != Format::Text).then(|| format!("--format {}", format.name())));
        words.extend(
            (format == Format::Text && charset == Charset::Ascii).then(|| "--ascii".into()),
        );
        words.join(" ")
    }

    /// Computes the report and writes it. Input past a limit is refused before the first byte.
    pub fn write(&self, output: Output, control: &Control) -> Result<()> {
        self.check_format(output.format)?;
        let command = self.command(output.format, output.charset);
        let (format, charset) = (output.format, output.charset);
        let report = self.prepare(format, control)?;
        match format {
            Format::Json => report.json(output.writer, control),
            Format::Svg => report.svg(output.writer, &command),
            _ => {
                let mut document = document::open(output);
                document.heading(&self.title(), &command)?;
                if format == Format::Csv {
                    // The one header must know of the second side's caveat too.
                    self.caveats().iter().try_for_each(|caveat| document.caveat(caveat))?;
                }
                report.document(&mut *document, Form { format, charset }, control)?;
                Ok(document.finish()?)
            }
        }
    }

    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report>> {
        fn each<T: Side + 'static>(
            fields: &[&'static Field],
            build: impl Fn(&'static Field) -> math::Result<T>,
        ) -> math::Result<Box<dyn Report>> {
            Ok(Box::new(
                fields.iter().map(|&field| build(field)).collect::<math::Result<Vec<T>>>()?,
            ))
        }
        Ok(match self {
            Self::Fields { colours } => Box::new(fields::Catalogue::new(*colours, control)?),
            Self::Group(fields) => {
                each(fields, |field| GroupReport::new(field).with_class_group(control))?
            }
            Self::Characters(fields) => each(fields, |field| CharacterTable::new(field, control))?,
            Self::Splitting(fields) => each(fields, |field| Ok(SplittingTable::new(field)))?,
            Self::Series(range) => Box::new(series::Listing::new(range)?),
            Self::Asymptotics(query) => {
                Box::new(query.for_format(format).compute(control, &mut |_| {})?)
            }
            Self::Colourings { fields, k } => {
                Box::new(colourings::List::of_sides(fields, *k, control)?)
            }
            Self::Draw(query) => Box::new(picture::Figure::new(query, format, control)?),
        })
    }
}
