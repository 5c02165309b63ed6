/** Answering an exercise: a choice, an order of lines, or a table that Python has judged. */

/** @typedef {[status: string, sentence: string]} Judgement */

/** What a choice and an order share: lettered items, and a button that commits the answer. */
class Lettered {
  list = make("div", { class: "rl-items" });
  /** @type {Record<string, HTMLElement>} */
  items = {};

  /** @param {Player} player @param {(answer: string) => void} save */
  constructor(player, save) {
    this.player = player;
    this.facts = player.about.facts;
    this.save = save;
    this.button = makeButton(this.facts.verb, () => this.commit(), "rl-main");
    player.root.classList.add("rl-asking");
    player.below.append(this.list);
    player.controls.buttons.prepend(this.button);
  }

  /** What is selected or arranged, committed or not. @returns {string} */
  get draft() {
    return this.player.state.draft || this.player.state.answer || "";
  }

  /** What committing would save. */
  get answer() {
    return this.draft;
  }

  commit() {
    this.save(this.answer);
  }

  /** The state that stands for an answer, or for none. @param {string} answer */
  stateOf(answer) {
    const [status, caption] = (answer && this.judge(answer)) || ["", this.facts.prompt];
    return { answer: status && answer, draft: "", status, caption };
  }

  /** @param {string} answer @returns {Judgement | undefined} */
  judge(answer) {
    return this.facts.verdicts[answer];
  }
}

class Choosing extends Lettered {
  /** @param {Player} player @param {(answer: string) => void} save */
  constructor(player, save) {
    super(player, save);
    for (const [letter, words] of Object.entries(this.facts.items)) {
      const item = makeButton("", () => this.locked || player.update({ draft: letter }), "rl-item");
      item.append(make("b", {}, letter), " ", make("span", {}, words), make("strong"));
      item.addEventListener("keydown", (event) => {
        const next = { ArrowUp: item.previousSibling, ArrowDown: item.nextSibling }[event.key];
        if (next !== undefined) event.preventDefault();
        if (next instanceof HTMLElement) next.focus();
      });
      this.list.append((this.items[letter] = item));
    }
  }

  /** Once the answer has been shown, a prediction stands. */
  get locked() {
    return ["passed", "failed"].includes(this.player.state.status);
  }

  commit() {
    if (!this.draft) return this.player.update({ caption: "Choose one first." });
    super.commit();
    if (this.locked) this.items[this.draft].focus({ preventScroll: true });
  }

  paint() {
    const { locked, draft } = this;
    for (const [letter, item] of Object.entries(this.items)) {
      const right = this.judge(letter)?.[0] === "passed";
      const mark = !locked ? "" : right ? "right" : letter === draft ? "wrong" : "";
      item.dataset.mark = mark;
      item.setAttribute("aria-pressed", `${letter === draft}`);
      item.setAttribute("aria-disabled", `${locked}`);
      write(item.children[2], { right: "✓", wrong: "✗", "": "" }[mark]);
    }
    this.button.hidden = locked;
  }
}

