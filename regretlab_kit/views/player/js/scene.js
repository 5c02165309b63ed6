/** The picture: panels of SVG that Python drew, set in rows or stacked. */

const SVG = "http://www.w3.org/2000/svg";
const WIDTH = 860; // as in pictures/animation.py
const LAST_NUMBER = /(?<=^| )\d+(\.\d+)?$/;

class Scene {
  element = make("div", { class: "rl-scene" });
  /** @type {Map<string, HTMLElement>} HTML to show in place of a panel, by the panel's name */
  standIns = new Map();
  /** @type {Element[]} */
  #svgs = [];
  /** @type {WeakMap<Element, string>} */
  #markup = new WeakMap();
  #finishCount = () => {};

  constructor() {
    const light = (/** @type {Event} */ event) => this.#light(around(event.target, ".rl-hotspot"));
    this.element.addEventListener("pointerover", light);
    this.element.addEventListener("focusin", light);
    this.element.addEventListener("pointerleave", () => this.#light(this.#focused()));
    this.element.addEventListener("focusout", () => this.#light(null));
  }

  /**
   * Show some panels. A layer that is as it was last drawn is left alone, unless `afresh`.
   * @param {Panel[]} panels
   * @param {string[]} sources the SVG of each layer, by its index
   */
  draw(panels, sources, afresh = false) {
    const focused = this.#focused();
    const key = focused?.dataset.key ?? "";
    const parts = panels.map(({ name, width, height, layers, option }, i) => {
      const standIn = this.standIns.get(name);
      const part = standIn ?? (this.#svgs[i] ??= document.createElementNS(SVG, "svg"));
      setAttributes(part, {
        viewBox: `0 0 ${width} ${height}`,
        style: `--rl-share:${width / WIDTH};aspect-ratio:${width / height}`,
        role: "group",
        "aria-label": name,
        "data-option": option,
      });
      if (!standIn) this.#drawLayers(part, layers.map((layer) => sources[layer]), afresh);
      return part;
    });
    const { children } = this.element;
    if (children.length > parts.length || parts.some((part, i) => part !== children[i])) {
      this.element.replaceChildren(...parts);
    }
    if (focused && (focused !== document.activeElement || focused.dataset.key !== key)) {
      const heir = all(this.element, `[data-key="${CSS.escape(key)}"]`)[0] ?? around(this.element, ".rl-view");
      heir?.focus({ preventScroll: true });
    }
    this.#light(this.#focused());
  }

  /** Give a picture a group for each layer.
   * @param {Element} svg @param {string[]} layers @param {boolean} afresh */
  #drawLayers(svg, layers, afresh) {
    for (const spare of [...svg.children].slice(layers.length)) spare.remove();
    layers.forEach((markup, depth) => {
      const group = svg.children[depth] ?? svg.appendChild(parseSvg(""));
      if (!afresh && this.#markup.get(group) === markup) return;
      this.#markup.set(group, markup);
      if (markup.includes("rl-fly")) group.replaceChildren(); // so that the flight starts anew
      patch(group, parseSvg(markup));
    });
  }

  /** The texts that count up or down while efforts move, as they stand now. */
  numbers() {
    this.#finishCount();
    return new Map(all(this.element, "[data-counts]").map((part) => [part, part.textContent ?? ""]));
  }

  /** Take the number that ends each of those texts from its old value to its new one.
   * @param {Map<Element, string>} before @param {number} duration in ms */
  count(before, duration) {
    const moving = this.element.matches(":not(.rl-still) > :has(.rl-fly)");
    if (!moving || matchMedia("(prefers-reduced-motion)").matches) return;
    const [after, began] = [this.numbers(), performance.now()];
    const show = (/** @type {number} */ share) => {
      for (const [part, words] of after) {
        const from = Number(before.get(part)?.match(LAST_NUMBER)?.[0] ?? NaN);
        const between = (/** @type {string} */ to) =>
          (from + (Number(to) - from) * share).toFixed(to.split(".")[1]?.length);
        if (from >= 0) write(part, words.replace(LAST_NUMBER, between));
      }
    };
    const tick = () => {
      const share = (performance.now() - began) / duration;
      if (share < 1) show(share);
      else this.#finishCount();
    };
    const timer = setInterval(tick, 40);
    tick();
    this.#finishCount = () => {
      clearInterval(timer);
      show(1);
      this.#finishCount = () => {};
    };
  }

  #focused() {
    const hotspot = around(document.activeElement, ".rl-hotspot");
    return this.element.contains(hotspot) ? hotspot : null;
  }

  /** Light a hotspot, the hotspots that it names, and those that name it.
   * @param {Part | null} source */
  #light(source) {
    for (const lit of all(this.element, ".rl-lit")) lit.classList.remove("rl-lit");
    if (!source) return;
    const [own, named] = [keysOf(source), source.dataset.lights?.split(" ") ?? []];
    for (const hotspot of all(this.element, ".rl-hotspot")) {
      const naming = hotspot.dataset.lights?.split(" ").some((key) => own.includes(key));
      if (naming || keysOf(hotspot).some((key) => named.includes(key))) hotspot.classList.add("rl-lit");
    }
  }
}

/** A hotspot's key, or for a strip of thin tiles, all of theirs.
 * @param {Part} hotspot */
function keysOf({ dataset: { key = "", until } }) {
  if (!until) return [key];
  const [project, first] = key.split(".").map(Number);
  return Array.from({ length: Number(until) - first + 1 }, (_, i) => `${project}.${first + i}`);
}

/** A group that holds some SVG. @param {string} markup */
function parseSvg(markup) {
  const group = document.createElementNS(SVG, "g");
  group.innerHTML = markup;
  return group;
}
