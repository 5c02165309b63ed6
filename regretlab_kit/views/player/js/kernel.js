/** Messages to Python. One travels at a time, and of a control's values only the newest waits. */

const PATIENCE = 2000; // ms before the student is told that Python is silent
const SHARE_AFTER = 40; // ms; by then a step is on screen, so Python's work cannot delay it
const GIVE_UP = 15000; // ms after which an unanswered message no longer holds up the next

/**
 * What the player uses of anywidget's model.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: any) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, callback: (message: any) => void) => void} on
 * @property {(event: string, callback: (message: any) => void) => void} off
 * @property {(content: object, callbacks?: object, buffers?: ArrayBuffer[]) => void} send
 */
/** @typedef {{name: string, value: any, once?: boolean, quiet?: boolean, file?: ArrayBuffer}} Message */

class Kernel {
  /** @type {Message[]} the first is on its way */
  #queue = [];
  #id = 0;
  #sentAt = 0;
  #timer = 0;
  /** @type {State | null} what Python knew, while it works on an action */
  askedIn = null;

  /** @param {Model} model @param {Notices} notices */
  constructor(model, notices) {
    this.model = model;
    this.notices = notices;
  }

  /** Call an action. One that is `once`, like a click, is never dropped for a newer one.
   * @param {Message} message */
  send(message) {
    if (this.#queue.length && performance.now() - this.#sentAt > GIVE_UP) this.#next();
    const [, ...waiting] = this.#queue;
    if (!message.once && waiting.at(-1)?.name === message.name) this.#queue.pop();
    this.#queue.push(message);
    if (this.#queue.length === 1) this.#post();
    if (!message.quiet) this.#timer ||= setTimeout(() => this.notices.set("silent", SILENT), PATIENCE);
  }

  /** Is a value of this control still to be dealt with? @param {string} name */
  awaits(name) {
    return this.#queue.some((message) => message.name === name);
  }

  /** The newest of those values. @param {string} name */
  newest(name) {
    return this.#queue.findLast((message) => message.name === name)?.value;
  }

  /** Take Python's word that it has dealt with a message. @param {{done: number}} reply */
  answered({ done }) {
    if (done !== this.#id) return;
    this.heard();
    this.#next();
  }

  /** Note a sign of life. */
  heard() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.notices.set("silent", "");
  }

  /** Keep Python's copy of the state in step. @param {State} state */
  share(state) {
    this.model.set("_state", state);
    setTimeout(whileAlive, SHARE_AFTER, () => this.model.save_changes());
  }

  #next() {
    this.#queue.shift();
    this.askedIn = null;
    if (this.#queue.length) this.#post();
  }

  #post() {
    const { name, value, file } = this.#queue[0];
    this.askedIn = name === "frames" ? null : this.model.get("_state");
    this.#id = Math.random();
    this.#sentAt = performance.now();
    whileAlive(() => {
      this.model.save_changes(); // now, so that an old state cannot follow the action
      // ipywidgets holds a state back while Python is busy, so an action brings its own.
      this.model.send({ id: this.#id, name, value, state: this.askedIn }, undefined, file ? [file] : []);
    });
  }
}

/** After a restart a front end may throw. The silence that follows is what gets reported.
 * @param {() => void} talk */
function whileAlive(talk) {
  try {
    talk();
  } catch (error) {
    console.debug("regretlab: Python is out of reach", error);
  }
}
