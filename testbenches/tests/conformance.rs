//! The conformance suite, whole.

use colorburst_hdl::Chip;
use colorburst_testbenches::{check, Scope};

fn passes(chip: Chip, scope: &Scope) {
    let report = check(chip, scope, tempfile::tempdir().unwrap().path()).unwrap();
    let failed = report.cases.iter().filter(|case| !case.passed());
    let failed: Vec<String> = failed.map(ToString::to_string).collect();
    assert!(report.passed(), "{}", failed.join("\n"));
}

#[test]
fn the_ch7008_conforms() {
    passes(Chip::Ch7008, &Scope::default());
}

#[test]
fn the_ch7009_conforms() {
    passes(Chip::Ch7009, &Scope::default());
}

#[test]
fn the_ch7024_conforms() {
    passes(Chip::Ch7024, &Scope::default());
}

#[test]
#[ignore = "takes a minute"]
fn the_ch7024_takes_many_random_timings() {
    let mut scope = Scope::default();
    (scope.full, scope.only) = (true, Some("Random".into()));
    passes(Chip::Ch7024, &scope);
}

#[test]
#[ignore = "takes several minutes"]
fn the_bandwidths_hold_in_every_mode() {
    let mut scope = Scope::default();
    (scope.full, scope.only) = (true, Some("Bandwidth".into()));
    for chip in [Chip::Ch7008, Chip::Ch7009] {
        passes(chip, &scope);
    }
}
