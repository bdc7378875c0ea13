//! A program for the first release. It names the type of every public item, and never changes.
#![allow(clippy::type_complexity)]

use gasket_lab::gl::{Buffer, Context, Gl, Point, Program, Shader};
use gasket_lab::glam::{Vec2, Vec3};
use gasket_lab::glium::{self, index::PrimitiveType, uniforms::EmptyUniforms};
use gasket_lab::measure::{Costs, Environment, Event, Meter, Situation, Trial, Work};
use gasket_lab::{Canvas, Color, Error, Machine, Mode, Picture, Result, Scene, Settings};
use gasket_lab::{Size, Store, Stream, View};
use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;

struct Retained(Store, Canvas);

impl Mode for Retained {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.0.clear();
        self.0.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.1.clear(view);
        self.1.draw(&self.0, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.1.picture())
    }
}

pub fn main() {
    let settings = Settings::from_flags("--mode immediate --points 77 --seed 1").unwrap();
    let (machine, view) = (settings.machine(), settings.view());
    let scene = settings.scene(&machine);
    let mut mode: Box<dyn Mode> = Box::new(Retained(Store::new(&machine), Canvas::new(&machine)));
    let (drawn, costs): (Result<()>, Costs) =
        machine.meter().measure(|| mode.extend(&scene, 0).and_then(|()| mode.display(&view)));
    assert!(drawn.is_ok() && (costs.generated, costs.stored_bytes) == (77, 616));

    let mut trial = Trial::new(&settings, None).unwrap();
    assert_eq!(trial.run(Situation::FIRST).unwrap().plotted, 77);
    let mut canvas = Canvas::new(&machine);
    canvas.clear(&view);
    let (_, events): (_, Vec<Event>) =
        machine.meter().trace(|| canvas.draw(&scene.stream(0), &view));
    assert!(events.iter().any(|event| event.work == Work::Plot));
    assert_eq!(canvas.picture(), mode.picture().unwrap());
    let _ = (functions, fields, traits);
}

