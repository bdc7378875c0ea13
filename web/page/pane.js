// One mode's picture and card on the page.

import { pictureSide } from "../bindings/gasket_web.js";
import { find, fromTemplate, make, setText, shape } from "./dom.js";
import { listen } from "./pointer.js";

export class Pane {
  /**
   * @param {Element} parent
   * @param {import("./pointer.js").Handlers} handlers
   */
  constructor(parent, handlers) {
    this.element = fromTemplate("#pane");
    this.canvas = find(this.element, "canvas", HTMLCanvasElement);
    this.canvas.width = pictureSide();
    this.canvas.height = pictureSide();
    this.overlay = find(this.element, "svg", SVGSVGElement);
    this.overlay.setAttribute("viewBox", `0 0 ${pictureSide()} ${pictureSide()}`);
    this.hint = handlers.drag ? " Drag it, or use the arrow keys." : "";
    this.lastCard = "";
    if (!handlers.drag) {
      this.canvas.removeAttribute("tabindex");
    }
    listen(this.canvas, handlers);
    parent.append(this.element);
  }

  /** @param {Uint8Array} pixels Empty if there is no picture. */
  showPixels(pixels) {
    const context = this.canvas.getContext("2d");
    if (pixels.length === 0) {
      context?.clearRect(0, 0, pictureSide(), pictureSide());
    } else {
      context?.putImageData(new ImageData(new Uint8ClampedArray(pixels), pictureSide()), 0, 0);
    }
  }

  /**
   * Returns false if that card is shown already.
   * @param {string} json
   */
  showCard(json) {
    if (json === this.lastCard) {
      return false;
    }
    this.lastCard = json;
    /** @type {import("./types.js").Card} */
    const card = JSON.parse(json);
    const part = (/** @type {string} */ selector) => find(this.element, selector, HTMLElement);

    this.element.dataset.mode = card.mode;
    this.element.style.setProperty("--mode-color", card.color);
    this.canvas.setAttribute("aria-label", `The picture of "${card.label}".${this.hint}`);
    setText(part(".label"), card.label);
    setText(part(".note"), card.note);
    setText(part(".problem"), card.problem ?? "");
    part(".listing").replaceChildren(...card.rows.map(listingRow));
    part(".places").replaceChildren(...card.places.flatMap((place) => placeRow(place, card.marks.number)));
    this.overlay.replaceChildren(...markShapes(card.marks));
    return true;
  }
}

/** @param {import("./types.js").ListingRow} row */
function listingRow({ text, isTitle, isIndented, isLit, count }) {
  const item = make("li", "", make("span", "", text), make("span", "count", count));
  item.classList.toggle("title", isTitle);
  item.classList.toggle("indented", isIndented);
  item.classList.toggle("lit", isLit);
  if (isLit) {
    item.append(make("span", "for-readers", " (running)"));
  }
  return item;
}

/**
 * @param {{name: string, points: number[]}} place
 * @param {?number} current
 */
function placeRow({ name, points }, current) {
  const cells = points.map((number) => make("span", number === current ? "current" : "", String(number)));
  return [make("dt", "", name), make("dd", "", ...cells.flatMap((cell) => [cell, " "]))];
}

/** @param {import("./types.js").Marks} marks */
function markShapes({ polygon, dragged, from, corner, point, number }) {
  /** @type {(name: string, center: number[], r: number) => SVGElement} */
  const ring = (name, [cx, cy], r) => shape("circle", { class: name, cx, cy, r });

  const shapes = [shape("polygon", { class: "polygon", points: polygon.join(" ") })];
  shapes.push(shape("polygon", { class: "dragged", points: dragged.join(" ") }));
  shapes.push(...polygon.map((vertex) => ring("vertex", vertex, 3)));
  if (point && from) {
    shapes.push(shape("polyline", { class: "move", points: `${from} ${point}` }), ring("from", from, 5));
  }
  if (point && corner) {
    shapes.push(shape("polyline", { class: "heading", points: `${point} ${corner}` }), ring("corner", corner, 8));
  }
  if (point) {
    shapes.push(ring("point", point, 10));
  }
  if (point && number) {
    // The number stays in the picture, also if the view has left the point outside.
    const inside = (/** @type {number} */ at) => Math.min(Math.max(at, 28), pictureSide() - 28);
    shapes.push(shape("text", { x: inside(point[0] + 26), y: inside(point[1] - 20) }, String(number)));
  }
  return shapes;
}
