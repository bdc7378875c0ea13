// How many points each mode can draw at 60 frames a second.

import { Panes, Race } from "../bindings/gasket_web.js";
import { allAnswers, answerEvents, changeAnswer } from "./answers.js";
import { find, setText } from "./dom.js";
import { SHIMMERING_POINTS, THREE_MODES } from "./live.js";
import { Pane } from "./pane.js";
import { resultParts } from "./race.js";
import { cancel, schedule, whenInView } from "./scheduler.js";
import { gpuEvents } from "./webgl.js";

/** The title of each of this part's answers starts so, and goes on with the situation and the kernel. */
export const GROWN = "How many points fit when";

/**
 * @param {import("../bindings/gasket_web.js").Setup} setup
 * @param {import("./types.js").Facts} facts
 */
export function startGrowing(setup, facts) {
  const section = find(document, "#growing", HTMLElement);
  const button = find(section, "#grow", HTMLButtonElement);
  const status = find(section, "#grow-status", HTMLElement);
  const situation = find(section, "#grow-situation", HTMLSelectElement);
  const tuned = find(section, "#grow-tuned", HTMLInputElement);
  const program = new Panes(setup, THREE_MODES, SHIMMERING_POINTS);
  const panes = THREE_MODES.map(() => new Pane(find(section, ".panes", HTMLElement), {}));
  const job = { element: section, work, isMeasuring: true };
  /** @type {?Race} */
  let race = null;

  function drawPanes() {
    panes.forEach((pane, index) => {
      program.draw(index);
      pane.showPixels(program.pixels(index));
      pane.showCard(program.card(index, false));
    });
  }

  /** Shows the stored result that belongs to the controls, if there is one. */
  function showResult() {
    const start = `${GROWN} ${situation.selectedOptions[0].text},`;
    const kernel = tuned.checked ? "tuned" : "plain";
    const result = allAnswers().findLast(({ title }) => title.startsWith(start) && title.includes(kernel))?.result;
    find(section, ".result", HTMLElement).replaceChildren(...(result ? resultParts(result) : []));
    section.classList.toggle("measured", result !== undefined && !race);
  }

  /**
   * Starts a race or ends one. The modes start again, so the points give their memory back.
   * @param {boolean} shouldGrow
   * @param {string} words
   */
  function setGrowing(shouldGrow, words) {
    cancel(job);
    race?.free();
    program.setSituation(situation.value);
    program.restart(tuned.checked);
    race = shouldGrow ? Race.growing(program) : null;
    section.classList.toggle("running", shouldGrow);
    situation.disabled = shouldGrow;
    tuned.disabled = shouldGrow;
    setText(button, shouldGrow ? "Stop" : "Grow");
    setText(status, words);
    showResult();
    if (shouldGrow) {
      schedule(job);
    } else {
      drawPanes();
    }
  }

  /** @returns {"more" | "done"} */
  function work() {
    if (race?.step()) {
      if (race.showGrowth(program)) {
        drawPanes();
      }
      return "more";
    }
    /** @type {import("./types.js").RaceResult} */
    const result = JSON.parse(race?.result() ?? "null");
    const title = `${GROWN} ${result.subject}`;
    changeAnswer(title, () => ({ title, renderer: facts.renderer, result }));
    setGrowing(false, "Finished.");
    return "done";
  }

  setText(find(section, "#memory-limit", HTMLElement), facts.memoryLimit);
  button.addEventListener("click", () => setGrowing(!race, race ? "Stopped." : "Growing…"));
  section.addEventListener("change", () => setGrowing(false, ""));
  answerEvents.addEventListener("forget", () => race && setGrowing(false, ""));
  answerEvents.addEventListener("change", showResult);
  gpuEvents.addEventListener("restored", () => setGrowing(race !== null, status.textContent ?? ""));
  panes.forEach((pane, index) => pane.showCard(program.card(index, false)));
  whenInView(section, drawPanes);
  showResult();
}
