// A prompt: a transcript, a field with a history, and a machine that boots at the first line.

import { find, make, offering } from './dom.js';
import { enableBackticks } from './glyphs.js';
import { Failure, Machine } from './machine.js';

/** The characters of one answer that are kept, counted from its end. */
const LONGEST_ANSWER = 50_000;
const MOST_ENTRIES = 400;
/** The milliseconds that a program has for heeding an interrupt. */
const GRACE = 2000;

/** A dfn or a traditional function may go on over several lines. @param {string} text */
export function isUnfinishedApl(text) {
  const code = text.replace(/'[^'\n]*'|⍝.*/g, '');
  const dels = code.match(/^\s*∇/gm) ?? [];
  return code.split('{').length > code.split('}').length || (/^\s*∇/.test(code) && dels.length % 2 === 1);
}

export class Prompt {
  /** @type {Machine | undefined} */
  #machine;
  /** @type {string[]} */
  #history = [];
  #recalled = 0;
  #draft = '';
  #turn = Promise.resolve();
  #isRunning = false;
  #deadline = 0;

  /**
   * @param {HTMLElement} panel @param {'life.img' | 'apl.img'} image
   * @param {string} word The request that takes a line, if the image's own program does not.
   * @param {(text: string) => boolean} isUnfinished
   */
  constructor(panel, image, word, isUnfinished = () => false) {
    this.image = image;
    this.word = word;
    this.isUnfinished = isUnfinished;
    this.field = find('textarea', HTMLTextAreaElement, panel);
    this.transcript = find('.transcript', HTMLElement, panel);
    this.stopButton = find('.stop', HTMLElement, panel);
    this.stopButton.onclick = () => this.#stop();
    this.field.onkeydown = (event) => this.#press(event);
    this.field.oninput = () => this.#put(this.field.value);
    enableBackticks(this.field);
    for (const example of panel.querySelectorAll('.samples button')) {
      example.addEventListener('click', () => this.#enter(example.textContent));
    }
  }

  /** @param {string} text */
  #put(text) {
    if (this.field.value !== text) this.field.value = text;
    this.field.rows = Math.min(8, text.split('\n').length);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { value, selectionStart, selectionEnd } = this.field;
    const isCopy = selectionStart !== selectionEnd;
    if (event.isComposing || event.shiftKey) return;
    if (event.key === 'Enter' && !this.isUnfinished(value)) {
      this.#put('');
      this.#enter(value);
    } else if (event.key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) this.#recall(-1);
    else if (event.key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) this.#recall(1);
    else if (event.key === 'Escape' || (event.key === 'c' && event.ctrlKey && !isCopy)) this.#stop();
    else return;
    event.preventDefault();
  }

  /** The line that is being typed waits at the end of the history. @param {number} way */
  #recall(way) {
    const wanted = this.#recalled + way;
    if (wanted < 0 || wanted > this.#history.length) return;
    if (this.#recalled === this.#history.length) this.#draft = this.field.value;
    this.#recalled = wanted;
    this.#put(this.#history[wanted] ?? this.#draft);
  }

  /** @param {string} text */
  #enter(text) {
    if (text.trim()) this.#history.push(text);
    this.#recalled = this.#history.length;
    this.#turn = this.#turn.then(() => this.#run(text));
  }

  /** @param {string} text */
  async #run(text) {
    if (!this.#machine || this.#machine.closed) this.#machine = new Machine(this.image);
    const decoder = new TextDecoder();
    this.#write(text, 'entered');
    this.#isRunning = true;
    const running = this.#machine.run(this.word, [], `${text}\n`, (bytes, isError) =>
      this.#write(decoder.decode(bytes, { stream: true }), isError ? 'error' : 'output'),
    );
    await offering(this.stopButton, running).catch((error) =>
      this.#write(Failure.from(error).message, 'error'),
    );
    this.#isRunning = false;
    clearTimeout(this.#deadline);
    this.#deadline = 0;
  }

  #stop() {
    if (!this.#isRunning) return;
    const cause = 'The program would not stop, so its machine is gone. The next line boots a new one.';
    this.#machine?.interrupt();
    this.#deadline ||= setTimeout(() => this.#machine?.close(cause), GRACE);
  }

  /** @param {string} text @param {'entered' | 'output' | 'error'} kind */
  #write(text, kind) {
    const { transcript } = this;
    const last = transcript.lastElementChild;
    const entry =
      kind !== 'entered' && last?.className === kind ? last : transcript.appendChild(make('pre', kind));
    const all = entry.textContent + text;
    entry.textContent = all.length > LONGEST_ANSWER ? `…${all.slice(-LONGEST_ANSWER)}` : all;
    if (transcript.childElementCount > MOST_ENTRIES) transcript.firstElementChild?.remove();
    requestAnimationFrame(() => transcript.scrollTo(0, transcript.scrollHeight));
  }
}
