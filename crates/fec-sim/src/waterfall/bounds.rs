//! Bounds on a failure rate that hold after every trial at once, so that the counts may decide when to stop.
//!
//! Let L(f) be the likelihood of the trials so far at the rate f, and M its mean under a prior. At the true rate M/L(f)
//! is a martingale that starts at 1, and by Ville's inequality it ever reaches 1/α with probability at most α.
//!
//! The prior puts a third each on 0, on 1 and on Jeffreys's density. After n trials M is then at least 1/3 of the
//! greatest likelihood if all had one outcome, as at most weights, and otherwise at least 1/(6√n) of it.

/// The least and the greatest rate that the counts allow, which ever exclude the truth with probability `risk` at most.
pub(super) fn bounds(failures: u64, trials: u64, risk: f64) -> (f64, f64) {
    if trials == 0 {
        return (0.0, 1.0);
    }
    let (failed, passed, all) = (failures as f64, (trials - failures) as f64, trials as f64);
    let regret = if failures == 0 || failures == trials { 3.0 } else { 6.0 * all.sqrt() };
    let log_likelihood = |rate: f64| {
        let term = |count: f64, log: f64| if count > 0.0 { count * log } else { 0.0 };
        term(failed, rate.ln()) + term(passed, (-rate).ln_1p())
    };
    let least = log_likelihood(failed / all) + (risk / regret).ln();
    let edge = |mut outside: f64| {
        let mut inside = failed / all;
        for _ in 0..80 {
            let middle = inside.midpoint(outside);
            *(if log_likelihood(middle) >= least { &mut inside } else { &mut outside }) = middle;
        }
        outside
    };
    (edge(0.0), edge(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Follows the distribution of the count exactly, and stops each path as soon as its bounds miss the rate.
    #[test]
    fn even_the_worst_stop_rule_misses_less_often_than_the_risk() {
        let rates = [0.004, 0.03, 0.3, 0.5, 0.98];
        let (mut paths, mut missed) = (vec![[1.0; 5]], [0.0; 5]);
        for trials in 1..=250 {
            paths.push([0.0; 5]);
            for failures in (0..paths.len()).rev() {
                let (low, high) = bounds(failures as u64, trials, 0.05);
                for (index, rate) in rates.into_iter().enumerate() {
                    let by_failing = failures.checked_sub(1).map_or(0.0, |fewer| paths[fewer][index] * rate);
                    let chance = paths[failures][index] * (1.0 - rate) + by_failing;
                    paths[failures][index] = if (low..=high).contains(&rate) { chance } else { 0.0 };
                    missed[index] += chance - paths[failures][index];
                }
            }
        }
        assert!(missed.iter().all(|missed| (0.001..0.05).contains(missed)), "{missed:?}");
    }
}
