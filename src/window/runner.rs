//! Runs a mode in turns, so that the frame loop can leave a long frame half finished.
//!
//! Each of our modes has a thread, which works only while the loop waits for it. An OpenGL
//! context belongs to one thread, so gpu mode's thread has its own, and its picture is read back.

use crate::gl::Context;
use crate::machine::{Budget, Stage, progress};
use crate::mode::ModeInfo;
use crate::session::{Report, Session, headless_context, step_marks::with_step_marks};
use crate::{Error, Picture, Result, Settings};
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::Instant;

pub struct Request {
    pub settings: Settings,
    pub is_for_saving: bool,
}

pub struct Frame {
    pub picture: Picture,
    pub report: Report,
    pub readback_ms: Option<f64>,
    pub unsupported: Vec<&'static ModeInfo>,
}

/// How a turn ended.
pub enum Turn {
    /// At a checkpoint, this far through this stage.
    Paused(Stage, f32),
    Finished(Result<Box<Frame>>),
}

enum Command {
    Start(Box<Request>),
    Resume,
    Cancel,
    /// Drop the mode, and with it all that it stores.
    Release,
    ReloadShaders,
}

pub enum Runner {
    Thread(Worker),
    /// A lab's mode was made on the window's thread and must stay there, so it cannot pause.
    Lab(Box<Session>),
}

pub struct Worker {
    commands: Option<Sender<Command>>,
    turns: Receiver<Turn>,
    thread: Option<JoinHandle<()>>,
}

impl Runner {
    pub fn spawn() -> Result<Self> {
        let ((commands, received), (sent, turns)) = (channel(), channel());
        // An OpenGL driver compiles shaders on this stack, so it gets as much as a main thread.
        let thread =
            std::thread::Builder::new().stack_size(8 << 20).spawn(move || serve(&received, &sent));
        let thread =
            thread.map_err(|error| Error::Failed(format!("cannot start a thread: {error}")))?;
        Ok(Self::Thread(Worker { commands: Some(commands), turns, thread: Some(thread) }))
    }

    /// Starts a frame. A mode that cannot pause calls `on_progress` at its checkpoints.
    pub fn start(
        &mut self,
        request: Request,
        on_progress: impl FnMut(Stage, f32) -> ControlFlow<()>,
    ) -> Turn {
        match self {
            Self::Thread(_) => self.turn(Command::Start(Box::new(request))),
            Self::Lab(session) => {
                Turn::Finished(progress::watched(on_progress, || draw(session, &request)))
            }
        }
    }

    pub fn resume(&mut self) -> Turn {
        self.turn(Command::Resume)
    }

    pub fn cancel(&mut self) -> Turn {
        self.turn(Command::Cancel)
    }

    /// Waits until the memory is free, or another mode would be timed meanwhile.
    pub fn release(&mut self) {
        self.turn(Command::Release);
    }

    pub fn reload_shaders(&mut self) {
        self.send(Command::ReloadShaders);
    }

    pub fn is_a_labs(&self) -> bool {
        matches!(self, Self::Lab(_))
    }

    fn send(&mut self, command: Command) -> Option<&Worker> {
        let Self::Thread(worker) = self else { return None };
        worker.commands.as_ref()?.send(command).ok().map(|()| &*worker)
    }

    fn turn(&mut self, command: Command) -> Turn {
        let turn = self.send(command).and_then(|worker| worker.turns.recv().ok());
        turn.unwrap_or_else(|| {
            Turn::Finished(Err(Error::Failed("the mode's thread has stopped".into())))
        })
    }
}

impl Drop for Worker {
    /// Closing the channel ends the thread.
    fn drop(&mut self) {
        self.commands = None;
        self.thread.take().map(JoinHandle::join);
    }
}

/// The worker's side: it answers each command with a turn.
fn serve(commands: &Receiver<Command>, turns: &Sender<Turn>) {
    let (mut device, mut shaders_changed) = (Device::default(), false);
    while let Ok(command) = commands.recv() {
        let outcome = match command {
            Command::ReloadShaders => {
                shaders_changed = true;
                continue;
            }
            Command::Start(request) => {
                if std::mem::take(&mut shaders_changed) {
                    device.context.iter().for_each(Context::clear_shader_cache);
                }
                let pause = |stage: Stage, done: f32| {
                    let _ = turns.send(Turn::Paused(stage, done));
                    loop {
                        match commands.recv() {
                            Ok(Command::ReloadShaders) => shaders_changed = true,
                            Ok(Command::Resume) => return ControlFlow::Continue(()),
                            _ => return ControlFlow::Break(()),
                        }
                    }
                };
                progress::watched(pause, || device.draw(&request))
            }
            Command::Release | Command::Resume | Command::Cancel => {
                device.session = None;
                Err(Error::Interrupted)
            }
        };
        let _ = turns.send(Turn::Finished(outcome));
    }
}

/// What a worker keeps from frame to frame.
#[derive(Default)]
struct Device {
    /// The running mode, and what it was started with.
    session: Option<(Session, (&'static ModeInfo, Budget))>,
    context: Option<Context>,
    /// Why there is no context. Asking the driver again would be slow, and give the same answer.
    no_gl: Option<String>,
    unsupported: Vec<&'static ModeInfo>,
}

impl Device {
    fn draw(&mut self, request: &Request) -> Result<Box<Frame>> {
        let settings = &request.settings;
        if settings.uses_gpu() && self.context.is_none() {
            let made = self
                .no_gl
                .clone()
                .map_or_else(|| headless_context(settings), |cause| Err(Error::Failed(cause)));
            let context = self
                .context
                .insert(made.inspect_err(|error| self.no_gl = Some(error.to_string()))?);
            self.unsupported = settings
                .lineup
                .table
                .iter()
                .copied()
                .filter(|row| row.check(context).is_err())
                .collect();
        }
        self.context.iter().for_each(|context| context.is_interactive.set(true));
        let key = (settings.mode(), settings.budget);
        let session = match self
            .session
            .take()
            .filter(|(_, old)| *old == key && (key.0.fits)(settings.params.scene))
        {
            Some((session, _)) => session,
            None => Session::new(settings, self.context.as_ref())?,
        };
        let (session, _) = self.session.insert((session, key));
        // The printed command draws frame 0, so a picture that shimmers is saved at its frame 0.
        if request.is_for_saving && (key.0.bytes_kept)(settings.primitives().0) == 0 {
            session.invalidate();
        }
        let mut frame = draw(session, request)?;
        frame.unsupported = std::mem::take(&mut self.unsupported);
        Ok(frame)
    }
}

fn draw(
    session: &mut Session,
    Request { settings, is_for_saving, .. }: &Request,
) -> Result<Box<Frame>> {
    let (report, start) = (session.report(settings)?, Instant::now());
    let filtered = match session.gl.as_ref().filter(|_| !is_for_saving) {
        Some(gl) => gl.read_through_screen_shader(&settings.view())?,
        None => None,
    };
    let picture = filtered.map_or_else(|| session.picture(), Ok)?;
    let readback_ms = report.gpu.is_some().then(|| start.elapsed().as_secs_f64() * 1e3);
    Ok(Box::new(Frame {
        picture: with_step_marks(picture, settings),
        report,
        readback_ms,
        unsupported: Vec::new(),
    }))
}
