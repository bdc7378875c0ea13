// One of the five situations: the reader predicts, and only then does the page measure.

import { pictureSide } from "../bindings/gasket_web.js";
import { answerEvents, answerTo } from "./answers.js";
import { find, fromTemplate, onClick, setText } from "./dom.js";
import { Live, MEASURED_POINTS, THREE_MODES } from "./live.js";
import { Measurement } from "./race.js";

/**
 * @param {HTMLElement} section
 * @param {import("../bindings/gasket_web.js").Setup} setup
 * @param {import("./types.js").Facts} facts
 */
export function startSituation(section, setup, facts) {
  section.append(fromTemplate("#question"));
  const choices = [...section.querySelectorAll("input")];
  choices.forEach((choice) => (choice.name = `${section.id}-mode`));
  const causes = find(section, "select", HTMLSelectElement);
  const advice = find(section, ".advice", HTMLElement);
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

  const measurement = new Measurement(section, live.program, facts.renderer);
  onClick(section, ".measure", () => {
    const mode = choices.find((choice) => choice.checked)?.value;
    if (causes.disabled || (mode && causes.value)) {
      measurement.start({ mode, cause: causes.value });
    } else {
      setText(advice, "First choose a mode and a count.");
    }
  });

  function showPrediction() {
    const kept = answerTo(section.id);
    // A choice that is not measured yet is not stored, and stays as it is.
    if (kept || causes.disabled) {
      for (const choice of choices) {
        choice.checked = choice.value === kept?.mode;
        choice.disabled = kept !== undefined;
      }
      causes.value = kept?.cause ?? "";
      causes.disabled = kept !== undefined;
      setText(advice, "");
    }
  }
  answerEvents.addEventListener("change", showPrediction);
  showPrediction();
}