class Arranging extends Lettered {
  /** @param {Player} player @param {(answer: string) => void} save */
  constructor(player, save) {
    super(player, save);
    this.list.setAttribute("role", "list");
    for (const [letter, words] of Object.entries(this.facts.items)) {
      const shift = (/** @type {number} */ by) => this.#put(letter, this.draft.indexOf(letter) + by);
      const item = make("div", { class: "rl-item", role: "listitem", tabindex: 0 });
      item.append(make("b", {}, letter), this.facts.code ? codeLine(words) : make("span", {}, words));
      for (const [arrow, way, by] of /** @type {const} */ ([["↑", "up", -1], ["↓", "down", 1]])) {
        const button = makeButton(arrow, () => shift(by));
        button.setAttribute("aria-label", `Move line ${letter} ${way}`);
        button.tabIndex = -1; // the arrow keys do the same
        item.append(button);
      }
      item.addEventListener("keydown", (event) => {
        const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
        if (!by) return;
        event.preventDefault();
        shift(by);
      });
      item.addEventListener("pointerdown", (down) => this.#carry(letter, down));
      this.list.append((this.items[letter] = item));
    }
  }

  get draft() {
    return [...new Set([...super.draft, ...Object.keys(this.items)])].join("");
  }

  /** The lines that are kept. Where one must be left out, it is the last. */
  get answer() {
    return this.draft.slice(0, this.facts.length);
  }

  /** @param {string} answer @returns {Judgement | undefined} */
  judge(answer) {
    const known = new Set([...answer].filter((letter) => letter in this.items));
    if (known.size !== answer.length || known.size !== this.facts.length) return undefined;
    return this.facts.verdicts[this.#misplaced(answer) ?? ""];
  }

  paint() {
    const { draft, list } = this;
    const focused = document.activeElement;
    const wrong = this.player.state.status === "failed" && this.#misplaced(this.answer);
    [...draft].forEach((letter, place) => {
      const item = this.items[letter];
      if (list.children[place] !== item) list.insertBefore(item, list.children[place]);
      item.dataset.mark = letter === wrong ? "wrong" : "";
      item.classList.toggle("rl-left-out", place >= this.facts.length);
    });
    if (focused instanceof HTMLElement && list.contains(focused)) {
      focused.focus({ preventScroll: true });
    }
  }

  /** The false line if it is kept, or the first that stands before one that it needs.
   * @param {string} answer */
  #misplaced(answer) {
    if (this.facts.false && answer.includes(this.facts.false)) return this.facts.false;
    return [...answer].find((letter, place) =>
      [...(this.facts.needs[letter] ?? "")].some((other) => answer.indexOf(other) > place),
    );
  }

  /** @param {string} letter @param {number} place */
  #put(letter, place) {
    const { draft } = this;
    if (place < 0 || place >= draft.length || draft[place] === letter) return;
    const rest = draft.replace(letter, "");
    const where = place < this.facts.length ? `${place + 1} of ${this.facts.length}` : "left out";
    this.player.update({
      draft: rest.slice(0, place) + letter + rest.slice(place),
      status: "",
      caption: `Line ${letter} is now ${where}. Press ${this.facts.verb} when you are done.`,
    });
  }

  /** A mouse drags a line by any part. A finger drags its letter, and scrolls with the rest.
   * @param {string} letter @param {PointerEvent} down */
  #carry(letter, down) {
    if (down.button || around(down.target, "button")) return;
    if (down.pointerType === "touch" && !around(down.target, "b")) return;
    const item = this.items[letter];
    follow(this.player, down, {
      move: ({ clientY }) => {
        const above = Object.values(this.items).filter((other) => {
          const { y, height } = other.getBoundingClientRect();
          return other !== item && y + height / 2 < clientY;
        });
        item.classList.add("rl-carried");
        this.#put(letter, above.length);
      },
      end: () => item.classList.remove("rl-carried"),
    });
  }
}

interactions.answer = (player) => {
  const { kind, name, sequel } = player.about.facts;
  const cell = new AnswerCell(player.root, name);
  const kept = make("p", { class: "rl-kept", role: "status" });
  player.controls.element.append(kept);

  /** @param {string} literal */
  const record = (literal) => {
    const inNotebook = player.kernel || document.getElementById("jupyter-config-data");
    const byHand = `To save it, make the cell say ${name} = ${literal} and run it.`;
    const next = sequel ? " Run it (Shift+Enter) to see what happens." : "";
    const written = `Your answer is written in the cell above.${next}`;
    write(kept, cell.write(literal) ? written : inNotebook ? byHand : "");
  };

  if (kind === "defeat") {
    let last = player.about.facts.table;
    return {
      paint() {
        if (last !== player.about.facts.table) record((last = player.about.facts.table));
        player.root.dataset.status = player.about.facts.status;
      },
    };
  }

  const work = new (kind === "order" ? Arranging : Choosing)(player, (answer) => {
    player.keep(work.stateOf(answer));
    record(`"${answer}"`);
  });
  // The cell knows best: its output may be older, and the browser's store another notebook's.
  let compared = false;
  const compare = () => {
    const literal = !compared && player.frame && cell.read();
    if (!literal) return;
    compared = true;
    const answer = /^["']/.test(literal) ? literal.replace(/\W/g, "").toUpperCase() : "";
    if (answer !== (player.state.answer ?? "")) player.update(work.stateOf(answer));
  };
  new IntersectionObserver(() => requestAnimationFrame(compare)).observe(player.root);
  for (const event of ["pointerenter", "focusin"]) player.root.addEventListener(event, compare);
  return {
    paint() {
      work.paint();
      player.root.dataset.status = player.state.status ?? "";
    },
  };
};
