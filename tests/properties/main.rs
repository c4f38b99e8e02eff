//! Runs the checks of the fuzzer on seeded inputs, so that they stay true between its runs.

mod checks;
mod rendering;

/// Each check must reach its assertions this often.
const WANTED: usize = 200;
const MAX_SEEDS: u64 = 30_000;

#[test]
fn every_check_holds_on_seeded_inputs() {
    std::thread::scope(|scope| {
        for (name, check) in checks::ALL {
            let run = move || {
                let tested = (0..MAX_SEEDS).filter(|&seed| check(checks::Input(&bytes(seed))));
                assert_eq!(tested.take(WANTED).count(), WANTED, "nearly all inputs are refused");
            };
            std::thread::Builder::new().name(name.into()).spawn_scoped(scope, run).unwrap();
        }
    });
}

/// Three in four have their high bit set, and so stand for a piece of Markdown.
fn bytes(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..60).map(|_| random.u8(..) | random.u8(..) & 0x80).collect()
}
