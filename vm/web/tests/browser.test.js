// Drives the playground in headless Chromium, as the documented command builds and serves it.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { after, afterEach, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const ONE_LINER = '{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}';
const PATIENCE = 30_000;
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

let server, address, browser, page, surprises;

before(async () => {
  const command = ['run', '--example', 'playground', '--', '--port', '0'];
  server = spawn('cargo', command, { stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface(server.stdout)) {
    address = line.match(/http:\S+/)?.[0];
    if (address) break;
  }
  assert.ok(address, 'the playground is served');
  const executablePath = process.env.CHROMIUM ?? String(execFileSync('which', ['chromium'])).trim();
  browser = await chromium.launch({ executablePath, args: QUIET });
});

afterEach(async () => {
  await page.context().close();
  assert.deepEqual(surprises, []);
});

after(async () => {
  server.kill();
  await browser?.close();
});

/** The board stays paused, as it does for someone who has asked for less motion. */
async function visit(link = {}, options = {}) {
  page = await (await browser.newContext({ reducedMotion: 'reduce', ...options })).newPage();
  page.setDefaultTimeout(PATIENCE);
  surprises = [];
  page.on('pageerror', (error) => surprises.push(String(error)));
  page.on('request', (request) => request.url().includes(address) || surprises.push(request.url()));
  await page.goto(`${address}#${new URLSearchParams(link)}`);
  await shows('#population', /[1-9]/);
}

const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const counts = (selector, number) => shows(selector, new RegExp(`^${number}$`));
const press = (name) => page.getByRole('button', { name, exact: true }).click();

async function step(generation) {
  await press('Step');
  await counts('#generation', generation);
}

/** Does what makes a new world, and waits for the old one's worker to end. */
async function replacingWorld(action) {
  const ends = page.workers().map((worker) => worker.waitForEvent('close', { timeout: PATIENCE }));
  await action();
  await Promise.any(ends);
}

/** The cells of a torus, read from the pixels of the canvas. */
function painted(width, height) {
  return page.evaluate(
    async ([width, height]) => {
      const { canvas, cellAt } = await import('./view.js');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const rows = Array.from({ length: height }, () => Array(width).fill(0));
      for (let top = 0; top < canvas.height; top += 8) {
        for (let left = 0; left < canvas.width; left += 8) {
          const [x, y] = cellAt(left, top);
          const isInside = String(cellAt(left - 4, top - 4)) === String(cellAt(left + 4, top + 4));
          if (isInside && rows[y]?.[x] === 0 && data[(top * canvas.width + left) * 4 + 3]) rows[y][x] = 1;
        }
      }
      return rows.map((row) => row.join(' ')).join('\n');
    },
    [width, height],
  );
}

const golden = (name) => readFileSync(`../../tests/golden/life/${name}.txt`, 'utf8').replace(/ $/gm, '');

for (const [name, side] of [
  ['glider-trip', 6],
  ['blinker', 5],
  ['block', 4],
]) {
  test(`the canvas shows the golden frames of ${name}`, async () => {
    const frames = golden(name).trimEnd().split('\n\n');
    const runs = frames[0].replace(/0 ?/g, 'b').replace(/1 ?/g, 'o').replaceAll('\n', '$');
    const pattern = `x = ${side}, y = ${side}, rule = B3/S23:T${side},${side}\n${runs}!`;
    await visit({ pattern }, { viewport: { width: 400, height: 640 } });
    for (const [generation, frame] of frames.entries()) {
      if (generation) await step(generation);
      assert.equal(await painted(side, side), frame, `generation ${generation}`);
    }
  });
}

test('the image is the one that the assembler builds', async () => {
  await visit();
  const path = '../../target/life-for-comparison.img';
  execFileSync('cargo', ['run', '-q', '--package', 'glider-asm', '--', 'build', 'apl-life.fs', '-o', path]);
  const served = await (await page.request.get(`${address}life.img`)).body();
  assert.ok(served.equals(readFileSync(path)));
});

test('a first visitor sees the gun fire, and every built-in pattern loads', async () => {
  await visit({}, { reducedMotion: 'no-preference' });
  await shows('#generation', /\d\d/);
  await press('Pause');
  const populations = { glider: 5, lwss: 9, acorn: 7, pulsar: 48, diehard: 7, pentadecathlon: 12 };
  Object.assign(populations, { 'r-pentomino': 5, blinker: 3, block: 4, empty: 0, soup: '\\d\\d+' });
  for (const [name, population] of Object.entries(populations)) {
    await page.selectOption('#patterns', name);
    await counts('#population', population);
  }
});

test('the board follows the program, and an error shows under its glyph', async () => {
  await visit({ pattern: 'blinker' });
  await step(1);
  await page.fill('#program', '{⍵∧1 2+1 2 3}');
  await shows('#program-error', 'LENGTH ERROR');
  assert.deepEqual(await page.locator('.blamed').allTextContents(), ['+']);
  await step(2);
  await counts('#population', 3);

  await replacingWorld(async () => {
    await page.fill('#program', '');
    await page.keyboard.type('{`w`9 1');
    await page.getByRole('button', { name: 'rotate:' }).click();
    await page.keyboard.type('`w}');
  });
  assert.equal(await page.inputValue('#program'), '{⍵∨ 1⌽⍵}');
  await step(3);
  await counts('#population', 4);
});

test('each example runs', async () => {
  await visit({ pattern: 'acorn' });
  const populations = { HighLife: 8, Seeds: 8, Mazes: 8, Replicator: 23, 'Drift left': 7 };
  for (const [label, population] of Object.entries(populations)) {
    await replacingWorld(() => page.selectOption('#examples', { label }));
    await step(1);
    await counts('#population', population);
    await replacingWorld(() => press('Rewind'));
  }
});

test('an endless program is stopped, and the board is kept', async () => {
  await visit({ pattern: 'glider' });
  await page.fill('#program', '{∇⍵}');
  await press('Stop');
  await shows('#program-error', 'interrupt');
  await step(1);
  await counts('#population', 5);
});

test('edges are chosen, or come from the file', async () => {
  await visit({ pattern: 'x = 3, y = 1, rule = B3/S23:P3,1\n3o!' });
  await page.waitForFunction(() => document.querySelector('#edges').value === 'P3,1');
  await step(1);
  await counts('#population', 1);
  await page.selectOption('#edges', { label: 'No edges' });
  await counts('#generation', 0);
  await step(1);
  await counts('#population', 3);
});

test('cells are drawn by mouse and by keyboard', async () => {
  await visit({ pattern: 'o!' });
  const box = await page.locator('#cells').boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x + 12, y);
  await page.mouse.down();
  await page.mouse.move(x + 36, y);
  await page.mouse.up();
  await counts('#population', 4);
  await page.keyboard.press('Enter');
  await counts('#population', 3);
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await counts('#population', 4);
  await page.keyboard.press('n');
  await counts('#population', 3);
  await page.keyboard.press('r');
  await counts('#population', 4);
});

