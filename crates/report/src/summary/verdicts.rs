//! How the claims came out, and which of them did not hold.

use super::room::Room;
use super::text::{WIDTH, hanging, width, wrap_at_most};
use crate::claims::{self, Judged};
use crate::{Lang, prose};

pub(super) fn lines(claims: &[Judged], room: Room, lang: Lang) -> Vec<String> {
    const MAX_LINES_OF_A_CLAIM: usize = 2;
    if claims.is_empty() {
        return Vec::new();
    }
    let heading = say!(lang, claims.heading);
    let margin = width(heading) + 2;
    let mut lines = Vec::new();
    for sentence in claims::headlines(claims, lang) {
        lines.extend(wrap_at_most(&sentence, WIDTH - margin, room.paragraph_lines));
    }
    for judged in claims::not_held(claims).into_iter().take(room.claims) {
        let text = prose(&judged.claim.text, lang);
        let caveat = judged.best_known().caveat(lang).map(|caveat| format!(" ({caveat})"));
        let line = format!("{}: {text}{}", judged.known_verdict(lang), caveat.unwrap_or_default());
        lines.extend(hanging(
            "-",
            2,
            wrap_at_most(&line, WIDTH - margin - 2, MAX_LINES_OF_A_CLAIM),
        ));
    }
    hanging(heading, margin, lines)
}
