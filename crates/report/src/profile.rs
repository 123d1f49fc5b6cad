//! The charts of one run seen from inside, each with the CSV behind it.

use rayon::prelude::*;
use results::metric::Metric;
use results::plan::Plan;
use results::profile::{Bin, Checkpoint, Profile};

use crate::chart::{
    Axis, Bar, Bars, Body, Chart, Extent, Lines, Panel, Sample, Series, Spacing, Style, Unit,
};
use crate::figures::{captions, metric_axis, spec_label};
use crate::{Artifact, Lang, Options, ReportError};

/// Every file of `profile`, whose input is called `input`. The CSV files do not depend on `lang`.
pub fn render_profile(
    profile: &Profile,
    input: &str,
    lang: Lang,
) -> Result<Vec<Artifact>, ReportError> {
    render_profile_with(profile, input, lang, &Options::default())
}

/// The same with `options`.
pub fn render_profile_with(
    profile: &Profile,
    input: &str,
    lang: Lang,
    options: &Options,
) -> Result<Vec<Artifact>, ReportError> {
    let parts = Subject { profile, input, lang }.parts();
    let stems: Vec<_> = parts.iter().map(|part| format!("profile-{}", part.name)).collect();
    let stems = || stems.iter().map(String::as_str);
    let charts: Vec<_> = stems().zip(parts.iter().map(|part| &part.chart)).collect();
    let laid_out = options.sheet(&Plan::default()).lay_out(&charts, lang)?;
    let files =
        charts.par_iter().zip(&laid_out).zip(&parts).map(|(((stem, _), (canvas, _)), part)| {
            let (_, mut files) = canvas.render(stem, &options.fonts)?;
            files.push(Artifact {
                path: format!("{stem}.csv"),
                bytes: part.csv.clone().into_bytes(),
            });
            Ok(files)
        });
    let mut files = files.collect::<Result<Vec<_>, ReportError>>()?.concat();
    let latex = captions::latex(stems().zip(laid_out.iter().map(|(_, printed)| printed)), "");
    files.push(Artifact { path: "profile.tex".into(), bytes: latex.into_bytes() });
    Ok(files)
}

struct Part {
    name: &'static str,
    chart: Chart,
    /// It holds only numbers and our own words, so nothing needs quoting.
    csv: String,
}

struct Subject<'a> {
    profile: &'a Profile,
    input: &'a str,
    lang: Lang,
}

