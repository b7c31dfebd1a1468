//! What sets one problem apart from another, and the problems for which a solver or a proof is valid.

/// A kind of material, or a rule that the reduction cannot turn into plain sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    Roll,
    CutRoll,
    Stock,
    /// Some pieces may turn.
    Rotation,
    /// The ways in which some pieces may lie depend on the sheet. Every such layout is also one with rotation.
    Grain,
    /// Cuts run from edge to edge, perhaps in few stages. Every such layout is also a free one.
    Guillotine,
    /// The problem has defects or kept pieces. Each of its layouts is also a layout of the other pieces without them.
    Obstacles,
    /// The rules of a saw restrict the guillotine cuts. Every such layout is also a plain one, if a final cut
    /// counts as a further stage.
    SawRules,
    /// Some pieces come off in a given order, so neither sheets nor strips may be exchanged or repeated.
    Stacks,
    /// Sheets are taken as listed, and the last costs only a share. Bounds on whole sheets do not hold.
    InOrder,
}

/// The features that a problem has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Features(u32);

impl Features {
    pub const fn with(self, feature: Feature) -> Self {
        Self(self.0 | 1 << feature as u32)
    }

    pub const fn with_if(self, has_it: bool, feature: Feature) -> Self {
        if has_it { self.with(feature) } else { self }
    }
}

/// The features that a solver or a proof is valid for. A new feature is outside every scope until it is listed there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope(pub &'static [Feature]);

impl Scope {
    pub fn covers(self, problem: Features) -> bool {
        let valid = self.0.iter().copied().fold(Features::default(), Features::with);
        problem.0 & !valid.0 == 0
    }
}

#[test]
fn a_scope_covers_a_problem_only_if_it_lists_each_of_its_features() {
    let roll = Features::default().with(Feature::Roll);
    let problems = [roll, roll.with(Feature::Rotation), Features::default().with(Feature::CutRoll)];
    assert_eq!(problems.map(|problem| Scope(&[Feature::Roll]).covers(problem)), [true, false, false]);
    assert_eq!(problems.map(|problem| Scope(&[Feature::Roll, Feature::Rotation]).covers(problem)), [true, true, false]);
}
