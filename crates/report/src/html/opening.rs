//! The first screen: the main chart, beside the answer or the claims that did not hold.

use results::choice::Choice;

use super::escape::escape;
use super::{Page, answer, claims, figures};
use crate::figures::missing_illustrations;
use crate::{notices, prose};

pub(super) fn write(page: &Page) -> String {
    let (results, lang) = (page.results, page.lang);
    let answer = Choice::of(results).map(|choice| answer::card(&choice, &results.plan, lang));
    let main = page.figures.iter().find(|figure| figure.is_main);
    let mut about = String::new();
    for notice in
        notices::all(results, lang).into_iter().chain(missing_illustrations(results, lang))
    {
        about += &format!("<p class=\"notice\">{}</p>\n", escape(&notice));
    }
    if let Some(description) = &results.plan.description {
        about += &format!("<p>{}</p>\n", escape(&prose(description, lang)));
    }
    format!(
        "<div class=\"opening\">\n{}<div class=\"beside\">\n{}{}<div class=\"about\">\n{about}</div>\n</div>\n</div>\n",
        main.map(|figure| figures::figure(figure, lang)).unwrap_or_default(),
        answer.unwrap_or_default(),
        claims::verdicts(page),
    )
}
