//! Draws the frames of one pane, and keeps its mode from each frame to the next.

use crate::gl::{Context, Gl, PROBE_POINTS, PROBE_SIZE, Target};
use crate::machine::{Budget, Phase, progress};
use crate::model::Kind;
use crate::scene::SceneParams;
use crate::session::{Report, Session};
use crate::settings::Animation;
use crate::{ModeInfo, Picture, Result, Settings, Size};
use glam::UVec2;
use std::ops::ControlFlow;
use std::rc::Rc;

pub struct Request {
    pub settings: Settings,
    pub is_for_saving: bool,
    pub is_traced: bool,
    /// Whether the mode is to prepare the scene again, even if that has not changed.
    pub starts_anew: bool,
    /// Whether the window draws with the same context as gpu mode, and so can show its texture.
    pub takes_texture: bool,
}

/// A finished picture, where its mode left it.
#[derive(Clone)]
pub enum Image {
    Pixels(Rc<Picture>),
    Texture(Rc<Target>),
}

impl From<Picture> for Image {
    fn from(picture: Picture) -> Self {
        Self::Pixels(Rc::new(picture))
    }
}

impl Image {
    pub fn size(&self) -> Size {
        match self {
            Self::Pixels(picture) => picture.size,
            Self::Texture(target) => target.size,
        }
    }

    pub fn into_pixels(self) -> Picture {
        match self {
            Self::Pixels(picture) => Rc::unwrap_or_clone(picture),
            Self::Texture(target) => target.read(UVec2::ZERO, target.size),
        }
    }

    /// A rectangle that lies inside it. From a texture, only those pixels are read back.
    pub fn part(&self, corner: UVec2, size: Size) -> Picture {
        match self {
            Self::Pixels(picture) => picture.part(corner, size),
            Self::Texture(target) => target.read(corner, size),
        }
    }
}

#[derive(Default)]
pub struct Runner {
    session: Option<Session>,
    /// What the session was started with. A lab's was started by the lab, and is never replaced.
    started_with: Option<(&'static ModeInfo, Budget)>,
}

impl Runner {
    pub fn for_a_lab(session: Session) -> Self {
        Self { session: Some(session), ..Self::default() }
    }

    /// Draws a frame, and calls `on_progress` at its checkpoints.
    pub fn draw(
        &mut self,
        request: &Request,
        context: Option<&Context>,
        on_progress: impl FnMut(Phase, f32) -> ControlFlow<()>,
    ) -> Result<(Report, Image)> {
        let settings = &request.settings;
        let mode = settings.mode();
        let wanted = (mode, settings.budget);
        if self
            .started_with
            .is_some_and(|old| old != wanted || !mode.can_draw(settings.params.scene))
        {
            self.session = None;
        }
        if let Some(context) = context
            && settings.shaders.is_some()
        {
            probe_shaders(settings, context)?;
        }
        let session = match &mut self.session {
            Some(session) => session,
            none => {
                self.started_with = Some(wanted);
                none.insert(Session::new(settings, context)?)
            }
        };
        // The printed command draws frame 0, so a picture that shimmers is saved at its frame 0.
        let may_shimmer = settings.params.scene.is_points() && mode.bytes_kept(Kind::Points) == 0;
        if request.starts_anew || (request.is_for_saving && may_shimmer) {
            session.invalidate();
        }

        let mut report = progress::watched(on_progress, || {
            if request.is_traced {
                session.traced_report(settings)
            } else {
                session.live_report(settings)
            }
        })?;

        if let Some(gl) = &session.gl
            && !request.is_for_saving
        {
            gl.apply_screen_shader()?;
            report.warning = gl.context().shader_warning().or(report.warning);
            if request.takes_texture {
                return Ok((report, Image::Texture(gl.target()?)));
            }
        }
        let picture = session.picture_for(&mut report)?;
        Ok((report, picture.into()))
    }
}

/// Draws a tiny picture with the shaders that `settings` need, to find one that never ends.
fn probe_shaders(settings: &Settings, context: &Context) -> Result<()> {
    let SceneParams { scene, wireframe, attractor, .. } = settings.params.clone();
    let size = PROBE_SIZE;
    let points = PROBE_POINTS as u64;
    let depth = Some(0);
    let mut params =
        SceneParams { size, points, depth, wireframe, attractor, ..SceneParams::new(scene, 0) };
    if context.doubles().are_used_for(&settings.params.field()) {
        params.span = 1e-9;
    }
    let animation =
        settings.animation.as_ref().filter(|_| scene.is_points()).map(|_| Animation::new(scene));
    let small =
        Settings { params, animation, ..Settings::from_flags("")?.with_mode(settings.mode()) };
    let mut session = Session::new(&small, Some(context))?;
    context.probe_own_shaders(small.command(), || {
        session.frame(&small)?;
        session.gl.iter().try_for_each(Gl::apply_screen_shader)
    })
}