test('files are opened, dropped and pasted, and a bad one loses nothing', async () => {
  await visit({ pattern: 'glider' });
  const open = (name, buffer) => page.setInputFiles('#file', { name, buffer, mimeType: 'text/plain' });
  await open('<b>bad.rle', Buffer.from('x = 3, y = 2\n3o$o?o!'));
  await shows('#notice', '<b>bad.rle, line 2: unexpected character "?"');
  await step(1);
  await counts('#population', 5);

  await open('high.rle.gz', gzipSync(Buffer.from('\ufeffx = 2, y = 1, rule = B36/S23\r\n2o!', 'utf16le')));
  await counts('#population', 2);
  assert.match(await page.inputValue('#program'), /3 4 6=/);

  const dataTransfer = await page.evaluateHandle(() => new DataTransfer());
  await dataTransfer.evaluate((data) => data.items.add(new File(['OOO\nO..\n'], 'a.cells')));
  await page.dispatchEvent('#cells', 'drop', { dataTransfer });
  await counts('#population', 4);
  assert.equal(await page.inputValue('#program'), ONE_LINER);

  await press('Paste…');
  await page.fill('dialog textarea', '#Life 1.06\n0 0\n');
  await press('Load');
  await counts('#population', 1);
});

test('a link carries the program and the cells, and stays text', async () => {
  const program = "{1⌽⍵⊣'<img src=x>&#+%'}";
  await visit({ program, pattern: '7o!' });
  await shows('#program-copy', program);
  await press('Copy link');
  await shows('#notice', 'carries');
  await page.reload();
  await counts('#population', 7);
  await shows('#program-copy', program);
  await page.click('#steps-tab');
  await shows('#step-list', '<img src=x>');
  await page.goto(`${address}#${new URLSearchParams({ pattern: '1<img src=x>' })}`);
  await shows('#notice', '<img src=x>');
  assert.equal(await page.locator('img').count(), 1);
});

