//! What minifb does not provide on Windows: the screen's scale, each click, and where a key is.

use super::{Screen, code_of, rules};
use crate::Size;
use crate::shell::input::{Button, Input, KeyPress, ShellEvent};
use glam::{IVec2, Vec2};
use std::cell::{Cell, RefCell};
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, RECT, WPARAM};
use windows_sys::Win32::Graphics::Gdi::{
    GetMonitorInfoW, MONITOR_DEFAULTTONEAREST, MONITORINFO, MonitorFromWindow,
};
use windows_sys::Win32::System::Power::{
    ES_CONTINUOUS, ES_DISPLAY_REQUIRED, SetThreadExecutionState,
};
use windows_sys::Win32::UI::HiDpi::{GetDpiForSystem, GetDpiForWindow};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyState, MAPVK_VK_TO_CHAR, MapVirtualKeyW, ReleaseCapture, SetCapture, VK_CONTROL, VK_MENU,
    VK_SHIFT,
};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

thread_local! {
    static EVENTS: RefCell<Vec<ShellEvent>> = const { RefCell::new(Vec::new()) };
    /// minifb's window procedure, to which every message goes on.
    static MINIFB: Cell<WNDPROC> = const { Cell::new(None) };
}

const EMPTY: RECT = RECT { left: 0, top: 0, right: 0, bottom: 0 };

fn size_of_rect(rect: RECT) -> Size {
    Size::new(rect.right.abs_diff(rect.left), rect.bottom.abs_diff(rect.top))
}