impl Subject<'_> {
    fn parts(&self) -> Vec<Part> {
        let (profile, lang) = (self.profile, self.lang);
        let lengths = say!(lang, profile.lengths_title);
        let distances = say!(lang, profile.distances_title);
        let parts = [
            self.ratio(),
            self.dictionary(),
            self.time(),
            self.histogram("match-lengths", lengths, &profile.match_lengths),
            self.histogram("match-distances", distances, &profile.match_distances),
            self.fields(),
        ];
        parts.into_iter().flatten().collect()
    }

    fn style(&self) -> Style {
        Style::of_family(self.profile.spec.family().name())
    }

    fn chart(&self, title: &str, body: Body, note: String) -> Chart {
        let size = self.lang.bytes(self.profile.input_bytes as f64);
        let subtitle =
            format!("{} · {}, {size}", spec_label(&self.profile.spec, self.lang), self.input);
        Chart { title: title.to_owned(), subtitle, body, notes: vec![note] }
    }

    fn ratio(&self) -> Option<Part> {
        let (profile, lang) = (self.profile, self.lang);
        let y = metric_axis(&[Metric::Ratio], Spacing::Fitted, lang);
        let (body, csv) =
            self.progress(y, "ratio", 1.0, |at| Some(at.bits / 8.0 / at.position as f64))?;
        let whole =
            Unit::Ratio.value(profile.compressed_bytes as f64 / profile.input_bytes as f64, lang);
        let note = say!(lang, profile.ratio_note, whole);
        let title = say!(lang, profile.running_compression_ratio);
        Some(Part { name: "ratio", chart: self.chart(title, body, note), csv })
    }

    fn dictionary(&self) -> Option<Part> {
        let lang = self.lang;
        let y = Axis::new(say!(lang, profile.entries), Unit::Count, Spacing::Linear);
        let (body, csv) =
            self.progress(y, "entries", 1.0, |at| Some(at.dictionary_size? as f64))?;
        let count = self.profile.encoding.checkpoints.len();
        let note = say!(lang, profile.dictionary_note, count);
        let title = say!(lang, profile.size_of_the_dictionary);
        Some(Part { name: "dictionary", chart: self.chart(title, body, note), csv })
    }

    fn time(&self) -> Option<Part> {
        let (profile, lang) = (self.profile, self.lang);
        let title = say!(lang, profile.elapsed_time);
        let y = Axis::new(title, Unit::Seconds, Spacing::Linear);
        let (body, csv) =
            self.progress(y, "elapsed_ns", 1e-9, |at| Some(at.elapsed.as_nanos() as f64))?;
        let [encode, decode] = [&profile.encoding, &profile.decoding]
            .map(|pass| lang.seconds(pass.unwatched.as_secs_f64()));
        let note = say!(lang, profile.time_note, encode, decode);
        Some(Part { name: "time", chart: self.chart(title, body, note), csv })
    }

    /// A line for each pass. The CSV holds `value` under `column`; times `scale`, it is in `y`'s unit.
    fn progress(
        &self,
        y: Axis,
        column: &str,
        scale: f64,
        value: fn(&Checkpoint) -> Option<f64>,
    ) -> Option<(Body, String)> {
        let (profile, lang) = (self.profile, self.lang);
        let passes = [
            ("encode", say!(lang, profile.encoding), &profile.encoding),
            ("decode", say!(lang, profile.decoding), &profile.decoding),
        ];
        let mut csv = format!("direction,position,{column}\n");
        let mut series = Vec::new();
        for ((direction, name, pass), style) in
            passes.into_iter().zip([self.style(), Style::overlay()])
        {
            let mut samples = Vec::new();
            for at in &pass.checkpoints {
                let Some(value) = value(at).filter(|value| value.is_finite()) else { continue };
                csv += &format!("{direction},{},{value}\n", at.position);
                samples.push(Sample { x: at.position as f64, y: value * scale, spread: None });
            }
            series.push(Series { name: name.to_owned(), style, samples });
        }
        series.retain(|line| !line.samples.is_empty());
        series.first()?;
        let x = Axis::new(say!(lang, profile.position_in_the_input), Unit::Bytes, Spacing::Linear);
        let panels = vec![Panel { heading: None, series, levels: Vec::new() }];
        Some((Body::Lines(Lines { x, y, panels, marked: false }), csv))
    }

    fn histogram(&self, name: &'static str, title: &str, bins: &[Bin]) -> Option<Part> {
        let lang = self.lang;
        let range = |bin: &Bin| match bin.from == bin.to {
            true => bin.to.to_string(),
            false => {
                format!("{}–{}", lang.number(bin.from as f64, 0), lang.number(bin.to as f64, 0))
            }
        };
        let counts: Vec<_> = bins.iter().map(|bin| (range(bin), bin.count as f64)).collect();
        let body = self.shares(say!(lang, profile.share_of_the_matches), counts)?;
        let all = lang.number(bins.iter().map(|bin| bin.count as f64).sum(), 0);
        let mut note = say!(lang, profile.match_count, all);
        if bins.iter().any(|bin| bin.from < bin.to) {
            note = format!("{note} {}", say!(lang, profile.ranges_double));
        }
        let rows = bins.iter().map(|bin| format!("{},{},{}\n", bin.from, bin.to, bin.count));
        let csv = format!("from,to,matches\n{}", rows.collect::<String>());
        Some(Part { name, chart: self.chart(title, body, note), csv })
    }

    fn fields(&self) -> Option<Part> {
        let (fields, lang) = (&self.profile.fields, self.lang);
        let bits = fields.iter().map(|&(name, bits)| (field_name(name, lang).to_owned(), bits));
        let body = self.shares(say!(lang, profile.share_of_the_bits), bits.collect())?;
        let size = lang.number(self.profile.compressed_bytes as f64, 0);
        let note = say!(lang, profile.stream_size, size);
        let rows = fields.iter().map(|(name, bits)| format!("{name},{bits}\n"));
        let csv = format!("field,bits\n{}", rows.collect::<String>());
        let title = say!(lang, profile.fields_title);
        Some(Part { name: "fields", chart: self.chart(title, body, note), csv })
    }

    /// A bar for each amount's share of their sum.
    fn shares(&self, caption: &str, amounts: Vec<(String, f64)>) -> Option<Body> {
        let sum =
            Some(amounts.iter().map(|(_, amount)| amount).sum::<f64>()).filter(|sum| *sum > 0.0)?;
        let bar = |(name, amount): (String, f64)| Bar {
            name,
            style: self.style(),
            extent: Extent::Solid { value: amount / sum, spread: None },
            text: Unit::Share.value(amount / sum, self.lang),
            case: None,
        };
        let axis = Axis::new(caption, Unit::Share, Spacing::Linear);
        Some(Body::Bars(Bars::plain(axis, amounts.into_iter().map(bar).collect())))
    }
}

fn field_name(field: &str, lang: Lang) -> &str {
    match field {
        "flag" => say!(lang, profile.flag),
        "pointer" => say!(lang, profile.pointer),
        "distance" => say!(lang, profile.distance),
        "length" => say!(lang, profile.length),
        "symbol" => say!(lang, profile.symbol),
        "index" => say!(lang, profile.index),
        "table" => say!(lang, profile.tables_and_headers),
        "padding" => say!(lang, profile.padding),
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(spec: &str, input: &[u8], lang: Lang) -> Vec<Part> {
        let profile = Profile::record(&peers::registry().parse(spec).unwrap(), input).unwrap();
        Subject { profile: &profile, input: "a<b>\n.txt", lang }.parts()
    }

    #[test]
    fn each_kind_of_code_gets_the_charts_that_apply_to_it() {
        let text = b"twinkle, twinkle, little bat; ".repeat(50);
        for (spec, input, names) in [
            ("lzw", &text[..], "ratio dictionary time fields"),
            ("lz77", &text, "ratio time match-lengths match-distances fields"),
            ("lz77", b"x", "ratio time fields"),
            ("huffman", &text, "ratio time fields"),
        ] {
            for lang in [Lang::En, Lang::Pt] {
                let parts = parts(spec, input, lang);
                assert_eq!(parts.iter().map(|part| part.name).collect::<Vec<_>>().join(" "), names);
                assert!(parts.iter().all(|part| part.chart.legible_text(lang).len() > 5));
            }
        }
    }

    #[test]
    fn the_csv_keeps_its_decimal_points_in_portuguese() {
        let parts = parts("lz77:window=16,lookahead=8", b"abcabcabcd", Lang::Pt);
        assert!(parts[0].csv.starts_with("direction,position,ratio\nencode,1,1.75\n"));
        assert!(parts[0].csv.ends_with("decode,10,0.7\n"));
        assert_eq!(parts[4].csv, "field,bits\npointer,12\nlength,12\nsymbol,32\n");
        assert!(parts[4].chart.legible_text(Lang::Pt).contains(&"57,1%".to_owned()));
    }
}
