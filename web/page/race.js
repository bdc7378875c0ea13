// Runs a measurement, and shows its table.

import { Race } from "../bindings/gasket_web.js";
import { answerEvents, answerTo, keepAnswer } from "./answers.js";
import { chartFigure } from "./chart.js";
import { find, make } from "./dom.js";
import { cancel, schedule } from "./scheduler.js";

/** The measurement of one section, whose `.result` shows it. */
export class Measurement {
  /**
   * @param {HTMLElement} section
   * @param {string} renderer
   */
  constructor(section, renderer) {
    this.section = section;
    this.renderer = renderer;
    this.output = find(section, ".result", HTMLElement);
    /** @type {?{race: Race, job: import("./scheduler.js").Job}} */
    this.running = null;
    /** @type {import("./types.js").RaceResult | undefined} */
    this.shown = undefined;
    answerEvents.addEventListener("change", () => this.show());
    this.show();
  }

  /**
   * @param {import("../bindings/gasket_web.js").Panes} program
   * @param {{mode?: string, cause?: string}} prediction
   */
  start(program, { mode, cause }) {
    this.stop();
    const title = find(this.section, "h3", HTMLElement).textContent ?? "";
    const answer = { title, renderer: this.renderer, mode, cause };
    const race = new Race(program);
    /** @returns {"more" | "done"} */
    const work = () => {
      if (race.step()) {
        return "more";
      }
      const result = JSON.parse(race.result(mode, cause));
      this.stop();
      keepAnswer(this.section.id, { ...answer, result });
      return "done";
    };
    this.running = { race, job: { element: this.section, work, isMeasuring: true } };
    keepAnswer(this.section.id, answer);
    this.output.replaceChildren(make("p", "", "Measuring…"));
    schedule(this.running.job);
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
    if (result !== this.shown) {
      this.shown = result;
      this.output.replaceChildren(...(result ? resultParts(result) : []));
    }
  }
}

/** @param {import("./types.js").RaceResult} result */
export function resultParts({ subject, table, chart, sentences }) {
  const parts = [make("div", "sentences", ...sentences.map((sentence) => make("p", "", sentence)))];
  if (table.length > 0) {
    const [[, ...labels], ...rows] = table;
    const heading = make("tr", "", make("td", ""), ...labels.map((label) => make("th", "", label)));
    const body = rows.map(([name, ...cells]) => make("tr", "", make("th", "", name), ...cells.map((cell) => make("td", "", cell))));
    const caption = make("caption", "", `One frame of ${subject}`);
    parts.push(make("table", "", caption, make("thead", "", heading), make("tbody", "", ...body)));
  }
  return chart ? [...parts, chartFigure(chart)] : parts;
}
