//! Background work, as slots that each hold the answer to one question.
//!
//! A query names everything its answer depends on, and an answer is current only while its query is
//! the one being asked. So a stale or late result cannot pass for a new one. Asking another query
//! cancels the running job and drops its channel.

use std::any::Any;
use std::cell::OnceCell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::api::{Method, Options};
use crate::control::{Control, Progress};
use crate::error::{Error, Result};

/// The name of every thread whose panics become an error in a pane.
pub(super) const THREAD_NAME: &str = "barnes-worker";

pub(super) trait Query: Clone + PartialEq + Send + 'static {
    type Answer: Send + Sync + 'static;

    /// What the status line calls the work.
    const WORK: &'static str;
    /// Whether the work can be long enough to want every core.
    const HEAVY: bool = false;

    fn answer(&self, job: &Job<Self::Answer>) -> Result<Self::Answer>;
}

/// A value that is compared by identity, so that a query can name a large result cheaply.
pub(super) struct ById<T>(Arc<T>);

impl<T> ById<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for ById<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for ById<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for ById<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// What all jobs have in common.
#[derive(Clone)]
pub(super) struct Settings {
    pub method: Method,
    pub limit: usize,
    /// Tells the event loop that a slot has news.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// Answers travel without their type, so that the channel and the threads are compiled once and not for each query.
type Untyped = Arc<dyn Any + Send + Sync>;
type Work = Box<dyn FnOnce(Options, Mailbox) -> Result<Untyped> + Send>;

enum Delivery {
    SoFar(Untyped),
    Done(Result<Untyped>),
}

#[derive(Clone)]
struct Mailbox {
    sender: Sender<Delivery>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Mailbox {
    fn send(&self, delivery: Delivery) {
        if self.sender.send(delivery).is_ok() {
            (self.wake)();
        }
    }
}

/// The worker's side of a running query.
pub(super) struct Job<A> {
    pub options: Options,
    mailbox: Mailbox,
    answer: PhantomData<fn(A)>,
}

impl<A: Send + Sync + 'static> Job<A> {
    pub fn control(&self) -> &Control {
        &self.options.control
    }

    /// Shows a true part of the answer while the rest is computed.
    pub fn publish(&self, so_far: A) {
        self.mailbox.send(Delivery::SoFar(Arc::new(so_far)));
    }
}

struct Running {
    control: Control,
    deliveries: Receiver<Delivery>,
    since: Instant,
}

impl Running {
    fn start(pool: &mut Option<Workers>, heavy: bool, settings: &Settings, work: Work) -> Result<Self> {
        let threads = pool.take().filter(Workers::are_well).map_or_else(|| Workers::new(heavy), Ok)?;
        let (control, (sender, deliveries)) = (Control::new(), channel());
        let options = Options { method: settings.method, limit: settings.limit, ..Options::new(&control) };
        let mailbox = Mailbox { sender, wake: settings.wake.clone() };
        *threads.latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(mailbox.clone());
        pool.insert(threads).pool.spawn(move || {
            mailbox.send(Delivery::Done(options.control.check().and_then(|()| work(options, mailbox.clone()))));
        });
        Ok(Self { control, deliveries, since: Instant::now() })
    }

