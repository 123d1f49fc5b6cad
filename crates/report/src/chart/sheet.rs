//! Lays charts out for a width on paper, and refuses a width at which their text does not fit.

use rayon::prelude::*;
use results::plan::FigureWidth;

use super::canvas::{Canvas, UNITS_PER_MM, WIDTH};
use super::{Chart, Format};
use crate::{Lang, ReportError};

/// In millimetres. A chart whose text collides at every width up to this is not short of room.
const WIDEST_TRIED: u32 = 200;

/// What the files of a set of charts are laid out for.
#[derive(Clone, Copy)]
pub(crate) struct Sheet {
    pub(crate) format: Format,
    /// `None` for the usual 16 cm.
    pub(crate) width: Option<FigureWidth>,
}

/// What a document needs to know of a figure.
pub(crate) struct Printed {
    /// The sentences that the figure itself lacks, after its title.
    pub(crate) caption: String,
    pub(crate) millimetres: f64,
}

impl Sheet {
    fn canvas(self, chart: &Chart, lang: Lang) -> Canvas {
        let width = self.width.map_or(WIDTH, |width| width.millimetres() * UNITS_PER_MM);
        chart.lay_out_at(lang, self.format, width)
    }

    /// A canvas for each of `charts`, which come with the names that an error calls them by.
    pub(crate) fn lay_out(
        self,
        charts: &[(&str, &Chart)],
        lang: Lang,
    ) -> Result<Vec<(Canvas, Printed)>, ReportError> {
        let lay_out = |(_, chart): &(&str, &Chart)| {
            let canvas = self.canvas(chart, lang);
            let caption = chart.caption(self.format, &canvas);
            let millimetres = canvas.width() / UNITS_PER_MM;
            (canvas, Printed { caption, millimetres })
        };
        let laid_out: Vec<_> = charts.par_iter().map(lay_out).collect();
        let Some(asked) = self.width else { return Ok(laid_out) };

        let fits = |chart: &Chart, width| {
            Self { width: Some(width), ..self }.canvas(chart, lang).fault().is_none()
        };
        let wider = || asked.wider_up_to(WIDEST_TRIED);
        let cramped: Vec<_> = (charts.par_iter().zip(&laid_out))
            .filter(|(_, (canvas, _))| canvas.fault().is_some())
            .filter_map(|(&(name, chart), _)| Some((name, wider().find(|&to| fits(chart, to))?)))
            .collect();
        let Some(&(first, _)) = cramped.first() else { return Ok(laid_out) };
        let least = cramped.iter().map(|(_, width)| width.millimetres()).fold(0.0, f64::max);
        let mut enough = wider().filter(|width| width.millimetres() >= least).peekable();
        let nearest = enough.peek().copied().unwrap_or(asked);
        let needed = enough
            .find(|&width| charts.par_iter().all(|(_, chart)| fits(chart, width)))
            .unwrap_or(nearest);
        let what = match cramped.len() - 1 {
            0 => first.to_owned(),
            others => format!("{first} and {others} more"),
        };
        let reason = format!(
            "a width of {asked} is too small for text of at least 7 pt; every figure fits \
             --figure-width {needed}"
        );
        Err(ReportError::new(&what, reason).needing(needed))
    }
}
