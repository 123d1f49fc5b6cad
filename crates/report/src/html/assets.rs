//! The page's style sheet and script, which it carries inside itself.

pub(super) const STYLE: &str = concat!(
    include_str!("style/page.css"),
    include_str!("style/tables.css"),
    include_str!("style/figures.css"),
    include_str!("style/answer.css"),
);

/// One module, so each file sees the names that the others declare at their top level.
pub(super) const SCRIPT: &str = concat!(
    include_str!("script/dom.js"),
    include_str!("script/state.js"),
    include_str!("script/numbers.js"),
    include_str!("script/grammar.js"),
    include_str!("script/question.js"),
    include_str!("script/choice.js"),
    include_str!("script/wording.js"),
    include_str!("script/controls.js"),
    include_str!("script/link_chart.js"),
    include_str!("script/answer.js"),
    include_str!("script/search.js"),
    include_str!("script/tables.js"),
    include_str!("script/points.js"),
    include_str!("script/main.js"),
);
