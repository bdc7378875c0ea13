// The reader writes the vertex shader.

import { Editor } from "../bindings/gasket_web.js";
import { answerEvents, answerTo, changeAnswer } from "./answers.js";
import { find, onClick, setText } from "./dom.js";
import { Pane } from "./pane.js";
import { playButton } from "./play.js";
import { schedule } from "./scheduler.js";
import { gpuEvents } from "./webgl.js";

export const SHADER_TASKS = 4;

/**
 * @param {import("../bindings/gasket_web.js").Setup} setup
 * @param {import("./types.js").Facts} facts
 */
export function startEditor(setup, facts) {
  const section = find(document, "#shader", HTMLElement);
  const part = (/** @type {string} */ selector) => find(section, selector, HTMLElement);
  const box = find(section, "textarea", HTMLTextAreaElement);
  const hint = find(section, "details", HTMLDetailsElement);
  let editor = new Editor(setup);
  let isRunning = false;
  /** @type {(x: number, y: number) => void} */
  const drag = (x, y) => {
    editor.drag(x, y);
    draw();
  };
  const panes = [0, 1].map(() => new Pane(part(".panes"), { drag }));
  const storedShader = () => answerTo("shader")?.shader ?? facts.firstShader;
  const tasksDone = () => answerTo("shader")?.tasksDone ?? 0;

  /** @type {import("./scheduler.js").Job} */
  const job = {
    element: part(".panes"),
    work: () => {
      if (!isRunning) {
        return "done";
      }
      editor.advance(job.ticks ?? 1);
      draw();
      return "frame";
    },
  };

  function draw() {
    panes.forEach((pane, index) => {
      pane.showPixels(editor.draw(index));
      pane.showCard(editor.card(index));
    });
  }

  /** The box shows all its lines, so that it prints whole. */
  function fitBox() {
    box.rows = box.value.split("\n").length + 1;
  }

  /** @param {number} done */
  function keep(done) {
    const title = part("h3").textContent ?? "";
    const shader = box.value;
    changeAnswer("shader", (old) => ({ title, shader, tasksDone: Math.max(done, old?.tasksDone ?? 0) }));
  }

  function runOnRequest() {
    if (box.value.trim() === "") {
      box.value = facts.firstShader;
      fitBox();
      keep(0);
    }
    run();
  }

  function run() {
    /** @type {import("./types.js").Progress} */
    const { tasksDone: done, task, message, isError } = JSON.parse(editor.run(box.value, tasksDone()));
    if (done > tasksDone()) {
      hint.open = false;
      keep(done);
    }
    setText(part("#task-title"), task ? `Task ${done + 1} of ${SHADER_TASKS}: ${task.title}.` : "All four tasks are done.");
    setText(part("#task-text"), task?.text ?? "Every point moves, and no point is uploaded. Try other motions.");
    setText(part("#task-hint"), task?.hint ?? "Try length(place), cos and fract. A loop is stopped after 1,000 turns.");
    setText(part("#shader-status"), message);
    part("#shader-status").classList.toggle("problem", isError);
    draw();
  }

  /** Another tab may have changed the shader, or forgotten it. */
  function showStored() {
    if (box.value !== storedShader()) {
      box.value = storedShader();
      fitBox();
      run();
    }
  }

  box.addEventListener("input", () => {
    fitBox();
    keep(0);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      runOnRequest();
    }
  });
  onClick(section, "#shader-run", runOnRequest);
  onClick(section, ".reset", () => {
    editor.resetView();
    draw();
  });
  playButton(section, (shouldRun) => {
    isRunning = shouldRun;
    schedule(job);
  });
  gpuEvents.addEventListener("restored", () => {
    editor.free();
    editor = new Editor(setup);
    run();
  });
  answerEvents.addEventListener("change", showStored);
  box.value = storedShader();
  fitBox();
  run();
}
