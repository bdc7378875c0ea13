//! The window of gpu mode: winit has the events, and glium puts textures on the screen.

mod events;

use super::{Shell, TITLE};
use crate::gl::{self, Context, Gl, Program, Windowed, failure};
use crate::window::input::{Event, Input};
use crate::{Picture, Result, Settings, Size};
use events::EventQueue;
use glam::Vec2;
use glium::backend::Backend;
use glium::index::{NoIndices, PrimitiveType};
use glium::texture::{ClientFormat, MipmapsOption, RawImage2d, UncompressedFloatFormat};
use glium::uniforms::{MagnifySamplerFilter, MinifySamplerFilter};
use glium::vertex::EmptyVertexAttributes;
use glium::{
    Blend, BlendingFunction, DrawParameters, Frame, LinearBlendingFactor, Rect, Surface, Texture2d,
    uniform,
};
use std::rc::Rc;
use std::time::Duration;
use winit::dpi::PhysicalSize;
use winit::event_loop::EventLoop;
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::window::Window;

pub struct GlShell {
    // Fields are dropped in order, and each needs those after it.
    /// Gpu mode's last whole picture, whether its top row is first, and its size on the screen.
    kept: Option<Texture2d>,
    is_top_row_first: bool,
    kept_size: Size,
    /// All that the CPU has painted: the panel, and the picture of a CPU mode.
    painted: Option<Texture2d>,
    /// For the one and for the other.
    programs: [Rc<Program>; 2],
    context: Context,
    windowed: Rc<Windowed>,
    events: EventLoop<()>,
    #[cfg(x11)]
    native: Option<super::native::Native>,
    size: Size,
    event_queue: EventQueue,
}

fn programs(context: &Context) -> Result<[Rc<Program>; 2]> {
    let texture = Texture2d::empty(&context.glium, 1, 1)
        .map_err(|error| failure("showing the picture", error))?;
    let program = |fragment: &'static str| -> Result<Rc<Program>> {
        let program = context.built_in_program("screen.vert", fragment)?;
        program.interface.check_inputs(&[])?;
        program.interface.check_uniforms(&uniform! { area: [0.0f32; 4], image: &texture })?;
        Ok(program)
    };
    Ok([program("screen.frag")?, program("window.frag")?])
}

/// The texture in `slot`, made anew if it has another size.
fn sized<'a>(
    slot: &'a mut Option<Texture2d>,
    size: Size,
    context: &Context,
) -> Result<&'a Texture2d> {
    let texture =
        match slot.take().filter(|texture| texture.dimensions() == (size.width, size.height)) {
            Some(texture) => texture,
            None => {
                context.check_size("window", size)?;
                let format = UncompressedFloatFormat::U8U8U8U8;
                Texture2d::empty_with_format(
                    &context.glium,
                    format,
                    MipmapsOption::NoMipmap,
                    size.width,
                    size.height,
                )
                .map_err(|error| failure("showing the picture", error))?
            }
        };
    Ok(slot.insert(texture))
}

impl GlShell {
    pub fn open(size: Size, settings: &Settings) -> Result<(Self, Context)> {
        let attributes = Window::default_attributes()
            .with_title(TITLE)
            .with_inner_size(PhysicalSize::new(size.width, size.height));
        let (events, windowed, context) = gl::open_window(attributes)?;
        let context = context.with_shaders(settings.shaders.as_deref());
        let shell = Self {
            kept: None,
            is_top_row_first: false,
            kept_size: size,
            painted: None,
            programs: programs(&context)?,
            context: context.clone(),
            #[cfg(x11)]
            native: super::native::Native::about(u64::from(windowed.window.id()) as u32)
                .inspect(|native| native.take_unclaimed_focus().unwrap_or_default()),
            windowed,
            events,
            size,
            event_queue: EventQueue::default(),
        };
        Ok((shell, context))
    }

