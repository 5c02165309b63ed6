/** The player: which frame is shown, and how that changes. It draws nothing and solves nothing. */

/**
 * An animation, as player/packing.py sends it. A panel's `layers` are indices into those of the
 * frames that it came with.
 * @typedef {{name: string, width: number, height: number, layers: number[], option: string}} Panel
 * @typedef {{caption: string, wide: Panel[], narrow: Panel[]}} Beat
 * @typedef {{nextMark: number | null, facts: any, moves: Record<string, Beat[]>}} Frame  `moves` has
 *   the beats of the move that leads to it: the "usual" ones, and those of the animation's variants
 * @typedef {{title: string, counter: string, first: number, last: number, markName: string,
 *   ticks: number[], options: Record<string, string>, interaction: string, facts: any}} About
 * @typedef {{about: About, layers: string[], frames: Record<string, Frame>}} PackedAnimation
 */
/**
 * `beat` is the beat of a move that is on show, or null for its last. The next one follows by
 * itself, unless the player is `waiting` for a key.
 * @typedef {{position: number, shown: string[], backward?: boolean, playing?: boolean,
 *   caption?: string, beat?: number | null, waiting?: boolean} & Record<string, any>} State
 */
/**
 * What lets a student work on a picture with no kernel. Its work lives in the player's state.
 * @typedef {object} Interaction
 * @property {() => void} [paint]  show that work, over the frame that was just drawn
 * @property {(position: number) => object} [leaving]  changes to the state, on going to a frame
 * @property {(hotspot: Part) => boolean} [press]  says whether the hotspot was the interaction's
 * @property {(hotspot: Part) => ((over: Part | null) => void) | null} [lift]  starts a drag
 * @property {() => void} [cancel]
 * @property {() => string} [readout]  what to say beside the scrubber, in place of the position
 * @property {boolean} [plays]  the animation can still run by itself
 */

/** @type {Record<string, (player: Player) => Interaction>} */
const interactions = {};

const NARROW_BELOW = 780; // pixels; any narrower, and a wide picture's text is too small
const AHEAD = 30; // frames to have ready

class Player {
  /** @type {Map<number, Frame & {layers: string[]}>} */
  #frames = new Map();
  /** @type {number | null} a position whose frame Python has yet to send */
  #wanted = null;
  #tickTimer = 0;
  #fetchTimer = 0;
  #stop = new AbortController();
  /** Aborted when the view closes. */
  signal = this.#stop.signal;
  #narrow = false;
  scene = new Scene();
  /** @type {Kernel | null} */
  kernel = null;
  /** @type {Element | null} what is being dragged */
  held = null;
  /** Did the last press become a drag? Then the click that ends it means nothing. */
  dragged = false;
  /** @type {(state: State) => void} called with work that should outlast the page */
  store = () => {};

