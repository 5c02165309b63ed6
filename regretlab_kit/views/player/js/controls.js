/** The scrubber and the buttons that every view shares. */

const SPEEDS = { slow: 3, normal: 1.5, fast: 0.5, "10 a second": 0.1 }; // seconds for each frame
const KEYS = "Keys: ← → step, Page Up and Down go beat by beat, Space plays, N jumps, Home, End, F fills the screen";

class Controls {
  element = make("div", { class: "rl-controls" });
  #slider = make("input", { type: "range", autocomplete: "off" });
  #readout = make("span", { class: "rl-readout" });
  #ticks = make("div", { class: "rl-ticks" });
  #options = make("span", { class: "rl-options" });
  #speed = make("select", { "aria-label": "Speed", title: "Speed" });

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.play = makeButton("Play", () => player.toggle(), "rl-main");
    this.mark = makeButton("", () => player.nextMark(), "rl-step");
    this.full = makeButton("Full screen", () => player.toggleFullScreen(), "rl-full");
    this.stepping = [
      makeButton("Back", () => player.step(-1), "rl-step"),
      makeButton("Forward", () => player.step(1), "rl-step"),
    ];
    for (const [name, seconds] of Object.entries(SPEEDS)) {
      this.#speed.append(new Option(name, `${seconds}`, false, name === "normal"));
    }
    this.#speed.addEventListener("change", () => {
      player.root.style.setProperty("--rl-time", `${0.6 * this.seconds}s`);
      player.update({});
    });
    this.#slider.addEventListener("input", () => player.go(this.#slider.valueAsNumber));
    this.#options.addEventListener("change", () => {
      const boxes = [...this.#options.querySelectorAll("input")];
      player.update({ shown: boxes.filter((box) => box.checked).map((box) => box.value) });
    });
    const track = make("div", { class: "rl-track" }, this.#ticks, this.#slider);
    this.scrubber = make("div", { class: "rl-scrubber" }, this.#readout, track);
    this.buttons = make("div", { class: "rl-row", title: KEYS }, this.play, ...this.stepping);
    this.buttons.append(this.mark, this.#speed, this.#options, this.full);
    this.element.append(this.scrubber, this.buttons);
  }

  get seconds() {
    return Number(this.#speed.value);
  }

  /** Suit the controls to the animation. */
  describe() {
    const { first, last, counter, markName, ticks, options } = this.player.about;
    const still = first === last;
    for (const part of [this.scrubber, ...this.stepping]) part.hidden = still;
    this.play.hidden = this.#speed.hidden = !this.player.plays;
    this.mark.hidden = !markName;
    write(this.mark, `Next ${markName}`);
    setAttributes(this.#slider, { min: first, max: last, "aria-label": counter });
    this.#readout.style.minWidth = `${`${counter} = ${last}`.length}ch`;
    this.#ticks.replaceChildren(...ticks.map((at) => make("i", { style: `left:${at}%` })));
    const boxes = Object.entries(options).map(([value, words]) =>
      make("label", {}, make("input", { type: "checkbox", value }), words),
    );
    patch(this.#options, make("span", {}, ...boxes));
  }

  /** Show the player's state. */
  follow() {
    const { position, playing, shown } = this.player.state;
    const { counter } = this.player.about;
    this.#slider.value = `${position}`;
    const sign = this.player.midMove ? " →" : counter.length === 1 ? " =" : "";
    write(this.#readout, this.player.interaction?.readout?.() ?? `${counter}${sign} ${position}`);
    write(this.play, playing ? "Pause" : "Play");
    for (const box of this.#options.querySelectorAll("input")) {
      box.checked = shown.includes(box.value);
    }
  }
}
