//! What minifb does not provide on macOS: the screen's scale, each click, and where a key is.

use super::{Screen, code_of, rules};
use crate::Size;
use crate::shell::input::{Button, Input, KeyPress, ShellEvent};
use block2::RcBlock;
use core_graphics::display::CGDisplay;
use glam::DVec2;
use objc2::rc::Retained;
use objc2::runtime::AnyObject;
use objc2_app_kit::{
    NSEvent, NSEventMask, NSEventModifierFlags, NSEventType, NSWindow, NSWindowOcclusionState,
    NSWindowStyleMask,
};
use objc2_foundation::{
    MainThreadMarker, NSActivityOptions, NSObject, NSPoint, NSProcessInfo, NSRect, NSSize, NSString,
};
use std::cell::RefCell;
use std::ptr::NonNull;
use std::rc::Rc;

/// In points.
const MENU_BAR_AND_DOCK: f64 = 100.0;

/// Core Graphics answers before either window library has set AppKit up.
pub fn screen() -> Option<Screen> {
    let mode = CGDisplay::main().display_mode()?;
    let scale = mode.pixel_width() as f64 / mode.width().max(1) as f64;
    let height = mode.pixel_height() as f64 - MENU_BAR_AND_DOCK * scale;
    Some(Screen::framed(mode.pixel_width() as u32, height as u32, scale as f32))
}

pub struct Native {
    window: Retained<NSWindow>,
    monitor: Retained<AnyObject>,
    events: Rc<RefCell<Vec<ShellEvent>>>,
}

impl Native {
    pub const LEAVES_SOME_KEYS: bool = false;

    /// Has AppKit show us each event on its way to minifb.
    pub fn attach(window: &minifb::Window) -> Option<Self> {
        // SAFETY: minifb's handle is its subclass of `NSWindow`.
        let window: Retained<NSWindow> =
            unsafe { Retained::retain(window.get_window_handle().cast()) }?;
        window.setAcceptsMouseMovedEvents(true);
        let events = Rc::new(RefCell::new(Vec::new()));
        let event_queue = events.clone();
        let own = window.clone();
        let listen = RcBlock::new(move |event: NonNull<NSEvent>| {
            // SAFETY: AppKit passes a live event, on the main thread.
            event_queue.borrow_mut().extend(unsafe { translate(event.as_ref(), &own) });
            event.as_ptr()
        });
        // SAFETY: the block returns the event that it was given.
        let monitor = unsafe {
            NSEvent::addLocalMonitorForEventsMatchingMask_handler(NSEventMask::Any, &listen)
        }?;
        Some(Self { window, monitor, events })
    }

    pub fn events(&self) -> Vec<ShellEvent> {
        self.events.take()
    }

    /// minifb's own size is in points, and changes only when a resize has ended.
    pub fn measure(&self) -> Option<(Size, f32)> {
        let points = content_size(&self.window);
        let scale = self.window.backingScaleFactor();
        Some((
            Size::new((points.width * scale) as u32, (points.height * scale) as u32),
            scale as f32,
        ))
    }

    pub fn resize(&self, size: Size) {
        let scale = self.window.backingScaleFactor();
        let frame = self.window.frame();
        let title_bar = frame.size.height - content_size(&self.window).height;
        let size =
            NSSize::new(f64::from(size.width) / scale, f64::from(size.height) / scale + title_bar);
        // The origin is the bottom left corner, and it is the top that should stay.
        let origin = NSPoint::new(frame.origin.x, frame.origin.y + frame.size.height - size.height);
        self.window.setFrame_display(NSRect::new(origin, size), true);
    }

    pub fn set_full_screen(&self, is_full: bool) {
        if self.window.styleMask().contains(NSWindowStyleMask::FullScreen) != is_full {
            self.window.toggleFullScreen(None);
        }
    }

    pub fn is_hidden(&self) -> bool {
        !self.window.occlusionState().contains(NSWindowOcclusionState::Visible)
    }
}

/// The display stays on until this is dropped, which ends the activity.
pub struct Awake {
    _activity: Retained<NSObject>,
}

impl Awake {
    pub fn new() -> Option<Self> {
        let options = NSActivityOptions::NSActivityIdleDisplaySleepDisabled;
        let reason = NSString::from_str("presenting");
        // SAFETY: it takes flags and a string, and may be called on any thread.
        let activity = unsafe {
            NSProcessInfo::processInfo().beginActivityWithOptions_reason(options, &reason)
        };
        Some(Self { _activity: activity })
    }
}

/// The window without its title bar, in points. minifb overrides `contentView` and the method
/// `contentRectForFrameRect` so that both include the title bar. The class's own function does not.
fn content_size(window: &NSWindow) -> NSSize {
    // SAFETY: the function only computes, and a window is proof of being on the main thread.
    unsafe {
        NSWindow::contentRectForFrameRect_styleMask(
            window.frame(),
            window.styleMask(),
            MainThreadMarker::from(window),
        )
    }
    .size
}

impl Drop for Native {
    fn drop(&mut self) {
        // SAFETY: it is the monitor that `attach` added.
        unsafe { NSEvent::removeMonitor(&self.monitor) }
    }
}

/// # Safety
///
/// It must run on the main thread. Each property is asked only of the kinds of event that have it.
unsafe fn translate(event: &NSEvent, window: &NSWindow) -> Vec<ShellEvent> {
    unsafe {
        let action = match event.r#type() {
            NSEventType::KeyDown => {
                let flags = event.modifierFlags();
                let text = event.characters().map(|text| text.to_string());
                return vec![ShellEvent::KeyPress(KeyPress {
                    code: code_of(event.keyCode().into()),
                    // Arrows and the like type characters from a private range.
                    typed: text
                        .and_then(|text| text.chars().next())
                        .filter(|&c| !c.is_control() && c < '\u{f700}'),
                    shift: flags.contains(NSEventModifierFlags::NSEventModifierFlagShift),
                    command: flags.intersects(
                        NSEventModifierFlags::NSEventModifierFlagCommand
                            | NSEventModifierFlags::NSEventModifierFlagControl,
                    ),
                })];
            }
            NSEventType::LeftMouseDown => Some(Input::Press(Button::Left)),
            NSEventType::LeftMouseUp => Some(Input::Release(Button::Left)),
            NSEventType::RightMouseDown => Some(Input::Press(Button::Right)),
            NSEventType::RightMouseUp => Some(Input::Release(Button::Right)),
            NSEventType::ScrollWheel => {
                let distance = event.scrollingDeltaY();
                let is_in_points = event.hasPreciseScrollingDeltas();
                Some(Input::Wheel(if is_in_points {
                    rules::notches(distance, 1.0)
                } else {
                    distance as f32
                }))
            }
            NSEventType::MouseMoved | NSEventType::LeftMouseDragged => None,
            _ => return Vec::new(),
        };
        if event.windowNumber() != window.windowNumber() {
            return Vec::new();
        }
        let NSPoint { x, y } = event.locationInWindow();
        let position = rules::from_appkit(
            DVec2::new(x, y),
            content_size(window).height,
            window.backingScaleFactor(),
        );
        // While a button is down, AppKit reports a drag instead of a move.
        let may_be_down = event.r#type() != NSEventType::MouseMoved;
        rules::pointer_moved(position, may_be_down).chain(action).map(ShellEvent::Input).collect()
    }
}
