/** The picture: panels of SVG that Python drew, set in rows or stacked. */

import { all, around, make } from "./dom.js";
import { patch, patchAttributes } from "./patch.js";

/** @typedef {import("./script.js").Panel} Panel */
/** @typedef {import("./patch.js").Edit} Edit */

const SVG = "http://www.w3.org/2000/svg";
export const WIDTH = 860; // these two are as in pictures/film.py
const GAP = 10;

export class Scene {
  element = make("div", { class: "rl-scene" });
  /** The height of the rows of panels, where their width is WIDTH. */
  height = 0;
  /** @type {WeakMap<Element, string>} */
  #markup = new WeakMap();
  /** @type {{panels: Panel[], edits: Edit[]} | null} the next picture, worked out beforehand */
  #ready = null;

  constructor() {
    const light = (/** @type {Event} */ event) => this.#light(around(event.target, ".rl-spot"));
    this.element.addEventListener("pointerover", light);
    this.element.addEventListener("focusin", light);
    this.element.addEventListener("pointerleave", () => this.#light(this.#focused()));
    this.element.addEventListener("focusout", () => this.#light(null));
  }

  /**
   * Show some panels. A layer that is as it was last drawn is let be, unless `afresh`.
   * @param {Panel[]} panels
   */
  draw(panels, afresh = false) {
    const focused = this.#focused();
    const key = focused?.dataset.key ?? "";
    const ready = !afresh && this.#ready;
    const foreseen = ready && panels.length === ready.panels.length &&
      panels.every((panel, i) => panel === ready.panels[i]);
    this.#ready = null;
    for (const edit of foreseen ? ready.edits : this.#edits(panels, afresh)) edit();
    if (focused && (!focused.isConnected || focused.dataset.key !== key)) {
      const heir = this.spot(key) ?? around(this.element, ".rl-view");
      heir?.focus({ preventScroll: true });
    }
    this.#light(this.#focused());
  }

  /** Work out how to show some panels, so that a click has only to make the edits.
   * @param {Panel[]} panels */
  prepare(panels) {
    this.#ready = { panels, edits: this.#edits(panels, false) };
  }

  /** @param {string} key */
  spot(key) {
    return all(this.element, `[data-key="${CSS.escape(key)}"]`).at(0);
  }

  /** @param {Panel[]} panels @param {boolean} afresh */
  #edits(panels, afresh) {
    /** @type {Edit[]} */
    const edits = [];
    const svgs = children(this.element, "svg", panels.length, edits);
    let [x, top, bottom] = [Infinity, 0, -GAP];
    panels.forEach(({ name, width, height, layers }, i) => {
      if (x + width > WIDTH) [x, top] = [0, bottom + GAP];
      x += width + GAP;
      bottom = Math.max(bottom, top + height);
      const wanted = document.createElementNS(SVG, "svg");
      wanted.setAttribute("viewBox", `0 0 ${width} ${height}`);
      wanted.setAttribute("role", "group");
      wanted.setAttribute("aria-label", name);
      wanted.setAttribute("style", `--rl-share:${width / WIDTH}`);
      wanted.classList.toggle("rl-ruled", layers.some((markup) => markup.includes("data-ruler")));
      edits.push(...patchAttributes(svgs[i], wanted));
      children(svgs[i], "g", layers.length, edits).forEach((group, depth) => {
        const markup = layers[depth];
        if (!afresh && this.#markup.get(group) === markup) return;
        const fresh = document.createElementNS(SVG, "g");
        fresh.innerHTML = markup;
        edits.push(() => this.#markup.set(group, markup));
        // A flight starts anew only in a new element.
        if (markup.includes("rl-fly")) edits.push(() => group.replaceChildren(...fresh.children));
        else edits.push(...patch(group, fresh));
      });
    });
    return [...edits, () => (this.height = bottom)];
  }

  #focused() {
    const spot = around(document.activeElement, ".rl-spot");
    return this.element.contains(spot) ? spot : null;
  }

  /** Light a spot, the spots that it names, and those that name it.
   * @param {import("./dom.js").Part | null} source */
  #light(source) {
    for (const lit of all(this.element, ".rl-lit")) lit.classList.remove("rl-lit");
    if (!source) return;
    const [own, named] = [keysOf(source), source.dataset.lights?.split(" ") ?? []];
    for (const spot of all(this.element, ".rl-spot")) {
      const naming = spot.dataset.lights?.split(" ").some((key) => own.includes(key));
      if (naming || keysOf(spot).some((key) => named.includes(key))) spot.classList.add("rl-lit");
    }
  }
}

/** A spot's key, or for a strip of thin tiles, all of theirs.
 * @param {import("./dom.js").Part} spot */
function keysOf({ dataset: { key = "", until } }) {
  if (!until) return [key];
  const [project, first] = key.split(".").map(Number);
  return Array.from({ length: Number(until) - first + 1 }, (_, i) => `${project}.${first + i}`);
}

/** Exactly so many SVG children of an element, once `edits` have added or removed some.
 * @param {Element} parent @param {string} name @param {number} count @param {Edit[]} edits */
function children(parent, name, count, edits) {
  const there = [...parent.children];
  const added = Array.from({ length: count - there.length }, () => document.createElementNS(SVG, name));
  edits.push(...there.slice(count).map((child) => () => child.remove()));
  edits.push(...added.map((child) => () => parent.append(child)));
  return [...there.slice(0, count), ...added];
}
