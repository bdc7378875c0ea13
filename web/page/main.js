// Starts the library, and gives each part of the page its program.

import { initSync, Panes, Setup } from "../bindings/gasket_web.js";
import { showCalls } from "./calls.js";
import { startChaos } from "./chaos.js";
import { find, onClick, setText } from "./dom.js";
import { startEditor } from "./editor.js";
import { startGrowing } from "./growing.js";
import { Live, MEASURED_POINTS, SHIMMERING_POINTS, THREE_MODES } from "./live.js";
import { startPaging } from "./paging.js";
import { showProblem } from "./problems.js";
import { Measurement } from "./race.js";
import { startResults } from "./results.js";
import { startSituation } from "./situation.js";
import { startStepping } from "./stepping.js";
import { newContext } from "./webgl.js";

const TOO_OLD = "The programs on this page need WebAssembly with SIMD, and Chrome 97, Firefox 104 or Safari 16.4, or later.";
const NO_WEBASSEMBLY =
  "This site's content security policy blocks WebAssembly, so the programs cannot run. The site must allow 'wasm-unsafe-eval'.";
const NO_STYLE = "This site's content security policy blocks the page's style. The site must allow inline styles.";

/** @param {string} id */
function part(id) {
  return find(document, `#${id}`, HTMLElement);
}

/** Returns the reason if this browser cannot run the module. */
async function loadLibrary() {
  const text = atob(part("module").textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }
  if (!("findLast" in Array.prototype) || !globalThis.WebAssembly?.validate(bytes)) {
    return TOO_OLD;
  }
  // A policy lets a page validate a module, and forbids it to compile one.
  const module = await WebAssembly.compile(bytes).catch(() => null);
  if (!module) {
    return NO_WEBASSEMBLY;
  }
  initSync({ module });
  return null;
}

/** @param {Setup} setup */
function startCaching(setup) {
  const section = part("caching");
  const chosen = () => find(section, "input:checked", HTMLInputElement).value;
  const live = new Live(section, setup, [chosen()], SHIMMERING_POINTS);
  // The two differ only after frame 0, so that frame is not shown.
  const skipFirstFrame = () => live.change((program) => program.draw(0));
  section.addEventListener("change", () => {
    live.program.setMode(0, chosen());
    skipFirstFrame();
  });
  skipFirstFrame();
}

/**
 * @param {?WebGL2RenderingContext} gl
 * @param {Setup} setup
 * @param {import("./types.js").Facts} facts
 */
function startGpu(gl, setup, facts) {
  setText(find(document, "[data-renderer]", HTMLElement), facts.renderer);
  for (const remark of document.querySelectorAll("[data-if-software]")) {
    remark.toggleAttribute("hidden", !facts.isSoftware);
  }
  startEditor(setup, facts);
  showCalls(gl, setup);

  const program = new Panes(setup, ["gpu", "gpu stream"], MEASURED_POINTS);
  const measurement = new Measurement(part("uploading"), program, facts.renderer);
  onClick(part("uploading"), ".measure", () => measurement.start({}));
}

async function startPrograms() {
  const address = new URLSearchParams(location.search);
  // WebGL can take a second to start, and the first picture does not need it.
  startChaos(new Setup(null, address.get("seed")));
  performance.mark("first picture");
  await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));

  const gl = newContext();
  const setup = new Setup(gl, address.get("seed"), address.get("points"));
  /** @type {import("./types.js").Facts} */
  const facts = JSON.parse(setup.facts());
  facts.problems.forEach(showProblem);

  new Live(part("programs"), setup, THREE_MODES, SHIMMERING_POINTS);
  startStepping(setup);
  startCaching(setup);
  startGpu(gl, setup, facts);
  for (const section of document.querySelectorAll("section")) {
    if (section.classList.contains("situation")) {
      startSituation(section, setup, facts);
    }
  }
  startGrowing(setup, facts);
  startResults(facts);
}

part("not-started").remove();
if (getComputedStyle(document.documentElement).getPropertyValue("--ground") === "") {
  showProblem(NO_STYLE);
}
const obstacle = await loadLibrary();
if (obstacle) {
  showProblem(obstacle);
} else {
  await startPrograms();
}
// The parts have their heights only now.
startPaging();
