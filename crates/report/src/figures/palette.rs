//! Gives each codec of a report one look, which it keeps in every chart.
//!
//! A sweep runs through windows, levels and block sizes, and these are points of one codec. Any
//! other setting makes a codec of its own, with its own marker and entry in a legend.

use std::collections::{HashMap, HashSet};

use codecs::Spec;
use results::summary::group_by;
use results::table::{Row, printable};

use super::label::{SPEED_KEYS, family, family_name, setting};
use crate::Lang;
use crate::chart::{Style, Stylist};

/// The keys that never make a codec of its own.
const SCALE_KEYS: [&str; 5] = ["window", "level", "max-bits", "bits", "order"];
/// Nor does a key of which a family has more values than this.
const MAX_VARIANTS: usize = 3;

/// What one marker stands for.
pub(super) struct Look {
    pub(super) style: Style,
    /// Its entry in a legend.
    pub(super) name: String,
}

pub(super) struct Palette<'a> {
    looks: Vec<Look>,
    /// The place in `looks` for each codec, with and without a dictionary.
    places: HashMap<(&'a str, bool), usize>,
    /// It holds the markers and colours that no codec has.
    stylist: Stylist,
}

/// One value of the table's `codec`, with or without a dictionary.
struct Member<'a> {
    row: &'a Row,
    spec: Option<Spec>,
    /// The settings that change its bits and set it apart in its family, in words.
    variant: Vec<String>,
    /// Its finder or dictionary in words, if its family has another too.
    search: Option<String>,
    /// Whether that is not the default one.
    is_twin: bool,
}

fn key(row: &Row) -> (&str, bool) {
    (&row.codec, row.dictionary_bytes.is_some())
}

/// Fills in what sets the members of one family apart.
fn tell_apart(members: &mut [Member], lang: Lang) {
    let keys = members[0].spec.as_ref().map_or(&[][..], |spec| spec.family().keys());
    for key in keys.iter().filter(|key| !SCALE_KEYS.contains(&key.name())) {
        let value = |member: &Member| member.spec.as_ref()?.value(key.name());
        let values: HashSet<_> = members.iter().filter_map(value).collect();
        for member in members.iter_mut().filter(|_| values.len() <= MAX_VARIANTS) {
            let Some(value) = value(member) else { continue };
            let (words, is_default) =
                (setting(key.name(), &value, lang), value == key.default_value());
            if SPEED_KEYS.contains(&key.name()) && (values.len() > 1 || !is_default) {
                (member.search, member.is_twin) = (Some(words), !is_default);
            } else if !is_default || (values.len() > 1 && key.words().is_empty()) {
                member.variant.push(words);
            }
        }
    }
    for member in members.iter_mut().filter(|member| member.row.dictionary_bytes.is_some()) {
        member.variant.push(say!(lang, choice.dictionary_label).into());
    }
}

impl<'a> Palette<'a> {
    pub(super) fn new(rows: &'a [Row], lang: Lang) -> Self {
        let mut seen = HashSet::new();
        let distinct = rows.iter().filter(|&row| seen.insert(key(row)));
        let member = |row: &'a Row| Member {
            row,
            spec: row.spec(),
            variant: Vec::new(),
            search: None,
            is_twin: false,
        };
        let mut families = group_by(distinct.map(member), |member| family(member.row));
        families.iter_mut().for_each(|members| tell_apart(members, lang));
        let kinds =
            families.iter().flatten().map(|one| (family(one.row), &one.variant, one.is_twin));
        if kinds.collect::<HashSet<_>>().len() > Stylist::MARKERS {
            // There are not enough markers, so a marker stands for a family and its search alone.
            families.iter_mut().flatten().for_each(|member| member.variant.clear());
        }

        let names: Vec<_> = families.iter().map(|members| family(members[0].row)).collect();
        let mut stylist = Stylist::new(&names);
        let bases: Vec<_> = names.iter().map(|name| stylist.family(name)).collect();
        let mut palette = Self { looks: Vec::new(), places: HashMap::new(), stylist };
        for (members, base) in families.iter().zip(bases) {
            for (number, variant) in group_by(members, |&one| &one.variant).iter().enumerate() {
                let style = match number {
                    0 => base,
                    // Hues tell lines apart better than shades, where no other family needs them.
                    _ => palette.stylist.variant(base, number, names.len() == 1),
                };
                let (twins, usual): (Vec<_>, Vec<_>) =
                    variant.iter().copied().partition(|one| one.is_twin);
                palette.add(&usual, style, lang);
                if !twins.is_empty() {
                    let style = palette.stylist.twin(style);
                    palette.add(&twins, style, lang);
                }
            }
        }
        palette
    }

    fn add(&mut self, members: &[&Member<'a>], style: Style, lang: Lang) {
        let Some(first) = members.first() else { return };
        let name = match first.spec {
            Some(_) => family_name(family(first.row), lang),
            None if members.len() == 1 => &first.row.codec,
            None => family(first.row),
        };
        let name = printable(name);
        let details: Vec<_> =
            first.variant.iter().chain(&first.search).map(String::as_str).collect();
        let name = if details.is_empty() {
            name.into()
        } else {
            format!("{name} ({})", details.join(", "))
        };
        self.places.extend(members.iter().map(|member| (key(member.row), self.looks.len())));
        self.looks.push(Look { style, name });
    }

    /// For a chart that needs more looks than one for each codec.
    pub(super) fn stylist(&self) -> Stylist {
        self.stylist.clone()
    }

    /// Rows with the same number share a look. `row` is one of the table's, or a total of them.
    pub(super) fn number(&self, row: &Row) -> usize {
        self.places[&key(row)]
    }

    pub(super) fn look(&self, row: &Row) -> &Look {
        &self.looks[self.number(row)]
    }
}
