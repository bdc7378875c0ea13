// The reader's place: PageDown and PageUp, the address that follows it, and the presenting view.

import { onClick } from "./dom.js";

/** A part that starts within this many pixels of the top is the present one. */
const TOP_MARGIN = 8;

const slides = [...document.querySelectorAll("section")];
let currentSlide = slides[0];

export function startPaging() {
  history.scrollRestoration = "manual";
  document.documentElement.classList.toggle("presenting", new URLSearchParams(location.search).has("present"));
  goToAddress();
  addEventListener("hashchange", goToAddress);
  addEventListener("scroll", () => {
    if (!isPresenting()) {
      setCurrent(slides.filter((slide) => topOf(slide) < 6 * TOP_MARGIN).pop() ?? slides[0]);
    }
  });

  // A phone's keyboard and toolbar change only the height, and must not move the page.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width || matchMedia("(pointer: fine)").matches) {
      goTo(currentSlide);
    }
    width = innerWidth;
  });
  document.addEventListener("keydown", (event) => {
    const isPaging = event.key === "PageDown" || event.key === "PageUp";
    const hasModifier = event.ctrlKey || event.altKey || event.metaKey || event.shiftKey;
    if (isPaging && !hasModifier) {
      // A slider or a menu would also take these keys, and a presenter's remote has no others.
      event.preventDefault();
      turnPage(event.key === "PageDown" ? 1 : -1);
    } else if (event.key === "Escape" && isPresenting()) {
      setPresenting(false);
    }
  });
  onClick(document, "#present", () => setPresenting(true));
  onClick(document, "#present-end", () => setPresenting(false));
  onClick(document, "#present-back", () => turnPage(-1));
  onClick(document, "#present-next", () => turnPage(1));
}

/** @param {Element} slide */
function topOf(slide) {
  return slide.getBoundingClientRect().top;
}

function isPresenting() {
  return document.documentElement.classList.contains("presenting");
}

/** @param {boolean} shouldPresent */
function setPresenting(shouldPresent) {
  document.documentElement.classList.toggle("presenting", shouldPresent);
  goTo(currentSlide);
}

function goToAddress() {
  goTo(slides.find((slide) => `#${slide.id}` === location.hash) ?? slides[0]);
}

/** @param {HTMLElement} slide */
function goTo(slide) {
  setCurrent(slide);
  // `scrollIntoView` would also scroll a course's page around this one.
  scrollTo(0, isPresenting() || slide === slides[0] ? 0 : scrollY + topOf(slide));
}

/** @param {HTMLElement} slide */
function setCurrent(slide) {
  currentSlide.classList.remove("current");
  slide.classList.add("current");
  currentSlide = slide;

  const address = new URL(location.href);
  address.hash = slide === slides[0] ? "" : slide.id;
  if (isPresenting()) {
    address.searchParams.set("present", "1");
  } else if (address.searchParams.has("present")) {
    address.searchParams.delete("present");
  }
  try {
    if (address.href !== location.href) {
      history.replaceState(null, "", address);
    }
  } catch {
    // A frame that has no address of its own has no place to keep.
  }
}

/** @param {1 | -1} direction */
function turnPage(direction) {
  const target = isPresenting() ? nextPresented(direction) : nextOnThePage(direction);
  if (!target) {
    scrollBy(0, 0.85 * direction * innerHeight);
    return;
  }
  goTo(target);
  // The next Tab then reaches this part's first control.
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

/**
 * There is none while this part has more to show. It is then passed a screen at a time, so that nothing is skipped.
 * @param {1 | -1} direction
 */
function nextOnThePage(direction) {
  const target =
    direction > 0 ? slides.find((slide) => topOf(slide) > TOP_MARGIN) : slides.findLast((slide) => topOf(slide) < -TOP_MARGIN);
  return target && Math.abs(topOf(target)) <= innerHeight + 4 * TOP_MARGIN ? target : undefined;
}

/** @param {1 | -1} direction */
function nextPresented(direction) {
  const unseen = direction > 0 ? document.documentElement.scrollHeight - innerHeight - scrollY : scrollY;
  return unseen > TOP_MARGIN ? undefined : slides[slides.indexOf(currentSlide) + direction];
}
