/** Spending a budget by hand. It only adds up the table, and solves nothing. */

/** A value as Python writes it. @param {number} value */
function numeral(value) {
  const long = Math.abs(value) >= 1e9;
  const words = long
    ? value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 })
    : `${Number(value.toPrecision(9))}`;
  return words.replace("B", "G").replace("-", "−");
}

/** @param {number} count */
const efforts = (count) => `${count} effort${count === 1 ? "" : "s"}`;

/** The board, with a profile on it that the student can change. */
class Spending {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {{names: string[], scores: (number | null)[][], scale: number, unit: number,
     *   word: string, rounding: number, kinds: Record<string, string>,
     *   budget: number, best: number}} */
    this.table = player.about.facts;
  }

  /** The frame's own profile. @returns {number[]} */
  get base() {
    return this.player.frame?.facts.levels;
  }

  /** @returns {number[]} */
  get levels() {
    return this.player.state.levels ?? this.base;
  }

  /** The revenue of some projects, by default all. @param {number[]} levels */
  earns(levels, projects = [...levels.keys()]) {
    const { scores, scale } = this.table;
    return total(projects.map((j) => scores[j][levels[j]] ?? 0)) / scale;
  }

  /** A project's next allowed level up or down, or the same if it has none.
   * @param {number} j @param {number} level @param {number} way */
  beside(j, level, way) {
    const row = this.table.scores[j];
    for (let x = level + way; x in row; x += way) if (row[x] !== null) return x;
    return level;
  }

  /** Take a project to a tile's level. Its top tile gives that effort back. @param {Part} hotspot */
  press(hotspot) {
    if (!hotspot.dataset.kind) return false;
    const [j, level] = placeOf(hotspot);
    const levels = [...this.levels];
    levels[j] = levels[j] === level ? this.beside(j, level, -1) : level;
    this.set(levels);
    return true;
  }

  /** Pick an effort up, to be dropped on another project. @param {Part} hotspot */
  lift(hotspot) {
    if (!["held", "do"].includes(hotspot.dataset.kind ?? "")) return null;
    const [[from], before] = [placeOf(hotspot), this.levels];
    return (/** @type {Part | null} */ over) => {
      const [to] = over?.dataset.kind ? placeOf(over) : [from];
      const levels = [...before];
      if (to !== from && this.beside(to, before[to], 1) !== before[to]) {
        levels[from] = this.beside(from, before[from], -1);
        levels[to] = this.beside(to, before[to], 1);
      }
      if (`${levels}` !== `${this.levels}`) this.set(levels);
    };
  }

  /** Show another profile, which no earlier verdict is about. @param {number[]} levels */
  set(levels) {
    this.player.update({ levels, caption: this.describe(levels), verdict: "" });
  }

  cancel() {
    this.player.update({ levels: null, caption: "", verdict: "" }, true);
  }

  /** @param {number[]} levels @returns {string} */
  describe(levels) {
    return this.judge(levels)[1];
  }

  /** A few words and a sentence on a profile, and their colour. @param {number[]} levels */
  judge(levels) {
    const { budget, best, word, rounding } = this.table;
    const [left, earned] = [budget - total(levels), this.earns(levels)];
    const yours = `Your ${word} is ${numeral(earned)}`;
    if (left > 0) return [`${left} left`, `${yours}, and you have ${efforts(left)} left.`, "ink"];
    if (left < 0) {
      const over = `That is ${-left} over the budget of ${budget}.`;
      return [`${-left} too many`, `${over} Click a row's last filled tile to take it back.`, "undo"];
    }
    if (Math.abs(best - earned) > rounding) {
      const hint = "Another profile does better. Drag an effort to another row, or click.";
      return [`${numeral(Math.abs(best - earned))} from the best`, `${yours}. ${hint}`, "undo"];
    }
    return ["★ the best there is", `${yours}, and no profile with k = ${budget} beats it.`, "do"];
  }

  paint() {
    if (!this.player.state.levels) return;
    const [verdict, , colour] = this.judge(this.levels);
    this.paintBoard(this.levels);
    this.field("earned", numeral(this.earns(this.levels)));
    this.field("verdict", verdict)?.setAttribute("fill", `var(--rl-${colour})`);
    const left = this.table.budget - total(this.levels);
    for (const coin of all(this.player.root, "[data-coin]")) {
      coin.setAttribute("fill-opacity", Number(coin.dataset.coin) < left ? "1" : "0");
    }
  }

  /** Paint the tiles and the totals, marking how they differ from `before`.
   * @param {number[]} before */
  paintBoard(before) {
    const { levels } = this;
    const { kinds, unit, word } = this.table;
    for (const tile of all(this.player.scene.element, "[data-kind]")) {
      const [j, x] = placeOf(tile);
      const [ifFilled, ifEmpty] = x <= before[j] ? ["held", "undo"] : ["do", "empty"];
      const kind = x <= levels[j] ? ifFilled : ifEmpty;
      delete tile.dataset.landing;
      if (tile.dataset.kind === kind) continue;
      tile.dataset.kind = kind;
      tile.removeAttribute("stroke-dasharray");
      tile.setAttribute("aria-pressed", `${x <= levels[j]}`);
      const [sample] = parseSvg(kinds[kind]).children;
      for (const { name, value } of sample.attributes) tile.setAttribute(name, value);
      all(tile, ".rl-sign")[0].innerHTML = sample.innerHTML;
    }
    levels.forEach((level, j) => {
      this.field(`total ${j}`, numeral(this.earns(levels, [j])));
      this.field(`level ${j}`, numeral(level * unit));
      const ink = level > before[j] ? "do" : level < before[j] ? "undo" : "ink";
      const row = this.player.scene.element.firstElementChild?.children[j];
      for (const words of row ? all(row, ":scope > text") : []) {
        words.setAttribute("fill", `var(--rl-${ink})`);
      }
    });
    const [k, earned] = [total(levels), numeral(this.earns(levels))];
    this.field("sum", `k = ${k}${unit === 1 ? "" : ` (${numeral(k * unit)})`} · ${word} ${earned}`);
  }

  /** @param {string} name @param {string} words */
  field(name, words) {
    const found = this.player.root.querySelector(`[data-field="${name}"]`);
    if (found) write(found, words);
    return found;
  }
}

/** A tile's project and level. @param {Part} tile */
function placeOf(tile) {
  return (tile.dataset.key ?? "").split(".").map(Number);
}

interactions.spend = (player) => {
  const spending = new Spending(player);
  player.controls.buttons.prepend(makeButton("Start again", () => spending.cancel()));
  return spending;
};
