// A program and a pattern in a machine of their own. Everything about Life is asked of the image.

import { Machine } from './machine.js';

/** @typedef {[width: number, height: number]} Size */
/** @typedef {{ builtIn: string } | { seed: number } | { file: string | Uint8Array }} Pattern */
/** @typedef {{ pattern: Pattern, edges?: string }} Start Edges are like `T6,6`, empty for none, or left to the file. */
/** @typedef {{ generation: string, population: string, edges: string, size: Size | null }} Status */
/** @typedef {{ x: number, y: number, width: number, height: number, zoom: number }} Area A dot is 2^zoom cells wide. */

/** More live cells than this are written more briefly as a tree. */
const LONGEST_RLE = 5000;

export class World {
  machine = new Machine('life.img');
  program = '';

  /** Gives the reader's warnings, and the APL for the rule unless that is Conway's. @param {Start} start */
  async load({ pattern, edges }) {
    if (edges) await this.machine.tell('edges', [], edges);
    const warnings = await this.#read(pattern);
    if (edges === '') await this.machine.tell('no-edges');
    return { warnings, rule: await this.machine.text('rule') };
  }

  /** @param {Pattern} pattern */
  #read(pattern) {
    if ('builtIn' in pattern) return this.machine.tell('load-built-in', [], pattern.builtIn);
    if ('seed' in pattern) return this.machine.tell('load-soup', [pattern.seed]);
    return this.machine.tell('load-file', [], pattern.file);
  }

  /** @param {string} program */
  async translate(program) {
    await this.machine.tell('program', [], program);
    await this.machine.tell('try-step');
    this.program = program;
  }

  /** @param {number} most */
  advance(most) {
    return this.machine.tell('advance', [most]);
  }

  /** @param {number[]} from @param {number[]} to @param {boolean} live */
  draw(from, to, live) {
    return this.machine.tell('draw', [...from, ...to, Number(live)]);
  }

  /** @param {number[]} cell */
  async isLive([x, y]) {
    return (await this.view({ x, y, width: 1, height: 1, zoom: 0 }))[0] === 1;
  }

  /** Rows of bits, the lowest first. @param {Area} area */
  view({ x, y, width, height, zoom }) {
    return this.machine.bytes('view', [x, y, width, height, zoom]);
  }

  /** @returns {Promise<Status>} */
  async status() {
    return JSON.parse(await this.machine.text('status'));
  }

  /** The x, y, width and height of a finite grid or of the live cells. @returns {Promise<number[]>} */
  async extent() {
    return JSON.parse(await this.machine.text('extent'));
  }

  /** The world as it is, for another machine. @returns {Promise<Start>} */
  async snapshot() {
    return { pattern: { file: await this.machine.text('macrocell') } };
  }

  /** The cells as a short file, for a link. */
  async write() {
    const { population } = await this.status();
    return this.machine.text(Number(population) > LONGEST_RLE ? 'macrocell' : 'rle');
  }
}