    /// The next outcome that has come, and whether it is the last.
    fn next(&self) -> Option<(Result<Untyped>, bool)> {
        Some(match self.deliveries.try_recv().ok()? {
            Delivery::SoFar(answer) => (Ok(answer), false),
            Delivery::Done(outcome) => (outcome, true),
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

/// A running job, for the status line.
pub(super) struct Activity {
    pub work: &'static str,
    pub progress: Progress,
    pub elapsed: Duration,
}

impl Activity {
    /// Work that ends sooner than this is not worth a flicker.
    pub fn is_long(&self) -> bool {
        self.elapsed >= Duration::from_millis(150)
    }

    pub fn rank(&self) -> impl Ord + use<> {
        (self.is_long(), self.progress.fraction > 0.0, self.elapsed)
    }
}

/// The last answer of a slot, with the query that it answers.
pub(super) struct Shown<'a, Q: Query> {
    pub query: &'a Q,
    pub answer: &'a Q::Answer,
    pub current: bool,
}

pub(super) struct Slot<Q: Query> {
    asked: Option<Q>,
    running: Option<Running>,
    last: Option<(Q, ById<Q::Answer>)>,
    last_is_whole: bool,
    last_is_current: bool,
    /// Why the query being asked has no answer.
    error: Option<Error>,
    /// Its own threads, since a long job would keep a shared pool from ever starting a short one.
    pool: Option<Workers>,
}

impl<Q: Query> Default for Slot<Q> {
    fn default() -> Self {
        let (asked, running, last, error, pool) = (None, None, None, None, None);
        Self { asked, running, last, last_is_whole: false, last_is_current: false, error, pool }
    }
}

impl<Q: Query> Slot<Q> {
    /// Makes `query` the question of this slot, and gives its answer if that is there. Never waits.
    pub fn ask(&mut self, query: Option<Q>, settings: &Settings) -> Option<ById<Q::Answer>> {
        let changed = self.asked != query;
        // An equal query is taken too: it may be cheaper to compare with the next.
        self.asked = query;
        if changed {
            (self.running, self.error) = (None, None);
            self.last_is_current = self.last_is_whole && self.last.as_ref().map(|last| &last.0) == self.asked.as_ref();
            if let Some(query) = self.asked.clone().filter(|_| !self.last_is_current) {
                self.error = self.start(query, settings).err();
            }
        }
        self.collect();
        self.answer()
    }

    /// The current answer, to build another query on.
    pub fn answer(&self) -> Option<ById<Q::Answer>> {
        self.last.as_ref().filter(|_| self.last_is_current).map(|(_, answer)| answer.clone())
    }

    fn start(&mut self, query: Q, settings: &Settings) -> Result<()> {
        let work = move |options, mailbox| {
            Ok(Arc::new(query.answer(&Job { options, mailbox, answer: PhantomData })?) as Untyped)
        };
        self.running = Some(Running::start(&mut self.pool, Q::HEAVY, settings, Box::new(work))?);
        Ok(())
    }

    /// Takes in what the running job has reported.
    pub fn collect(&mut self) {
        while let Some((outcome, whole)) = self.running.as_ref().and_then(Running::next) {
            self.last_is_current = outcome.is_ok();
            match outcome {
                Ok(answer) => {
                    let answer = ById(answer.downcast().expect("a job gives the answer of its own query"));
                    (self.last, self.last_is_whole) = (self.asked.clone().zip(Some(answer)), whole);
                }
                Err(error) => self.error = Some(error),
            }
            self.running.take_if(|_| whole);
        }
    }

    pub fn shown(&self) -> Option<Shown<'_, Q>> {
        self.last.as_ref().map(|(query, answer)| Shown { query, answer: &**answer, current: self.last_is_current })
    }

    /// The answer to the query being asked.
    pub fn current(&self) -> Option<&Q::Answer> {
        self.shown().filter(|shown| shown.current).map(|shown| shown.answer)
    }

    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn activity(&self) -> Option<Activity> {
        let running = self.running.as_ref()?;
        Some(Activity { work: Q::WORK, progress: running.control.progress(), elapsed: running.since.elapsed() })
    }
}

/// The threads of one slot.
struct Workers {
    pool: ThreadPool,
    /// Where their last job reports, until one of them has panicked.
    latest: Arc<Mutex<Option<Mailbox>>>,
}

thread_local! {
    static LATEST: OnceCell<Arc<Mutex<Option<Mailbox>>>> = const { OnceCell::new() };
}

impl Workers {
    fn new(heavy: bool) -> Result<Self> {
        static HOOK: Once = Once::new();
        HOOK.call_once(report_panics);
        let latest = Arc::<Mutex<Option<Mailbox>>>::default();
        let own = latest.clone();
        // Two threads at least, so that a job can start while a cancelled one finishes its last step.
        let threads = if heavy { rayon::current_num_threads().max(2) } else { 2 };
        let pool = ThreadPoolBuilder::new().num_threads(threads).thread_name(|_| THREAD_NAME.into()).start_handler(
            move |_| {
                _ = LATEST.with(|latest| latest.set(own.clone()));
                // Linux keeps a priority per thread, so the workers can yield to the thread that answers keys.
                #[cfg(target_os = "linux")]
                let _ = rustix::process::nice(10);
            },
        );
        Ok(Self {
            pool: pool
                .panic_handler(drop)
                .build()
                .map_err(|cause| Error::input(format!("cannot start a thread: {cause}")))?,
            latest,
        })
    }

    fn are_well(&self) -> bool {
        self.latest.lock().is_ok_and(|latest| latest.is_some())
    }
}

/// A release build does not unwind, and would end the process with the user's text in it. So a worker that panics
/// reports that as its job's error, and there sleeps for ever. No hook can be set after that.
fn report_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let Some(latest) = LATEST.with(|latest| latest.get().cloned()) else { return usual(panic) };
        let text =
            panic.payload().downcast_ref::<String>().map(String::as_str).or(panic.payload().downcast_ref().copied());
        if let Some(mailbox) = latest.lock().unwrap_or_else(PoisonError::into_inner).take() {
            mailbox.send(Delivery::Done(Err(Error::internal(text.unwrap_or("a computation broke off")))));
        }
        #[cfg(panic = "abort")]
        loop {
            std::thread::park();
        }
    }));
}

#[cfg(test)]
mod tests;
