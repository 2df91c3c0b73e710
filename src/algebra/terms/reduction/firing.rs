//! Says which rules were at work when a run was stopped.

use std::collections::VecDeque;

/// The last steps, whose rules an error names.
pub const RECENT_STEPS: usize = 256;
const MOST_NAMED: usize = 6;

/// What a run of single steps has been doing.
#[derive(Default)]
pub struct Trace<'a> {
    recent: VecDeque<&'a str>,
    /// The rule whose guard has been asked and has not answered.
    pub guard: Option<&'a str>,
}

impl<'a> Trace<'a> {
    pub fn record(&mut self, rule: &'a str) {
        if self.recent.len() == RECENT_STEPS {
            self.recent.pop_front();
        }
        self.recent.push_back(rule);
    }

    pub fn remark(&self) -> Option<String> {
        firing(self.recent.iter().copied(), self.guard)
    }
}

/// The remark for an error, given the rules of the last steps and that of an unfinished guard.
pub fn firing<'a>(
    last_steps: impl Iterator<Item = &'a str>,
    guard: Option<&str>,
) -> Option<String> {
    Some(match (guard, listed(last_steps)) {
        (None, None) => return None,
        (None, Some((rules, verb))) => format!("while {rules} {verb} firing"),
        (Some(guard), None) => format!("in the guard of `{guard}`"),
        (Some(guard), Some((rules, _))) => {
            format!("in the guard of `{guard}`, after steps by {rules}")
        }
    })
}

/// Whether a message has such a remark already.
pub fn names_rules(message: &str) -> bool {
    message.ends_with(" firing") || message.contains(", in the guard of `")
}

/// The rules, with the busiest first, and the verb that agrees with them.
fn listed<'a>(last_steps: impl Iterator<Item = &'a str>) -> Option<(String, &'static str)> {
    let mut counts = std::collections::BTreeMap::<&str, usize>::new();
    for name in last_steps {
        *counts.entry(name).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut names: Vec<_> = counts.iter().map(|(name, _)| format!("`{name}`")).collect();
    if names.len() > MOST_NAMED + 1 {
        let others = names.split_off(MOST_NAMED).len();
        names.push(format!("{others} others"));
    }
    Some(match names.split_last()? {
        (only, []) => (format!("the rule {only}"), "was"),
        (last, rest) => (format!("the rules {} and {last}", rest.join(", ")), "were"),
    })
}
