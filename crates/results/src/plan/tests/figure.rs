use crate::plan::Plan;

const FIRST: &str = "[[figure]]\nid = 'first'\nmetric = 'ratio'\n\n[[figure]]\n";

fn error(second: &str) -> String {
    toml::from_str::<Plan>(&format!("{FIRST}{second}")).unwrap_err().to_string()
}

#[test]
fn an_id_that_is_no_plain_file_name_is_refused_at_its_line() {
    for id in ["", "../up", "a/b", "Upper", "a.b", "-flag", &"x".repeat(81)] {
        let error = error(&format!("id = '{id}'\nmetric = 'ratio'"));
        assert!(error.contains("line 6") && error.contains("file name"), "{error}");
    }
}

#[test]
fn keys_that_do_not_fit_the_kind_are_refused_at_the_figure() {
    for (keys, fault) in [
        ("kind = 'lines'", "lines need `x`"),
        ("kind = 'heat-map'\nx = 'window'", "needs `x` and `y`"),
        ("x = 'window'", "`x` needs"),
        ("references = ['lzw']", "`references` needs"),
        ("kind = 'lines'\nx = 'input-size'\nentropy = true", "`entropy` needs"),
        ("beside = 'encode-time'", "in the unit of"),
        ("unit = 'ms'", "`unit` does not measure"),
        ("kind = 'pareto'", "something else"),
    ] {
        let error = error(&format!("id = 'second'\nmetric = 'ratio'\n{keys}"));
        assert!(error.contains("line 5") && error.contains(fault), "{error}");
    }
}

#[test]
fn a_misspelt_axis_gets_the_nearest_key() {
    let error = error("id = 'second'\nmetric = 'ratio'\nkind = 'lines'\nx = 'widnow'");
    assert!(error.contains("line 9") && error.contains("nearest is window"), "{error}");
}

#[test]
fn two_figures_cannot_share_an_id() {
    assert!(error("id = 'first'\nmetric = 'ratio'").contains("two figures have the id first"));
}

#[test]
fn a_figure_survives_the_trip_through_json() {
    let text = format!("{FIRST}id = 'b'\nmetric = 'encode-time'\nkind = 'lines'\nx = 'max-bits'");
    let json = serde_json::to_string(&toml::from_str::<Plan>(&text).unwrap()).unwrap();
    let plan: Plan = serde_json::from_str(&json).unwrap();
    assert_eq!(plan.figures[1].x.as_deref(), Some("max-bits"));
    assert_eq!(serde_json::to_string(&plan).unwrap(), json);
}
