// PageDown and PageUp go from one part of the page to the next, as in a slide show.

/** A part that starts within this many pixels of the top is the present one. */
const TOP_MARGIN = 8;

export function startPaging() {
  document.addEventListener("keydown", (event) => {
    const isPaging = event.key === "PageDown" || event.key === "PageUp";
    const hasModifier = event.ctrlKey || event.altKey || event.metaKey || event.shiftKey;
    if (isPaging && !hasModifier) {
      // A slider or a menu would also take these keys, and a presenter's remote has no others.
      event.preventDefault();
      turnPage(event.key === "PageDown");
    }
  });
}

/** @param {boolean} isForward */
function turnPage(isForward) {
  const slides = [...document.querySelectorAll("section")];
  const top = (/** @type {Element} */ slide) => slide.getBoundingClientRect().top;
  const target = isForward
    ? slides.find((slide) => top(slide) > TOP_MARGIN)
    : slides.findLast((slide) => top(slide) < -TOP_MARGIN);

  // A part that is higher than the screen is passed a screen at a time, so that nothing is skipped.
  if (!target || Math.abs(top(target)) > innerHeight + 4 * TOP_MARGIN) {
    scrollBy(0, (isForward ? 0.85 : -0.85) * innerHeight);
    return;
  }
  target.scrollIntoView();
  // The next Tab then reaches this part's first control.
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}
