//! Puts the kernel's description where Jupyter looks for it.

use serde_json::Value;
use std::path::PathBuf;

/// The wheel ships this file as it is. Its path to the binary works without an active environment.
const SPEC: &str = include_str!("../../packaging/data/data/share/jupyter/kernels/tsi/kernel.json");

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Destination {
    /// Install for this user, in JUPYTER_DATA_DIR if that is set (the default)
    #[arg(long)]
    user: bool,
    /// Install in the active virtual or conda environment
    #[arg(long)]
    sys_prefix: bool,
    /// Install under FOLDER/share/jupyter
    #[arg(long, value_name = "FOLDER")]
    prefix: Option<PathBuf>,
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn user_folder() -> Option<PathBuf> {
    if cfg!(target_os = "macos") {
        Some(dirs::home_dir()?.join("Library/Jupyter"))
    } else {
        Some(dirs::data_dir()?.join("jupyter"))
    }
}

impl Destination {
    fn data_folder(self) -> Result<PathBuf, &'static str> {
        let prefix = match self.prefix {
            Some(prefix) => prefix,
            None if self.sys_prefix => folder_in("VIRTUAL_ENV")
                .or_else(|| folder_in("CONDA_PREFIX"))
                .ok_or("no environment is active\n  hint: name its folder with `--prefix`")?,
            None => {
                return folder_in("JUPYTER_DATA_DIR")
                    .or_else(user_folder)
                    .ok_or("there is no home folder\n  hint: set JUPYTER_DATA_DIR");
            }
        };
        Ok(prefix.join("share").join("jupyter"))
    }
}

/// Returns the kernel's folder.
pub fn install(destination: Destination) -> Result<PathBuf, String> {
    let folder = destination.data_folder()?.join("kernels").join("tsi");
    let binary = std::env::current_exe()
        .map_err(|error| format!("cannot find the path of tsi itself: {error}"))?;
    let mut spec: Value = serde_json::from_str(SPEC).map_err(|error| error.to_string())?;
    spec["argv"][0] = binary.to_str().ok_or("the path of tsi itself is not Unicode")?.into();
    let file = folder.join("kernel.json");
    std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::write(&file, format!("{spec:#}\n")))
        .map_err(|error| format!("cannot write {}: {error}", file.display()))?;
    Ok(folder)
}
