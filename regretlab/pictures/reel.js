// Plays the frames that reel.py stored. All drawing was done in Python.
const reels = document.querySelectorAll(".rl-reel");
for (const reel of reels) {
  const part = (selector) => reel.querySelector(selector);
  const { layers, frames, marks } = JSON.parse(part("script").textContent);
  const [scrubber, speed, scene] = ["input", "select", ".rl-scene"].map(part);
  const [first, last] = [Number(scrubber.min), Number(scrubber.max)];
  let at = Number(scrubber.value);
  let timer = null;

  function show(position) {
    if (position < first || position > last || position === at) return;
    const [caption, numbers] = frames[position - first][Number(position === at - 1)];
    scene.style.setProperty("--rl-time", `${0.6 * speed.value}s`);
    scene.innerHTML = numbers.map((number) => layers[number]).join("");
    scene.setAttribute("aria-label", caption);
    part(".rl-caption").textContent = caption;
    part(".rl-at").textContent = scrubber.value = at = position;
  }
  function pause() {
    clearTimeout(timer);
    timer = null;
    part("[name=play]").textContent = "Play";
  }
  function tick() {
    show(at === last ? first : at + 1);
    if (at === last) return pause();
    timer = setTimeout(tick, 1000 * speed.value);
    part("[name=play]").textContent = "Pause";
  }
  function jump(position) {
    pause();
    show(position);
  }
  const actions = {
    play: () => (timer === null ? tick() : pause()),
    back: () => jump(at - 1),
    forward: () => jump(at + 1),
    mark: () => jump(marks.find((mark) => mark > at) ?? marks[0] ?? at),
    first: () => jump(first),
    last: () => jump(last),
  };
  const keys = {
    " ": "play", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward",
    n: "mark", N: "mark", Home: "first", End: "last",
  };
  for (const button of reel.querySelectorAll("button")) button.onclick = actions[button.name];
  scrubber.oninput = () => jump(Number(scrubber.value));

  // A page that is nothing but a player takes keys at once, as slides do.
  const alone = reels.length === 1 && !document.querySelector("nav");
  (alone ? document : reel).addEventListener("keydown", (event) => {
    const own = event.target === speed || (event.key === " " && event.target.tagName === "BUTTON");
    if (own || !keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[keys[event.key]]();
  });
}
