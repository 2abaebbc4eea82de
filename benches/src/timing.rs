use std::time::Instant;

const SECONDS_A_ROW: f64 = 1.0;

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Runs the contenders in turn, and gives each one's best time in seconds.
pub fn best_of<const N: usize>(mut contenders: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut best = [f64::MAX; N];
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < SECONDS_A_ROW {
        for (best, contender) in best.iter_mut().zip(&mut contenders) {
            *best = best.min(seconds(contender));
        }
    }
    best
}

/// Prints each one's best time for one of `count` items.
pub fn compare(
    work: &str,
    beside: &str,
    count: usize,
    mut ours: impl FnMut(),
    mut theirs: impl FnMut(),
) {
    let [ours, theirs] =
        best_of([&mut ours, &mut theirs]).map(|seconds| seconds * 1e9 / count as f64);
    println!("| {work} | {beside} | {ours:.1} ns | {theirs:.1} ns | {:.2} |", ours / theirs);
}

/// Does the work on each input, hidden from the optimizer.
pub fn each<I, T>(inputs: &[I], work: impl Fn(&I) -> T) -> impl FnMut() {
    move || {
        inputs
            .iter()
            .for_each(|input| drop(std::hint::black_box(work(std::hint::black_box(input)))))
    }
}
