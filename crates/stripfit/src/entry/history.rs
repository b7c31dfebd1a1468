//! Earlier solutions of a run, to fall back on if the last one fails its check.
//!
//! They are only checked in that case, since copying a solution is far cheaper than checking it.

/// Building each better solution would slow the search of a larger job down. Such a job falls back on its start.
const MAX_SIZE: usize = 20_000;
/// The size of all solutions together.
const MAX_TOTAL_SIZE: usize = 400_000;

/// The oldest solution comes first.
pub(super) struct History<Solution>(pub Vec<Solution>);

impl<Solution> History<Solution> {
    pub fn add(&mut self, size: usize, solution: &dyn Fn() -> Solution) {
        if size > MAX_SIZE {
            return;
        }
        if self.0.len() * size >= MAX_TOTAL_SIZE {
            // Thinning keeps some early solutions, from before whatever went wrong.
            self.0 = self.0.drain(..).step_by(2).collect();
        }
        self.0.push(solution());
    }
}