pub fn screen() -> Option<Screen> {
    crate::system::platform::use_physical_pixels();
    let mut area = EMPTY;
    // SAFETY: the one pointer is to a `RECT`, as this query requires.
    let (is_known, dpi) = unsafe {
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

    /// For a window whose events winit reports.
    pub fn about(handle: HWND) -> Self {
        Self(handle)
    }

    /// Puts [`listen`] in front of minifb's window procedure.
    pub fn attach(window: &minifb::Window) -> Option<Self> {
        let handle = window.get_window_handle() as HWND;
        let before = unsafe { SetWindowLongPtrW(handle, GWLP_WNDPROC, listen as *const () as _) };
        MINIFB.set(unsafe { std::mem::transmute::<isize, WNDPROC>(before as _) });
        MINIFB.get().map(|_| Self(handle))
    }

    pub fn events(&self) -> Vec<ShellEvent> {
        EVENTS.take()
    }

    pub fn measure(&self) -> Option<(Size, f32)> {
        let mut inside = EMPTY;
        let (is_known, dpi) =
            unsafe { (GetClientRect(self.0, &mut inside) != 0, GetDpiForWindow(self.0)) };
        is_known.then(|| (size_of_rect(inside), dpi.max(96) as f32 / 96.0))
    }

    /// It also moves the window as far as is needed to keep it clear of the taskbar.
    pub fn resize(&self, size: Size) {
        let mut outside = EMPTY;
        let mut inside = EMPTY;
        let mut monitor = MONITORINFO {
            cbSize: size_of::<MONITORINFO>() as u32,
            rcMonitor: EMPTY,
            rcWork: EMPTY,
            dwFlags: 0,
        };
        let is_known = unsafe {
            GetWindowRect(self.0, &mut outside) != 0
                && GetClientRect(self.0, &mut inside) != 0
                && GetMonitorInfoW(
                    MonitorFromWindow(self.0, MONITOR_DEFAULTTONEAREST),
                    &mut monitor,
                ) != 0
        };
        let corners =
            |rect: RECT| [IVec2::new(rect.left, rect.top), IVec2::new(rect.right, rect.bottom)];
        let [corner, far_corner] = corners(outside);
        let [_, old_size] = corners(inside);
        let size =
            IVec2::new(size.width as i32, size.height as i32) + (far_corner - corner - old_size);
        let IVec2 { x, y } = rules::keep_inside(corner, size, corners(monitor.rcWork));
        if is_known && unsafe { IsZoomed(self.0) } == 0 {
            unsafe { SetWindowPos(self.0, 0, x, y, size.x, size.y, SWP_NOZORDER) };
        }
    }

    /// A maximised window with no frame covers the whole monitor.
    pub fn set_full_screen(&self, is_full: bool) {
        unsafe {
            let style = GetWindowLongW(self.0, GWL_STYLE) as u32;
            let style =
                if is_full { style & !WS_OVERLAPPEDWINDOW } else { style | WS_OVERLAPPEDWINDOW };
            SetWindowLongW(self.0, GWL_STYLE, style as i32);
            ShowWindow(self.0, SW_RESTORE);
            SetWindowPos(
                self.0,
                0,
                0,
                0,
                0,
                0,
                SWP_FRAMECHANGED | SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER,
            );
            if is_full {
                ShowWindow(self.0, SW_MAXIMIZE);
            }
        }
    }

    pub fn is_hidden(&self) -> bool {
        unsafe { IsIconic(self.0) != 0 || IsWindowVisible(self.0) == 0 }
    }
}

/// The display stays on until this is dropped.
pub struct Awake;

// SAFETY, in both calls: the function takes only flags.
impl Awake {
    pub fn new() -> Option<Self> {
        unsafe { SetThreadExecutionState(ES_CONTINUOUS | ES_DISPLAY_REQUIRED) };
        Some(Self)
    }
}

impl Drop for Awake {
    fn drop(&mut self) {
        unsafe { SetThreadExecutionState(ES_CONTINUOUS) };
    }
}

unsafe extern "system" fn listen(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
) -> LRESULT {
    let position = Vec2::new((lparam as i16).into(), ((lparam >> 16) as i16).into());
    let at = Input::Move(position);
    let add = |inputs: &[Input]| {
        EVENTS
            .with_borrow_mut(|events| events.extend(inputs.iter().copied().map(ShellEvent::Input)))
    };
    let is_down = |key: u16| unsafe { GetKeyState(key.into()) } < 0;
    let button =
        if matches!(message, WM_RBUTTONDOWN | WM_RBUTTONUP) { Button::Right } else { Button::Left };
    match message {
        // The lowest two bits are the left and the right button.
        WM_MOUSEMOVE => add(&rules::pointer_moved(position, wparam & 3 != 0).collect::<Vec<_>>()),
        // minifb keeps this message from Windows, which would close the window.
        WM_SYSKEYDOWN if rules::is_alt_f4(wparam, lparam) => add(&[Input::Close]),
        WM_LBUTTONDOWN | WM_RBUTTONDOWN => {
            // So that a drag which leaves the window still ends.
            unsafe { SetCapture(window) };
            add(&[at, Input::Press(button)])
        }
        WM_LBUTTONUP | WM_RBUTTONUP => {
            unsafe { ReleaseCapture() };
            add(&[at, Input::Release(button)])
        }
        WM_MOUSEWHEEL => {
            add(&[Input::Wheel(f32::from((wparam >> 16) as i16) / WHEEL_DELTA as f32)])
        }
        WM_KEYDOWN => {
            let prefix = if lparam >> 24 & 1 == 1 { 0xe000 } else { 0 };
            // AltGr arrives as Ctrl with Alt.
            let command = is_down(VK_CONTROL) && !is_down(VK_MENU);
            // With Ctrl no character follows, so the keyboard layout is asked for it.
            let mapped = unsafe { MapVirtualKeyW(wparam as u32, MAPVK_VK_TO_CHAR) };
            let typed = rules::mapped_character(mapped).filter(|_| command);
            let key_press = KeyPress {
                code: code_of(prefix | (lparam >> 16 & 0xff) as u32),
                typed,
                shift: is_down(VK_SHIFT),
                command,
            };
            EVENTS.with_borrow_mut(|events| events.push(ShellEvent::KeyPress(key_press)))
        }
        // It follows its key's message at once.
        WM_CHAR => EVENTS.with_borrow_mut(|events| {
            if let Some(ShellEvent::KeyPress(key_press)) = events.last_mut() {
                key_press.typed =
                    char::from_u32(wparam as u32).filter(|c| !c.is_control()).or(key_press.typed);
            }
        }),
        _ => {}
    }
    unsafe { CallWindowProcW(MINIFB.get(), window, message, wparam, lparam) }
}
