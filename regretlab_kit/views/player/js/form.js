/** The controls that need Python. Python writes their HTML, and hears of each use by name. */

const MOST_BYTES = 5e6; // Jupyter's server drops a message of 10 MB, and the connection with it
const MOST_LETTERS = 1e6; // each may take several bytes

class Form {
  element = make("div", { class: "rl-form" });
  /** @type {(() => void) | undefined} */
  #keepTable;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.element.addEventListener("input", (event) => this.#changed(event));
    this.element.addEventListener("change", (event) => this.#changed(event));
    this.element.addEventListener("click", (event) => {
      const button = around(event.target, "button");
      if (!(button instanceof HTMLButtonElement)) return;
      if (button.name) player.ask({ name: button.name, value: button.value, once: true });
      else if ("upload" in button.dataset) /** @type {HTMLElement} */ (button.nextSibling).click();
    });
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      const form = /** @type {HTMLFormElement} */ (event.target);
      const { value } = /** @type {HTMLInputElement} */ (form.elements[0]);
      if (value.length > MOST_LETTERS) this.#refuse("That is too much to paste");
      else player.ask({ name: form.name, value, once: true });
    });
  }

  /** Show Python's controls. @param {string} html */
  show(html) {
    const fresh = make("template");
    fresh.innerHTML = html;
    const focused = around(document.activeElement, ".rl-form *");
    const row = focused?.parentElement;
    patch(this.element, fresh.content);
    if (row && !focused.isConnected) {
      const heir = row.isConnected ? all(row, "input").at(-1) : null;
      (heir ?? this.player.root).focus({ preventScroll: true });
    }
    this.reset();
    (this.#keepTable ??= tableKeeper(this.player))();
  }

  /** Give the fields the values in Python's HTML, but leave what is being typed or is on its way. */
  reset() {
    const fields = all(this.element, ":is(input, select)[name]:not([type=file])");
    for (const field of /** @type {HTMLInputElement[]} */ (fields)) {
      const typing = field === document.activeElement && field.type === "text";
      if (typing || field === this.player.held || this.player.kernel?.awaits(field.name)) continue;
      const value = (field.querySelector("[selected]") ?? field).getAttribute("value") ?? "";
      if (field.value !== value) field.value = value;
      field.checked = field.defaultChecked;
    }
  }

  /** @param {Event} event */
  async #changed({ target, type }) {
    const field = /** @type {HTMLInputElement} */ (target);
    const { name } = field;
    const atEachKey = ["text", "range"].includes(field.type) && !("lazy" in field.dataset);
    if (!name || type !== (atEachKey ? "input" : "change")) return;
    if (field.type !== "file") {
      this.player.ask({ name, value: field.type === "checkbox" ? field.checked : field.value });
      return;
    }
    const file = field.files?.[0];
    field.value = ""; // so that the same file can be chosen again
    if (!file) return;
    if (file.size > MOST_BYTES) {
      const size = (Math.ceil(file.size / 1e5) / 10).toFixed(1);
      this.#refuse(`${file.name} is too large to upload: ${size} MB, and the limit is 5 MB`);
      return;
    }
    try {
      this.player.ask({ name, value: file.name, once: true, file: await file.arrayBuffer() });
    } catch {
      this.player.notices.warn(`${file.name} could not be read. Close it in other programs, and try again.`);
    }
  }

  /** @param {string} why */
  #refuse(why) {
    this.player.notices.warn(`${why}. Put the file beside this notebook, and open it by its path.`);
  }
}
