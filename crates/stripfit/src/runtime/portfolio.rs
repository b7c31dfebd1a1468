//! Whose turn it is among a solver's strategies: weighted fair sharing, with credit for recent improvements.

/// An improvement adds this much to its strategy's credit. The share is multiplied by one plus the credit.
const CREDIT_GAIN: f64 = 0.6;
/// The factor on all earlier credit at each improvement.
const CREDIT_DECAY: f64 = 0.7;
/// A strategy that joins late counts as having had this share of the turns of the busiest one.
const LATE_START: f64 = 0.125;

#[derive(Clone, Copy, Default)]
struct Account {
    /// The work given to a strategy, divided by its share at the time.
    used: f64,
    /// The strategy's recent improvements, each fading as others follow.
    credit: f64,
}

pub(crate) struct Portfolio<Strategy>(Vec<(Strategy, Account)>);

impl<Strategy: Copy + PartialEq> Portfolio<Strategy> {
    pub fn new(strategies: &[Strategy]) -> Self {
        Self(strategies.iter().map(|&strategy| (strategy, Account::default())).collect())
    }

    /// The strategy that has used least, and its share with the credit. So each strategy gets an early turn.
    pub fn choose(&self, base_share: impl Fn(Strategy) -> f64) -> Option<(Strategy, f64)> {
        self.choose_for(0, base_share)
    }

    /// The strategy that would have used least after this allowance, and its share with the credit. So a strategy with
    /// a small share begins late.
    pub fn choose_for(&self, allowance: u64, base_share: impl Fn(Strategy) -> f64) -> Option<(Strategy, f64)> {
        let shares = self
            .0
            .iter()
            .map(|&(strategy, account)| (strategy, base_share(strategy) * (1.0 + account.credit), account));
        let used_after = |&(_, share, account): &(Strategy, f64, Account)| account.used + allowance as f64 / share;
        let open = shares.filter(|(_, share, _)| *share > 0.0);
        open.min_by(|first, second| used_after(first).total_cmp(&used_after(second)))
            .map(|(strategy, share, _)| (strategy, share))
    }

    pub fn charge(&mut self, strategy: Strategy, share: f64, allowance: u64) {
        // A strategy that joins late does not make up for all the time before.
        let least = self.0.iter().map(|(_, account)| account.used).fold(0.0, f64::max) * LATE_START;
        for (_, account) in self.0.iter_mut().filter(|(known, _)| *known == strategy) {
            account.used = if share.is_finite() { account.used.max(least) + allowance as f64 / share } else { 0.0 };
        }
    }

    pub fn reward(&mut self, strategy: Strategy) {
        for (known, account) in &mut self.0 {
            account.credit *= CREDIT_DECAY;
            if *known == strategy {
                account.credit += CREDIT_GAIN;
            }
        }
    }
}
