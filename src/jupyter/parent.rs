//! Notices that the Jupyter which started the kernel is gone.

/// Jupyter names itself in the environment, unless the kernel is meant to outlive it.
#[cfg(unix)]
pub fn watch() -> impl Fn() -> bool {
    use std::os::unix::process::parent_id;
    let jupyter = std::env::var("JPY_PARENT_PID").ok().and_then(|id| id.parse::<u32>().ok());
    let first_parent = parent_id();
    // A wrapper script may stand between the two, and live on.
    let entry = jupyter.map(|id| std::path::PathBuf::from(format!("/proc/{id}")));
    let entry = entry.filter(|entry| entry.exists());
    move || {
        jupyter.is_some_and(|jupyter| {
            let was_orphan_at_once = first_parent == 1 && jupyter != 1;
            was_orphan_at_once
                || parent_id() != first_parent
                || entry.as_ref().is_some_and(|entry| !entry.exists())
        })
    }
}

#[cfg(not(unix))]
pub fn watch() -> impl Fn() -> bool {
    || false
}
