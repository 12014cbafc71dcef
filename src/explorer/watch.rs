//! Word from the system that a file has changed. No thread wakes until something in its folder does.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

pub(super) struct Watch {
    has_changed: Arc<AtomicBool>,
    _watcher: RecommendedWatcher,
}

impl Watch {
    pub fn new(path: &Path, wake: Arc<dyn Fn() + Send + Sync>) -> notify::Result<Self> {
        let file = std::fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let has_changed = Arc::new(AtomicBool::new(false));
        let (flag, own) = (has_changed.clone(), file.clone());
        let concerns_it =
            move |event: Event| event.need_rescan() || (!event.kind.is_access() && event.paths.contains(&own));
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if event.is_ok_and(&concerns_it) && !flag.swap(true, SeqCst) {
                wake();
            }
        })?;
        // Editors save by renaming a new file over the old one, which a watch on the file itself would not survive.
        watcher.watch(file.parent().unwrap_or(&file), RecursiveMode::NonRecursive)?;
        Ok(Self { has_changed, _watcher: watcher })
    }

    /// Whether it has changed since the last call.
    pub fn take(&self) -> bool {
        self.has_changed.swap(false, SeqCst)
    }
}
