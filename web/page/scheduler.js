// Decides which program runs. Only what is in view does, and a browser gives a hidden tab no frames.

/** After this many milliseconds, no further piece of work starts before the browser has had its turn. */
const TIME_SLICE = 10;

/**
 * Some work that is done a piece at a time.
 * @typedef {object} Job
 * @property {Element} element It runs only while this is in view.
 * @property {() => "more" | "frame" | "done"} work Does one piece. "frame" asks for the next piece in the next frame.
 * @property {boolean} [isMeasuring] Nothing else runs meanwhile.
 */

/** @type {Set<Job>} */
const jobs = new Set();
/** @type {Set<Element>} */
const inView = new Set();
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

/** @param {Job} job */
export function cancel(job) {
  jobs.delete(job);
}

function dueJobs() {
  const visible = [...jobs].filter((job) => inView.has(job.element) && !document.hidden);
  const measuring = visible.find((job) => job.isMeasuring);
  return measuring ? [measuring] : visible;
}

function requestFrame() {
  if (!isFrameRequested && dueJobs().length > 0) {
    isFrameRequested = true;
    requestAnimationFrame(runJobs);
  }
}

function runJobs() {
  isFrameRequested = false;
  const deadline = performance.now() + TIME_SLICE;
  for (const job of dueJobs()) {
    let outcome = job.work();
    while (outcome === "more" && performance.now() < deadline) {
      outcome = job.work();
    }
    // A job that goes on does so at the end of the queue, so that a slow one cannot starve the others.
    jobs.delete(job);
    if (outcome !== "done") {
      jobs.add(job);
    }
    if (performance.now() >= deadline) {
      break;
    }
  }
  requestFrame();
}

document.addEventListener("visibilitychange", requestFrame);
