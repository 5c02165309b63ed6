/** An animation as Python sends it. player/script.py packs what this unpacks. */

/**
 * @typedef {{name: string, width: number, height: number, option: string, layers: string[]}} Panel
 * @typedef {{caption: string, wide: Panel[], narrow: Panel[]}} Way  forward, or in reverse
 * @typedef {{nextMark: number | null, facts: any, ways: Way[]}} Frame
 * @typedef {{title: string, counter: string, first: number, last: number, markName: string,
 *   ticks: number[], options: Record<string, string>, interaction: string, facts: any}} About
 * @typedef {{about: About, shelves: Record<string, string[][]>,
 *   frames: Record<string, any>}} Script
 */

/** Each frame with its position. @param {Script} script @returns {[number, Frame][]} */
export function framesOf({ shelves, frames }) {
  /** @type {(packed: [string, number, number, string, number[]]) => Panel} */
  const panel = ([name, width, height, option, numbers]) => {
    const layers = numbers.map((i, depth) => shelves[`${width} ${name}`][depth][i]);
    return { name, width, height, option, layers };
  };
  return Object.entries(frames).map(([position, [nextMark, facts, packed]]) => {
    const ways = packed.map((/** @type {any[]} */ [caption, wide, narrow]) => {
      return { caption, wide: wide.map(panel), narrow: narrow.map(panel) };
    });
    return [Number(position), { nextMark, facts, ways }];
  });
}
