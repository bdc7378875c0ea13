// One of the five situations: the reader predicts, and only then does the page measure.

import { pictureSide } from "../bindings/gasket_web.js";
import { answerEvents, answerTo } from "./answers.js";
import { find, fromTemplate } from "./dom.js";
import { Live, MEASURED_POINTS, THREE_MODES } from "./live.js";
import { Measurement } from "./race.js";

/**
 * @param {HTMLElement} section
 * @param {import("../bindings/gasket_web.js").Setup} setup
 * @param {import("./types.js").Facts} facts
 */
export function startSituation(section, setup, facts) {
  section.append(fromTemplate("#question"));
  const form = find(section, "form", HTMLFormElement);
  const causes = find(form, "select", HTMLSelectElement);
  causes.append(...facts.causes.map((cause) => new Option(cause, cause)));

  const zoomButtons = [...section.querySelectorAll("[data-factor]")];
  /** @type {(x: number, y: number, factor?: number) => void} */
  const zoom = (x, y, factor = 2) => live.change((program) => program.zoomTo(x, y, factor));
  const live = new Live(section, setup, THREE_MODES, MEASURED_POINTS, zoomButtons.length > 0 ? zoom : undefined);
  live.program.setSituation(section.id);
  for (const button of zoomButtons) {
    const middle = pictureSide() / 2;
    button.addEventListener("click", () => zoom(middle, middle, Number(button.getAttribute("data-factor"))));
  }

  const measurement = new Measurement(section, facts.renderer);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    measurement.start(live.program, { mode: String(new FormData(form).get("mode")), cause: causes.value });
  });

  const kept = answerTo(section.id);
  for (const radio of form.querySelectorAll("input")) {
    radio.checked = radio.value === kept?.mode;
  }
  causes.value = kept?.cause ?? "";
  answerEvents.addEventListener("forget", () => form.reset());
}
