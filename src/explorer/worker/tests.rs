//! Slots, with jobs that wait for the test.

use std::sync::Barrier;

use super::*;

/// Meets the test at a barrier before and after it looks at its control. The answer is the number, whatever it sees.
#[derive(Clone, PartialEq)]
struct Gated(u32, Option<ById<(Barrier, std::sync::OnceLock<bool>)>>);

impl Query for Gated {
    type Answer = u32;
    const WORK: &'static str = "waiting";

    fn answer(&self, job: &Job<u32>) -> Result<u32> {
        assert!(self.0 != 13, "unlucky");
        if let Some((barrier, was_cancelled)) = self.1.as_deref() {
            barrier.wait();
            barrier.wait();
            was_cancelled.get_or_init(|| job.control().check().is_err());
            job.publish(self.0);
            barrier.wait();
        }
        Ok(self.0)
    }
}

fn finish(slot: &mut Slot<Gated>, query: &Gated, settings: &Settings) -> Option<u32> {
    slot.ask(Some(query.clone()), settings);
    while slot.is_running() {
        std::thread::yield_now();
        slot.collect();
    }
    slot.current().copied()
}

fn settings() -> Settings {
    Settings { method: Method::Auto, limit: 1, wake: Arc::new(|| ()) }
}

#[test]
fn a_superseded_job_is_cancelled_and_its_late_answer_is_dropped() {
    let (settings, mut slot, gate) = (settings(), Slot::default(), ById::new((Barrier::new(2), Default::default())));
    let (barrier, was_cancelled) = &*gate;
    assert_eq!(finish(&mut slot, &Gated(0, None), &settings), Some(0));
    assert!(slot.ask(Some(Gated(1, Some(gate.clone()))), &settings).is_none());
    assert!(slot.shown().is_some_and(|shown| *shown.answer == 0 && !shown.current));
    barrier.wait();
    assert_eq!(finish(&mut slot, &Gated(2, None), &settings), Some(2));
    barrier.wait();
    barrier.wait();
    assert_eq!(was_cancelled.get(), Some(&true));
    assert_eq!(finish(&mut slot, &Gated(2, None), &settings), Some(2));
}

#[test]
fn a_panic_becomes_an_error_and_the_slot_goes_on() {
    let (settings, mut slot) = (settings(), Slot::default());
    assert_eq!(finish(&mut slot, &Gated(13, None), &settings), None);
    assert!(slot.error().is_some_and(|error| error.message().contains("unlucky")));
    assert_eq!(finish(&mut slot, &Gated(1, None), &settings), Some(1));
}
