// The pointer, the fingers and the keys on a picture. A scroll and a pinch belong to the browser.

/** A press that moves less far than this many pixels of the screen is a click. */
const MOUSE_THRESHOLD = 4;
const FINGER_THRESHOLD = 12;
/** @type {Record<string, [number, number] | undefined>} */
const ARROW_DRAGS = { ArrowLeft: [15, 0], ArrowRight: [-15, 0], ArrowUp: [0, 15], ArrowDown: [0, -15] };

/**
 * What a picture does with input. Positions and distances are in the picture's own pixels.
 * @typedef {object} Handlers
 * @property {(x: number, y: number) => void} [drag]
 * @property {(x: number, y: number) => void} [click]
 */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Handlers} handlers
 */
export function listen(canvas, { drag, click }) {
  /** @type {?{x: number, y: number, isDrag: boolean}} Where the pointer was last, on the screen. */
  let press = null;
  const scale = () => canvas.width / canvas.getBoundingClientRect().width;

  // A second finger, anywhere on the page, starts a pinch.
  document.addEventListener("pointerdown", (event) => {
    const isOurs = event.target === canvas && event.isPrimary && event.button === 0;
    press = isOurs ? { x: event.clientX, y: event.clientY, isDrag: false } : null;
    if (isOurs) {
      canvas.setPointerCapture(event.pointerId);
    }
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!press || !event.isPrimary) {
      return;
    }
    const right = event.clientX - press.x;
    const down = event.clientY - press.y;
    const isFinger = event.pointerType !== "mouse";
    if (!press.isDrag && Math.hypot(right, down) <= (isFinger ? FINGER_THRESHOLD : MOUSE_THRESHOLD)) {
      return;
    }
    const isScroll = !press.isDrag && isFinger && Math.abs(down) >= Math.abs(right);
    if (isScroll || !drag) {
      press = null;
      return;
    }
    drag(right * scale(), down * scale());
    press = { x: event.clientX, y: event.clientY, isDrag: true };
  });
  canvas.addEventListener("pointerup", () => {
    if (press && !press.isDrag) {
      const { left, top } = canvas.getBoundingClientRect();
      click?.((press.x - left) * scale(), (press.y - top) * scale());
    }
    press = null;
  });
  canvas.addEventListener("pointercancel", () => {
    press = null;
  });
  canvas.addEventListener("keydown", (event) => {
    const distance = ARROW_DRAGS[event.key];
    if (drag && distance) {
      event.preventDefault();
      drag(...distance);
    }
  });
}
