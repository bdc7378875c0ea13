// The button that plays and pauses a part. If the reader asks for reduced motion, a part starts paused.

import { find, setText } from "./dom.js";

/**
 * @param {HTMLElement} section It has a `.play`.
 * @param {(isRunning: boolean) => void} onChange It is also called at once.
 */
export function playButton(section, onChange) {
  const button = find(section, ".play", HTMLButtonElement);
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  let isRunning = false;

  /** @param {boolean} shouldRun */
  function set(shouldRun) {
    isRunning = shouldRun;
    setText(button, isRunning ? "Pause" : "Play");
    onChange(isRunning);
  }

  reducedMotion.addEventListener("change", () => set(isRunning && !reducedMotion.matches));
  button.addEventListener("click", () => set(!isRunning));
  set(!reducedMotion.matches);
}
