//! Working through a long list on several threads, with the same result as on one.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use crate::Diagnostics;

/// Small enough that a chunk of output stays in the processor's cache until it is written.
const ITEMS_PER_CHUNK: usize = 50;
const CHUNKS_AHEAD: usize = 8;
/// Below this, starting threads costs more than it saves.
const FEWEST_CHUNKS_FOR_THREADS: usize = 40;

/// Runs `produce` on consecutive parts of `0..len`, and hands the results to `consume` in order.
pub fn map_chunks<T: Send, E>(
    len: usize,
    threads: usize,
    produce: impl Fn(Range<usize>) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let chunks = len.div_ceil(ITEMS_PER_CHUNK);
    let produce = &|chunk: usize| produce(chunk * ITEMS_PER_CHUNK..len.min((chunk + 1) * ITEMS_PER_CHUNK));
    if threads < 2 || chunks < FEWEST_CHUNKS_FOR_THREADS {
        return (0..chunks).map(produce).try_for_each(consume);
    }
    let threads = threads.min(chunks);
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = mpsc::sync_channel(CHUNKS_AHEAD);
            let work = move || {
                (first..chunks).step_by(threads).map(produce).try_for_each(|made| sender.send(made)).is_ok()
            };
            drop(thread::Builder::new().spawn_scoped(scope, work));
            receiver
        };
        let receivers: Vec<mpsc::Receiver<T>> = (0..threads).map(start).collect();
        // If the system refused a thread, its share is done here.
        (0..chunks).try_for_each(|chunk| {
            consume(receivers[chunk % threads].recv().unwrap_or_else(|_| produce(chunk)))
        })
    })
}

/// A piece of output, with what could not be carried in it.
#[derive(Debug, Default)]
pub struct Chunk {
    /// The output.
    pub bytes: Vec<u8>,
    /// What was altered or left out.
    pub diagnostics: Diagnostics,
}

impl Chunk {
    /// Adds `text` to the output.
    #[inline]
    pub fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }
}

/// Starts a line that is indented by `depth` steps, up to 15.
#[inline]
pub fn new_line(bytes: &mut Vec<u8>, depth: usize) {
    // A copy of a fixed length is one instruction, and any other is a call.
    let end = bytes.len() + 1 + 2 * depth.min(15);
    bytes.extend_from_slice(b"\n                               ");
    bytes.truncate(end);
}

/// Writes items `0..len`, which `fill` turns into text a range at a time.
pub fn write_chunks(
    output: &mut dyn Write,
    diagnostics: &mut Diagnostics,
    len: usize,
    threads: usize,
    fill: impl Fn(Range<usize>, &mut Chunk) + Sync,
) -> io::Result<()> {
    let spare: Mutex<Vec<Vec<u8>>> = Mutex::default();
    let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
    let produce = |range: Range<usize>| {
        let mut chunk = Chunk {
            bytes: spare().pop().unwrap_or_else(|| Vec::with_capacity(len.min(4096) * 192)),
            diagnostics: Diagnostics::new(),
        };
        fill(range, &mut chunk);
        chunk
    };
    map_chunks(len, threads, produce, |mut chunk| {
        output.write_all(&chunk.bytes)?;
        diagnostics.append(chunk.diagnostics);
        chunk.bytes.clear();
        spare().push(chunk.bytes);
        Ok(())
    })
}

/// Runs `work` on each of a few large jobs, as threads come free, and returns the results in order.
pub fn map_each<J: Sync, T: Send>(jobs: &[J], threads: usize, work: impl Fn(&J) -> T + Sync) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < jobs.len());
    let run = || std::iter::from_fn(take).map(|index| (index, work(&jobs[index]))).collect::<Vec<_>>();
    let mut results = thread::scope(|scope| {
        let helpers: Vec<_> = (1..threads.min(jobs.len()))
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, run).ok())
            .collect();
        let mut results = run();
        results.extend(
            helpers
                .into_iter()
                .flat_map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        );
        results
    });
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Hands each item that `produce` emits to `consume`, in order. For a large input, `produce` runs ahead on
/// a thread of its own.
pub fn pipeline<T: Send, R: Send>(
    input_bytes: usize,
    threads: usize,
    produce: impl FnOnce(&mut dyn FnMut(T)) -> R + Send,
    mut consume: impl FnMut(&T),
) -> R {
    const WORTH_A_THREAD: usize = 1 << 20;
    const BATCH: usize = 2048;
    const BATCHES_AHEAD: usize = 8;
    if threads < 2 || input_bytes < WORTH_A_THREAD {
        return produce(&mut |item| consume(&item));
    }
    let (sender, batches) = mpsc::sync_channel::<Vec<T>>(BATCHES_AHEAD);
    // Items go back to be dropped: freeing what another thread allocated is slow.
    let (give_back, used) = mpsc::channel::<Vec<T>>();
    thread::scope(|scope| {
        let producer = scope.spawn(move || {
            let mut batch = Vec::with_capacity(BATCH);
            let result = produce(&mut |item| {
                batch.push(item);
                if batch.len() == BATCH {
                    let mut next = used.try_recv().unwrap_or_else(|_| Vec::with_capacity(BATCH));
                    next.clear();
                    drop(sender.send(std::mem::replace(&mut batch, next)));
                }
            });
            drop(sender.send(batch));
            result
        });
        for batch in batches {
            batch.iter().for_each(&mut consume);
            drop(give_back.send(batch));
        }
        producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
