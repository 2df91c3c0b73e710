//! The memory that the process holds, and what the machine has or the process's cgroup allows.
//!
//! A cgroup is bound by its own limit and by that of each group above it. `/proc/self/cgroup` names
//! the group, and the limits are files in its folder (Linux's cgroup-v1 and cgroup-v2 manuals).

use std::path::{Component, Path, PathBuf};

/// An amount of memory, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    /// Physical memory.
    pub used: u64,
    /// Address space, which counts memory that is only reserved too.
    pub reserved: u64,
}

impl Memory {
    /// The bytes that can be added to what is held, within this limit.
    pub(crate) fn free_beside(self, held: Memory) -> u64 {
        self.used.saturating_sub(held.used).min(self.reserved.saturating_sub(held.reserved))
    }
}

pub fn in_use() -> Memory {
    memory_stats::memory_stats().map_or_else(Memory::default, |stats| Memory {
        used: stats.physical_mem as u64,
        reserved: stats.virtual_mem as u64,
    })
}

pub fn capacity() -> Memory {
    let limits = [machine_memory(), cgroup_limit(Path::new("/"))];
    let used = limits.into_iter().flatten().min().unwrap_or(u64::MAX);
    Memory { used, reserved: address_space() }
}

fn address_space() -> u64 {
    #[cfg(unix)]
    if let Ok((soft, _)) = rlimit::Resource::AS.get() {
        return soft;
    }
    u64::MAX
}

#[cfg(any(target_os = "linux", target_family = "wasm"))]
fn machine_memory() -> Option<u64> {
    let report = std::fs::read_to_string("/proc/meminfo").ok()?;
    let total = report.lines().find_map(|line| line.strip_prefix("MemTotal:"))?;
    let kibibytes: u64 = total.split_whitespace().next()?.parse().ok()?;
    kibibytes.checked_mul(1024).filter(|&total| total > 0)
}

#[cfg(not(any(target_os = "linux", target_family = "wasm")))]
fn machine_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    Some(system.total_memory()).filter(|&total| total > 0)
}

/// The least limit of the process's groups, in the file system under `root`.
fn cgroup_limit(root: &Path) -> Option<u64> {
    let memberships = std::fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    memberships.lines().filter_map(|line| hierarchy_limit(root, line)).min()
}

/// For one line `number:controllers:group`. That of version 2 names no controllers.
fn hierarchy_limit(root: &Path, line: &str) -> Option<u64> {
    let (_, rest) = line.split_once(':')?;
    let (controllers, group) = rest.split_once(':')?;
    let files: &[&str] = if controllers.is_empty() {
        &["memory.max", "memory.high"]
    } else if controllers.split(',').any(|controller| controller == "memory") {
        &["memory.limit_in_bytes"]
    } else {
        return None;
    };
    let mount = root.join("sys/fs/cgroup").join(controllers);
    let folder = group_folder(&mount, Path::new(group));
    let groups = folder.ancestors().take_while(|above| above.starts_with(&mount));
    groups.flat_map(|group| files.iter().filter_map(move |file| bytes_in(&group.join(file)))).min()
}

/// A container may see the host's name for its group, but have only its own part of the tree
/// mounted. Its folder is then the longest end of that name which exists.
fn group_folder(mount: &Path, group: &Path) -> PathBuf {
    let names: Vec<_> = group.components().filter(|name| *name != Component::RootDir).collect();
    if names.contains(&Component::ParentDir) {
        return mount.to_path_buf();
    }
    (0..names.len())
        .map(|start| mount.join(names[start..].iter().collect::<PathBuf>()))
        .find(|folder| folder.is_dir())
        .unwrap_or_else(|| mount.to_path_buf())
}

/// `None` for a file that is missing or says `max`.
fn bytes_in(file: &Path) -> Option<u64> {
    std::fs::read_to_string(file).ok()?.trim().parse().ok()
}

#[cfg(test)]
mod tests {
    use super::cgroup_limit;

    /// The limit in a mock file system, with these files under `sys/fs/cgroup`.
    fn limit(memberships: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| {
            let file = root.path().join(name);
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, format!("{text}\n")).unwrap();
        };
        write("proc/self/cgroup", memberships);
        files.iter().for_each(|(name, text)| write(&format!("sys/fs/cgroup/{name}"), text));
        cgroup_limit(root.path())
    }

    #[test]
    fn the_machine_has_more_memory_than_the_process_uses() {
        assert!(super::machine_memory().unwrap() > super::in_use().used);
    }

    #[test]
    fn version_2_takes_the_least_limit_up_to_the_root() {
        let files = [
            ("jobs/memory.max", "700"),
            ("jobs/a/memory.max", "max"),
            ("jobs/b/memory.max", "600"),
            ("jobs/b/memory.high", "500"),
            ("jobs/c:d/memory.max", "100"),
            ("free/memory.max", "max"),
        ];
        assert_eq!(limit("0::/jobs/a", &files), Some(700));
        assert_eq!(limit("0::/jobs/b", &files), Some(500));
        assert_eq!(limit("0::/jobs/c:d", &files), Some(100));
        assert_eq!(limit("0::/free", &files), None);
    }

    #[test]
    fn version_1_reads_only_the_memory_controller() {
        let files = [
            ("memory/memory.limit_in_bytes", "9223372036854771712"),
            ("memory/job/memory.limit_in_bytes", "400"),
            ("memory/job/step/memory.limit_in_bytes", "900"),
            ("memory/other/memory.limit_in_bytes", "100"),
        ];
        assert_eq!(limit("5:cpu,cpuacct:/other\n4:memory:/job/step\n0::/", &files), Some(400));
    }

    #[test]
    fn a_container_has_only_its_own_part_mounted() {
        let files = [("memory.max", "800"), ("inner/memory.max", "300")];
        assert_eq!(limit("0::/", &files), Some(800));
        assert_eq!(limit("0::/docker/abc", &files), Some(800));
        assert_eq!(limit("0::/docker/abc/inner", &files), Some(300));
        assert_eq!(limit("0::/../inner", &files), Some(800));
        assert_eq!(limit("nonsense", &files), None);
    }
}
