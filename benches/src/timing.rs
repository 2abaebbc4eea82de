use std::time::Instant;

const SECONDS_A_ROW: f64 = 2.0;

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Runs the two in turn, and prints each one's best time for one of `count` items.
pub fn compare(
    work: &str,
    beside: &str,
    count: usize,
    mut ours: impl FnMut(),
    mut theirs: impl FnMut(),
) {
    let mut best = [f64::MAX; 2];
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < SECONDS_A_ROW {
        best = [best[0].min(seconds(&mut ours)), best[1].min(seconds(&mut theirs))];
    }
    let [ours, theirs] = best.map(|seconds| seconds * 1e9 / count as f64);
    println!("| {work} | {beside} | {ours:.1} ns | {theirs:.1} ns | {:.2} |", ours / theirs);
}

/// Does the work on each input, out of the optimiser's sight.
pub fn each<I, T>(inputs: &[I], work: impl Fn(&I) -> T) -> impl FnMut() {
    move || {
        inputs
            .iter()
            .for_each(|input| drop(std::hint::black_box(work(std::hint::black_box(input)))))
    }
}
