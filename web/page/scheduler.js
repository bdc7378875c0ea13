// Decides which program runs. Only a measurement or what is in view does, and a browser gives a hidden tab no frames.

/** After this many milliseconds, no further piece of work starts before the browser has had its turn. */
const TIME_SLICE = 10;
/** Motion counts in ticks, so that it has the same speed on every screen. */
const TICK_MS = 1000 / 60;
/** A longer gap was a pause, and nothing jumps to make up for it. */
const MOST_TICKS = 15;

/**
 * Some work that is done a piece at a time.
 * @typedef {object} Job
 * @property {Element} element Unless it is measuring, it runs only while this is in view.
 * @property {() => "more" | "frame" | "done"} work Does one piece. "frame" asks for the next piece in the next tick.
 * @property {boolean} [isMeasuring] Nothing else runs meanwhile.
 * @property {number} [ticks] The scheduler sets it: the ticks between the starts of the last frame and of this one.
 */

/** @type {Set<Job>} */
const jobs = new Set();
/** @type {Set<Element>} */
const inView = new Set();
/** @type {Map<Job, number>} The time, in ticks, at which each job began its last frame. */
const lastTicks = new Map();
/** @type {Set<Job>} Those that have finished that frame. */
const resting = new Set();
let isFrameRequested = false;

const viewObserver = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) {
      inView.add(target);
    } else {
      inView.delete(target);
    }
  }
  requestFrame();
});

/** @param {Job} job */
export function schedule(job) {
  viewObserver.observe(job.element);
  jobs.add(job);
  requestFrame();
}

/**
 * Does something once: when a part comes into view, or before the page is printed.
 * @param {Element} element
 * @param {() => void} action
 */
export function whenInView(element, action) {
  /** @returns {"done"} */
  function work() {
    cancel(job);
    removeEventListener("beforeprint", work);
    action();
    return "done";
  }
  const job = { element, work };
  addEventListener("beforeprint", work);
  schedule(job);
}

/** @param {Job} job */
export function cancel(job) {
  jobs.delete(job);
  lastTicks.delete(job);
  resting.delete(job);
}

function dueJobs() {
  const awake = document.hidden ? [] : [...jobs];
  const measuring = awake.find((job) => job.isMeasuring);
  return measuring ? [measuring] : awake.filter((job) => inView.has(job.element));
}

/**
 * Returns false if the job has drawn its frame of this tick already.
 * @param {Job} job
 * @param {number} now
 */
function wake(job, now) {
  const last = lastTicks.get(job);
  if (last !== undefined && !resting.has(job)) {
    return true;
  }
  const ticks = last === undefined ? 1 : Math.round(now / TICK_MS - last);
  if (ticks < 1) {
    return false;
  }
  job.ticks = Math.min(ticks, MOST_TICKS);
  lastTicks.set(job, last === undefined ? now / TICK_MS : last + ticks);
  resting.delete(job);
  return true;
}

function requestFrame() {
  if (!isFrameRequested && dueJobs().length > 0) {
    isFrameRequested = true;
    requestAnimationFrame(runJobs);
  }
}

/** @param {number} now */
function runJobs(now) {
  isFrameRequested = false;
  const deadline = performance.now() + TIME_SLICE;
  for (const job of dueJobs()) {
    if (!wake(job, now)) {
      continue;
    }
    let outcome = job.work();
    while (outcome === "more" && performance.now() < deadline) {
      outcome = job.work();
    }
    // A job that goes on does so at the end of the queue, so that a slow one cannot starve the others.
    jobs.delete(job);
    jobs.add(job);
    if (outcome === "frame") {
      resting.add(job);
    } else if (outcome === "done") {
      cancel(job);
    }
    if (performance.now() >= deadline) {
      break;
    }
  }
  requestFrame();
}

document.addEventListener("visibilitychange", requestFrame);
