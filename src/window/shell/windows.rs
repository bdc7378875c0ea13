//! What minifb leaves undone on Windows: the screen's scale, each click, and where a key is.

use super::{Screen, code_of};
use crate::Size;
use crate::window::input::{Button, Event, Input, KeyPress};
use glam::Vec2;
use std::cell::{Cell, RefCell};
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, RECT, WPARAM};
use windows_sys::Win32::UI::HiDpi::{
    DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2, GetDpiForSystem, GetDpiForWindow,
    SetProcessDpiAwarenessContext,
};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyState, ReleaseCapture, SetCapture, VK_CONTROL, VK_MENU, VK_SHIFT,
};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

thread_local! {
    static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
    /// minifb's window procedure, to which every message goes on.
    static MINIFB: Cell<WNDPROC> = const { Cell::new(None) };
}

const EMPTY: RECT = RECT { left: 0, top: 0, right: 0, bottom: 0 };

fn size_of_rect(rect: RECT) -> Size {
    Size::new(rect.right.abs_diff(rect.left), rect.bottom.abs_diff(rect.top))
}

/// It also tells Windows that this program counts in pixels, as winit would. Otherwise a minifb
/// window is stretched, and blurred.
pub fn screen() -> Option<Screen> {
    let mut area = EMPTY;
    // SAFETY: the one pointer is to a `RECT`, as this query requires.
    let (is_known, dpi) = unsafe {
        SetProcessDpiAwarenessContext(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2);
        (
            SystemParametersInfoW(SPI_GETWORKAREA, 0, (&raw mut area).cast(), 0) != 0,
            GetDpiForSystem(),
        )
    };
    let Size { width, height } = size_of_rect(area);
    is_known.then(|| Screen::framed(width, height, dpi.max(96) as f32 / 96.0))
}

pub struct Native(HWND);

// SAFETY, throughout: the handle is that of a window of this thread, which outlives this value.
impl Native {
    pub const LEAVES_SOME_KEYS: bool = false;

    /// Puts [`listen`] in front of minifb's window procedure.
    pub fn attach(window: &minifb::Window) -> Option<Self> {
        let handle = window.get_window_handle() as HWND;
        let before = unsafe { SetWindowLongPtrW(handle, GWLP_WNDPROC, listen as *const () as _) };
        MINIFB.set(unsafe { std::mem::transmute::<isize, WNDPROC>(before as _) });
        MINIFB.get().map(|_| Self(handle))
    }

    pub fn events(&self) -> Vec<Event> {
        EVENTS.take()
    }

    pub fn measure(&self) -> Option<(Size, f32)> {
        let mut inside = EMPTY;
        let (is_known, dpi) =
            unsafe { (GetClientRect(self.0, &mut inside) != 0, GetDpiForWindow(self.0)) };
        is_known.then(|| (size_of_rect(inside), dpi.max(96) as f32 / 96.0))
    }

    pub fn resize(&self, size: Size) {
        let (mut outside, mut inside) = (EMPTY, EMPTY);
        unsafe {
            GetWindowRect(self.0, &mut outside);
            GetClientRect(self.0, &mut inside);
            let (outside, inside) = (size_of_rect(outside), size_of_rect(inside));
            let width = size.width + outside.width - inside.width;
            let height = size.height + outside.height - inside.height;
            // A window that grows could reach past the screen, so it goes to the corner.
            let stay = if size.width > inside.width { 0 } else { SWP_NOMOVE };
            if IsZoomed(self.0) == 0 {
                SetWindowPos(self.0, 0, 0, 0, width as i32, height as i32, stay | SWP_NOZORDER);
            }
        }
    }

    pub fn is_hidden(&self) -> bool {
        unsafe { IsIconic(self.0) != 0 || IsWindowVisible(self.0) == 0 }
    }
}

unsafe extern "system" fn listen(
    window: HWND,
    message: u32,
    wide: WPARAM,
    long: LPARAM,
) -> LRESULT {
    let at = Input::Move(Vec2::new((long as i16).into(), ((long >> 16) as i16).into()));
    let add = |inputs: &[Input]| {
        EVENTS.with_borrow_mut(|events| events.extend(inputs.iter().copied().map(Event::Input)))
    };
    let is_down = |key: u16| unsafe { GetKeyState(key.into()) } < 0;
    let button =
        if matches!(message, WM_RBUTTONDOWN | WM_RBUTTONUP) { Button::Right } else { Button::Left };
    match message {
        WM_MOUSEMOVE => add(&[at]),
        WM_LBUTTONDOWN | WM_RBUTTONDOWN => {
            // So that a drag which leaves the window still ends.
            unsafe { SetCapture(window) };
            add(&[at, Input::Press(button)])
        }
        WM_LBUTTONUP | WM_RBUTTONUP => {
            unsafe { ReleaseCapture() };
            add(&[at, Input::Release(button)])
        }
        WM_MOUSEWHEEL => add(&[Input::Wheel(f32::from((wide >> 16) as i16) / WHEEL_DELTA as f32)]),
        WM_KEYDOWN => {
            let prefix = if long >> 24 & 1 == 1 { 0xe000 } else { 0 };
            // AltGr arrives as Ctrl with Alt.
            let command = is_down(VK_CONTROL) && !is_down(VK_MENU);
            // With Ctrl no character follows, but a letter key's number is its letter.
            let typed = char::from_u32(wide as u32).filter(|c| command && c.is_ascii_uppercase());
            let key_press = KeyPress {
                code: code_of(prefix | (long >> 16 & 0xff) as u32),
                typed,
                shift: is_down(VK_SHIFT),
                command,
            };
            EVENTS.with_borrow_mut(|events| events.push(Event::KeyPress(key_press)))
        }
        // It follows its key's message at once.
        WM_CHAR => EVENTS.with_borrow_mut(|events| {
            if let Some(Event::KeyPress(key_press)) = events.last_mut() {
                key_press.typed =
                    char::from_u32(wide as u32).filter(|c| !c.is_control()).or(key_press.typed);
            }
        }),
        _ => {}
    }
    unsafe { CallWindowProcW(MINIFB.get(), window, message, wide, long) }
}
