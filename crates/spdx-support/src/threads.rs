//! Work on several threads, with the same result as on one. If the system refuses a thread, the caller's
//! does that work.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::ops::Range;
use std::panic::resume_unwind;
use std::sync::{Mutex, mpsc};
use std::thread;

/// How many of `threads` are worth starting for a list of `len` elements. With few, that costs more than it saves.
pub fn threads_for(len: usize, threads: usize) -> usize {
    if len < 2000 { 1 } else { threads }
}

/// `0..len` in ranges of `size`.
pub fn ranges(len: usize, size: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |start| start..len.min(start + size))
}

/// Runs `produce` on each job, and hands the results to `consume` in order. An error of that stops the work.
///
/// Each thread may be `ahead` results ahead of `consume`. A small number saves memory, and a large one keeps the threads
/// busy when the jobs are unequal. The caller is one of the `threads`: it takes a job whenever the next result is not
/// there yet.
pub fn in_order<J: Send, T: Send, E>(
    jobs: impl ExactSizeIterator<Item = J>,
    threads: usize,
    ahead: usize,
    produce: impl Fn(J) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.min(jobs.len());
    if threads < 2 {
        return jobs.map(produce).try_for_each(consume);
    }
    let (offer, offers) = mpsc::channel();
    let offers = Mutex::new(offers);
    let wait_for_offer = || offers.lock().ok()?.recv().ok();
    let spare_offer = || offers.try_lock().ok()?.try_recv().ok();
    let fulfil = |(job, reply): (J, mpsc::SyncSender<T>)| drop(reply.send(produce(job)));
    thread::scope(|scope| {
        for _ in 1..threads {
            let help = || {
                while let Some(offer) = wait_for_offer() {
                    fulfil(offer);
                }
            };
            drop(thread::Builder::new().spawn_scoped(scope, help));
        }
        let mut later = jobs.map(move |job| {
            let (reply, result) = mpsc::sync_channel(1);
            drop(offer.send((job, reply)));
            result
        });
        let mut awaited: VecDeque<_> = later.by_ref().take(ahead.saturating_mul(threads)).collect();
        while let Some(next) = awaited.pop_front() {
            let result = loop {
                if let Ok(result) = next.try_recv() {
                    break Ok(result);
                }
                match spare_offer() {
                    Some(offer) => fulfil(offer),
                    None => break next.recv(),
                }
            };
            // A result goes missing only when a helper panics, which the scope passes on.
            let Ok(result) = result else { break };
            awaited.extend(later.next());
            consume(result)?;
        }
        Ok(())
    })
}

/// The results of `work` for all jobs, in their order.
pub fn map_each<J: Send, T: Send>(
    jobs: impl IntoIterator<Item = J, IntoIter: ExactSizeIterator>,
    threads: usize,
    work: impl Fn(J) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    let keep = |result: T| {
        results.push(result);
        Ok::<(), Infallible>(())
    };
    let Ok(()) = in_order(jobs.into_iter(), threads, usize::MAX, work, keep);
    results
}

/// The results of both. With `threads`, `second` runs on one of its own.
pub fn join<A, B: Send>(threads: usize, first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    std::thread::scope(|scope| {
        let helper =
            (threads > 1).then(|| std::thread::Builder::new().spawn_scoped(scope, &second).ok()).flatten();
        let first = first();
        match helper.map(std::thread::ScopedJoinHandle::join) {
            Some(outcome) => (first, outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
            None => (first, second()),
        }
    })
}

/// Hands each item that `produce` emits to `consume`, in order. With `threads`, `produce` runs ahead on one of its own.
pub fn pipeline<T: Send, R: Send>(
    threads: usize,
    produce: impl Fn(&mut dyn FnMut(T)) -> R + Sync,
    mut consume: impl FnMut(&T),
) -> R {
    const AHEAD: usize = 8;
    let (sender, items) = mpsc::sync_channel::<T>(AHEAD);
    // Items go back to be dropped: freeing what another thread allocated is slow.
    let (give_back, used) = mpsc::channel::<T>();
    let produce = &produce;
    let run_ahead = move || {
        produce(&mut |item| {
            drop(used.try_recv());
            drop(sender.send(item));
        })
    };
    thread::scope(|scope| {
        let Some(Ok(producer)) = (threads > 1).then(|| thread::Builder::new().spawn_scoped(scope, run_ahead))
        else {
            return produce(&mut |item| consume(&item));
        };
        for item in items {
            consume(&item);
            drop(give_back.send(item));
        }
        producer.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_and_an_error_stops_the_work() {
        for threads in [0, 1, 2, 7] {
            let mut seen = Vec::new();
            let keep = |result| {
                seen.push(result);
                if seen.len() == 500 { Err("enough") } else { Ok(()) }
            };
            let outcome = in_order(0..usize::MAX, threads, 3, |job| job * 2, keep);
            assert_eq!((outcome, seen), (Err("enough"), (0..1000).step_by(2).collect()));
        }
    }

    #[test]
    #[should_panic]
    fn a_panic_in_any_thread_reaches_the_caller() {
        map_each(0..200, 4, |job| assert_ne!(job, 100));
    }
}
