// The reader's answers as text, to copy or to download.

import { allAnswers, answerEvents, answerTo, canStore, forgetAnswers } from "./answers.js";
import { find, onClick, setText } from "./dom.js";
import { SHADER_TASKS } from "./editor.js";
import { GROWN } from "./growing.js";

/** @param {import("./types.js").Facts} facts */
export function startResults(facts) {
  const section = find(document, "#results", HTMLElement);
  const box = find(section, "#results-text", HTMLElement);
  const status = find(section, "#results-status", HTMLElement);
  const question = find(section, "#forget-question", HTMLElement);

  function show() {
    setText(box, resultsAsText(facts));
    find(section, "#not-stored", HTMLElement).hidden = canStore;
  }
  answerEvents.addEventListener("change", show);
  show();

  onClick(section, "#results-copy", async () => {
    try {
      await navigator.clipboard.writeText(box.textContent ?? "");
      setText(status, "Copied.");
    } catch {
      getSelection()?.selectAllChildren(box);
      setText(status, "The browser does not let the page copy. The text is selected, so copy it yourself.");
    }
  });
  onClick(section, "#results-download", () => {
    const link = document.createElement("a");
    link.href = `data:text/plain;charset=utf-8,${encodeURIComponent(box.textContent ?? "")}`;
    link.download = "gasket-lab-results.txt";
    link.click();
    // A page is not told if its download is blocked.
    const inAFrame = " If no file arrives, the course's site blocks downloads in this frame. Use Copy.";
    setText(status, `The file is ${link.download}.${window.top === window ? "" : inAFrame}`);
  });
  // A frame may forbid dialogs, so the question is a part of the page.
  onClick(section, "#results-forget", () => (question.hidden = false));
  onClick(section, "#forget-no", () => (question.hidden = true));
  onClick(section, "#forget-yes", () => {
    question.hidden = true;
    forgetAnswers();
    setText(status, "Your answers are forgotten.");
  });
}

/** @param {import("./types.js").Facts} facts */
function resultsAsText(facts) {
  const parts = [];
  const toDo = [];
  for (const section of document.querySelectorAll(".graded")) {
    const isGrowing = section.id === "growing";
    const answers = allAnswers().filter((answer) => (isGrowing ? answer.title.startsWith(GROWN) : answer === answerTo(section.id)));
    parts.push(...answers.map(answerAsText));
    if (!answers.some(({ result, tasksDone }) => result || tasksDone === SHADER_TASKS)) {
      toDo.push(find(section, "h2, h3", HTMLElement).textContent);
    }
  }
  const heading = `Gasket Lab: three ways to draw\nthis browser: ${navigator.userAgent}\nits renderer: ${facts.renderer}`;
  const progress = toDo.length > 0 ? ["Still to do:", ...toDo].join("\n  ") : "Every part is done.";
  return `${[heading, progress, ...parts].join("\n\n")}\n`;
}

/** @param {import("./answers.js").Answer} answer */
function answerAsText({ title, renderer, mode, cause, result, measurements, shader, tasksDone }) {
  const lines = [title];
  if (typeof shader === "string") {
    lines.push(`${tasksDone} of ${SHADER_TASKS} tasks are done`, ...shader.split("\n"));
  } else if (!result) {
    lines.push(mode ? `predicted ${mode}, because ${cause}; not measured` : "not measured");
  } else {
    const repeats = (measurements ?? 1) > 1 ? `; the last of ${measurements} measurements` : "";
    lines.push(`measured with: ${result.subject}, ${result.conditions}, ${renderer}${repeats}`);
    const [[, ...labels] = [], ...rows] = result.table;
    labels.forEach((label, column) => lines.push(`${label}: ${rows.map((row) => `${row[0]} ${row[column + 1]}`).join("; ")}`));
    lines.push(...result.sentences);
  }
  return lines.join("\n  ");
}
