//! The built-in shaders, and the files of `--shaders` that replace them.

use super::program::ComputeProgram;
use super::{Program, Shader};
use crate::{Error, Result};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The name and the text of each of these files of `shaders/`.
macro_rules! embed {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../shaders/", $name)))),*]
    };
}
pub(super) use embed;

pub const BUILT_IN: &[(&str, &str)] = embed![
    "points.vert",
    "points.frag",
    "points3.vert",
    "points_fading.vert",
    "points3_fading.vert",
    "points_fading.frag",
    "mesh.vert",
    "mesh.frag",
    "each.vert",
    "instanced.vert",
    "mandelbrot.vert",
    "mandelbrot.frag",
    "mandelbrot64.frag",
    "splat_direct.comp",
    "splat3_direct.comp",
    "splat_clear.comp",
    "splat.comp",
    "splat3.comp",
    "splat_resolve.frag",
    "screen.vert",
    "screen.frag",
    "window.frag"
];

/// Which program: its two files, and whether its vertices come one call at a time.
pub type ProgramKey = (&'static str, &'static str, bool);

/// The text of some files, by their names.
pub type Texts = BTreeMap<String, String>;

/// Each shader is compiled when it is first needed.
#[derive(Default)]
pub struct ShaderLibrary {
    pub(super) folder: Option<PathBuf>,
    /// Whether the folder has passed its check since it last changed.
    pub(super) is_checked: Cell<bool>,
    /// Whether the folder has a file of each name. A frame asks, and must not wait for the disk.
    pub(super) found: RefCell<HashMap<&'static str, bool>>,
    /// The files that have been read from the folder since it last changed.
    pub(super) read: RefCell<Texts>,
    /// Each file as it was when a picture with it was last drawn in good time.
    pub(super) proven: RefCell<Texts>,
    /// The commands whose pictures those files have been tried on.
    pub(super) tried: RefCell<BTreeSet<String>>,
    pub(super) programs: RefCell<HashMap<ProgramKey, Rc<Program>>>,
    pub(super) computes: RefCell<HashMap<&'static str, Rc<ComputeProgram>>>,
}

impl ShaderLibrary {
    pub fn new(folder: Option<&Path>) -> Self {
        Self { folder: folder.map(Path::to_owned), ..Self::default() }
    }

    pub(super) fn has_own(&self, name: &'static str) -> bool {
        let exists = || self.folder.as_ref().is_some_and(|folder| folder.join(name).exists());
        *self.found.borrow_mut().entry(name).or_insert_with(exists)
    }

    /// The user's file of this name with all that it includes, or else the built-in one.
    pub(super) fn shader(&self, name: &str) -> Result<Shader> {
        if !self.is_checked.get() {
            self.check_folder()?;
            self.is_checked.set(true);
        }
        let built_in =
            embedded(BUILT_IN, name).expect("the program asks only for shaders that it has");
        let shader = match self.own(name)? {
            Some(own) => own.with_includes(|part| self.own(part))?,
            None => built_in.clone(),
        };
        Ok(Shader { replaces: Some(Box::new(built_in)), ..shader })
    }

    /// Refuses a folder that needs built-in `.glsl` files, as those of format version 1 did.
    /// A changed copy of one would otherwise be ignored with no message.
    fn check_folder(&self) -> Result<()> {
        const PARTS: [&str; 5] =
            ["color.glsl", "fade.glsl", "locate2.glsl", "locate3.glsl", "mandelbrot.glsl"];
        let Some(folder) = &self.folder else { return Ok(()) };
        let shaders = BUILT_IN.iter().flat_map(|(name, _)| Shader::load(&folder.join(name)));
        let shaders: Vec<Shader> = shaders.collect();
        let is_included =
            |part: &str| shaders.iter().flat_map(Shader::includes).any(|name| name == part);
        let problem =
            match PARTS.iter().find(|part| folder.join(part).exists() && !is_included(part)) {
                _ if is_included("LOCATE") => "a shader has `#include LOCATE`".into(),
                Some(part) => format!("no shader includes {part}"),
                None => return Ok(()),
            };
        Err(Error::ShaderMismatch(format!(
            "{}: {problem}, and each built-in shader is now one whole file\nRun `gasket shaders NEW`, make your changes in the files of NEW, and use that folder.",
            folder.display()
        )))
    }

    /// The user's file of this name, if there is one.
    fn own(&self, name: &str) -> Result<Option<Shader>> {
        let path = self.folder.as_ref().map(|folder| folder.join(name));
        let Some(path) = path.filter(|path| path.exists()) else { return Ok(None) };
        let shader = Shader::load(&path)?;
        self.read.borrow_mut().insert(name.into(), shader.text.clone());
        Ok(Some(shader))
    }

    /// The files that may have made a picture slow: those that have been changed since one was fast.
    pub(super) fn suspects(&self) -> String {
        let read = self.read.borrow();
        let proven = self.proven.borrow();
        let is_changed = |name: &&String| {
            let built_in = embedded(BUILT_IN, name).map(|shader| shader.text);
            ![proven.get(*name), built_in.as_ref()].contains(&read.get(*name))
        };
        let mut names: Vec<&String> = read.keys().filter(is_changed).collect();
        if names.is_empty() {
            names.extend(read.keys());
        }
        let folder = self.folder.clone().unwrap_or_default();
        let paths: Vec<String> =
            names.iter().map(|name| folder.join(name).display().to_string()).collect();
        paths.join(" or ")
    }
}

pub(super) fn embedded(files: &[(&str, &str)], name: &str) -> Option<Shader> {
    let (_, text) = files.iter().find(|(file, _)| *file == name)?;
    Some(Shader { text: (*text).into(), files: vec![format!("shaders/{name}")], replaces: None })
}
