/** An animation as Python sends it. player/packing.py packs what this unpacks. */

/**
 * @typedef {{name: string, width: number, height: number, option: string, layers: string[]}} Panel
 * @typedef {{caption: string, wide: Panel[], narrow: Panel[]}} Beat
 * @typedef {{nextMark: number | null, facts: any, ways: Beat[][]}} Frame  the beats of the move
 *   that leads to it: forward, and then perhaps in reverse
 * @typedef {{title: string, counter: string, first: number, last: number, markName: string,
 *   ticks: number[], options: Record<string, string>, interaction: string, facts: any}} About
 * @typedef {{about: About, layers: string[], frames: Record<string, any>}} PackedAnimation
 */

/** Each frame with its position. @param {PackedAnimation} packed @returns {[number, Frame][]} */
function framesOf({ layers, frames }) {
  /** @type {(packed: [string, number, number, number[], string]) => Panel} */
  const panel = ([name, width, height, indices, option]) => {
    return { name, width, height, option, layers: indices.map((i) => layers[i]) };
  };
  return Object.entries(frames).map(([position, [nextMark, facts, packed]]) => {
    const ways = packed.map((/** @type {any[][]} */ beats) =>
      beats.map(([caption, wide, narrow]) => ({ caption, wide: wide.map(panel), narrow: narrow.map(panel) })),
    );
    return [Number(position), { nextMark, facts, ways }];
  });
}
