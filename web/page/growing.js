// How many points each mode can draw at 60 frames a second.

import { Panes, Race } from "../bindings/gasket_web.js";
import { keepAnswer } from "./answers.js";
import { find, onClick, setText } from "./dom.js";
import { SHIMMERING_POINTS, THREE_MODES } from "./live.js";
import { Pane } from "./pane.js";
import { chartFigure } from "./chart.js";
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
  /** @type {?Race} */
  let race = null;

  /** @returns {"more" | "done"} */
  function work() {
    const isRunning = race?.step();
    if (race?.showGrowth(program)) {
      panes.forEach((pane, index) => {
        program.draw(index);
        pane.showPixels(program.pixels(index));
        pane.showCard(program.card(index, false));
      });
    }
    if (isRunning || !race) {
      return "more";
    }

    /** @type {import("./types.js").RaceResult} */
    const result = JSON.parse(race.result());
    const title = `How many points fit when ${result.subject}`;
    keepAnswer(title, { title, renderer: facts.renderer, result });
    find(section, ".result", HTMLElement).replaceChildren(...(result.chart ? [chartFigure(result.chart)] : []));
    setText(status, "Finished.");
    // The numbers stay on the page, and the points give their memory back.
    program.restart(false);
    return "done";
  }

  const job = { element: section, work, isMeasuring: true };
  onClick(section, "#grow", () => {
    program.setSituation(situation.value);
    program.restart(tuned.checked);
    race?.free();
    race = Race.growing(program);
    setText(status, "Growing…");
    schedule(job);
  });
}
