// Some modes side by side, which draw frame after frame while they are in view.

import { Panes } from "../bindings/gasket_web.js";
import { find, onClick } from "./dom.js";
import { Pane } from "./pane.js";
import { playButton } from "./play.js";
import { schedule } from "./scheduler.js";
import { gpuEvents } from "./webgl.js";

export const THREE_MODES = ["immediate", "retained", "gpu"];
/** Few enough that immediate mode's new points can be seen. */
export const SHIMMERING_POINTS = 14000;
/** Enough that a measurement is not only the fixed part of a frame. */
export const MEASURED_POINTS = 200000;

export class Live {
  /**
   * @param {HTMLElement} section It has a `.panes`, a `.play` and a `.reset`.
   * @param {import("../bindings/gasket_web.js").Setup} setup
   * @param {string[]} labels
   * @param {number} points
   * @param {(x: number, y: number) => void} [click]
   */
  constructor(section, setup, labels, points, click) {
    const parent = find(section, ".panes", HTMLElement);
    /** @type {(x: number, y: number) => void} */
    const drag = (x, y) => this.change((program) => program.drag(x, y));
    this.program = new Panes(setup, labels, points);
    this.panes = labels.map(() => new Pane(parent, { drag, click }));
    /** The pane that draws next. */
    this.next = 0;
    /** How many panes have yet to show the last change. */
    this.behind = labels.length;
    this.isRunning = false;
    /** @type {import("./scheduler.js").Job} */
    this.job = { element: parent, work: () => this.drawNext() };

    playButton(section, (isRunning) => this.setRunning(isRunning));
    onClick(section, ".reset", () => this.change((program) => program.resetView()));
    gpuEvents.addEventListener("restored", () => this.change((program) => program.restart(false)));
    // A part that was never in view has no pictures yet.
    addEventListener("beforeprint", () => {
      while (this.behind > 0) {
        this.drawNext();
      }
    });
  }

  /** @param {boolean} isRunning */
  setRunning(isRunning) {
    this.isRunning = isRunning;
    this.panes.forEach((pane, index) => pane.showCard(this.program.card(index, isRunning)));
    schedule(this.job);
  }

  /**
   * Makes a change, and has every pane show it, also during a pause.
   * @param {(program: Panes) => void} edit
   */
  change(edit) {
    edit(this.program);
    this.behind = this.panes.length;
    schedule(this.job);
  }

  /** @returns {"more" | "frame" | "done"} */
  drawNext() {
    const index = this.next;
    if (!this.isRunning && this.behind === 0 && index === 0) {
      return "done";
    }
    this.program.draw(index);
    this.panes[index].showPixels(this.program.pixels(index));
    this.panes[index].showCard(this.program.card(index, this.isRunning));
    this.behind = Math.max(this.behind - 1, 0);
    this.next = (index + 1) % this.panes.length;
    if (this.next > 0) {
      return "more";
    }
    if (this.isRunning) {
      this.program.advance(this.job.ticks ?? 1);
    }
    return "frame";
  }
}
