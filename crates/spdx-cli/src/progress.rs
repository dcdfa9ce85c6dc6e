//! A bar on the terminal for work that takes over a second.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{HumanBytes, ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// Runs work, and shows how far it is.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) is_shown: bool,
    pub(crate) threads: usize,
}

impl Progress {
    /// Runs `work`, which may move the bar. Until the bar has a length, it is a spinner.
    pub(crate) fn with_bar<T>(self, verb: &'static str, work: impl FnOnce(&ProgressBar) -> T) -> T {
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()).with_message(verb);
        if !self.is_shown {
            return work(&bar);
        }
        let (is_running, has_ended) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            let shown = bar.clone();
            scope.spawn(move || {
                let mut wait = PATIENCE;
                while has_ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    let template = if shown.length().is_some() {
                        "{msg} {wide_bar} {pos}/{len} {prefix}{elapsed}"
                    } else {
                        "{spinner} {msg} {prefix}{elapsed}"
                    };
                    shown.set_style(
                        ProgressStyle::with_template(template)
                            .unwrap_or_else(|_| ProgressStyle::default_bar()),
                    );
                    if wait == PATIENCE {
                        wait = FRAME;
                        shown.set_draw_target(ProgressDrawTarget::stderr());
                    }
                    shown.tick();
                }
                shown.finish_and_clear();
            });
            let result = work(&bar);
            drop(is_running);
            result
        })
    }

    pub(crate) fn spin<T>(self, verb: &'static str, work: impl FnOnce() -> T) -> T {
        self.with_bar(verb, |_| work())
    }

    /// Runs `work` on each job in parallel, with the threads that it may use itself. Results are in order.
    pub(crate) fn each<J: Sync, T: Send>(
        self,
        verb: &'static str,
        jobs: &[J],
        work: impl Fn(&J, usize) -> T + Sync,
    ) -> Vec<T> {
        let mut results = Vec::with_capacity(jobs.len());
        self.stream(verb, jobs, work, |result| results.push(result));
        results
    }

    /// As [`Self::each`], but hands each result to `take` as soon as its turn has come.
    pub(crate) fn stream<J: Sync, T: Send>(
        self,
        verb: &'static str,
        jobs: &[J],
        work: impl Fn(&J, usize) -> T + Sync,
        mut take: impl FnMut(T),
    ) {
        // So many results may wait behind one slow job.
        const AHEAD: usize = 256;
        let threads = self.threads;
        self.with_bar(verb, |bar| {
            if jobs.len() > 1 {
                bar.set_length(jobs.len() as u64);
            }
            let produce = |job| {
                let result = work(job, (threads / jobs.len()).max(1));
                bar.inc(1);
                result
            };
            let Ok(()) = spdx_support::threads::in_order(jobs.iter(), threads, AHEAD, produce, |result| {
                bar.suspend(|| take(result));
                Ok::<(), std::convert::Infallible>(())
            });
        });
    }
}

/// Lets a scanner move a bar.
pub(crate) struct Files {
    pub(crate) bar: ProgressBar,
    pub(crate) bytes: AtomicU64,
}

impl spdx_verify::Progress for Files {
    fn found(&self, count: u64) {
        self.bar.set_length(self.bar.position() + count);
    }

    fn advanced(&self, files: u64, bytes: u64) {
        let before = self.bytes.fetch_add(bytes, Ordering::Relaxed);
        // The bytes show movement within one huge file.
        if before >> 20 != (before + bytes) >> 20 {
            self.bar.set_prefix(format!("{} ", HumanBytes(before + bytes)));
        }
        if files > 0 {
            self.bar.inc(files);
        }
    }
}
