// Problems of the whole page. They are shown at the foot of the screen, wherever the reader is.

import { find, make } from "./dom.js";

/** @param {string} problem */
export function showProblem(problem) {
  const close = make("button", "", "Close");
  const message = make("p", "problem", make("span", "", problem), close);
  close.addEventListener("click", () => message.remove());
  find(document, "#problems", HTMLElement).append(message);
}
