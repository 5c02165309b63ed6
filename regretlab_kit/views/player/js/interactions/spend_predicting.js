/** Predicting a step: the student builds each move before the greedy shows its own. */

/** @param {number} value */
const withSign = (value) => (value >= 0 ? "+" : "") + numeral(value);

class Predicting extends Spending {
  feedback = make("p", { class: "rl-note", role: "status" });

  /** @param {Player} player */
  constructor(player) {
    super(player);
    const check = makeButton("Check my move", () => this.check(), "rl-main");
    player.controls.buttons.prepend(check, makeButton("Clear", () => this.cancel()));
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

  /** @override @param {number[]} levels */
  set(levels) {
    this.player.update({ levels, caption: this.describe(levels), verdict: "" });
  }

  check() {
    const { player, levels } = this;
    const { position, seen = [], right = 0, tried = 0 } = player.state;
    const answer = player.frame?.facts.answer;
    if (!answer) return;
    if (total(levels) !== position + 1) {
      player.update({ verdict: `✗ Not checked. ${this.legality()}` });
      return;
    }
    const [yours, best] = [this.gain(levels), this.gain(answer)];
    const good = Math.abs(this.earns(levels) - this.earns(answer)) <= this.table.rounding;
    let verdict = `✗ Your move makes ${withSign(yours)}, and the best makes ${withSign(best)}.`;
    if (`${levels}` === `${answer}`) verdict = `✓ Right: ${withSign(yours)} is the best.`;
    else if (good) verdict = `✓ Right: your ${withSign(yours)} ties with the greedy's own move.`;
    const scored = !seen.includes(position + 1);
    if (!scored) verdict += " You had seen that step, so it is not scored.";
    player.go(position + 1);
    const score = { right: right + Number(good && scored), tried: tried + Number(scored) };
    if (player.state.position > position) player.keep({ ...score, verdict });
  }

  legality() {
    const [k, spent] = [this.player.state.position + 1, total(this.levels)];
    if (spent === k) return `A legal move: it makes k = ${k}.`;
    return `Not a legal move yet: your profile has ${efforts(spent)}, and it needs ${k}.`;
  }

  /** @override */
  paint() {
    const { position, levels, verdict = "", right = 0, tried = 0 } = this.player.state;
    let prompt = `Click tiles, or drag efforts, to make the best profile with k = ${position + 1}.`;
    if (verdict) prompt = `Now k = ${position + 1}.`;
    if (levels) prompt = this.legality();
    if (!this.player.frame?.facts.answer) prompt = "That was the last step.";
    const said = verdict.includes("Not checked") ? verdict : `${verdict} ${prompt}`;
    write(this.feedback, `${said} Score: ${right} of ${tried}.`.trim());
    const legal = levels && total(levels) === position + 1;
    const tone = verdict[0] === "✗" ? "rl-bad" : verdict || legal ? "rl-good" : "";
    this.feedback.className = `rl-note ${tone}`;
    if (levels) this.paintMove(levels);
  }

  /** @param {number[]} levels */
  paintMove(levels) {
    const { root } = this.player;
    this.paintBoard(this.base);
    for (const part of all(root, ".rl-idle, .rl-fly, .rl-badge")) part.setAttribute("display", "none");
    const [trade] = all(root, ".rl-trade");
    trade.removeAttribute("display");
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
