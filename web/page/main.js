// Starts the library, and gives each part of the page its program.

import { initSync, Panes, Setup } from "../bindings/gasket_web.js";
import { startChaos } from "./chaos.js";
import { find, make, onClick, setText } from "./dom.js";
import { startGrowing } from "./growing.js";
import { Live, MEASURED_POINTS, SHIMMERING_POINTS, THREE_MODES } from "./live.js";
import { startPaging } from "./paging.js";
import { Measurement } from "./race.js";
import { startResults } from "./results.js";
import { schedule } from "./scheduler.js";
import { startSituation } from "./situation.js";
import { startStepping } from "./stepping.js";
import { newContext, showCalls } from "./webgl.js";

const NEEDS =
  "The programs on this page need WebAssembly with SIMD, which Chrome 91, Firefox 89 and Safari 16.4 or later have.";

/** @param {string} id */
function part(id) {
  return find(document, `#${id}`, HTMLElement);
}

/** @param {string} problem */
function showProblem(problem) {
  part("problems").append(make("p", "problem", problem));
}

/** Returns false if this browser cannot run the module. */
async function loadLibrary() {
  const text = atob(part("module").textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }
  try {
    initSync({ module: await WebAssembly.compile(bytes) });
    return true;
  } catch {
    return false;
  }
}

/**
 * Does something once, when a part first comes into view.
 * @param {HTMLElement} element
 * @param {() => void} action
 */
function whenInView(element, action) {
  schedule({
    element,
    work: () => {
      action();
      return "done";
    },
  });
}

/** @param {Setup} setup */
function startCaching(setup) {
  const section = part("caching");
  const chosen = () => find(section, "input:checked", HTMLInputElement).value;
  const live = new Live(section, setup, [chosen()], SHIMMERING_POINTS);
  section.addEventListener("change", () => live.change((program) => program.setMode(0, chosen())));
}

/**
 * @param {Setup} setup
 * @param {import("./types.js").Facts} facts
 */
function startGpu(setup, facts) {
  setText(find(document, "[data-renderer]", HTMLElement), facts.renderer);
  for (const remark of document.querySelectorAll("[data-if-software]")) {
    remark.toggleAttribute("hidden", !facts.isSoftware);
  }
  setText(part("vertex-shader"), facts.vertexShader);
  whenInView(part("calls"), showCalls);

  const program = new Panes(setup, ["gpu", "gpu stream"], MEASURED_POINTS);
  const measurement = new Measurement(part("uploading"), facts.renderer);
  onClick(part("uploading"), "button", () => measurement.start(program, {}));
}

async function startPrograms() {
  const address = new URLSearchParams(location.search);
  // WebGL can take a second to start, and the first picture does not need it.
  startChaos(new Setup(null, address.get("seed")));
  performance.mark("first picture");
  await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));

  const setup = new Setup(newContext(), address.get("seed"), address.get("points"));
  /** @type {import("./types.js").Facts} */
  const facts = JSON.parse(setup.facts());
  facts.problems.forEach(showProblem);

  new Live(part("programs"), setup, THREE_MODES, SHIMMERING_POINTS);
  startStepping(setup);
  startCaching(setup);
  startGpu(setup, facts);
  for (const section of document.querySelectorAll("section")) {
    if (section.classList.contains("situation")) {
      startSituation(section, setup, facts);
    }
  }
  startGrowing(setup, facts);
  startResults(facts);
  // The parts have grown, so one that the address names has moved.
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

startPaging();
if (await loadLibrary()) {
  await startPrograms();
} else {
  showProblem(NEEDS);
}
