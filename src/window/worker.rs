//! A CPU mode on a thread of its own, so that its frame can be put down half done.
//!
//! The thread works only while the window waits for it in [`Worker::turn`].

use crate::machine::{Costs, Stage, progress};
use crate::session::Session;
use crate::{Error, Picture, Result, Settings};
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

pub enum Order {
    /// Draw a frame, and if true, draw it as a first frame.
    Draw(Box<Settings>, bool),
    GoOn,
    Stop,
}

pub enum Report {
    /// At a checkpoint, this far through this stage.
    Paused(Stage, f32),
    Done(Result<(Picture, Costs)>),
}

/// The thread starts with the first turn.
#[derive(Default)]
pub struct Worker(Option<(Sender<Order>, Receiver<Report>, JoinHandle<()>)>);

impl Worker {
    pub fn turn(&mut self, order: Order) -> Result<Report> {
        let failed =
            || Error::Failed("the mode's thread has stopped, or could not be started".into());
        if self.0.is_none() {
            let ((orders, event_queue), (outbox, reports)) = (channel(), channel());
            let thread =
                std::thread::Builder::new().spawn(move || work(Rc::new(event_queue), outbox));
            self.0 = Some((orders, reports, thread.map_err(|_| failed())?));
        }
        let answer = self.0.as_ref().and_then(|(orders, reports, _)| {
            orders.send(order).ok()?;
            reports.recv().ok()
        });
        answer.ok_or_else(failed)
    }
}

impl Drop for Worker {
    /// Waits until the thread has given its memory back, or another mode would be timed meanwhile.
    fn drop(&mut self) {
        if let Some((orders, _, thread)) = self.0.take() {
            drop(orders);
            let _ = thread.join();
        }
    }
}

fn work(orders: Rc<Receiver<Order>>, reports: Sender<Report>) {
    let mut session = None;
    while let Ok(Order::Draw(settings, is_first)) = orders.recv() {
        let (event_queue, outbox) = (orders.clone(), reports.clone());
        let look = move |stage, done| match outbox
            .send(Report::Paused(stage, done))
            .map(|()| event_queue.recv())
        {
            Ok(Ok(Order::GoOn)) => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        let outcome = progress::watched(look, || {
            let session = match &mut session {
                Some(session) => session,
                none => none.insert(Session::new(&settings, None)?),
            };
            if is_first {
                session.invalidate();
            }
            let costs = session.frame(&settings)?;
            Ok((session.picture()?, costs))
        });
        let _ = reports.send(Report::Done(outcome));
    }
}
