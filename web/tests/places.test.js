// The page on a phone, under a magnifier, on a projector, on paper and in a course's site.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { differingPixels, frames, launchChromium, litPixels, measure, onScreen, PAGE, paneOf } from "./browser.js";
import { PHONE, pixels, show, started, text, withPage } from "./browser.js";

const browser = await launchChromium();
after(() => browser.close());

const address = "?points=2000";

function areInView(page, ...selectors) {
  return page.$$eval(selectors.join(), (elements) =>
    elements.map((element) => element.getBoundingClientRect()).every(({ top, bottom }) => top >= -1 && bottom <= innerHeight + 1));
}

/** Moves each finger from `[x, y]` by `[right, down]`. */
async function swipe(page, ...fingers) {
  const session = await page.createCDPSession();
  const at = (part) => fingers.map(([[x, y], [right, down]], id) => ({ id, x: x + right * part, y: y + down * part }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let step = 1; step <= 12; step++) {
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step / 12) });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await frames(page);
}

test("on a phone, a scroll and a pinch do not drag or place a corner, and a drag moves no other element", () =>
  withPage(browser, { address, viewport: PHONE }, async (page) => {
    await show(page, "programs");
    const pane = paneOf("programs", "retained");
    const before = await pixels(page, pane);
    const heights = () => page.$$eval("#programs .pane", (panes) => panes.map((pane) => pane.offsetHeight));
    const [heightsBefore, scrolled] = [await heights(), await page.evaluate(() => scrollY)];
    await swipe(page, [await onScreen(page, pane, 160, 160), [9, -70]]);
    assert.ok((await page.evaluate(() => scrollY)) > scrolled);
    assert.equal(differingPixels(before, await pixels(page, pane)), 0);

    await show(page, "programs");
    await swipe(page, [await onScreen(page, pane, 160, 160), [40, 0]]);
    const dragged = await pixels(page, pane);
    assert.ok(differingPixels(before, dragged) > 1000);
    assert.deepEqual(await heights(), heightsBefore);
    const pinch = async (pane) => swipe(page, [await onScreen(page, pane, 60, 160), [14, 0]], [await onScreen(page, pane, 260, 160), [-14, 0]]);
    await pinch(pane);
    assert.equal(differingPixels(dragged, await pixels(page, pane)), 0);
    await show(page, "chaos");
    await pinch("#chaos");
    assert.equal(await text(page, "#chaos .note"), "Choose corner 1 of 3.");

    await page.click("#step-next");
    await page.$eval("#stepping .sticky", (controls) => controls.scrollIntoView());
    assert.ok(await areInView(page, "#stepping .sticky", "#stepping .pane"));
  }));

test("a reload, Back and a new size keep the place", () =>
  withPage(browser, { address }, async (page) => {
    const isThere = async () => {
      await started(page);
      await frames(page);
      assert.ok(Math.abs(await page.$eval("#little", (section) => section.getBoundingClientRect().top)) < 9);
    };
    await show(page, "little");
    await page.reload();
    await isThere();
    await page.goto(`${PAGE}?seed=2`);
    await page.goBack();
    await isThere();
    await page.setViewport({ width: 800, height: 1000 });
    await isThere();
  }));

test("at 200% on a laptop, the text is twice as large, and a control is in view with its effect", () =>
  withPage(browser, { address, viewport: { width: 683, height: 330, deviceScaleFactor: 2 } }, async (page) => {
    assert.equal(await page.$eval("#chaos p", (words) => getComputedStyle(words).fontSize), "16px");
    for (const [control, effect] of [
      ["#chaos-run", "#chaos canvas"],
      ["#chaos-ratio", "#chaos canvas"],
      ["#caching fieldset", "#caching canvas"],
      ["#shader textarea", "#shader canvas"],
    ]) {
      await page.$eval(control, (element) => element.scrollIntoView({ block: "end" }));
      assert.ok(await areInView(page, control, effect), control);
    }
    await show(page, "stepping");
    await page.click("#step-next");
    await page.$eval("#stepping .sticky", (controls) => controls.scrollIntoView());
    assert.ok(await areInView(page, "#step-next", "#stepping canvas", "#stepping .listing"));
  }));

test("when presenting, each step fits the screen, and its text is a thirtieth of the height", () =>
  withPage(browser, { address }, async (page) => {
    await page.click("#present");
    await page.reload();
    await started(page);
    for (const id of await page.$$eval("section", (sections) => sections.map((section) => section.id))) {
      await frames(page);
      assert.equal(await page.$eval(".presenting .current", (section) => section.id), id);
      assert.ok(await areInView(page, `#${id}`), id);
      const sizes = await page.$$eval(`#${id} :not(svg *)`, (elements) => elements.map((it) => parseFloat(getComputedStyle(it).fontSize)));
      assert.ok(Math.min(...sizes) >= 720 / 30, id);
      await page.keyboard.press("PageDown");
    }
  }));

test("a print is dark on white, and has pictures that were never in view", () =>
  withPage(browser, { address }, async (page) => {
    await page.pdf();
    for (const id of ["programs", "everything", "costly", "growing"]) {
      assert.ok(litPixels(await pixels(page, paneOf(id, "gpu"))) > 1000, id);
    }
    await page.emulateMediaType("print");
    const colors = await page.$eval("body", (body) => [getComputedStyle(body).color, getComputedStyle(body).backgroundColor]);
    assert.deepEqual(colors, ["rgb(0, 0, 0)", "rgb(255, 255, 255)"]);
    assert.ok(await page.$eval("#results-text", (box) => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth));
  }));

/** Serves the page under a content security policy, and at `/course` a page with it in a frame. */
async function withSite(policy, path, use) {
  const frame = `<iframe src="/${address}" sandbox="allow-scripts allow-same-origin" width="1200" height="700"></iframe>`;
  const server = createServer((request, response) => {
    response.writeHead(200, { "Content-Type": "text/html", "Content-Security-Policy": policy });
    response.end(request.url === "/course" ? frame : readFileSync(new URL(PAGE)));
  });
  await new Promise((resume) => server.listen(0, "127.0.0.1", resume));
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    await use(page);
  } finally {
    await context.close();
    server.close();
  }
}

test("in a frame with no forms, dialogs or downloads, the buttons work or say why not", () =>
  withSite("", "/course", async (page) => {
    const frame = page.frames()[1];
    await started(frame);
    await measure(frame, "still");
    await frame.click("#results-download");
    assert.match(await text(frame, "#results-status"), /blocks downloads/);
    await frame.click("#results-forget");
    await frame.click("#forget-yes");
    assert.doesNotMatch(await text(frame, "#results-text"), /predicted/);
  }));

test("a content security policy is named as the cause", async () => {
  for (const [policy, blocked] of [
    ["script-src 'unsafe-inline'", /policy blocks WebAssembly/],
    ["script-src 'self'", /policy may block inline scripts/],
    ["style-src 'self'", /policy blocks the page's style/],
  ]) {
    await withSite(policy, "/", async (page) => {
      await page.waitForSelector("#problems p", { visible: true });
      assert.match(await text(page, "#problems"), blocked);
    });
  }
});
