// How many points each mode can draw at 60 frames a second.

import { Panes } from "../bindings/gasket_web.js";
import { keepAnswer } from "./answers.js";
import { find, onClick, setText } from "./dom.js";
import { SHIMMERING_POINTS, THREE_MODES } from "./live.js";
import { Pane } from "./pane.js";
import { schedule } from "./scheduler.js";

/**
 * @param {import("../bindings/gasket_web.js").Setup} setup
 * @param {import("./types.js").Facts} facts
 */
export function startGrowing(setup, facts) {
  const section = find(document, "#growing", HTMLElement);
  const parent = find(section, ".panes", HTMLElement);
  const status = find(section, "#grow-status", HTMLElement);
  const situation = find(section, "#grow-situation", HTMLSelectElement);
  const tuned = find(section, "#grow-tuned", HTMLInputElement);
  const program = new Panes(setup, THREE_MODES, SHIMMERING_POINTS);
  const panes = THREE_MODES.map(() => new Pane(parent, {}));
  panes.forEach((pane, index) => pane.showCard(program.card(index, false)));
  setText(find(section, "#memory-limit", HTMLElement), facts.memoryLimit);
  let next = 0;
  let subject = "";

  /** @returns {"more" | "done"} */
  function work() {
    program.draw(next);
    // Showing a picture keeps the browser busy beside the next frame, so it is shown once for each number.
    if (panes[next].showCard(program.card(next, false))) {
      panes[next].showPixels(program.pixels(next));
    }
    next = (next + 1) % panes.length;
    if (program.isGrowing()) {
      return "more";
    }

    /** @type {import("./types.js").Card[]} */
    const cards = panes.map((_, index) => JSON.parse(program.card(index, false)));
    const sentences = cards.map((card) => `${card.label}: ${card.problem ?? `${card.note}.`}`);
    const title = `How many points fit when ${subject}`;
    keepAnswer(title, { title, renderer: facts.renderer, result: { subject, rows: [], sentences } });
    setText(status, "Finished.");
    // The numbers stay on the page, and the points give their memory back.
    program.restart(false);
    return "done";
  }

  const job = { element: section, work, isMeasuring: true };
  onClick(section, "#grow", () => {
    subject = `${situation.selectedOptions[0].text}, on the ${tuned.checked ? "tuned" : "plain"} kernel`;
    program.setSituation(Number(situation.value));
    program.restart(tuned.checked);
    program.startGrowing();
    setText(status, "Growing…");
    schedule(job);
  });
}
