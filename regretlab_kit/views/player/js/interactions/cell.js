/** An answer or a table is written into its cell's code, which is what is saved and marked. */

const LITERAL = String.raw`\.\.\.|None|"[\w ,]*"|'[\w ,]*'|\[[-\d\s,[\]]*\]|\{'names': .*\}`;

/** The assignment `name = literal` in the cell that a player is the output of. */
class AnswerCell {
  /** @param {HTMLElement} root @param {string} name */
  constructor(root, name) {
    this.root = root;
    this.name = name;
  }

  /** The literal as it is typed, or null if it is out of reach or is not a plain literal. */
  read() {
    return this.#find()?.literal ?? null;
  }

  /** Replace it, and say whether that was possible. Code of the student's is never replaced.
   * @param {string} literal */
  write(literal) {
    const found = this.#find();
    if (!found || found.literal === literal) return !!found;
    const { from, editor } = found;
    const to = found.literal === "..." ? found.end : from + found.literal.length;
    editor.replace(from, to, literal);
    return this.read() === literal;
  }

  /** Give the cell's call of `edit` a variable to keep its table in. Only a click may ask this. */
  addTableVariable() {
    const editor = this.#editor();
    const [call, another] = editor?.text.matchAll(/\bedit\(((?:[^()#]|\([^()]*\))*?),?\s*\)/g) ?? [];
    if (!editor || !call || another || /edited|^%%/.test(editor.text)) return;
    const given = call[1] && `${call[1]}, `;
    editor.replace(call.index, call.index + call[0].length, `edit(${given}edited=${this.name})`);
    editor.replace(0, 0, `${this.name} = ...\n`);
  }

  #find() {
    const editor = this.#editor();
    const line = new RegExp(`^(${this.name} *= *)(${LITERAL}) *(#.*)?$`, "m");
    const match = line.exec(editor?.text ?? "");
    if (!editor || !match) return null;
    const [whole, start, literal] = match;
    return { editor, literal, from: match.index + start.length, end: match.index + whole.length };
  }

  /** @returns {{text: string, replace: (from: number, to: number, insert: string) => void} | null} */
  #editor() {
    const cell = around(this.root, ".jp-Cell, .code_cell");
    const part = /** @type {any} */ (cell?.querySelector(".cm-content, .CodeMirror-code"));
    const view = (part?.cmTile?.root ?? part?.cmView?.rootView)?.view; // CodeMirror 6
    if (view && !view.state.readOnly) {
      return {
        text: view.state.doc.toString(),
        replace: (from, to, insert) => view.dispatch({ changes: { from, to, insert } }),
      };
    }
    const old = part?.closest(".CodeMirror")?.CodeMirror; // 5, in nbclassic
    if (!old || old.isReadOnly()) return null;
    return {
      text: old.getValue(),
      replace: (from, to, insert) =>
        old.replaceRange(insert, old.posFromIndex(from), old.posFromIndex(to)),
    };
  }
}
