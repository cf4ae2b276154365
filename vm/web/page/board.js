// The running board. A new program or pattern gets a new world, which replaces the old one only
// once it works. So a mistake loses nothing.

import { element, find, offering } from './dom.js';
import * as editor from './editor.js';
import * as gestures from './gestures.js';
import { Failure } from './machine.js';
import * as view from './view.js';
import { World } from './world.js';

/** @import { Start } from './world.js' */

const playButton = element('#play');
const stopButton = element('#board-stop');
const notice = element('#notice');
const speed = find('#speed', HTMLInputElement);
const edgesMenu = find('#edges', HTMLSelectElement);

/** @type {World | undefined} */
export let world;
/** @type {World | undefined} The next world, while it is made. */
export let candidate;
/** @type {Start | undefined} What "Rewind" goes back to. After drawing, that is yet to be noted. */
let origin;
/** The APL for the rule of the last file. It lasts only until the next pattern. */
let borrowedRule = '';
let isPlaying = false;
/** Generations that are owed. */
let due = 0;

/** @param {string} text */
export function say(text, isError = false) {
  notice.textContent = text;
  notice.classList.toggle('error', isError);
}

/** @param {boolean} wanted */
export function play(wanted) {
  isPlaying = wanted;
  due = 0;
  playButton.textContent = wanted ? 'Pause' : 'Play';
}

/**
 * Make a new world, and give it if it has taken the old one's place.
 * @param {(next: World) => Promise<void>} prepare @param {(failure: Failure) => void} complain
 */
async function replace(prepare, complain) {
  candidate?.machine.close();
  const next = new World();
  candidate = next;
  world?.machine.interrupt();
  try {
    await offering(stopButton, prepare(next));
    world?.machine.close();
    world = next;
    view.refresh();
    return next;
  } catch (error) {
    next.machine.close();
    if (candidate === next) complain(Failure.from(error));
  } finally {
    if (candidate === next) candidate = undefined;
  }
}

export const chosenEdges = () => edgesMenu.value;

/** The menu's last entry is for edges that a file has asked for. */
async function showEdges() {
  const edges = (await world?.status())?.edges ?? '';
  if (![...edgesMenu.options].some(({ value }) => value === edges)) {
    Object.assign(element('#other-edges'), { value: edges, text: `Edges ${edges}`, hidden: false });
  }
  edgesMenu.value = edges;
}

async function fit() {
  if (world) view.fit(await world.extent(), Boolean((await world.status()).size));
}

/** @param {string} name @returns {(failure: Failure) => void} */
const blame =
  (name) =>
  ({ message, place: { line } }) =>
    say(`${name}${line ? `, line ${line}` : ''}: ${message.replace('give --size', 'choose a torus')}`, true);

/** Put a new pattern on the board, and give whether that worked. @param {Start} start @param {string} name */
export async function load(start, name) {
  const running = world?.program ?? editor.oneLiner;
  let [warnings, rule] = ['', ''];
  const loaded = await replace(async (next) => {
    ({ warnings, rule } = await next.load(start));
    await next.translate(rule || (running === borrowedRule ? editor.oneLiner : running));
  }, blame(name));
  if (!loaded) return false;
  if (loaded.program !== running) editor.show(loaded.program);
  if (warnings) say(`${name}: ${warnings.replaceAll('life: warning: ', '')}`);
  else if (rule) say(`${name} has a rule of its own, which is now in the editor.`);
  [origin, borrowedRule] = [start, rule];
  await Promise.all([showEdges(), fit()]);
  retry();
  return true;
}

/** Go on from here with another program. @param {string} program */
export async function follow(program) {
  const old = world;
  if (!old) return;
  await replace(async (next) => {
    await next.load(await old.snapshot());
    await next.translate(program);
  }, editor.complain);
}

/** Go back to the start, with the same program. @param {string} name @param {{ edges?: string }} changes */
async function restart(name, changes = {}) {
  const old = world;
  if (!old) return;
  const start = { ...(origin ?? (await old.snapshot())), ...changes };
  const restarted = await replace(async (next) => {
    await next.load(start);
    await next.translate(old.program);
  }, blame(name));
  if (restarted) origin = start;
  if (!candidate) await showEdges();
  retry();
}

/** The editor's program may have been overtaken by another change, or may suit the new edges. */
function retry() {
  const program = editor.field.value;
  if (candidate || program === world?.program) return;
  editor.show(program);
  follow(program);
}

/** @param {number[]} first @returns {gestures.Stroke} */
function beginStroke(first) {
  const target = world;
  const wasLive = target?.isLive(first);
  let last = first;
  /** @type {gestures.Stroke} */
  const drawTo = async (cell) => {
    const from = last;
    last = cell;
    try {
      await target?.draw(from, cell, !(await wasLive));
      origin = undefined;
    } catch (error) {
      blame('Drawing')(Failure.from(error));
    }
    view.refresh();
  };
  play(false);
  drawTo(first);
  return (cell) => String(cell) !== String(last) && drawTo(cell);
}

/** @param {World} running @param {number} most */
async function advance(running, most) {
  try {
    origin ??= await running.snapshot();
    await offering(stopButton, running.advance(most));
  } catch (error) {
    if (candidate || running !== world) return;
    const failure = Failure.from(error);
    const isInEditor = failure.place.from !== undefined && editor.field.value === running.program;
    (isInEditor ? editor.complain : blame('Stopped'))(failure);
    play(false);
  } finally {
    view.refresh();
  }
}

/** @param {World} running */
async function redraw(running) {
  const area = view.wanted();
  if (!area) return;
  const [bits, status] = await Promise.all([running.view(area), running.status()]);
  view.show(area, bits, status.size);
  element('#generation').textContent = BigInt(status.generation).toLocaleString('en');
  element('#population').textContent = BigInt(status.population).toLocaleString('en');
  element('#extinct').hidden = status.population !== '0' || status.generation === '0';
}

const pace = () => 2 ** speed.valueAsNumber;

async function animate() {
  for (let before = performance.now(); ; ) {
    const now = await new Promise(requestAnimationFrame);
    const running = world;
    if (isPlaying && view.canvas.clientWidth) due += (pace() * (now - before)) / 1000;
    due = Math.min(due, isPlaying ? pace() / 10 + 1 : due);
    before = now;
    if (!running || candidate) continue;
    if (due >= 1) {
      // The image's tree does best with a power of two.
      const batch = 2 ** Math.floor(Math.log2(due));
      due -= batch;
      await advance(running, batch);
    }
    await redraw(running).catch((error) => running === world && !candidate && blame('The board')(error));
  }
}

export function start() {
  playButton.onclick = () => play(!isPlaying);
  element('#step').onclick = () => {
    if (isPlaying) play(false);
    due += 1;
  };
  element('#rewind').onclick = () => {
    play(false);
    restart('Rewind');
  };
  element('#fit').onclick = fit;
  element('#zoom-in').onclick = () => view.zoom(2);
  element('#zoom-out').onclick = () => view.zoom(1 / 2);
  stopButton.onclick = () => (candidate ?? world)?.machine.interrupt();
  edgesMenu.onchange = () => restart('Edges', { edges: chosenEdges() }).then(fit);
  speed.oninput = () => {
    speed.ariaValueText = `${pace().toLocaleString('en', { notation: 'compact' })}/s`;
    element('#pace').textContent = speed.ariaValueText;
  };
  speed.dispatchEvent(new Event('input'));
  // A notice stays until the user goes on.
  for (const type of ['pointerdown', 'keydown', 'drop']) addEventListener(type, () => say(''), true);
  gestures.start(beginStroke);
  animate();
}
