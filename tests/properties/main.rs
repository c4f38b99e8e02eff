//! Runs the checks of the fuzzer on seeded inputs, so that they stay true between its runs.

mod checks;

#[test]
fn every_check_holds_on_seeded_inputs() {
    std::thread::scope(|scope| {
        for (name, check) in checks::ALL {
            let run = move || {
                for seed in 0..400 {
                    let mut random = fastrand::Rng::with_seed(seed);
                    let bytes: Vec<_> =
                        (0..60).map(|_| random.u8(..) | random.u8(..) & 0x80).collect();
                    check(checks::Input(&bytes));
                }
            };
            std::thread::Builder::new().name(name.into()).spawn_scoped(scope, run).unwrap();
        }
    });
}
