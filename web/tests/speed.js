// Prints the page's size, the time to its first picture, its longest pause, and its speed against the native program.
// These are figures and not tests: run `node tests/speed.js` on a quiet computer.

import { readFileSync, statSync } from "node:fs";
import { frames, launchChromium, measure, PAGE, show, SITUATIONS, withPage } from "./browser.js";
import { gasket } from "./native.js";

const TURNS = 7;
/** The most that the page takes. */
const POINTS = 200_000;
const FRAMES = 75;

function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

async function firstPicture(browser) {
  const times = [];
  for (let turn = 0; turn < TURNS; turn++) {
    await withPage(browser, {}, async (page) => {
      times.push(await page.evaluate(() => performance.getEntriesByName("first picture")[0].startTime));
    });
  }
  console.log(`first picture: ${median(times).toFixed(0)} ms, and ${times[0].toFixed(0)} ms in a new browser`);
}

/** Goes through every part with the most points that the page takes. */
async function longestPause(browser) {
  await withPage(browser, { hasMotion: true }, async (page) => {
    await page.evaluate(() => {
      window.pauses = [0];
      new PerformanceObserver((list) => window.pauses.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    });
    for (const id of await page.$$eval("section", (sections) => sections.map((section) => section.id))) {
      await (SITUATIONS.includes(id) ? measure(page, id) : show(page, id));
    }
    await show(page, "growing");
    for (const situation of ["still", "everything"]) {
      await page.select("#grow-situation", situation);
      await page.click("#grow");
      await frames(page);
      await page.waitForFunction(() => document.querySelector("#grow-status").textContent === "Finished.", { timeout: 120_000 });
    }
    console.log(`longest pause: ${await page.evaluate(() => Math.max(...window.pauses))} ms`);
  });
}

/** Times immediate mode in the browser and in the native program, by turns. */
async function kernels(browser) {
  const page = await browser.newPage();
  const script = readFileSync(new URL("../bindings/gasket_web.js", import.meta.url), "utf8");
  await page.goto(PAGE);
  await page.evaluate(async (script) => {
    window.library = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    window.library.initSync({ module: Uint8Array.from(atob(document.querySelector("#module").textContent), (letter) => letter.charCodeAt(0)) });
  }, script);

  const inBrowser = (isTuned, points, frames) => {
    const { Panes, Setup } = window.library;
    const panes = new Panes(new Setup(), ["immediate"], points);
    panes.restart(isTuned);
    return Array.from({ length: frames }, () => {
      const start = performance.now();
      panes.draw(0);
      return performance.now() - start;
    });
  };
  for (const kernel of ["plain", "tuned"]) {
    const shares = [];
    for (let turn = 0; turn < TURNS; turn++) {
      const web = median(await page.evaluate(inBrowser, kernel === "tuned", POINTS, FRAMES));
      const lines = gasket(`--mode immediate --seed 1 --kernel ${kernel} --points ${POINTS} --frames ${FRAMES} --stats -`).split("\n");
      const native = median(lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line).total_ms));
      shares.push(native / web);
    }
    console.log(`${kernel} kernel: ${(100 * median(shares)).toFixed(0)}% of the native speed`);
  }
}

console.log(`size: ${Math.round(statSync(new URL(PAGE)).size / 1000)} kB`);
const browser = await launchChromium();
await firstPicture(browser);
await longestPause(browser);
await kernels(browser);
await browser.close();
