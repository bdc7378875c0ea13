//! Passes the library's `page` module to JavaScript. Pixels go as bytes, and all else as JSON.

mod webgl;

use gasket_lab::gl::Context;
use gasket_lab::page;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::WebGl2RenderingContext;

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("the page's data has only text, numbers and lists")
}

/// The width and the height of every picture.
#[wasm_bindgen(js_name = pictureSide)]
pub fn picture_side() -> u32 {
    page::SIDE
}

#[wasm_bindgen]
pub struct Setup(page::Setup);

#[wasm_bindgen]
impl Setup {
    #[wasm_bindgen(constructor)]
    pub fn new(
        gl: Option<WebGl2RenderingContext>,
        seed: Option<String>,
        points: Option<String>,
    ) -> Self {
        let context = gl.map(|gl| Context::new(webgl::WebGl::new(gl)));
        Self(page::Setup::new(context, seed.as_deref(), points.as_deref()))
    }

    pub fn facts(&self) -> String {
        json(&self.0.facts())
    }
}

#[wasm_bindgen]
pub struct Chaos(page::Chaos);

#[wasm_bindgen]
impl Chaos {
    #[wasm_bindgen(constructor)]
    pub fn new(setup: &Setup) -> Self {
        Self(page::Chaos::new(&setup.0))
    }

    pub fn click(&mut self, x: f32, y: f32) {
        self.0.click(x, y);
    }

    #[wasm_bindgen(js_name = setPolygon)]
    pub fn set_polygon(&mut self, vertices: u32, ratio: Option<f64>) {
        self.0.set_polygon(vertices, ratio);
    }

    pub fn ratio(&self) -> f64 {
        self.0.ratio()
    }

    #[wasm_bindgen(js_name = startAgain)]
    pub fn start_again(&mut self) {
        self.0.start_again();
    }

    #[wasm_bindgen(js_name = makeMove)]
    pub fn make_move(&mut self) {
        self.0.make_move();
    }

    pub fn vertices(&self) -> u32 {
        self.0.vertices()
    }

    pub fn run(&mut self, ticks: u32) -> bool {
        self.0.run(ticks)
    }

    pub fn pixels(&self) -> Vec<u8> {
        self.0.pixels()
    }

    pub fn card(&self) -> String {
        json(&self.0.card())
    }
}

#[wasm_bindgen]
pub struct Panes(page::Panes);

#[wasm_bindgen]
impl Panes {
    #[wasm_bindgen(constructor)]
    pub fn new(setup: &Setup, labels: Vec<String>, points: u32) -> Self {
        Self(page::Panes::new(&setup.0, &labels, points.into()))
    }

    pub fn few(setup: &Setup, labels: Vec<String>) -> Self {
        Self(page::Panes::few(&setup.0, &labels))
    }

    #[wasm_bindgen(js_name = setMode)]
    pub fn set_mode(&mut self, index: usize, label: &str) {
        self.0.set_mode(index, label);
    }

    #[wasm_bindgen(js_name = setSituation)]
    pub fn set_situation(&mut self, id: &str) {
        self.0.set_situation(id);
    }

    pub fn restart(&mut self, is_tuned: bool) {
        self.0.restart(is_tuned);
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.0.drag(x, y);
    }

    #[wasm_bindgen(js_name = zoomTo)]
    pub fn zoom_to(&mut self, x: f32, y: f32, factor: f64) {
        self.0.zoom_to(x, y, factor);
    }

    #[wasm_bindgen(js_name = resetView)]
    pub fn reset_view(&mut self) {
        self.0.reset_view();
    }

    pub fn advance(&mut self, ticks: u32) {
        self.0.advance(ticks);
    }

    pub fn draw(&mut self, index: usize) {
        self.0.draw(index);
    }

    pub fn pixels(&mut self, index: usize) -> Vec<u8> {
        self.0.pixels(index)
    }

    pub fn card(&self, index: usize, is_running: bool) -> String {
        json(&self.0.card(index, is_running))
    }
}

#[wasm_bindgen]
pub struct Stepping(page::Stepping);

#[wasm_bindgen]
impl Stepping {
    #[wasm_bindgen(constructor)]
    pub fn new(setup: &Setup, labels: Vec<String>) -> Self {
        Self(page::Stepping::new(&setup.0, &labels))
    }

    #[wasm_bindgen(js_name = nextLine)]
    pub fn next_line(&mut self) {
        self.0.next_line();
    }

    #[wasm_bindgen(js_name = previousLine)]
    pub fn previous_line(&mut self) {
        self.0.previous_line();
    }

    #[wasm_bindgen(js_name = endOfFrame)]
    pub fn end_of_frame(&mut self) {
        self.0.end_of_frame();
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.0.drag(x, y);
    }

    #[wasm_bindgen(js_name = resetView)]
    pub fn reset_view(&mut self) {
        self.0.reset_view();
    }

    #[wasm_bindgen(js_name = recordAgain)]
    pub fn record_again(&mut self) {
        self.0.record_again();
    }

    pub fn status(&self) -> String {
        self.0.status()
    }

    pub fn pixels(&self, index: usize) -> Vec<u8> {
        self.0.pixels(index)
    }

    pub fn card(&self, index: usize) -> String {
        json(&self.0.card(index))
    }
}

#[wasm_bindgen]
pub struct Editor(page::Editor);

#[wasm_bindgen]
impl Editor {
    #[wasm_bindgen(constructor)]
    pub fn new(setup: &Setup) -> Self {
        Self(page::Editor::new(&setup.0))
    }

    pub fn run(&mut self, source: &str, tasks_done: usize) -> String {
        json(&self.0.run(source, tasks_done))
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.0.drag(x, y);
    }

    #[wasm_bindgen(js_name = resetView)]
    pub fn reset_view(&mut self) {
        self.0.reset_view();
    }

    pub fn advance(&mut self, ticks: u32) {
        self.0.advance(ticks);
    }

    pub fn draw(&mut self, pane: usize) -> Vec<u8> {
        self.0.draw(pane)
    }

    pub fn card(&self, pane: usize) -> String {
        json(&self.0.card(pane))
    }
}

#[wasm_bindgen]
pub struct Race(page::Race);

#[wasm_bindgen]
impl Race {
    #[wasm_bindgen(constructor)]
    pub fn new(panes: &Panes) -> Self {
        Self(page::Race::of(&panes.0))
    }

    pub fn growing(panes: &Panes) -> Self {
        Self(page::Race::growing(&panes.0))
    }

    #[wasm_bindgen(js_name = showGrowth)]
    pub fn show_growth(&self, panes: &mut Panes) -> bool {
        self.0.show_growth(&mut panes.0)
    }

    pub fn step(&mut self) -> bool {
        self.0.step()
    }

    pub fn result(&self, mode: Option<String>, cause: Option<String>) -> String {
        json(&self.0.result(mode.as_deref().zip(cause.as_deref())))
    }
}
