//! Finds the JDKs on this machine. Projects use the latest Java, and an IDE's own JDK is
//! often on no `PATH`.

use crate::base::io::files::entries;
use std::cmp::Reverse;
use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

/// The oldest JDK that compiles the driver.
const OLDEST: u32 = 17;
/// A variable that names the one JDK to use.
const CHOSEN: &str = "SIMPL_JDK";
/// Where IDEs and packages put JDKs: in the home folder, and for the whole system.
const IN_THE_HOME: [&str; 3] =
    [".jdks", ".sdkman/candidates/java", "Library/Java/JavaVirtualMachines"];
const IN_THE_SYSTEM: [&str; 2] = ["/usr/lib/jvm", "/Library/Java/JavaVirtualMachines"];

/// A JDK's folder, and its version, such as 21.
pub struct Jdk {
    home: PathBuf,
    pub version: u32,
}

impl Jdk {
    /// The JDK in a folder, if that has a compiler and says its version.
    fn in_folder(folder: &Path) -> Option<Jdk> {
        let on_a_mac = folder.join("Contents/Home");
        let home = std::path::absolute(if on_a_mac.is_dir() { &on_a_mac } else { folder }).ok()?;
        let release = fs::read_to_string(home.join("release")).ok()?;
        let (_, rest) = release.split_once("JAVA_VERSION=\"")?;
        // Java 8 calls itself 1.8.
        let rest = rest.strip_prefix("1.").unwrap_or(rest);
        let version = rest.split(|each: char| !each.is_ascii_digit()).next()?.parse().ok()?;
        let jdk = Jdk { home, version };
        if jdk.tool("javac").is_file() { Some(jdk) } else { None }
    }

    /// The file of one of its commands.
    pub fn tool(&self, name: &str) -> PathBuf {
        self.home.join("bin").join(format!("{name}{EXE_SUFFIX}"))
    }
}

/// The JDKs that are new enough, the newest first; or else one sentence on what to do.
pub fn newest_first() -> Result<Vec<Jdk>, String> {
    let chosen = env::var_os(CHOSEN).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folders = chosen.clone().map_or_else(likely_folders, |folder| vec![folder]);
    let mut found: Vec<Jdk> =
        folders.iter().rev().filter_map(|each| Jdk::in_folder(each)).collect();
    found.sort_by_key(|jdk| Reverse(jdk.version));
    let lack = match (found.first(), chosen) {
        (Some(newest), _) if newest.version >= OLDEST => {
            found.retain(|jdk| jdk.version >= OLDEST);
            return Ok(found);
        }
        (Some(newest), _) => format!("JDK {} is too old", newest.version),
        (None, Some(folder)) => format!("{CHOSEN} is {}, which is no JDK", folder.display()),
        (None, None) => "there is no JDK".to_string(),
    };
    Err(format!("{lack}: {}", what_to_do()))
}

/// What to do if no JDK works.
pub fn what_to_do() -> String {
    format!(
        "a Java project needs JDK {OLDEST} or later; install one, or set {CHOSEN} to its folder"
    )
}

/// Every folder that may be a JDK. Of two with one version, the later is tried first.
fn likely_folders() -> Vec<PathBuf> {
    let variable = |name: &str| env::var_os(name).map(PathBuf::from);
    let mut shelves: Vec<PathBuf> = IN_THE_SYSTEM.iter().map(PathBuf::from).collect();
    if let Some(programs) = variable("ProgramFiles") {
        // On Windows each vendor has a folder there.
        shelves.extend(entries(&programs).unwrap_or_default());
    }
    for home in [variable("HOME"), variable("USERPROFILE")].into_iter().flatten() {
        shelves.extend(IN_THE_HOME.map(|shelf| home.join(shelf)));
    }
    let mut folders = vec![];
    for shelf in shelves {
        folders.extend(entries(&shelf).unwrap_or_default());
    }
    for folder in env::split_paths(&env::var_os("PATH").unwrap_or_default()) {
        folders.extend(home_of(&folder.join(format!("javac{EXE_SUFFIX}"))));
    }
    folders.extend(variable("JAVA_HOME"));
    folders
}

/// The folder of the JDK that a `javac` belongs to, or that it is a link into.
fn home_of(javac: &Path) -> Option<PathBuf> {
    // On Windows a canonical path starts with `\\?\`, which Java does not take.
    let real = if cfg!(windows) { javac.to_path_buf() } else { javac.canonicalize().ok()? };
    Some(real.parent()?.parent()?.to_path_buf())
}
