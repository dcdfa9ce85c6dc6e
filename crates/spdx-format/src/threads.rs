//! Work on several threads, with the same result as on one. If the system refuses a thread, the caller's
//! does that work.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::ops::Range;
use std::panic::resume_unwind;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

/// How much of an input a thread reads at a time. What it makes of that stays in the processor's cache, and
/// among the allocator's small sizes. A fuzzer's inputs are short, and must be cut up too.
pub const PART_BYTES: usize = if cfg!(fuzzing) { 128 } else { 48 << 10 };

/// Runs `produce` on each of `0..parts`, and hands the results to `consume` in order. Only a few results
/// exist at a time.
pub fn map_parts<T: Send, E>(
    parts: usize,
    threads: usize,
    produce: impl Fn(usize) -> T + Sync,
    consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    const AHEAD_PER_THREAD: usize = 3;
    in_order(parts, threads, threads.saturating_mul(AHEAD_PER_THREAD), produce, consume)
}

/// As [`map_parts`], for parts of [`PART_BYTES`]. One is read in less time than the system takes to clear a large
/// page of memory, so the threads must be able to get further ahead of each other.
pub fn read_parts<T: Send, E>(
    parts: usize,
    threads: usize,
    produce: impl Fn(usize) -> T + Sync,
    consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    const AHEAD_PER_THREAD: usize = 12;
    in_order(parts, threads, threads.saturating_mul(AHEAD_PER_THREAD), produce, consume)
}

/// Runs both, and with `threads` at the same time.
pub fn join<A, B: Send>(
    threads: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    // If no thread can be started, the job must still be there for the caller.
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut job| job.take()).map(|job| job());
    thread::scope(|scope| {
        let helper =
            (threads > 1).then(|| thread::Builder::new().spawn_scoped(scope, run_second).ok()).flatten();
        let first = first();
        let by_helper = helper.and_then(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        (first, by_helper.or_else(run_second).expect("one of the threads has done the job"))
    })
}

/// As [`map_parts`], for the items `0..len` in runs of `run`.
pub fn map_runs<T: Send, E>(
    len: usize,
    run: usize,
    threads: usize,
    produce: impl Fn(Range<usize>) -> T + Sync,
    consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    /// With fewer items, starting threads costs more than it saves.
    const WORTH_THREADS: usize = 2000;
    let threads = if len < WORTH_THREADS { 1 } else { threads };
    map_parts(len.div_ceil(run), threads, |part| produce(part * run..len.min((part + 1) * run)), consume)
}

/// Runs `work` on each job as threads come free, however unequal the jobs, and returns the results in order.
pub fn map_each<J: Sync, T: Send>(jobs: &[J], threads: usize, work: impl Fn(&J) -> T + Sync) -> Vec<T> {
    let mut results = Vec::with_capacity(jobs.len());
    let keep = |result: T| {
        results.push(result);
        Ok::<(), Infallible>(())
    };
    let Ok(()) = in_order(jobs.len(), threads, jobs.len(), |index| work(&jobs[index]), keep);
    results
}

/// As [`map_each`], for work that changes its job. It also gets the index of the job.
pub fn map_each_mut<J: Send, T: Send>(
    jobs: &mut [J],
    threads: usize,
    work: impl Fn(usize, &mut J) -> T + Sync,
) -> Vec<T> {
    // Each job goes to one thread, so no lock is ever waited for.
    let jobs: Vec<(usize, Mutex<&mut J>)> = jobs.iter_mut().map(Mutex::new).enumerate().collect();
    map_each(&jobs, threads, |(index, job)| {
        work(*index, &mut job.lock().unwrap_or_else(PoisonError::into_inner))
    })
}

/// As [`map_parts`], with up to `ahead` results at a time. The caller is one of the `threads`: it takes a part
/// whenever the next result is not there yet.
pub fn in_order<T: Send, E>(
    parts: usize,
    threads: usize,
    ahead: usize,
    produce: impl Fn(usize) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    if threads < 2 || parts < 2 {
        return (0..parts).map(produce).try_for_each(consume);
    }
    let (offer, offers) = mpsc::channel();
    let offers = Mutex::new(offers);
    let wait_for_offer = || offers.lock().ok()?.recv().ok();
    let spare_offer = || offers.try_lock().ok()?.try_recv().ok();
    let fulfil = |(part, reply): (usize, mpsc::SyncSender<T>)| drop(reply.send(produce(part)));
    thread::scope(|scope| {
        for _ in 1..threads.min(parts) {
            let help = || {
                while let Some(offer) = wait_for_offer() {
                    fulfil(offer);
                }
            };
            drop(thread::Builder::new().spawn_scoped(scope, help));
        }
        let mut later = (0..parts).map(move |part| {
            let (reply, result) = mpsc::sync_channel(1);
            drop(offer.send((part, reply)));
            result
        });
        let mut awaited: VecDeque<mpsc::Receiver<T>> = later.by_ref().take(ahead).collect();
        while let Some(next) = awaited.pop_front() {
            let result = loop {
                match next.try_recv() {
                    Ok(result) => break Ok(result),
                    Err(_) if let Some(offer) = spare_offer() => fulfil(offer),
                    Err(_) => break next.recv(),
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

/// Hands each item that `produce` emits to `consume`, in order. With `threads`, `produce` runs ahead on one of its
/// own, and hands over `batch_size` items at a time.
pub fn pipeline<T: Send, R: Send>(
    batch_size: usize,
    threads: usize,
    produce: impl Fn(&mut dyn FnMut(T)) -> R + Sync,
    mut consume: impl FnMut(&T),
) -> R {
    const BATCHES_AHEAD: usize = 8;
    let (sender, batches) = mpsc::sync_channel::<Vec<T>>(BATCHES_AHEAD);
    // Items go back to be dropped: freeing what another thread allocated is slow.
    let (give_back, used) = mpsc::channel::<Vec<T>>();
    let produce = &produce;
    let run_ahead = move || {
        let mut batch = Vec::with_capacity(batch_size);
        let result = produce(&mut |item| {
            batch.push(item);
            if batch.len() == batch_size {
                let mut next = used.try_recv().unwrap_or_else(|_| Vec::with_capacity(batch_size));
                next.clear();
                drop(sender.send(std::mem::replace(&mut batch, next)));
            }
        });
        drop(sender.send(batch));
        result
    };
    thread::scope(|scope| {
        let Some(Ok(producer)) = (threads > 1).then(|| thread::Builder::new().spawn_scoped(scope, run_ahead))
        else {
            return produce(&mut |item| consume(&item));
        };
        for batch in batches {
            for item in &batch {
                consume(item);
            }
            drop(give_back.send(batch));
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
            let outcome = map_parts(
                usize::MAX,
                threads,
                |part| part * 2,
                |result| {
                    seen.push(result);
                    if seen.len() == 500 { Err("enough") } else { Ok(()) }
                },
            );
            assert_eq!((outcome, seen), (Err("enough"), (0..1000).step_by(2).collect()));
        }
    }

    #[test]
    fn two_jobs_share_a_thread_only_if_there_is_no_other() {
        let own = || thread::current().id();
        assert_eq!(join(1, own, own), (own(), own()));
        assert_ne!(join(2, own, own).1, own());
    }

    #[test]
    #[should_panic]
    fn a_panic_in_any_thread_reaches_the_caller() {
        map_each(&Vec::from_iter(0..200), 4, |&job| assert_ne!(job, 100));
    }
}
