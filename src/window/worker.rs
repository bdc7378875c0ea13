//! Runs a CPU mode in turns, so that the frame loop can leave a long frame half finished.
//!
//! The mode has a thread of its own, which works only while the loop waits for it.

use super::runner::{Request, Runner};
use crate::machine::Phase;
use crate::session::Report;
use crate::{Error, Picture, Result};
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

/// What a mode should do in its next turn.
pub enum Command {
    Start(Box<Request>),
    Resume,
    Cancel,
}

/// How a turn ended.
pub enum Turn {
    /// At a checkpoint, this far through this phase.
    Paused(Phase, f32),
    Finished(Box<Result<(Report, Picture)>>),
}

pub struct Worker {
    commands: Option<Sender<Command>>,
    turns: Receiver<Turn>,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    pub fn spawn() -> Self {
        let (commands, received) = channel();
        let (sent, turns) = channel();
        let thread = std::thread::Builder::new().spawn(move || serve(&received, &sent));
        Self { commands: Some(commands), turns, thread: thread.ok() }
    }

    pub fn turn(&self, command: Command) -> Turn {
        let sent = self.commands.as_ref().and_then(|commands| commands.send(command).ok());
        let stopped = || Err(Error::Failed("the mode's thread has stopped".into()));
        sent.and_then(|()| self.turns.recv().ok())
            .unwrap_or_else(|| Turn::Finished(Box::new(stopped())))
    }
}

impl Drop for Worker {
    /// Closing the channel ends the thread. Its memory is free before another mode is timed.
    fn drop(&mut self) {
        self.commands = None;
        self.thread.take().map(JoinHandle::join);
    }
}

/// The worker's side: it answers each command with a turn.
fn serve(commands: &Receiver<Command>, turns: &Sender<Turn>) {
    let mut runner = Runner::default();
    while let Ok(Command::Start(request)) = commands.recv() {
        let outcome = runner.draw(&request, None, |phase, done| {
            let _ = turns.send(Turn::Paused(phase, done));
            match commands.recv() {
                Ok(Command::Resume) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        let outcome = outcome.map(|(report, image)| (report, image.into_pixels()));
        let _ = turns.send(Turn::Finished(Box::new(outcome)));
    }
}
