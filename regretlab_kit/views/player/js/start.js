/**
 * The two ways in: `render` for anywidget, with a kernel, and `hydrate` for saved HTML, with none.
 *
 * Displaying a view makes two outputs: the widget, which falls back to a still picture, and then a
 * saved copy. They share an id. The saved copy plays until the widget with that id is live.
 */

const GRACE = 1500; // ms that a view gives its other output to appear

/** Start a live view. @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  const id = model.get("_view_id");
  const read = () => JSON.parse(model.get("_packed"));
  let { animation, packed } = read();
  const player = new Player(el, packed, model.get("_state"), model.get("_form"));
  const kernel = new Kernel(model, player.notices);
  player.kernel = kernel;
  player.root.classList.add("rl-live");
  player.root.dataset.view = id;

  /** @type {Record<string, (message: any) => void>} */
  const listeners = {
    "change:_packed": () => {
      const old = animation;
      ({ animation, packed } = read());
      player.load(packed, animation === old);
      if (animation === old) player.show();
      else player.adopt(model.get("_state"), true);
    },
    "change:_state": () => model.get("_state") === player.state || player.adopt(model.get("_state")),
    "change:_form": () => {
      kernel.heard();
      player.form.show(model.get("_form"));
    },
    "change:_error": () => player.notices.set("error", model.get("_error")),
    "msg:custom": (reply) => {
      kernel.answered(reply);
      if (reply.reset) setTimeout(() => player.form.reset()); // Python may have refused a value
      player.fetchSoon();
    },
  };
  for (const [event, listener] of Object.entries(listeners)) model.on(event, listener);
  player.notices.set("error", model.get("_error"));
  player.show();
  document.dispatchEvent(new CustomEvent(`rl-live ${id}`, { detail: player }));
  return () => {
    for (const [event, listener] of Object.entries(listeners)) model.off(event, listener);
    player.close();
  };
}

/** Start each saved player on the page that has not been started.
 * @param {number} format of the saved data; a page may also hold players of other releases
 * @param {string} css */
function hydrate(format, css) {
  if (!all(document.head, "style").some((style) => style.textContent === css)) {
    document.head.append(make("style", {}, css));
  }
  for (const host of all(document, `.rl-saved[data-format="${format}"]:not(.rl-hydrated)`)) {
    host.classList.add("rl-hydrated");
    host.replaceChildren();
    playSaved(/** @type {HTMLElement} */ (host));
  }
}

/** Find the box that the front end puts around a saved player, and the widget's box before it.
 * Both are marked, so that style.css can hide one. Returns the widget's, if there is one.
 * @param {HTMLElement} host */
function markOutputs(host) {
  let box = "follows" in host.dataset ? host.parentElement : null;
  for (let depth = 0; box && depth < 4; depth++, box = box.parentElement) {
    const before = box.previousElementSibling;
    if (box.className && before?.className === box.className) {
      for (const output of [before, box]) output.toggleAttribute("data-rl-output", true);
      return before;
    }
  }
  return null;
}

/** Play a saved view, for as long as its widget is not live. @param {HTMLElement} host */
function playSaved(host) {
  const id = host.dataset.view;
  const widgetBox = markOutputs(host);
  /** @type {Player | undefined} */
  let player;
  /** @type {unknown} */
  let untouched;
  const key = `regretlab ${host.dataset.digest}`;
  const store = (/** @type {State} */ work) => storage((kept) => kept.setItem(key, JSON.stringify(work)));

  /** Give way to the live view, and hand it what the student has done here. @param {Event} event */
  const retire = (event) => {
    const live = /** @type {CustomEvent<Player>} */ (event).detail;
    if (player && player.state !== untouched) live.update(player.state);
    // After a reload, Python can no longer update this copy. Answers and tables are kept in their
    // cell, but a score of predictions is not, so the browser keeps it.
    if (live.about.interaction === "predict") live.store = store;
    player?.close();
    host.classList.add("rl-retired");
  };
  document.addEventListener(`rl-live ${id}`, retire, { once: true });
  if (document.querySelector(`.rl-live[data-view="${id}"]`)) return host.classList.add("rl-retired");

  const start = async () => {
    const { packed, state, form } = await unpack(host.dataset.packed ?? "");
    if (host.matches(".rl-retired")) return;
    const work = storedWork(host);
    if ("onlyIfStored" in host.dataset && !work) return;
    player = new Player(host, packed, state, form);
    player.store = store;
    player.show(work ?? state);
    player.stateLimits();
    untouched = player.state;
    if (around(host, ".rl-alone")) player.root.focus({ preventScroll: true });
  };
  // A widget that shows neither its still nor an error is probably loading.
  const loading = widgetBox && !widgetBox.querySelector("img") && !/Error/.test(widgetBox.textContent ?? "");
  setTimeout(start, loading ? GRACE : 0);
}

/** What the student did in this view on an earlier visit, or on the released site.
 * That knew the view by the digest in `data-stored`, and lines to order by other letters:
 * `data-letters` lists those, and then today's.
 * @param {HTMLElement} host */
function storedWork({ dataset: { digest, stored, letters = "" } }) {
  const read = (/** @type {string=} */ name) =>
    storage((kept) => JSON.parse(kept.getItem(`regretlab ${name}`) ?? "null"));
  const work = read(digest) ?? read(stored);
  if (!work || read(digest) || !letters) return work;
  const today = (/** @type {string} */ letter) => letters[letters.indexOf(letter) + letters.length / 2];
  const caption = work.caption.replace(/(?<=Line )[A-Z]/, today);
  return { ...work, caption, draft: "", answer: work.answer.replace(/./g, today) };
}

/** @param {string} packed JSON, gzipped, in base 64 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/** Use the browser's storage, where it allows that.
 * @template T @param {(kept: Storage) => T} use */
function storage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
