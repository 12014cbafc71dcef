//! The loop: block on one channel, apply what came, draw. A timer runs only during work or animation.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, MouseEventKind};

use super::app::{App, Effect};
use super::terminal::{Screen, give_back};
use super::{Launch, Surroundings, external, panes, recovery};

/// How long a frame waits for quick results, so that panes do not blink dim at every key.
const PATIENCE: Duration = Duration::from_millis(6);
/// A drag changes every pane at every step, so its frames wait longer, though still less than a key may take.
const DRAG_PATIENCE: Duration = Duration::from_millis(11);
/// A key that comes during work will hardly see its end, and shares the cores with it, so it waits less.
const BUSY_PATIENCE: Duration = Duration::from_millis(3);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
const FRAME_INTERVAL: Duration = Duration::from_millis(50);

enum Message {
    /// The terminal is not read again while the sender that comes with an event lives.
    Input(Event, Option<Sender<()>>),
    Edited(io::Result<String>),
    News,
    Signal(i32),
    Lost(io::Error),
}

pub(super) fn run(launch: Launch) -> io::Result<()> {
    let (sender, inbox) = channel();
    let news = sender.clone();
    let surroundings = Surroundings {
        colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
        is_in_tmux: std::env::var_os("TMUX").is_some(),
        watches: true,
        drafts: recovery::usual_folder(),
        folder: ".".into(),
        wake: Arc::new(move || _ = news.send(Message::News)),
    };
    signals::forward(sender.clone())?;
    let mut app = App::new(launch, surroundings);
    let mut screen = Screen::open()?;
    let input = sender.clone();
    thread::spawn(move || forward_input(&input));
    let ending = serve(&mut app, &mut screen, (&sender, &inbox));
    // Dropping the app finishes the recovery file, which a deadly signal would not wait for.
    drop((screen, app));
    ending?.map_or(Ok(()), signals::act_as_usual)
}

fn forward_input(sender: &Sender<Message>) {
    loop {
        let (hold, released) = channel();
        let message = match event::read() {
            Ok(Event::Mouse(mouse)) if mouse.kind == MouseEventKind::Moved => continue,
            Ok(event) => {
                // Enter or a click may start another editor, whose keys this thread must not take.
                let may_start = event.as_key_event().is_some_and(|key| key.code == KeyCode::Enter)
                    || event.as_mouse_event().is_some_and(|mouse| mouse.kind.is_down());
                Message::Input(event, may_start.then(|| hold.clone()))
            }
            Err(error) => Message::Lost(error),
        };
        drop(hold);
        let is_last = matches!(message, Message::Lost(_));
        if sender.send(message).is_err() || is_last {
            return;
        }
        _ = released.recv();
    }
}

/// Lends the terminal to the user's editor. Gives the signal that ended the session meanwhile, if one did.
fn lend(
    app: &mut App,
    screen: &mut Screen,
    (sender, inbox): (&Sender<Message>, &Receiver<Message>),
) -> io::Result<Option<i32>> {
    give_back();
    let (sender, text, name) = (sender.clone(), app.editor.text().clone(), app.file_name());
    thread::spawn(move || sender.send(Message::Edited(external::edit(&text, &name))).ok());
    for message in inbox {
        match message {
            Message::Edited(outcome) => {
                app.take_edited(outcome);
                break;
            }
            Message::Signal(signal) if !signals::survive_lent(signal)? => return Ok(Some(signal)),
            _ => {}
        }
    }
    screen.take().map(|()| None)
}

/// Gives the signal that ended the session, if one did.
fn serve(app: &mut App, screen: &mut Screen, post: (&Sender<Message>, &Receiver<Message>)) -> io::Result<Option<i32>> {
    let (inbox, mut next_frame) = (post.1, Instant::now());
    loop {
        screen.draw(|frame| panes::draw(frame, app))?;
        // Drawing measures the panes, and their sizes are part of some queries.
        let was_busy = app.results.is_busy();
        app.refresh();
        let mut message = if app.is_playing() {
            inbox.recv_timeout(next_frame.saturating_duration_since(Instant::now())).ok()
        } else if was_busy || app.results.is_busy() {
            inbox.recv_timeout(PROGRESS_INTERVAL).ok()
        } else {
            inbox.recv().ok()
        };
        if app.is_playing() && Instant::now() >= next_frame {
            next_frame = Instant::now() + FRAME_INTERVAL;
            app.advance_flow();
        }
        let patience = match app.grab {
            Some(_) => DRAG_PATIENCE,
            None if app.results.is_busy() && matches!(message, Some(Message::Input(..))) => BUSY_PATIENCE,
            None => PATIENCE,
        };
        let deadline = Instant::now() + patience;
        loop {
            match message {
                Some(Message::Input(event, _hold)) => match app.handle(event) {
                    Some(Effect::Quit) => return Ok(None),
                    Some(Effect::Suspend) => signals::suspend()?,
                    Some(Effect::Edit) => {
                        if let Some(signal) = lend(app, screen, post)? {
                            return Ok(Some(signal));
                        }
                    }
                    None => {}
                },
                Some(Message::Signal(signal)) if !signals::survive(signal, screen)? => return Ok(Some(signal)),
                Some(Message::Lost(error)) => return Err(error),
                _ => {}
            }
            app.refresh();
            app.clipboard.take().map_or(Ok(()), |text| screen.copy(&text))?;
            let left = deadline.saturating_duration_since(Instant::now());
            message = if app.results.is_busy() { inbox.recv_timeout(left).ok() } else { inbox.try_recv().ok() };
            if message.is_none() {
                break;
            }
        }
    }
}

#[cfg(unix)]
mod signals {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    pub use signal_hook::low_level::emulate_default_handler as act_as_usual;

    use super::{Message, Screen, Sender, give_back, io, thread};

    pub fn forward(sender: Sender<Message>) -> io::Result<()> {
        let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
        thread::spawn(move || signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal)).ok()));
        Ok(())
    }

    /// Stops the whole job, as the terminal would, so that a script around the program stops too.
    pub fn suspend() -> io::Result<()> {
        give_back();
        Ok(rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?)
    }

    /// Handles a stop or a continuation, and says whether the signal was one.
    pub fn survive(signal: i32, screen: &mut Screen) -> io::Result<bool> {
        if signal == SIGTSTP {
            give_back();
            act_as_usual(SIGTSTP)?;
        }
        let survives = matches!(signal, SIGTSTP | SIGCONT);
        if survives {
            screen.take()?;
        }
        Ok(survives)
    }

    /// The same while another editor has the terminal. Signals from the keyboard are then meant for that.
    pub fn survive_lent(signal: i32) -> io::Result<bool> {
        if signal == SIGTSTP {
            act_as_usual(SIGTSTP)?;
        }
        Ok(!matches!(signal, SIGHUP | SIGTERM))
    }
}

/// Other systems have no job control, and end the program with no signal first.
#[cfg(not(unix))]
mod signals {
    use super::{Message, Screen, Sender, io};

    pub fn forward(_: Sender<Message>) -> io::Result<()> {
        Ok(())
    }

    pub fn suspend() -> io::Result<()> {
        Ok(())
    }

    pub fn survive(_: i32, _: &mut Screen) -> io::Result<bool> {
        Ok(true)
    }

    pub fn survive_lent(_: i32) -> io::Result<bool> {
        Ok(true)
    }

    pub fn act_as_usual(_: i32) -> io::Result<()> {
        Ok(())
    }
}
