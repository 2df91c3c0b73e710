//! Says which rules were at work when a run was stopped.

const MOST_NAMED: usize = 6;

/// The remark for an error, given the rules of the last steps. The busiest rule comes first.
pub fn firing<'a>(last_steps: impl Iterator<Item = &'a str>) -> Option<String> {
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
        (only, []) => format!("while the rule {only} was firing"),
        (last, rest) => format!("while the rules {} and {last} were firing", rest.join(", ")),
    })
}
