// The chaos game.

import { Chaos } from "../bindings/gasket_web.js";
import { find, onClick, setText } from "./dom.js";
import { Pane } from "./pane.js";
import { cancel, schedule } from "./scheduler.js";

/** @param {import("../bindings/gasket_web.js").Setup} setup */
export function startChaos(setup) {
  const section = find(document, "#chaos", HTMLElement);
  const runButton = find(section, "#chaos-run", HTMLButtonElement);
  const vertices = find(section, "#chaos-vertices", HTMLInputElement);
  const ratio = find(section, "#chaos-ratio", HTMLInputElement);
  const game = new Chaos(setup);
  const pane = new Pane(find(section, ".panes", HTMLElement), {
    click: (x, y) => {
      game.click(x, y);
      show();
    },
  });
  const note = find(pane.element, ".note", HTMLElement);
  let isRunning = false;

  /** @type {import("./scheduler.js").Job} */
  const job = {
    element: pane.element,
    work: () => {
      if (!game.run(job.ticks ?? 1)) {
        setRunning(false);
        return "done";
      }
      show();
      return "frame";
    },
  };

  function show() {
    pane.showPixels(game.pixels());
    pane.showCard(game.card());
    vertices.value = String(game.vertices());
    ratio.value = String(game.ratio());
    setText(find(section, "#chaos-vertices-value", HTMLElement), vertices.value);
    setText(find(section, "#chaos-ratio-value", HTMLElement), game.ratio().toFixed(2));
  }

  /** @param {boolean} shouldRun */
  function setRunning(shouldRun) {
    isRunning = shouldRun;
    setText(runButton, isRunning ? "Pause" : "Run");
    // A screen reader is told of single moves, and not of sixty a second.
    note.setAttribute("aria-live", isRunning ? "off" : "polite");
    if (isRunning) {
      schedule(job);
    } else {
      cancel(job);
    }
    show();
  }

  /** @param {number} [chosenRatio] */
  function changePolygon(chosenRatio) {
    game.setPolygon(vertices.valueAsNumber, chosenRatio);
    setRunning(isRunning);
  }

  onClick(section, "#chaos-move", () => {
    game.makeMove();
    setRunning(false);
  });
  onClick(section, "#chaos-run", () => setRunning(!isRunning));
  onClick(section, "#chaos-again", () => {
    game.startAgain();
    setRunning(false);
  });
  vertices.addEventListener("input", () => changePolygon());
  ratio.addEventListener("input", () => changePolygon(ratio.valueAsNumber));
  setRunning(false);
}
