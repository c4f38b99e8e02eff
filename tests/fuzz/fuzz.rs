//! Lets libFuzzer choose the inputs of the check that `TARGET` names. See `make fuzz`.

#![no_main]

#[path = "../properties/checks/mod.rs"]
mod checks;

use std::sync::LazyLock;

static CHECK: LazyLock<checks::Check> = LazyLock::new(|| {
    let name = std::env::var("TARGET").unwrap_or_default();
    let found = checks::ALL.into_iter().find(|it| it.0 == name);
    found.unwrap_or_else(|| panic!("TARGET must be one of {:?}", checks::ALL.map(|it| it.0))).1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    CHECK(checks::Input(bytes));
});
