//! `gasket trace`: runs the modes with the meter recording, and prints what they did.

use crate::machine::{Costs, Event, Kernel};
use crate::mode::Family;
use crate::session::Session;
use crate::settings::{Catalog, Flags, Product, values};
use crate::system::{terminal, text};
use crate::{Error, Result, Settings, Size};

/// Every event is kept in memory, so a trace is for small scenes.
const MAX_PRIMITIVES: u64 = 1_000_000;
/// A longer frame has its middle left out.
const MAX_LINES: usize = 60;
/// The width of a terminal, and the most that a line of one of three modes can have of it.
const WIDTH: usize = 80;
const COLUMN_WIDTH: usize = 28;

#[derive(clap::Args)]
#[command(
    after_help = "Here the defaults are small enough to read: 3 points, depth 1 or 0, a Mandelbrot set of 32x24, \
                        the plain kernel and one thread. With no --mode, the three modes stand side by side."
)]
pub struct Trace {
    /// How many frames to trace
    #[arg(long, value_name = "N", default_value = "2", allow_hyphen_values = true, value_parser = values::whole::<usize>(1, 1000))]
    frames: usize,
    /// Drag the picture in this many frames, from frame 1 on
    #[arg(long, value_name = "N", default_value = "0", allow_hyphen_values = true, value_parser = values::whole::<usize>(0, 1000))]
    drags: usize,
    /// Print the OpenGL calls that reach the driver in gpu mode
    #[arg(long)]
    gl: bool,
    #[command(flatten)]
    flags: Flags,
}

impl Trace {
    pub fn run(self, catalog: Catalog) -> Result<()> {
        let settings = self.settings(catalog)?;
        self.flags.given.warn_of_unused(&settings, Product::Counts);
        if self.gl {
            return terminal::print(super::trace_gl::page(self.story(settings))?);
        }
        let mut columns = Vec::new();
        for mode in settings.modes() {
            match self.record(settings.with_mode(mode)) {
                Err(error @ (Error::NoGl(_) | Error::Usage(_))) if settings.is_side_by_side() => {
                    terminal::eprint(format!("{} mode is left out: {error}", mode.name))
                }
                frames => columns.push(parts(mode.label, frames?)),
            }
        }
        // The modes that do not fit beside the others go under them.
        let mut tables = Vec::new();
        let mut rest = &columns[..];
        while !rest.is_empty() {
            let fits = |count: &usize| {
                side_by_side(&rest[..*count]).lines().all(|line| line.chars().count() <= WIDTH)
            };
            let count = (1..=rest.len()).rfind(fits).unwrap_or(1);
            tables.push(side_by_side(&rest[..count]));
            rest = &rest[count..];
        }
        terminal::print(tables.join("\n"))
    }

    fn settings(&self, catalog: Catalog) -> Result<Settings> {
        let flags = &self.flags;
        let mut settings = self.flags.settings(catalog)?;
        if flags.mode.is_none() && flags.paths().is_empty() {
            settings.lineup.alone =
                if self.gl { settings.lineup.column_of(Family::Gpu.name()) } else { None };
        }
        let params = &mut settings.params;
        params.points = flags.points.unwrap_or(3);
        params.depth =
            params.depth.or(params.scene.depths().map(|_| u32::from(!params.is_solid())));
        if params.scene.is_field() {
            params.size = flags.size.unwrap_or(Size::new(32, 24));
        }
        settings.budget.kernel = flags.kernel.unwrap_or(Kernel::Plain);
        settings.budget.threads = flags.threads.unwrap_or(1);

        let (kind, count) = settings.primitives();
        let most = if self.gl { MAX_PRIMITIVES / kind.vertices() } else { MAX_PRIMITIVES };
        if count > most {
            let asked = text::counted(count, kind.noun());
            let most = text::count(most);
            return Err(Error::Usage(format!(
                "a trace of {asked} is too long; the limit is {most}\nUse fewer, or --stats for the totals."
            )));
        }
        Ok(settings)
    }

    /// The settings of each frame.
    fn story(&self, mut settings: Settings) -> Vec<Settings> {
        let frame = |number: usize| {
            let this = settings.clone();
            settings.advance();
            if number < self.drags {
                settings.drag(glam::Vec2::X);
            }
            this
        };
        (0..self.frames).map(frame).collect()
    }

    fn record(&self, settings: Settings) -> Result<Vec<Frame>> {
        let mut session = Session::headless(&settings)?;
        let machine = session.machine.clone();
        let frame = |settings: &Settings| {
            let (costs, events) = machine.meter.trace(|| session.queue_frame(settings));
            Ok(Frame { lines: lines(&events), costs: costs? })
        };
        self.story(settings).iter().map(frame).collect()
    }
}

struct Frame {
    lines: Vec<String>,
    costs: Costs,
}

/// Takes a total of the frames so far, and the costs of the next.
type Total = fn(u64, &Costs) -> u64;

/// Work adds up. Memory is what the last frame holds.
const TOTALS: [(&str, Total); 8] = [
    ("generated", |sum, it| sum + it.generated),
    ("plotted", |sum, it| sum + it.plotted),
    ("bytes staged", |sum, it| sum + it.staged_bytes),
    ("bytes uploaded", |sum, it| sum + it.uploaded_bytes),
    ("draw calls", |sum, it| sum + it.draw_calls),
    ("bytes stored", |_, it| it.stored_bytes),
    ("bytes cached", |_, it| it.cached_bytes),
    ("bytes on GPU", |_, it| it.gpu_bytes),
];

/// One mode's column: the lines of its name, of each frame, and of the totals.
type Column = Vec<Vec<String>>;

fn parts(label: &str, frames: Vec<Frame>) -> Column {
    let mut totals = vec!["in all".to_owned()];
    for (name, add) in TOTALS {
        let total = text::count(frames.iter().fold(0, |sum, frame| add(sum, &frame.costs)));
        totals.push(format!(" {name} {total:>0$}", 21 - name.len()));
    }
    let mut parts = vec![vec![label.to_uppercase()]];
    for (number, frame) in frames.into_iter().enumerate() {
        parts.push([vec![format!("frame {number}")], frame.lines].concat());
    }
    parts.push(totals);
    parts
}

/// Each part starts on the same line in every column.
fn side_by_side(columns: &[Column]) -> String {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for part in 0..columns[0].len() {
        if part > 0 {
            rows.push(Vec::new());
        }
        let height = columns.iter().map(|column| column[part].len()).max().unwrap_or(0);
        for line in 0..height {
            let cell = |column: &Column| column[part].get(line).cloned().unwrap_or_default();
            rows.push(columns.iter().map(cell).collect());
        }
    }
    text::table(&rows, columns.len())
}

fn lines(events: &[Event]) -> Vec<String> {
    if events.len() <= MAX_LINES {
        return events.iter().flat_map(lines_of).collect();
    }
    let kept = MAX_LINES / 4;
    let gap = format!(" ... {} more steps", text::count((events.len() - 2 * kept) as u64));
    [lines(&events[..kept]), vec![gap], lines(&events[events.len() - kept..])].concat()
}

/// One line, or two if it is too long.
fn lines_of(event: &Event) -> Vec<String> {
    let line = format!(" {:<8} {}", event.counter.verb(), event.detail);
    match line.rsplit_once(", ") {
        Some((start, end)) if line.len() > COLUMN_WIDTH => {
            vec![format!("{start},"), format!("{:10}{end}", "")]
        }
        _ => vec![line],
    }
}
