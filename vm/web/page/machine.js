// The page's end of a worker: a booted image that answers requests, one after another.

/** @typedef {{ module: WebAssembly.Module, withRequests: boolean }} Boot */
/** @typedef {{ word: Uint8Array, numbers: Uint8Array, input: Uint8Array, permit: string, boot?: Boot }} Job */
/** @typedef {{ stream: number, bytes: Uint8Array<ArrayBuffer> } | { status: number } | { crash: string }} Message */
/** @typedef {(bytes: Uint8Array<ArrayBuffer>, isError: boolean) => void} Listener */
/** @typedef {{ from?: number, to?: number, line?: number }} Place */

/** The image has refused a request, or the machine is gone. */
export class Failure extends Error {
  /** @param {string} cause @param {Place} place Characters of the program, or a line of the file. */
  constructor(cause, place = {}) {
    super(cause);
    this.place = place;
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Failure ? error : new Failure(String(error));
  }
}

/** @type {Map<string, Promise<ArrayBuffer>>} */
const downloads = new Map();
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @param {string} name */
function download(name) {
  const bytes =
    downloads.get(name) ??
    fetch(name).then((response) => {
      if (!response.ok) throw new Failure(`cannot load ${name}: status ${response.status}`);
      return response.arrayBuffer();
    });
  downloads.set(name, bytes);
  return bytes;
}

/** @param {string | Uint8Array} data */
const encode = (data) => (typeof data === 'string' ? new TextEncoder().encode(data) : data);

/** @param {Uint8Array[]} chunks */
function join(chunks) {
  const all = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    all.set(chunk, end);
    end += chunk.length;
  }
  return all;
}

const newPermit = () => URL.createObjectURL(new Blob());

export class Machine {
  #worker = new Worker('worker.js', { type: 'module' });
  /** A request may run for as long as this address is valid. */
  #permit = newPermit();
  /** @type {Promise<unknown>} The end of the latest request. */
  #turn;
  /** @type {((failure: Failure) => void) | undefined} */
  #reject;
  /** @type {Failure | undefined} Why the machine is gone, if it is. */
  closed;

  /** @param {'life.img' | 'apl.img'} image */
  constructor(image) {
    this.#worker.onerror = () => this.close('the worker could not start');
    this.#turn = this.#boot(image).catch((error) => this.close(Failure.from(error).message));
  }

  /** @param {string} image */
  async #boot(image) {
    compiled ??= download('glider.wasm').then((bytes) => WebAssembly.compile(bytes));
    const [module, bytes] = await Promise.all([compiled, download(image)]);
    const boot = { module, withRequests: image === 'life.img' };
    /** @type {Uint8Array[]} */
    const report = [];
    const request = { ...this.#request('', [], new Uint8Array(bytes)), boot };
    const status = await this.#exchange(request, (chunk) => report.push(chunk));
    if (status) this.close(new TextDecoder().decode(join(report)));
  }

  /** @param {string} word @param {number[]} numbers @param {string | Uint8Array} input */
  #request(word, numbers, input) {
    const cells = new Uint8Array(BigInt64Array.from(numbers, BigInt).buffer);
    return { word: encode(word), numbers: cells, input: encode(input), permit: this.#permit };
  }

  /** @param {Job} request @param {Listener} listener @returns {Promise<number>} */
  #exchange(request, listener) {
    return new Promise((resolve, reject) => {
      if (this.closed) throw this.closed;
      this.#reject = reject;
      /** @param {MessageEvent<Message>} event */
      this.#worker.onmessage = ({ data }) => {
        if ('bytes' in data) listener(data.bytes, data.stream === 1);
        else if ('status' in data) resolve(data.status);
        else this.close(`the machine has crashed: ${data.crash}`);
      };
      this.#worker.postMessage(request);
    });
  }

  /**
   * Run a request of `forth/`, or with no word the image's own program. Gives the exit status.
   * @param {string} word @param {number[]} numbers @param {string | Uint8Array} input
   * @param {Listener} listener
   */
  run(word, numbers, input, listener) {
    const request = this.#request(word, numbers, input);
    const status = this.#turn.then(() => this.#exchange(request, listener));
    this.#turn = status.catch(() => {});
    return status;
  }

  /**
   * Run a request. Gives its warnings, or throws a `Failure`.
   * @param {string} word @param {number[]} numbers @param {string | Uint8Array} input
   * @param {Uint8Array[]} [output] Where its output is kept, if it is wanted.
   */
  async tell(word, numbers = [], input = '', output) {
    /** @type {Uint8Array[]} */
    const report = [];
    /** @type {Listener} */
    const listener = (chunk, isError) => (isError ? report : output)?.push(chunk);
    const status = await this.run(word, numbers, input, listener);
    const text = new TextDecoder().decode(join(report));
    if (status === 0) return text;
    const [, place = '{}', cause = text] = text.match(/^(\{["\w:,]*\})\n(.*)/ms) ?? [];
    throw new Failure(cause, JSON.parse(place));
  }

  /** @param {string} word @param {number[]} numbers @param {string} input */
  async bytes(word, numbers = [], input = '') {
    /** @type {Uint8Array[]} */
    const output = [];
    await this.tell(word, numbers, input, output);
    return join(output);
  }

  /** @param {string} word @param {string} input */
  async text(word, input = '') {
    return new TextDecoder().decode(await this.bytes(word, [], input));
  }

  /** Interrupt what has been asked so far, as Ctrl-C does. Quick requests still finish. */
  interrupt() {
    URL.revokeObjectURL(this.#permit);
    this.#permit = newPermit();
  }

  close(cause = 'the machine was closed') {
    this.closed ??= new Failure(cause);
    this.#worker.terminate();
    URL.revokeObjectURL(this.#permit);
    this.#reject?.(this.closed);
  }
}
