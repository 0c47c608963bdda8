//! The per-user cache, and file operations that stay safe when a run is interrupted or doubled.

use anyhow::{Context, Result};
use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder for tools and cached builds, as an absolute path. It is created if it is missing.
///
/// The first of `$COLORBURST_HOME`, `$XDG_CACHE_HOME/colorburst` and `$HOME/.cache/colorburst`.
pub fn cache_dir() -> Result<PathBuf> {
    let dir = locate_cache(|name| std::env::var_os(name))
        .context("there is no home folder; set COLORBURST_HOME to a folder for the tools")?;
    fs::create_dir_all(&dir).with_context(|| {
        format!(
            "cannot create {}; set COLORBURST_HOME to a folder that you can write to",
            dir.display()
        )
    })?;
    Ok(std::path::absolute(dir)?)
}

fn locate_cache(variable: impl Fn(&str) -> Option<OsString>) -> Option<PathBuf> {
    let path = |name| variable(name).filter(|v| !v.is_empty()).map(PathBuf::from);
    path("COLORBURST_HOME").or_else(|| {
        // The XDG specification has relative paths ignored.
        let base = path("XDG_CACHE_HOME")
            .filter(|dir| dir.is_absolute())
            .or_else(|| Some(path("HOME")?.join(".cache")))?;
        Some(base.join("colorburst"))
    })
}

/// Creates the folder that holds `path`, and returns it.
pub(crate) fn create_parent(path: &Path) -> Result<&Path> {
    let dir = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    let dir = dir.unwrap_or(Path::new("."));
    fs::create_dir_all(dir).with_context(|| format!("cannot create {}", dir.display()))?;
    Ok(dir)
}

/// Replaces `path` in one step: a reader sees the old content or the new, never a part.
pub fn write_atomic(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<()> {
    let path = path.as_ref();
    let dir = create_parent(path)?;
    let write = || -> std::io::Result<()> {
        // `File::create_new` follows the umask; a plain temporary file would be private.
        let mut file = tempfile::Builder::new().make_in(dir, |p| File::create_new(p))?;
        file.write_all(content.as_ref())?;
        file.as_file().sync_all()?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Takes an exclusive lock on `path`, waiting for it if need be.
///
/// The lock lasts until the returned file is dropped or the process ends, so it cannot go stale.
pub fn lock(path: &Path) -> Result<File> {
    create_parent(path)?;
    let failed = || format!("cannot lock {}", path.display());
    let file = File::create(path).with_context(failed)?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            eprintln!("Waiting for another run, which holds {}", path.display());
            file.lock().with_context(failed)?;
        }
        Err(TryLockError::Error(error)) => return Err(error).with_context(failed),
    }
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn located(variables: &[(&str, &str)]) -> Option<PathBuf> {
        locate_cache(|name| Some(variables.iter().find(|v| v.0 == name)?.1.into()))
    }

    #[test]
    fn the_most_specific_variable_names_the_cache() {
        let all = [("COLORBURST_HOME", "/c"), ("XDG_CACHE_HOME", "/x"), ("HOME", "/h")];
        assert_eq!(located(&all), Some("/c".into()));
        assert_eq!(located(&all[1..]), Some("/x/colorburst".into()));
        assert_eq!(located(&all[2..]), Some("/h/.cache/colorburst".into()));
        assert_eq!(located(&[]), None);
    }

    #[test]
    fn empty_and_relative_xdg_values_are_ignored() {
        let odd = [("COLORBURST_HOME", ""), ("XDG_CACHE_HOME", "x"), ("HOME", "/h")];
        assert_eq!(located(&odd), Some("/h/.cache/colorburst".into()));
    }

    #[test]
    fn an_atomic_write_replaces_the_file_and_leaves_nothing_else() -> Result<()> {
        let dir = tempfile::tempdir()?;
        let path = dir.path().join("new/file");
        write_atomic(&path, "a longer first text")?;
        write_atomic(&path, "second")?;
        assert_eq!(fs::read_to_string(&path)?, "second");
        assert_eq!(fs::read_dir(dir.path().join("new"))?.count(), 1);
        Ok(())
    }

    #[test]
    fn a_lock_excludes_others_while_it_is_held() -> Result<()> {
        let dir = tempfile::tempdir()?;
        let path = dir.path().join("lock");
        let _held = lock(&path)?;
        let second = File::open(&path)?.try_lock();
        assert!(matches!(second, Err(TryLockError::WouldBlock)));
        Ok(())
    }
}
