/** Predicting a step: the student builds each move before the greedy shows its own. */

const WRONG = "✗ Your move makes";

/** @param {number} value */
const withSign = (value) => (value >= 0 ? "+" : "") + numeral(value);

class Predicting extends Spending {
  feedback = make("p", { class: "rl-note", role: "status" });
  #reveal = makeButton("Show the best", () => this.reveal());
  /** @type {{copy: Part, title: string} | null} a wrong move, while it stands beside the best */
  #beside = null;

  /** @param {Player} player */
  constructor(player) {
    super(player);
    const check = makeButton("Check my move", () => this.check(), "rl-main");
    player.controls.buttons.prepend(check, this.#reveal, makeButton("Clear", () => this.cancel()));
    player.below.append(this.feedback);
  }

  /** @param {number} position */
  leaving(position) {
    const { seen = [], position: left } = this.player.state;
    return { levels: null, verdict: "", seen: [...new Set([...seen, left, position])] };
  }

  /** The projects that give up efforts, and those that get them. @param {number[]} levels */
  sides(levels) {
    const changed = (/** @type {number} */ way) =>
      [...levels.keys()].filter((j) => (levels[j] - this.base[j]) * way > 0);
    return { undo: changed(-1), do: changed(1) };
  }

  /** @param {number[]} levels @param {number[]} [projects] */
  gain(levels, projects) {
    return this.earns(levels, projects) - this.earns(this.base, projects);
  }

  /** @override @param {number[]} levels */
  describe(levels) {
    const { names, unit, word } = this.table;
    const clause = (/** @type {number} */ j) => {
      const change = levels[j] - this.base[j];
      const amount = numeral(Math.abs(change) * unit);
      const what = change < 0 ? `take ${amount} from` : `give ${amount} to`;
      return `${what} ${names[j]} (${withSign(this.gain(levels, [j]))})`;
    };
    const clauses = Object.values(this.sides(levels)).flat().map(clause);
    if (!clauses.length) return "Your move so far changes nothing.";
    const net = `${word === "cost" ? "net cost" : "net"} ${withSign(this.gain(levels))}`;
    return `Your move so far: ${clauses.join(", ")}: ${net}.`;
  }

  readout() {
    return this.player.frame?.facts.answer ? `Goal: k = ${this.player.state.position + 1}` : "Done";
  }

  /** Judge the move. Only the first try at a step that has not been seen is scored. */
  check() {
    const { player, levels } = this;
    const { position, seen = [], right = 0, tried = 0 } = player.state;
    const answer = player.frame?.facts.answer;
    if (!answer) return;
    if (total(levels) !== position + 1) return player.update({ verdict: "✗ Not checked yet." });
    const yours = withSign(this.gain(levels));
    const good = Math.abs(this.earns(levels) - this.earns(answer)) <= this.table.rounding;
    const scored = !seen.includes(position + 1);
    const score = { right: right + Number(good && scored), tried: tried + Number(scored) };
    if (!good) {
      const verdict = `${WRONG} ${yours}, and another does better. Change it and check again, or see the best.`;
      return player.keep({ ...score, verdict, seen: [...seen, position + 1] });
    }
    const how = `${levels}` === `${answer}` ? "is the best" : "ties with the greedy's own move";
    player.go(position + 1);
    const verdict = `✓ Right: ${yours} ${how}.${scored ? "" : " Only a first try at an unseen step is scored."}`;
    if (player.state.position > position) player.keep({ ...score, verdict });
  }

  /** Go on to the best move, and keep a copy of the student's board to stand beside it. */
  reveal() {
    const { player } = this;
    const [yours, best] = [this.levels, player.frame?.facts.answer].map((x) => withSign(this.gain(x)));
    this.field("sum", `Your move: ${yours}`);
    const copy = /** @type {Part} */ (player.scene.element.children[0].cloneNode(true));
    for (const part of all(copy, ".rl-hotspot")) part.removeAttribute("tabindex");
    player.go(player.state.position + 1);
    this.#beside = { copy, title: `The best move: ${best}` };
    player.update({ verdict: `${WRONG} ${yours}, and the best makes ${best}.` }, true);
  }

  /** @override */
  paint() {
    const { position, levels, verdict = "", right = 0, tried = 0 } = this.player.state;
    const left = position + 1 - total(this.levels);
    const toDo = left < 0 ? `${efforts(-left)} too many` : `${efforts(left)} left to place`;
    const goal = `Goal: the best profile with k = ${position + 1}. You have ${toDo}.`;
    const task = this.player.frame?.facts.answer ? goal : "That was the last step.";
    write(this.feedback, `${verdict} ${task} Score: ${right} of ${tried}.`.trim());
    this.feedback.className = `rl-note ${verdict[0] === "✗" ? "rl-bad" : verdict ? "rl-good" : ""}`;
    // Only a wrong move that has been checked, and not changed since, can stand beside the best.
    this.#reveal.hidden = !levels || !verdict.startsWith(WRONG);
    if (levels) this.paintMove(levels);
    if (levels || !verdict) this.#beside = null;
    const earned = `${this.table.word} ${numeral(this.earns(this.levels))}`;
    this.field("sum", this.#beside?.title ?? `${left > 0 ? `${left} to place · ` : ""}${earned}`);
    const { element } = this.player.scene;
    if (this.#beside) element.children[1].replaceWith(this.#beside.copy.cloneNode(true));
    element.classList.toggle("rl-compared", !!this.#beside);
  }

  /** @param {number[]} levels */
  paintMove(levels) {
    const { root } = this.player;
    this.paintBoard(this.base);
    for (const part of all(root, ".rl-idle, .rl-fly, .rl-badge")) display(part, false);
    const [trade] = all(root, ".rl-trade");
    display(trade, true);
    const sides = Object.entries(this.sides(levels));
    const gains = sides.map(([, projects]) => this.gain(levels, projects));
    const longest = Math.max(Number(trade.dataset.tallest), ...gains.map(Math.abs)) || 1;
    sides.forEach(([kind, projects], i) => {
      const length = (Number(trade.dataset.room) * Math.abs(gains[i])) / longest;
      all(trade, `[data-bar=${kind}]`)[0].setAttribute("width", `${length}`);
      this.field(kind, projects.length ? withSign(gains[i]) : "none");
    });
  }
}

interactions.predict = (player) => new Predicting(player);
