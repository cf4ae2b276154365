// A worker holds one VM. Its first request boots an image; `src/wasm.rs` is the other side.

/** @import { Boot, Message, Job } from './machine.js' */
/** @typedef {{ memory: WebAssembly.Memory, boot(withRequests: boolean): number, answer(): number }} Vm */

/** @type {Vm} */
let vm;
/** @type {Job} */
let request;

/** @param {Message} message */
const send = (message) => postMessage(message);

/** @param {number} index */
const part = (index) => [request.word, request.numbers, request.input][index];

/** A running worker hears no message. But it can see that the page has revoked an address. */
function stopWanted() {
  try {
    const probe = new XMLHttpRequest();
    probe.open('GET', request.permit, false);
    probe.send();
    return false;
  } catch {
    return true;
  }
}

/** @param {number} index */
function localTime(index) {
  const now = new Date();
  const time = [now.getSeconds(), now.getMinutes(), now.getHours()];
  return [...time, now.getDate(), now.getMonth() + 1, now.getFullYear()][index];
}

/** @type {(address: number, size?: number) => Uint8Array} */
const memoryAt = (address, size) => new Uint8Array(vm.memory.buffer, address >>> 0, size);

/** @type {Record<string, (...numbers: number[]) => unknown>} */
const imports = {
  part_size: (index) => part(index).length,
  copy_part: (index, to) => memoryAt(to).set(part(index)),
  write: (stream, from, size) => send({ stream, bytes: memoryAt(from, size).slice() }),
  milliseconds: () => performance.timeOrigin + performance.now(),
  local_time: localTime,
  stop_wanted: stopWanted,
};

/** @param {Boot} boot */
async function start({ module, withRequests }) {
  const instance = await WebAssembly.instantiate(module, { worker: imports });
  vm = /** @type {Vm} */ (instance.exports);
  return vm.boot(withRequests);
}

/** @param {MessageEvent<Job>} event */
self.onmessage = async ({ data }) => {
  request = data;
  try {
    send({ status: data.boot ? await start(data.boot) : vm.answer() });
  } catch (error) {
    send({ crash: String(error) });
  }
};
