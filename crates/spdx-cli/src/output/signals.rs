//! Removes temporary files when Ctrl-C or a request to end stops the process.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

static TEMPORARY_FILES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn temporary_files() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY_FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a file that a signal removes. Its name is random, so removing it once it is renamed does no harm.
pub(crate) fn create_temporary(path: &Path) -> io::Result<File> {
    static WATCH: Once = Once::new();
    WATCH.call_once(watch);
    // The lock keeps a signal from coming between making the file and noting it.
    let mut paths = temporary_files();
    let file = File::create_new(path)?;
    paths.push(path.to_owned());
    Ok(file)
}

/// Removes the files, and lets `signal` end the process.
#[cfg(unix)]
fn clean_up(signal: i32) {
    // The lock is held to the end, so no other thread starts a new file.
    let paths = temporary_files();
    for path in paths.iter() {
        drop(std::fs::remove_file(path));
    }
    drop(signal_hook::low_level::emulate_default_handler(signal));
}

#[cfg(unix)]
fn watch() {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    // Unlike signal-hook, this leaves a SIGINT alone that the parent ignores, as a shell does for a background job.
    drop(ctrlc::try_set_handler(|| clean_up(SIGINT)));

    let mut wanted = vec![SIGTERM];
    // `nohup` redirects the output, and a handler would undo its work.
    if io::stderr().is_terminal() {
        wanted.push(SIGHUP);
    }
    let Ok(mut signals) = Signals::new::<[i32; 0], i32>([]) else { return };
    let handle = signals.handle();
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            clean_up(signal);
        }
    };
    // Without the thread, a signal has to keep its usual effect.
    if std::thread::Builder::new().spawn(wait).is_ok() {
        for signal in wanted {
            drop(handle.add_signal(signal));
        }
    }
}

#[cfg(not(unix))]
fn watch() {}