    /// Copies `texture` so that its first texel is at `from` and its last at `to`, in pixels.
    fn copy(
        &self,
        frame: &mut Frame,
        texture: &Texture2d,
        [from, to]: [Vec2; 2],
        program: &Program,
        blend: Blend,
    ) -> Result<()> {
        let is_shrunk =
            (to - from).abs() != Vec2::new(texture.width() as f32, texture.height() as f32);
        let [from, to] = [from, to]
            .map(|position| (position / self.size.as_vec2() * 2.0 - 1.0) * Vec2::new(1.0, -1.0));
        let filter =
            if is_shrunk { MinifySamplerFilter::Linear } else { MinifySamplerFilter::Nearest };
        let image =
            texture.sampled().minify_filter(filter).magnify_filter(MagnifySamplerFilter::Nearest);
        let uniforms = uniform! { area: [from.x, from.y, to.x, to.y], image: image };
        let parameters = DrawParameters { blend, ..DrawParameters::default() };
        let (corners, strip) =
            (EmptyVertexAttributes { len: 4 }, NoIndices(PrimitiveType::TriangleStrip));
        frame
            .draw(corners, strip, &program.glium, &uniforms, &parameters)
            .map_err(|error| failure("showing the picture", error))
    }

    fn compose(&self, frame: &mut Frame) -> Result<()> {
        frame.clear_color(0.0, 0.0, 0.0, 1.0);
        if let Some(kept) = &self.kept {
            let size = self.kept_size.as_vec2();
            let corners = if self.is_top_row_first {
                [Vec2::ZERO, size]
            } else {
                [size * Vec2::Y, size * Vec2::X]
            };
            self.copy(frame, kept, corners, &self.programs[0], Blend::default())?;
        }
        let Some(painted) = &self.painted else { return Ok(()) };
        // The fourth channel says how much of the kept picture shows through.
        let color = BlendingFunction::Addition {
            source: LinearBlendingFactor::One,
            destination: LinearBlendingFactor::SourceAlpha,
        };
        let alpha = BlendingFunction::Addition {
            source: LinearBlendingFactor::Zero,
            destination: LinearBlendingFactor::One,
        };
        let corners = [Vec2::ZERO, Vec2::new(painted.width() as f32, painted.height() as f32)];
        self.copy(
            frame,
            painted,
            corners,
            &self.programs[1],
            Blend { color, alpha, ..Blend::default() },
        )
    }

    fn present(&mut self) -> Result<()> {
        self.event_queue.needs_redraw = false;
        let mut frame = Frame::new(
            self.context.glium.clone(),
            (self.size.width.max(1), self.size.height.max(1)),
        );
        let composed = self.compose(&mut frame);
        frame.finish().map_err(|error| failure("showing the picture", error))?;
        // Or the next frame's stopwatch would be charged for this work.
        self.context.glium.finish();
        composed
    }
}

impl Shell for GlShell {
    fn poll(&mut self) -> Vec<Event> {
        self.events.pump_app_events(Some(Duration::ZERO), &mut self.event_queue);
        let mut events = std::mem::take(&mut self.event_queue.events);
        // Windows reports sizes that the window had on its way here, so only the present one counts.
        let size = self.windowed.window.inner_size();
        if std::mem::replace(&mut self.size, Size::new(size.width, size.height)) != self.size {
            self.windowed.resize(size.into());
            events.push(Event::Input(Input::Resize(self.size)));
        }
        events
    }

    fn keep(&mut self, gl: &Gl) -> Result<bool> {
        self.programs = programs(&self.context)?;
        let target = gl.target()?;
        let kept = sized(&mut self.kept, target.size, &self.context)?;
        target.texture.as_surface().fill(&kept.as_surface(), MagnifySamplerFilter::Nearest);
        self.is_top_row_first = target.top_row_first.get();
        self.context.glium.finish();
        Ok(true)
    }

    fn show(&mut self, frame: &mut Picture, kept: Size) -> Result<()> {
        let Size { width, height } = frame.size;
        let data: &[u8] = bytemuck::cast_slice(&frame.pixels);
        let image = RawImage2d { data: data.into(), width, height, format: ClientFormat::U8U8U8U8 };
        sized(&mut self.painted, frame.size, &self.context)?
            .write(Rect { left: 0, bottom: 0, width, height }, image);
        self.kept_size = kept;
        self.present()
    }

    fn refresh(&mut self) -> Result<()> {
        if self.event_queue.needs_redraw && !self.is_hidden() { self.present() } else { Ok(()) }
    }

    fn is_hidden(&self) -> bool {
        #[cfg(x11)]
        if let Some(native) = &self.native {
            return native.is_hidden();
        }
        self.event_queue.is_occluded || self.windowed.window.is_minimized() == Some(true)
    }

    fn resize(&mut self, size: Size) {
        let _ = self.windowed.window.request_inner_size(PhysicalSize::new(size.width, size.height));
    }

    fn set_title(&mut self, title: &str) {
        self.windowed.window.set_title(title);
    }
}
