// Runs a measurement, and shows its table.

import { Race } from "../bindings/gasket_web.js";
import { answerEvents, answerTo, changeAnswer } from "./answers.js";
import { chartFigure } from "./chart.js";
import { find, make, setText } from "./dom.js";
import { cancel, schedule } from "./scheduler.js";
import { gpuEvents } from "./webgl.js";

/** The measurement of one section. Its `.measure` starts it, and its `.result` shows it. */
export class Measurement {
  /**
   * @param {HTMLElement} section
   * @param {import("../bindings/gasket_web.js").Panes} program
   * @param {string} renderer
   */
  constructor(section, program, renderer) {
    this.section = section;
    this.program = program;
    this.renderer = renderer;
    /** @type {?{race: Race, job: import("./scheduler.js").Job}} */
    this.running = null;
    /** @type {string | undefined} The result that is shown, as JSON. */
    this.shown = undefined;
    answerEvents.addEventListener("forget", () => this.stop());
    answerEvents.addEventListener("change", () => this.show());
    gpuEvents.addEventListener("restored", () => this.running && this.start({}));
    this.show();
  }

  /**
   * The first prediction stays, and so does the last result until this one is finished.
   * @param {{mode?: string, cause?: string}} prediction
   */
  start(prediction) {
    this.stop();
    const { id } = this.section;
    const title = find(this.section, "h3", HTMLElement).textContent ?? "";
    const answer = changeAnswer(id, (old) => old ?? { title, ...prediction });
    const race = new Race(this.program);
    /** @returns {"more" | "done"} */
    const work = () => {
      if (race.step()) {
        return "more";
      }
      const result = JSON.parse(race.result(answer.mode, answer.cause));
      this.stop();
      changeAnswer(id, (old = answer) => {
        const before = old.measurements ?? Number(old.result !== undefined);
        return { ...old, result, renderer: this.renderer, measurements: before + 1 };
      });
      return "done";
    };
    this.running = { race, job: { element: this.section, work, isMeasuring: true } };
    schedule(this.running.job);
    this.show();
  }

  stop() {
    if (this.running) {
      cancel(this.running.job);
      this.running.race.free();
      this.running = null;
    }
  }

  show() {
    const result = answerTo(this.section.id)?.result;
    const idleWords = result ? "Measure again" : "Measure";
    setText(find(this.section, ".measure", HTMLElement), this.running ? "Measuring…" : idleWords);
    this.section.classList.toggle("measured", result !== undefined);
    if (JSON.stringify(result) !== this.shown) {
      this.shown = JSON.stringify(result);
      find(this.section, ".result", HTMLElement).replaceChildren(...(result ? resultParts(result) : []));
    }
  }
}

/** @param {import("./types.js").RaceResult} result */
export function resultParts({ subject, conditions, table, chart, sentences }) {
  const caption = make("p", "conditions", `Measured with: ${subject}, ${conditions}.`);
  const parts = [make("div", "sentences", ...sentences.map((sentence) => make("p", "", sentence)), caption)];
  if (table.length > 0) {
    const [[, ...labels], ...rows] = table;
    const heading = make("tr", "", make("th", "", "one frame"), ...labels.map((label) => make("th", "", label)));
    const body = rows.map(([name, ...cells]) => make("tr", "", make("th", "", name), ...cells.map((cell) => make("td", "", cell))));
    parts.push(make("table", "", make("thead", "", heading), make("tbody", "", ...body)));
  }
  return chart ? [...parts, chartFigure(chart)] : parts;
}