test("stepping through ends in the article's next generations", async () => {
  await visit();
  await page.click('#steps-tab');
  await shows('#step-list li:nth-child(9) .forth mark', 'mix');
  assert.equal(await page.locator('#step-list li:nth-child(4) .simple').count(), 9);
  const [first, last] = golden('demonstration')
    .split(/The .*\n/)
    .slice(1);
  const digits = (text) => new RegExp(`^${text.replace(/\s/g, '')}$`);
  await shows('#step-list li:first-child .array', digits(first));
  for (let i = 0; i < 3; i++) {
    const result = await page.textContent('#step-list li:last-child .array');
    await press('Next generation');
    await shows('#step-list li:first-child .array', digits(result));
  }
  await shows('#step-list li:last-child .array', digits(last));
});

async function enter(language, line, answer) {
  await page.fill(`#${language} textarea`, line);
  await page.keyboard.press('Enter');
  if (answer) await shows(`#${language} .transcript > :last-child:not(.entered)`, answer);
}

test('the Forth prompt keeps its words when a loop is stopped', async () => {
  await visit();
  await page.click('#forth-tab');
  await enter('forth', ': spin  begin 1 . again ;  : square  dup * ;  spin');
  await press('Stop');
  await shows('#forth .error', 'interrupt');
  await enter('forth', '7 square .', '49');
  await enter('forth', 'here 1 32 lshift + pad 1 move', 'invalid memory address');
  await enter('forth', ': deaf  begin [: begin again ;] catch drop again ;  deaf');
  await press('Stop');
  await shows('#forth .error', 'would not stop');
  await enter('forth', '6 7 * .', '42');
});

test('the APL prompt computes with 64-bit counts on a 32-bit machine', async () => {
  await visit();
  await page.click('#apl-tab');
  await enter('apl', '(+/÷≢)⍳10', '5.5');
  for (const line of ['⍳1+2*32', '(1+2*32)⍴1', '(1+2*32)/1', '65536 65537⍴1', '(1+2*32)↑1']) {
    await enter('apl', line, 'WS FULL');
  }
  await enter('apl', '(⍳3)[1+2*32]', 'INDEX ERROR');
  await enter('apl', '(1+2*32)⌽⍳3', '3 1 2');
});

test("the backtick keys are those of the image's own prompt", async () => {
  await visit();
  await page.click('#apl-tab');
  await enter('apl', ')keys', '⍵');
  const pairs = [...(await page.textContent('#apl .output')).matchAll(/(`\S) (\S)/g)];
  await page.keyboard.type(pairs.map(([, keys]) => keys).join(''));
  assert.equal(await page.inputValue('#apl textarea'), pairs.map(([, , glyph]) => glyph).join(''));
});

test("every tab fits a phone's width", async () => {
  await visit({}, { viewport: { width: 340, height: 640 }, hasTouch: true });
  for (const tab of await page.getByRole('tab').all()) {
    await tab.tap();
    const overflowing = (element) => element.scrollWidth > element.clientWidth;
    for (const part of ['html', 'main']) assert.ok(!(await page.locator(part).evaluate(overflowing)));
  }
});