fn functions<'a>(_: &'a ()) {
    let _: fn() -> ExitCode = gasket_lab::main;
    let _: fn(Option<&str>, &Settings, &Machine, Option<&Context>, Box<dyn Mode>) -> Result<()> =
        gasket_lab::show;
    let _: fn(&mut Buffer<Point>, &[Point]) -> Result<()> = Buffer::append;
    let _: fn() -> Result<Context> = Context::headless;
    let _: fn(&Context) -> String = Context::renderer;
    let _: fn(&Context) -> &Rc<glium::backend::Context> = Context::uncounted;
    let _: fn(&Path) -> Result<Shader> = Shader::load;
    let _: fn(&Context, &Machine) -> Gl = Gl::new;
    let _: fn(&Gl, &[Point]) -> Result<Buffer<Point>> = Gl::upload;
    let _: fn(&Gl, usize) -> Result<Buffer<Point>> = Gl::reserve;
    let _: fn(&Gl, &Shader, &Shader) -> Result<Program> = Gl::program;
    let _: fn(&Gl, &View) -> Result<()> = Gl::clear;
    let _: fn(&Gl, &Buffer<Point>, PrimitiveType, &Program, &EmptyUniforms) -> Result<()> =
        Gl::draw;
    let _: (fn(&Gl), fn(&Gl) -> Result<Picture>) = (Gl::finish, Gl::read);
    let _: fn(&Settings, Option<&Context>) -> Environment = Environment::new;
    let _: fn(&Meter) -> Vec<Event> = Meter::events;
    let _: fn(&Settings, Option<&Context>) -> Result<Trial> = Trial::new;
    let _: fn(&mut Trial, Situation) -> Result<Costs> = Trial::run;
    let _: fn(&mut Trial) -> Result<Picture> = Trial::picture;
    let _: [Color; 4] = [Color::BLACK, Color::WHITE, Color::YELLOW, Color(0u32)];
    let _: (fn([u8; 3]) -> Color, fn(Color) -> [u8; 3]) = (Color::from_bytes, Color::bytes);
    let _: (fn(Vec3) -> Color, fn(Color) -> Vec3) = (Color::from_unit, Color::unit);
    let _: fn(Color, Color) -> u8 = Color::distance;
    let _: fn(Size, Color) -> Picture = Picture::new;
    let _: fn(Size, fn(u32, u32) -> Color) -> Picture = Picture::from_fn;
    let _: (fn(&Picture) -> Size, fn(&Picture) -> &[Color]) = (Picture::size, Picture::pixels);
    let _: fn(&Picture, i32, i32) -> Option<Color> = Picture::get;
    let _: fn(&mut Picture, i32, i32, Color) = Picture::set;
    let _: fn(&Picture, Color, u32, u32, bool) -> Vec<String> = Picture::to_braille;
    let _: fn(&Picture, &Path) -> Result<()> = Picture::save_png;
    let _: (fn(u32, u32) -> Size, fn(Size) -> usize) = (Size::new, Size::area);
    let _: (fn(Size) -> Vec2, fn(Size, u32, u32) -> usize) = (Size::as_vec2, Size::index);
    let _: fn(&mut Canvas, u32, u32, Color) = Canvas::plot;
    let _: fn(&mut Canvas, &Canvas) = Canvas::blit;
    let _: fn(&'a Scene, u64) -> Stream<'a> = Scene::stream;
    let _: fn(Stream<'a>, u64) -> Stream<'a> = Stream::skip;
    let _: fn(&Stream<'a>, fn(Vec2)) = Stream::for_each_point;
    let _: (fn(&mut Store, Vec2), fn(&Store) -> &[Vec2]) = (Store::push, Store::points);
    let _: fn(&View, Vec2) -> Option<(u32, u32)> = View::pixel_of;
    let _: (fn(&View) -> Vec2, fn(&View) -> f32) = (View::origin, View::zoom);
}

fn fields(view: View, costs: Costs, event: Event, path: PathBuf) {
    let _ = (Point { position: [0f32; 2] }, Size { width: 0u32, height: 0u32 });
    let _: (Size, Color, Color, u32) = (view.size, view.color, view.background, view.point_size);
    let _: [u64; 3] = [costs.generated, costs.plotted, costs.stored_bytes];
    let _: [u64; 3] = [costs.gpu_bytes, costs.uploaded_bytes, costs.draw_calls];
    let _: (f64, Work, String) = (costs.total_ms, event.work, event.detail);
    let _ = [Work::Generate, Work::Store, Work::Clear, Work::Plot, Work::Blit, Work::Transfer];
    let _ = [Work::Draw, Work::Wait];
    // A program may match this one with no `_`, so it cannot gain a variant.
    let _: [fn(String) -> Error; 4] = [Error::Usage, Error::Failed, Error::NoGl, Error::Shader];
    let _ = [Error::Write { path, source: std::io::Error::other("") }, Error::Interrupted];
}

fn traits() {
    fn shared<T: Send + Sync>() {}
    fn clone<T: Clone>() {}
    fn default<T: Default>() {}
    fn value<T: Clone + Debug + PartialEq + Send + Sync>() {}
    fn copy<T: Copy + Debug + Eq>() {}
    fn shown<T: Display + Debug>() {}
    fn color<T: std::hash::Hash + bytemuck::Pod>() {}
    fn others<V: glium::Vertex + bytemuck::Pod, E: std::error::Error, S: serde::Serialize>() {}
    shared::<(Shader, Environment, Meter, Error, Machine, Canvas, Scene, Stream<'_>, Store)>();
    clone::<(Context, Gl, Environment, Machine, Scene)>();
    default::<(Costs, Meter, Machine, Color, Picture, Size)>();
    value::<(Costs, Event, Picture, Settings, View)>();
    copy::<(Work, Color, Size)>();
    let _ = [shown::<Color>, shown::<Size>, shown::<Environment>, color::<Color>];
    others::<Point, Error, Environment>();
}
