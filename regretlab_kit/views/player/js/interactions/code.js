/** The Code panel: scroll it, and run on a line at a time. Python recorded which lines ran. */

const [CODE_TOP, CODE_ROW, CODE_BASE] = [44, 15, 11]; // as in pictures/lessons/listing.py

class Reading {
  plays = true;
  values = make("div", { class: "rl-values", role: "group", "aria-label": "Variables", tabindex: 0 });
  #wheeled = 0;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.button = makeButton("Next line", () => this.nextLine());
    player.below.append(this.values);
    player.controls.mark.before(this.button);
    player.scene.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** The panel's card, which knows each line's first row, and how many rows fit. */
  get page() {
    const card = all(this.player.scene.element, ".rl-code").at(0);
    const starts = card?.dataset.starts?.split(" ").map(Number) ?? [0];
    return { card, starts, rows: starts.at(-1) ?? 0, shown: Number(card?.dataset.shown) };
  }

  /** How many lines have been run since the frame. Going to a frame clears the caption. */
  get advanced() {
    return this.player.state.caption ? this.player.state.line : 0;
  }

  /** The first row in the window. */
  get first() {
    return this.parts("source").findIndex((row) => !row.hasAttribute("display"));
  }

  /** @param {string} name */
  parts(name) {
    return all(this.player.scene.element, `[data-rows=${name}] > *`);
  }

  nextLine() {
    const { ahead, of } = this.player.frame?.facts ?? {};
    const line = this.advanced + 1;
    if (line >= ahead.length) return this.player.step(1);
    const { starts } = this.page;
    const rows = this.parts("source").slice(starts[ahead[line - 1]], starts[ahead[line - 1] + 1]);
    const source = rows.map((row) => row.textContent?.replace(/^↳ /, "")).join(" ");
    const caption = `Running on, line ${line} of ${of}: ${source.slice(0, 90)}`;
    this.player.update({ line, caption, playing: false, beat: null });
  }

  cancel() {
    this.player.update({ caption: "" }, true);
  }

  /** @param {Part} hotspot */
  press(hotspot) {
    const way = { up: -1, down: 1 }[hotspot.dataset.key ?? ""];
    if (way) this.scroll(this.first + way * (this.page.shown - 4));
    return !!way;
  }

  /** At either end of the code, the wheel goes back to moving the page. @param {WheelEvent} event */
  wheel(event) {
    const { card, rows, shown } = this.page;
    if (event.ctrlKey || !card || !around(event.target, "svg")?.contains(card)) return;
    if (this.first === (event.deltaY < 0 ? 0 : rows - shown)) return;
    event.preventDefault();
    this.#wheeled += event.deltaMode ? event.deltaY : event.deltaY / CODE_ROW / 2;
    this.scroll(this.first + Math.trunc(this.#wheeled));
    this.#wheeled %= 1;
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

  /** Move the window, and draw the counts beside its rows.
   * @param {number} to */
  scroll(to) {
    const { card, starts, rows, shown } = this.page;
    const { totals, counts, running } = this.tally;
    const [first, most] = [clamp(to, 0, rows - shown), Math.max(...totals)];
    const band = `width="${Number(card?.getAttribute("width")) - 14}" height="${CODE_ROW}"`;
    /** @type {Record<string, string>} */
    const drawn = { ran: "", lit: "", mark: "", bars: "", totals: "", counts: "" };
    this.parts("source").forEach((words, row) => {
      const inWindow = first <= row && row < first + shown;
      display(words, inWindow);
      if (!inWindow) return;
      const [line, y] = [starts.findIndex((start) => start > row) - 1, CODE_ROW * row];
      const text = (/** @type {string} */ said) => `<text y="${y + CODE_BASE}">${said}</text>`;
      if (counts[line]) drawn.ran += `<rect y="${y}" ${band}/>`;
      if (line === running) drawn.lit += `<rect y="${y}" ${band}/>`;
      if (row === starts[running]) drawn.mark = text("▸");
      if (row !== starts[line] || !totals[line]) return;
      const long = 1 + Math.floor((37 * totals[line]) / most);
      drawn.bars += `<rect y="${y}" x="-${long}" width="${long}" height="${CODE_ROW - 1}"/>`;
      drawn.totals += text(shortCount(totals[line], 5));
      if (counts[line]) drawn.counts += text(`+${shortCount(counts[line], 4)}`);
    });
    const scene = this.player.scene.element;
    for (const group of all(scene, "[data-rows]")) {
      const [across, name] = [group.getAttribute("transform")?.split(" ")[0], group.dataset.rows];
      group.setAttribute("transform", `${across} ${CODE_TOP - CODE_ROW * first})`);
      if (name && name in drawn) group.innerHTML = drawn[name];
    }
    all(scene, ".rl-thumb")[0]?.setAttribute("y", `${CODE_TOP + (CODE_ROW * shown * first) / rows}`);
  }

  paint() {
    const { card, starts, rows, shown } = this.page;
    this.button.hidden = this.values.hidden = !card || !rows;
    if (this.button.hidden) return;
    const { values, texts } = this.player.frame?.facts ?? {};
    const variable = (/** @type {number} */ i) =>
      make(texts[i][0] === "*" ? "mark" : "code", {}, texts[i].replace(/^\*/, ""));
    this.values.replaceChildren(...values[this.advanced].map(variable));
    if (!this.advanced) return this.scroll(this.first);
    const { totals, running } = this.tally;
    const sum = total(totals).toLocaleString("en");
    write(all(this.player.root, ".rl-tally")[0], `Lines run: ${this.advanced} now, ${sum} in all`);
    const [top, end] = starts.slice(running);
    this.scroll(top >= this.first && end <= this.first + shown ? this.first : top - 3);
  }
}

/** A count in about so many digits. @param {number} count @param {number} digits */
function shortCount(count, digits) {
  const rounded = count.toLocaleString("en", { notation: "compact" }).replace("K", "k");
  return count < 10 ** digits ? `${count}` : rounded;
}

interactions.code = (player) => new Reading(player);
