// What a reader hands in is whole and true.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launchChromium, measure, PAGE, predict, runShader, started, table, text, waitForText, withPage } from "./browser.js";

const browser = await launchChromium();
after(() => browser.close());

const address = "?points=2000";

test("a measurement ends out of view, and a second one keeps the prediction and the table meanwhile", () =>
  withPage(browser, { address }, async (page) => {
    await predict(page, "moving", "immediate");
    await page.$eval("#results", (section) => section.scrollIntoView());
    await waitForText(page, "#results-text", "You predicted immediate");

    await page.click('#moving [value="gpu"]');
    await page.click("#moving .measure");
    assert.notEqual(await page.$("#moving tbody tr"), null);
    await waitForText(page, "#results-text", "the last of 2 measurements");
    assert.match(await text(page, "#results-text"), /You predicted immediate/);

    await page.goto(`${PAGE}?seed=7&points=2000`);
    await started(page);
    await measure(page, "still");
    assert.match(await text(page, "#results-text"), /Still to do:[^]*A little changes[^]*\nNothing changes\n.*seed 7[^]*\nThe view moves\n.*seed 12/);
  }));

test("two tabs share their answers, and what one forgets does not come back", () =>
  withPage(browser, { address }, async (first) => {
    const second = await first.browserContext().newPage();
    await second.goto(PAGE + address);
    await started(second);
    await runShader(second, "vec2 place = position / size;");
    await first.bringToFront();
    await measure(first, "still");
    await second.bringToFront();
    await waitForText(second, "#results-text", "You predicted retained");
    assert.match(await text(first, "#results-text"), /position \/ size[^]*You predicted/);

    await predict(second, "moving", "gpu");
    await first.bringToFront();
    await first.click("#results-forget");
    await first.click("#forget-yes");
    await second.bringToFront();
    await second.waitForFunction(() => !document.querySelector("#moving select").disabled);
    await measure(second, "little");
    assert.doesNotMatch(await text(second, "#results-text"), /position|\nNothing changes|\nThe view moves/);
  }));

test("the answers of format 5 still open", () =>
  withPage(browser, { address }, async (page) => {
    const stored = readFileSync(new URL("samples/answers-5.json", import.meta.url), "utf8");
    await page.evaluate((stored) => localStorage.setItem("gasket-lab-answers-1", stored), stored);
    await page.reload();
    await started(page);
    const results = await text(page, "#results-text");
    for (const { title, result } of Object.values(JSON.parse(stored))) {
      [title, ...result.sentences].forEach((words) => assert.ok(results.includes(words), words));
    }
    assert.equal((await table(page, "little")).gpu["bytes uploaded"], JSON.parse(stored).little.result.rows[2].uploadedBytes);
    assert.equal(await text(page, "#little input:checked"), "gpu");
  }));