  /** Nothing is drawn until `show` is called.
   * @param {HTMLElement} host @param {PackedAnimation} packed @param {State} state
   * @param {string} form the HTML of the controls that need Python */
  constructor(host, packed, state, form) {
    this.about = packed.about;
    this.state = state;
    this.form = new Form(this);
    this.controls = new Controls(this);
    this.notices = new Notices();
    this.caption = make("p", { class: "rl-caption", role: "status" });
    this.limits = make("p", { class: "rl-limits" });
    this.below = make("div", { class: "rl-below" });
    this.root = make(
      "div",
      { class: "rl-view mathjax_ignore tex2jax_ignore", role: "group", tabindex: 0, "data-prevent-swipe": "" },
      this.form.element,
      this.limits,
      this.notices.alert,
      this.scene.element,
      this.caption,
      this.below,
      this.controls.element,
    );
    host.replaceChildren(this.root);
    this.#narrow = this.root.offsetWidth > 0 && this.root.offsetWidth < NARROW_BELOW;
    this.interaction = interactions[this.about.interaction]?.(this);
    this.root.toggleAttribute("data-interaction", !!this.interaction);
    this.load(packed);
    this.form.show(form);
    listen(this);

    const refit = () => requestAnimationFrame(() => this.#fit());
    const observer = new ResizeObserver(refit);
    observer.observe(this.root);
    observer.observe(this.scene.element); // in full screen, a new panel does not resize the root
    window.addEventListener("resize", refit, { signal: this.signal });
  }

  get frame() {
    return this.#frames.get(this.state.position);
  }

  /** The beats of the move that leads to this frame. Most moves have one. */
  get beats() {
    const { moves = {} } = this.frame ?? {};
    const { budget, backward } = this.state;
    return moves[budget] || (backward && moves.backward) || moves.usual || [];
  }

  get beat() {
    return Math.min(this.state.beat ?? Infinity, this.beats.length - 1);
  }

  get midMove() {
    return this.beat < this.beats.length - 1;
  }

  /** Can it run by itself? */
  get plays() {
    return this.about.first < this.about.last && (this.interaction?.plays ?? !this.interaction);
  }

  /** Take frames from Python. They join those of the same animation, and replace another's.
   * @param {PackedAnimation} packed */
  load(packed, sameAnimation = false) {
    if (!sameAnimation || this.#frames.size > 3000) {
      const shown = sameAnimation && this.frame;
      this.#frames = new Map(shown ? [[this.state.position, shown]] : []);
    }
    for (const [position, frame] of Object.entries(packed.frames)) {
      this.#frames.set(Number(position), { ...frame, layers: packed.layers });
    }
    if (!sameAnimation) {
      this.about = packed.about;
      this.#wanted = null;
      this.root.setAttribute("aria-label", this.about.title);
      this.controls.describe();
    }
    if (this.#wanted !== null) this.#move(this.#wanted, !!this.state.playing, { beat: null });
  }

  /** Show a state, which may be Python's. */
  show(state = this.state, afresh = false) {
    const moved = afresh || state.position !== this.state.position || state.beat !== this.state.beat;
    this.state = state;
    clearTimeout(this.#tickTimer);
    const { frame, beat, beats } = this;
    const delay = 1000 * this.controls.seconds;
    if (this.midMove && !state.waiting) {
      this.#tickTimer = setTimeout(() => this.update({ beat: beat + 1 }), delay);
    } else if (state.playing) {
      this.#tickTimer = setTimeout(() => this.#move(state.position + 1, true), delay);
    }
    if (frame) {
      this.root.classList.toggle("rl-narrow", this.#narrow);
      if (moved) this.root.classList.toggle("rl-still", afresh && !this.interaction);
      write(this.caption, state.caption || beats[beat].caption);
      const before = this.scene.numbers();
      // An interaction paints over the layers, so after a move they must all be drawn again.
      this.scene.draw(this.#panels(beats[beat]), frame.layers, moved && !!this.interaction);
      this.interaction?.paint?.();
      if (moved) this.scene.count(before, 0.6 * delay);
    }
    this.controls.follow();
    this.fetchSoon();
  }

  /** Show Python's state, but let a step stand that the student took while Python worked.
   * @param {State} state */
  adopt(state, afresh = false) {
    const [asked, own] = [this.kernel?.askedIn, this.state];
    const playing = own.playing && !asked?.playing;
    const stepped = asked?.position === state.position && own.position !== state.position;
    if (!stepped || this.interaction) return this.show(state, afresh);
    const position = clamp(own.position, this.about.first, this.about.last);
    this.update({ ...state, position, playing, backward: own.backward }, afresh);
  }

  /** Change the state, show it, and tell Python. @param {Partial<State>} changes */
  update(changes, afresh = false) {
    this.show({ ...this.state, ...changes }, afresh);
    this.kernel?.share(this.state);
  }

  /** The same, for work that must be there when the notebook is next opened.
   * @param {Partial<State>} changes */
  keep(changes) {
    this.update({ ...changes, kept: (this.state.kept ?? 0) + 1 }, true);
    this.store(this.state);
  }

  /** @param {number} position */
  go(position) {
    this.#move(position, false, { beat: null });
  }

  /** @param {number} by */
  step(by) {
    this.#move((this.#wanted ?? this.state.position) + by, false);
  }

  /** Go one beat on or back, and wait there. @param {number} by 1 or -1 */
  stepBeat(by) {
    const { beat, beats, midMove, state } = this;
    const goesOn = !!state.backward === (by < 0);
    if (midMove && goesOn) return this.update({ beat: beat + 1, waiting: true, playing: false });
    // To turn round in the middle of a move is to join the reverse move at the matching beat.
    this.#move(state.position + by, false, { beat: midMove ? beats.length - 1 - beat : 0, waiting: true });
  }

  nextMark() {
    this.#move(this.frame?.nextMark ?? this.state.position, false);
  }

  /** Play, from the start if the animation has ended. Or pause. */
  toggle() {
    if (!this.plays) return;
    const { position, playing } = this.state;
    const [first, last] = this.#reach();
    if (playing) this.update({ playing: false, waiting: true });
    else if (this.midMove) this.update({ playing: true, waiting: false });
    else this.#move(position === last ? first : position + 1, true);
  }

  toggleFullScreen() {
    if (document.fullscreenElement === this.root) document.exitFullscreen();
    else {
      const refused = () => this.notices.warn("This browser does not allow full screen here.");
      (this.root.requestFullscreen?.() ?? Promise.reject()).then(() => this.root.focus(), refused);
    }
  }

  /** Call one of Python's actions, or say why that cannot be done.
   * @param {Message} message */
  ask(message) {
    if (!this.kernel) return this.notices.needPython("That needs Python.");
    this.notices.warn();
    this.kernel.send(message);
  }

  /** With no kernel, say what is out of reach before the student tries it. */
  stateLimits() {
    const [first, last] = this.#reach();
    const { counter, last: end } = this.about;
    const needs = [];
    if (first > this.about.first || last < end) {
      needs.push(`Only a window is saved here: ${counter} ${first} to ${last}, of ${end}. The rest needs Python.`);
    }
    if (this.root.querySelector(".rl-form *, [data-send], [data-drag]")) {
      needs.push("Changing the input needs Python.");
    }
    if (needs.length) write(this.limits, `${needs.join(" ")} ${advice()}`);
  }

  /** Once the student pauses, ask for the frames that they may want next. */
  fetchSoon() {
    clearTimeout(this.#fetchTimer);
    if (!this.kernel || this.held) return;
    const { position, playing } = this.state;
    const near = [AHEAD, 1, 0, -1, -AHEAD / 6].map((by) => position + by);
    if (near.every((p) => this.#frames.has(clamp(p, this.about.first, this.about.last)))) return;
    const fetch = () => {
      if (this.kernel?.awaits("frames")) return;
      this.kernel?.send({ name: "frames", value: this.state.position, quiet: true });
    };
    this.#fetchTimer = setTimeout(fetch, playing ? 0 : 250);
  }

  close() {
    this.#stop.abort();
    clearTimeout(this.#tickTimer);
    clearTimeout(this.#fetchTimer);
    this.root.remove();
  }

  /** The panels that suit the width and the options. "-key" is shown while "key" is off.
   * @param {Beat} beat */
  #panels(beat) {
    const on = (/** @type {string} */ key) => !key || this.state.shown.includes(key);
    const panels = this.#narrow ? beat.narrow : beat.wide;
    return panels.filter(({ option }) => (option[0] === "-" ? !on(option.slice(1)) : on(option)));
  }

  /** The first and last positions that can be shown. */
  #reach() {
    if (this.kernel) return [this.about.first, this.about.last];
    const saved = [...this.#frames.keys()];
    return [Math.min(...saved), Math.max(...saved)];
  }

  /** @param {number} to @param {boolean} playing @param {Partial<State>} beats how to play them */
  #move(to, playing, beats = { beat: this.controls.seconds < 0.5 ? null : 0 }) {
    const [first, last] = this.#reach();
    const position = clamp(to, first, last);
    if (position !== clamp(to, this.about.first, this.about.last)) {
      this.notices.needPython("That is beyond the saved window, and needs Python.");
    } else if (!this.kernel) this.notices.warn("");
    const waited = this.#wanted === position;
    this.#wanted = this.#frames.has(position) ? null : position;
    if (this.#wanted !== null) {
      if (!waited || !this.kernel?.awaits("frames")) this.ask({ name: "frames", value: position });
      if (!playing && this.state.playing) this.update({ playing });
    } else if (position === this.state.position) this.update({ playing: false, beat: null });
    else {
      const backward = position === this.state.position - 1;
      playing &&= position < last;
      const arrival = { position, backward, playing, caption: "", waiting: false, ...beats };
      this.update({ ...arrival, ...this.interaction?.leaving?.(position) });
    }
  }

  /** Choose the layout for the width, and shrink a wide picture until the view fits the window. */
  #fit() {
    const { root, scene } = this;
    if (!root.offsetWidth) return;
    const full = document.fullscreenElement === root;
    write(this.controls.full, full ? "Leave full screen" : "Full screen");
    if (this.#narrow !== root.offsetWidth < NARROW_BELOW) {
      this.#narrow = !this.#narrow;
      this.show();
    }
    const zoom = root.getBoundingClientRect().width / root.offsetWidth;
    const reserved = parseFloat(getComputedStyle(root).getPropertyValue("--rl-reserve"));
    const others = /** @type {HTMLElement[]} */ ([...root.children]).filter(
      (part) => part !== scene.element && part.offsetHeight && !part.matches(".rl-token"),
    );
    const rest = 10 + total(others.map((part) => part.offsetHeight + 4)); // with padding and gaps
    const room = (innerHeight - reserved) / zoom - rest;
    const { style } = scene.element;
    style.maxWidth = "";
    // On a phone the panels scroll under the controls, which stay in sight.
    const scrolls = this.#narrow && this.about.first < this.about.last;
    style.maxHeight = scrolls ? `${Math.max(room, 280)}px` : "";
    const { width, height } = scene.element.getBoundingClientRect();
    if (!this.#narrow) style.maxWidth = `${Math.max((room * width) / height, 0.75 * WIDTH)}px`;
  }
}
