//! Unsaved edits, mirrored in a file that outlives a crash. `docs/explorer.md` gives its format.
//!
//! Each explorer has its own `NAME.json` and holds a lock on `NAME.lock`. The system drops the lock
//! however the process ends, so a draft whose lock is free has been left behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};

use serde::{Deserialize, Serialize};

use super::draft::EditedText;
use super::store::{Readers, write_atomically};
use super::worker::ById;

const KIND: &str = "barnes-recovery";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    format: String,
    version: u32,
    path: Option<String>,
    from: Option<String>,
    text: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    set: Vec<(String, String)>,
}

/// The sole right to one draft file.
pub(super) struct RecoveryLock {
    file: PathBuf,
    _lock: File,
}

impl RecoveryLock {
    fn new_in(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (lock, path) = tempfile::Builder::new().prefix("draft-").suffix(".lock").tempfile_in(folder)?.keep()?;
        // Where the file system has no locks, the edits are still worth keeping.
        _ = lock.try_lock();
        Ok(Self { file: path.with_extension("json"), _lock: lock })
    }

    fn of_abandoned(file: PathBuf) -> Option<Self> {
        let lock = File::options().create(true).append(true).open(file.with_extension("lock")).ok()?;
        (!matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock))).then_some(Self { file, _lock: lock })
    }

    pub fn discard(self) {
        // A draft that cannot be removed is merely offered once more.
        _ = fs::remove_file(&self.file);
        _ = fs::remove_file(self.file.with_extension("lock"));
    }
}

/// The folder of the drafts, by the conventions of the system.
pub(super) fn usual_folder() -> Option<PathBuf> {
    let set = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let state =
        set("XDG_STATE_HOME").or_else(|| set("LOCALAPPDATA")).or_else(|| Some(set("HOME")?.join(".local/state")));
    Some(state?.join("barnes").join("recovery"))
}

/// The draft to offer: the newest one left behind for `path`, or else the newest of all.
pub(super) fn abandoned(folder: &Path, path: Option<&Path>) -> Option<(EditedText, RecoveryLock)> {
    let path = path.and_then(|path| std::path::absolute(path).ok());
    let files = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
    let found = files.filter(|file| file.is_file() && file.extension().is_some_and(|end| end == "json"));
    let found = found.filter_map(|file| Some((read(&file)?, RecoveryLock::of_abandoned(file)?)));
    found.max_by_key(|(draft, claim)| (draft.path == path, claim.file.metadata().and_then(|file| file.modified()).ok()))
}

/// `None` for a damaged file or one from a later release, which are left as they are.
fn read(file: &Path) -> Option<EditedText> {
    let record: Record = serde_json::from_slice(&fs::read(file).ok()?).ok()?;
    (record.format == KIND && record.version == VERSION).then(|| EditedText {
        path: record.path.map(PathBuf::from),
        from: record.from.and_then(|name| name.parse().ok()),
        text: ById::new(record.text),
        set: record.set.into_iter().filter_map(|(name, value)| Some((name, value.parse().ok()?))).collect(),
    })
}

fn write(draft: &EditedText, claim: &RecoveryLock) -> io::Result<()> {
    let path = draft.path.as_ref().and_then(|path| Some(std::path::absolute(path).ok()?.to_str()?.to_owned()));
    let from = draft.from.map(|format| format.name().to_owned());
    let set = draft.set.iter().map(|(name, value)| (name.clone(), value.to_string())).collect();
    let record = Record { format: KIND.into(), version: VERSION, path, from, text: draft.text.to_string(), set };
    write_atomically(&claim.file, &serde_json::to_vec_pretty(&record)?, Readers::Owner)
}

enum MirrorRequest {
    Mirror(Option<EditedText>),
    Adopt(RecoveryLock),
}

/// Keeps the draft file in step, on a thread of its own. Dropping it waits for the last write.
pub(super) struct Mirror {
    last: Option<EditedText>,
    orders: Option<Sender<MirrorRequest>>,
    failures: Receiver<io::Error>,
    writer: Option<JoinHandle<()>>,
}

impl Mirror {
    pub fn new(folder: Option<PathBuf>, wake: impl Fn() + Send + 'static) -> Self {
        let ((orders, inbox), (failed, failures)) = (channel(), channel());
        let writer = thread::spawn(move || {
            serve(folder.as_deref(), &inbox, |error| {
                _ = failed.send(error);
                wake();
            });
        });
        Self { last: None, orders: Some(orders), failures, writer: Some(writer) }
    }

    /// `None` says that nothing is unsaved.
    pub fn keep(&mut self, draft: Option<EditedText>) {
        if self.last != draft {
            self.last.clone_from(&draft);
            self.order(MirrorRequest::Mirror(draft));
        }
    }

    /// Goes on in the file of a recovered draft, so that there is no moment without one.
    pub fn adopt(&mut self, draft: EditedText, claim: RecoveryLock) {
        self.last = Some(draft);
        self.order(MirrorRequest::Adopt(claim));
    }

    pub fn failure(&self) -> Option<io::Error> {
        self.failures.try_recv().ok()
    }

    fn order(&self, order: MirrorRequest) {
        _ = self.orders.as_ref().map(|orders| orders.send(order));
    }
}

impl Drop for Mirror {
    fn drop(&mut self) {
        self.orders = None;
        _ = self.writer.take().map(JoinHandle::join);
    }
}

fn serve(folder: Option<&Path>, inbox: &Receiver<MirrorRequest>, fail: impl Fn(io::Error)) {
    let (mut claim, mut has_failed) = (None::<RecoveryLock>, false);
    while let Ok(first) = inbox.recv() {
        // Of the edits made during the last write, only the newest matters.
        let mut newest = None;
        for order in std::iter::once(first).chain(inbox.try_iter()) {
            match order {
                MirrorRequest::Mirror(draft) => newest = Some(draft),
                MirrorRequest::Adopt(adopted) => {
                    claim.replace(adopted).into_iter().for_each(RecoveryLock::discard);
                    newest = None;
                }
            }
        }
        let outcome = match newest {
            Some(Some(draft)) => claim
                .take()
                .map_or_else(
                    || RecoveryLock::new_in(folder.ok_or_else(|| io::Error::other("there is no home folder"))?),
                    Ok,
                )
                .and_then(|own| write(&draft, claim.insert(own))),
            Some(None) => {
                claim.take().into_iter().for_each(RecoveryLock::discard);
                Ok(())
            }
            None => Ok(()),
        };
        // One warning is enough until a write succeeds again.
        let had_failed = std::mem::replace(&mut has_failed, outcome.is_err());
        outcome.err().filter(|_| !had_failed).map(&fail);
    }
}
