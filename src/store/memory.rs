//! Gets memory for a store: quickly, and with an error in place of a crash if there is none.

use crate::system::memory::may_fail;
use crate::system::{Error, Result, text};

/// Makes room for `more` words at the end of `words`, and returns that room.
pub fn grow(words: &mut Vec<u32>, more: usize) -> Result<&mut [u32]> {
    let old_len = words.len();
    let refusal = || {
        Error::Failed(format!(
            "this computer cannot allocate {} for the store\nUse --mode immediate, which stores nothing.",
            text::bytes(((old_len + more) * size_of::<u32>()) as u64)
        ))
    };
    if old_len == 0 {
        // The system supplies zeroed pages when they are first used, so they need no clearing.
        *words = may_fail(|| bytemuck::try_zeroed_vec(more)).map_err(|()| refusal())?;
        ask_for_large_pages(words);
    } else {
        may_fail(|| words.try_reserve(more)).map_err(|_| refusal())?;
        words.resize(old_len + more, 0);
    }
    Ok(&mut words[old_len..])
}

/// Touching a page for the first time costs more than generating the points that fill it.
/// Linux can supply 2 MiB at a time in place of 4 KiB, but often only if it is asked.
#[cfg(target_os = "linux")]
fn ask_for_large_pages(words: &mut [u32]) {
    let skipped = words.as_ptr().align_offset(2 << 20).min(words.len());
    let pages = &mut words[skipped..];
    // SAFETY: the memory is ours, and this advice does not change what is in it.
    unsafe { libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages), libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_large_pages(_words: &mut [u32]) {}
