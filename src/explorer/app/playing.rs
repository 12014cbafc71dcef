//! Playing the lattice flow.

use num_traits::{Signed, Zero};

use super::App;
use crate::exact::rational::whole;

/// Where the flow has points only at isolated t, each is shown for this many frames.
const FRAMES_PER_ISOLATED_T: u32 = 10;

impl App {
    pub fn is_playing(&self) -> bool {
        self.choices.playback.is_some() && self.dialog.is_none()
    }

    /// One frame of the flow. It moves the real t, so every number on screen belongs to the picture.
    pub fn advance_flow(&mut self) {
        let results = &self.results;
        let (Some(playback), Some(shape), Some(cone)) =
            (&mut self.choices.playback, results.shape(), results.cone.current())
        else {
            self.choices.playback.take_if(|_| !results.is_busy());
            return;
        };
        self.choices.turn += 1;
        playback.rest = playback.rest.saturating_sub(1);
        if playback.rest > 0
            || results.points.is_running()
            || results.flow.is_running()
            || results.dilate.is_running()
            || results.value.is_running()
        {
            return;
        }
        let t = self.choices.t.clone().unwrap_or_else(|| playback.start.clone());
        let next = match shape.breakpoints.after(&t).filter(|_| !cone.parallelepiped.flows_continuously()) {
            Some(next) => {
                playback.rest = FRAMES_PER_ISOLATED_T;
                next
            }
            None => {
                // A point takes a second or two to cross Π.
                let speed = cone.parallelepiped.drift().iter().map(Signed::abs).max().unwrap_or_default();
                let frames = ((speed * whole(3)).ceil().min(whole(24)) * whole(10)).max(whole(20));
                ((t * &frames).floor() + whole(1)) / frames
            }
        };
        // Whole orbits make a loop with no jerk in it.
        let orbit = cone.orbits.time.clone().filter(|time| !time.is_zero()).unwrap_or_else(|| whole(1));
        let end = &playback.start + (whole(4) / &orbit).ceil() * orbit;
        (self.choices.t, self.choices.left) = (Some(if next > end { playback.start.clone() } else { next }), None);
    }
}
