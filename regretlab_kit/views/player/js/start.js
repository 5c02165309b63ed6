/** The two ways in: `render` for anywidget, with a kernel, and `wake` for saved HTML, with none. */

import { addStyle, all, around } from "./dom.js";
import { Kernel } from "./kernel.js";
import { Player } from "./player.js";

const OUTPUT = ".jp-OutputArea-child, .output_area"; // in JupyterLab and nbconvert; in nbclassic
const GRACE = 1500; // ms that a view gives its other output to appear

/** @param {{model: import("./kernel.js").Model, el: HTMLElement}} context
 * @param {string[]} styles */
export function render({ model, el }, styles) {
  styles.forEach(addStyle);
  const read = () => JSON.parse(model.get("_script"));
  let { animation, script } = read();
  const player = new Player(el, script, model.get("_state"));
  const kernel = new Kernel(model, (silent) => player.notices.silence(silent));
  player.kernel = kernel;
  player.root.classList.add("rl-live");

  // JupyterLab lets Python update an output only in the tab that ran its cell, and says nothing.
  let checking = 0;
  const checkSaved = (/** @type {string} */ digest) => {
    if (around(el, ".widget-output")) return; // what is inside another widget is never saved
    clearTimeout(checking);
    checking = window.setTimeout(() => {
      const copy = around(el, `.jp-NotebookPanel :is(${OUTPUT})`)?.nextElementSibling;
      const came = document.querySelector(`.rl-saved[data-digest="${digest}"]`);
      player.notices.unsaved(!!copy?.querySelector(".rl-saved") && !came);
    }, GRACE);
  };

  /** @type {Record<string, (message: any) => void>} */
  const listeners = {
    "change:_script": () => {
      const old = animation;
      ({ animation, script } = read());
      player.load(script, animation === old);
      if (animation === old) player.show();
      else player.adopt(model.get("_state"), true);
    },
    "change:_state": () => model.get("_state") === player.state || player.adopt(model.get("_state")),
    "change:_form": () => {
      kernel.heard();
      player.form.show(model.get("_form"));
    },
    "change:_error": () => player.notices.fail(model.get("_error")),
    "msg:custom": (reply) => {
      if (reply.saved) return checkSaved(reply.saved);
      kernel.answered(reply);
      if (reply.reset) setTimeout(() => player.form.reset()); // Python may have refused a value
      player.fetchSoon();
    },
  };
  for (const [event, listener] of Object.entries(listeners)) model.on(event, listener);
  player.root.addEventListener("rl-resume", (event) => {
    player.update(/** @type {CustomEvent} */ (event).detail);
  });
  player.load(script);
  player.form.show(model.get("_form"));
  player.notices.fail(model.get("_error"));
  player.show();
  return () => {
    for (const [event, listener] of Object.entries(listeners)) model.off(event, listener);
    player.close();
  };
}

/** Start each saved player on the page that is not yet awake.
 * @param {string} edition @param {string[]} styles */
export function wake(edition, styles) {
  styles.forEach(addStyle);
  for (const host of all(document, `.rl-saved[data-edition="${edition}"]:not(.rl-hydrated)`)) {
    host.classList.add("rl-hydrated");
    host.replaceChildren();
    standIn(/** @type {HTMLElement} */ (host));
  }
}

/** Play in place of the widget in the output above, for as long as that shows no live view.
 * @param {HTMLElement} host */
function standIn(host) {
  const box = around(host, OUTPUT);
  const above = () => (box ? box.previousElementSibling : document.body);
  /** @type {Player | undefined} */
  let player;
  /** @type {unknown} */
  let untouched;
  const retired = () => {
    const live = above()?.querySelector(".rl-live");
    if (!live) return false;
    if (player && player.state !== untouched) {
      live.dispatchEvent(new CustomEvent("rl-resume", { detail: player.state }));
    }
    player?.close();
    watcher.disconnect();
    host.classList.add("rl-retired");
    return true;
  };
  const watcher = new MutationObserver(retired);
  if (retired()) return;
  const watched = above();
  if (watched) watcher.observe(watched, { childList: true, subtree: true });

  const start = async () => {
    const { script, state, form } = await unpack(host.dataset.packed ?? "");
    if (retired()) return;
    player = new Player(host, script, state);
    const key = `regretlab ${host.dataset.digest}`;
    player.store = (work) => storage((kept) => kept.setItem(key, JSON.stringify(work)));
    player.load(script);
    player.form.show(form);
    player.show(storage((kept) => JSON.parse(kept.getItem(key) ?? "null")) ?? state);
    player.stateLimits();
    untouched = player.state;
    if (around(host, ".rl-alone")) player.root.focus({ preventScroll: true });
  };
  const widget = ".jupyter-widgets, .lm-Panel, .widget-subarea, .jupyter-widgets-view";
  const pending = watched?.querySelector(widget) && !/Error/.test(watched.textContent ?? "");
  setTimeout(start, pending ? GRACE : 0);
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
