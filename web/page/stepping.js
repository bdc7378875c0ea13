// The three programs, line by line.

import { Stepping } from "../bindings/gasket_web.js";
import { find, onClick, setText } from "./dom.js";
import { THREE_MODES } from "./live.js";
import { Pane } from "./pane.js";
import { gpuEvents } from "./webgl.js";

/** @param {import("../bindings/gasket_web.js").Setup} setup */
export function startStepping(setup) {
  const section = find(document, "#stepping", HTMLElement);
  const parent = find(section, ".panes", HTMLElement);
  let program = new Stepping(setup, THREE_MODES);
  /** @type {(x: number, y: number) => void} */
  const drag = (x, y) => afterDoing(() => program.drag(x, y));
  const panes = THREE_MODES.map(() => new Pane(parent, { drag }));

  function show() {
    panes.forEach((pane, index) => {
      pane.showPixels(program.pixels(index));
      pane.showCard(program.card(index));
    });
    setText(find(section, "#step-status", HTMLElement), program.status());
  }

  /** @param {() => void} action */
  function afterDoing(action) {
    action();
    show();
  }

  function startAgain() {
    program.free();
    program = new Stepping(setup, THREE_MODES);
  }

  onClick(section, "#step-next", () => afterDoing(() => program.nextLine()));
  onClick(section, "#step-back", () => afterDoing(() => program.previousLine()));
  onClick(section, "#step-end", () => afterDoing(() => program.endOfFrame()));
  onClick(section, "#step-again", () => afterDoing(startAgain));
  onClick(section, ".reset", () => afterDoing(() => program.resetView()));
  gpuEvents.addEventListener("restored", () => afterDoing(() => program.recordAgain()));
  show();
}
