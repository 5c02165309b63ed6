/** The Code panel, and running on a line at a time. Python recorded which lines ran. */

/** A line of code whose indent narrows with the window, and which hangs if it wraps.
 * @param {string} line */
function codeLine(line) {
  const words = line.trimStart();
  const style = `--rl-indent:${line.length - words.length}`;
  return make("span", { class: "rl-code", style, "data-starts": words.slice(0, 4) }, words);
}

class Reading {
  plays = true;
  heading = make("p");
  source = make("div", { class: "rl-source", role: "group", "aria-label": "Source", tabindex: 0 });
  values = make("div", { class: "rl-values", role: "group", "aria-label": "Variables", tabindex: 0 });
  card = make("div", { class: "rl-listing" }, this.heading, this.source, this.values);

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.button = makeButton("Next line", () => this.nextLine());
    player.controls.mark.before(this.button);
    player.scene.standIns.set("Code", this.card);
    new ResizeObserver(() => this.#scrollToRunning()).observe(this.source);
  }

  /** How many lines have been run since the frame. Going to a frame clears the caption. */
  get advanced() {
    return this.player.state.caption ? this.player.state.line : 0;
  }

  nextLine() {
    const { player } = this;
    const { ahead, of } = player.frame?.facts ?? {};
    const line = this.advanced + 1;
    if (line >= ahead.length) return player.step(1);
    const source = player.about.facts.lines[ahead[line - 1]].trim().slice(0, 90);
    const caption = `Running on, line ${line} of ${of}: ${source}`;
    player.update({ line, caption, playing: false, beat: null });
  }

  cancel() {
    this.player.update({ caption: "" }, true);
  }

  /** The frame's counts and its running line, after the lines that have been run since.
   * @returns {{totals: number[], counts: number[], running: number}} */
  get tally() {
    const facts = this.player.frame?.facts;
    if (!this.advanced) return facts;
    const [totals, counts] = [[...facts.totals], [...facts.counts].fill(0)];
    for (const line of facts.ahead.slice(0, this.advanced)) {
      totals[line] += 1;
      counts[line] += 1;
    }
    return { totals, counts, running: facts.ahead[this.advanced - 1] };
  }

  paint() {
    this.button.hidden = !this.card.parentNode;
    if (this.button.hidden) return;
    const { title, values, texts } = this.player.frame?.facts ?? {};
    const { totals, counts, running } = this.tally;
    const said = `Lines run: ${total(counts)} now, ${total(totals).toLocaleString("en")} in all`;
    this.heading.replaceChildren(make("b", {}, title), " ", make("small", {}, said));

    const most = Math.max(...totals, 1);
    const rows = totals.map((runs, i) =>
      make(
        "div",
        { "aria-current": `${i === running}`, class: counts[i] ? "rl-ran" : "" },
        make("small", {}, counts[i] ? `+${counts[i]}` : ""),
        make("span", { class: "rl-runs", style: `--rl-bar:${(100 * runs) / most}%` }, `${runs || ""}`),
        codeLine(this.player.about.facts.lines[i]),
      ),
    );
    patch(this.source, make("div", {}, ...rows));
    this.#scrollToRunning();

    const variable = (/** @type {number} */ i) =>
      make(texts[i][0] === "*" ? "mark" : "code", {}, texts[i].replace(/^\*/, ""));
    this.values.replaceChildren(...values[this.advanced].map(variable));
    const changed = this.values.querySelector("mark");
    if (changed) this.values.scrollTop = changed.offsetTop - this.values.offsetTop;
  }

  /** If the running line is out of sight, bring it to the middle. The page itself stays still. */
  #scrollToRunning() {
    const { scrollTop, clientHeight } = this.source;
    const row = /** @type {HTMLElement | null} */ (this.source.querySelector("[aria-current=true]"));
    if (!row) return;
    const top = row.offsetTop - scrollTop;
    if (top < 0 || top + row.offsetHeight > clientHeight) this.source.scrollTop += top - clientHeight / 2;
  }
}

interactions.code = (player) => new Reading(player);
