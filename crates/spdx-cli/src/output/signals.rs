//! Removes temporary files when Ctrl-C or a request to end stops the process.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

static TEMPORARY_FILES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn temporary_files() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY_FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While it lives, a signal removes the file.
pub(super) struct Removal(PathBuf);

impl Drop for Removal {
    fn drop(&mut self) {
        temporary_files().retain(|path| *path != self.0);
    }
}

pub(super) fn remove_on_signal(
    create: impl FnOnce() -> io::Result<NamedTempFile>,
) -> io::Result<(NamedTempFile, Removal)> {
    static WATCH: Once = Once::new();
    WATCH.call_once(watch);
    // The lock keeps a signal from coming between making the file and noting it.
    let mut paths = temporary_files();
    let file = create()?;
    paths.push(file.path().to_owned());
    let removal = Removal(file.path().to_owned());
    Ok((file, removal))
}

#[cfg(unix)]
fn watch() {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    let mut wanted = vec![SIGINT, SIGTERM];
    // `nohup` redirects the output, and a handler would undo its work.
    if io::stderr().is_terminal() {
        wanted.push(SIGHUP);
    }
    let Ok(mut signals) = Signals::new::<[i32; 0], i32>([]) else { return };
    let handle = signals.handle();
    let clean_up = move || {
        if let Some(signal) = signals.forever().next() {
            // The lock is held to the end, so no other thread starts a new file.
            let paths = temporary_files();
            for path in paths.iter() {
                drop(std::fs::remove_file(path));
            }
            drop(signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    // Without the thread, a signal has to keep its usual effect.
    if std::thread::Builder::new().spawn(clean_up).is_ok() {
        for signal in wanted {
            drop(handle.add_signal(signal));
        }
    }
}

#[cfg(not(unix))]
fn watch() {}
