// Opens the built page in a real browser, and watches it for errors and for network requests.

import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";

export const PAGE = new URL("../../target/web/index.html", import.meta.url).href;
export const MODES = ["immediate", "retained", "gpu"];
export const SITUATIONS = ["still", "moving", "little", "everything", "costly"];
export const PHONE = { width: 360, height: 740, hasTouch: true, isMobile: true };
export const PROJECTOR = { width: 1280, height: 720 };

export function launchChromium() {
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"];
  // Chromium's sandbox refuses to start as root.
  if (process.getuid?.() === 0) {
    args.push("--no-sandbox");
  }
  return puppeteer.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args });
}

/**
 * Runs `use` on a new tab with no stored answers, and fails if that tab logs an error or asks for anything.
 * `before` runs in the tab before the page's own script. Nothing moves by itself unless `hasMotion` is true.
 */
export async function withPage(browser, { address = "", viewport = PROJECTOR, hasMotion = false, before }, use) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (!request.url().startsWith(PAGE) && !request.url().startsWith("data:")) {
      faults.push(`a request for ${request.url()}`);
    }
  });
  try {
    await page.setViewport(viewport);
    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: hasMotion ? "no-preference" : "reduce" }]);
    if (before) {
      await page.evaluateOnNewDocument(before);
    }
    await page.goto(PAGE + address);
    await started(page);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

export function started(page) {
  return page.waitForFunction(() => document.querySelector("section.current"));
}

/** Lets the browser draw some frames. */
export function frames(page, count = 8) {
  return page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) {
      await new Promise(requestAnimationFrame);
    }
  }, count);
}

export async function show(page, id) {
  await page.$eval(`#${id}`, (section) => section.scrollIntoView());
  await frames(page);
}

export function text(page, selector) {
  return page.$eval(selector, (element) => element.value ?? element.textContent);
}

export function paneOf(id, mode) {
  return `#${id} [data-mode="${mode}"]`;
}

/** Red, green and blue of each pixel of a pane, row by row. */
export async function pixels(page, pane) {
  const encoded = await page.$eval(`${pane} canvas`, (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return btoa(Array.from(data.filter((_, index) => index % 4 < 3), (byte) => String.fromCharCode(byte)).join(""));
  });
  return Buffer.from(encoded, "base64");
}

export function differingPixels(first, second) {
  assert.equal(first.length, second.length);
  let count = 0;
  for (let at = 0; at < first.length; at += 3) {
    count += Number(first.readUIntBE(at, 3) !== second.readUIntBE(at, 3));
  }
  return count;
}

export function litPixels(picture) {
  return differingPixels(picture, Buffer.alloc(picture.length));
}

export function litLines(page, pane) {
  return page.$$eval(`${pane} .lit > :first-child`, (lines) => lines.map((line) => line.textContent).join("; "));
}

/** Where a pixel of a pane's picture is on the screen. */
export function onScreen(page, pane, x, y) {
  return page.$eval(`${pane} canvas`, (canvas, x, y) => {
    const box = canvas.getBoundingClientRect();
    return [box.left + (x * box.width) / canvas.width, box.top + (y * box.height) / canvas.height];
  }, x, y);
}

/** Predicts, measures, and returns the table's cells by mode and by the name of their row. */
export async function measure(page, id, mode = "retained") {
  await show(page, id);
  await predict(page, id, mode);
  return table(page, id);
}

/** Predicts, and presses Measure. */
export async function predict(page, id, mode) {
  await page.click(`#${id} input[value="${mode}"]`);
  await page.select(`#${id} select`, "it generates less on the CPU");
  await page.click(`#${id} .measure`);
}

export function waitForText(page, selector, wanted) {
  const hasIt = (selector, wanted) => document.querySelector(selector).textContent.includes(wanted);
  return page.waitForFunction(hasIt, { timeout: 120_000, polling: 100 }, selector, wanted);
}

/** Runs a shader whose `main` has these lines before its last, and returns what the page says. */
export async function runShader(page, lines) {
  await page.$eval("#shader textarea", (box, lines) => {
    const inputs = box.value.slice(0, box.value.indexOf("void main"));
    box.value = `${inputs}void main() {\n${lines}\ngl_Position = vec4(place, 0.0, 1.0);\n}`;
    box.dispatchEvent(new Event("input"));
  }, lines);
  await page.$eval("#shader-run", (button) => button.click());
  return text(page, "#shader-status");
}

export async function table(page, id) {
  await page.waitForSelector(`#${id} tbody tr`, { timeout: 120_000 });
  const [labels, ...rows] = await page.$$eval(`#${id} tr`, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const column = (index) => Object.fromEntries(rows.map((row) => [row[0], row[index]]));
  return Object.fromEntries(labels.map((label, index) => [label.replace(" (software)", ""), column(index)]).slice(1));
}
