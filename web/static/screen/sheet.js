// What has been typed, in the shape of a condition file, with undo. A sheet is never changed, only replaced.

/** The lists that have a grid. Any other key, such as the containers, is kept and merged whole. */
export const LISTS = ["tanks", "holds", "weights", "lifts", "heeling_moments"];
/** Tells an entry from its neighbours while it is edited. JSON leaves a symbol out. */
export const KEY = Symbol("key");

const MOST_STEPS = 500;
let made = 0;

export const keyed = (list, entry) => ({ ...entry, [KEY]: `${list}/${entry.id ?? ++made}` });

function withKeys(sheet) {
  const entriesOf = (list) => (Array.isArray(sheet[list]) ? sheet[list] : []);
  const lists = LISTS.map((list) => [list, entriesOf(list).map((entry) => (entry?.[KEY] ? entry : keyed(list, entry ?? {})))]);
  return { ...sheet, ...Object.fromEntries(lists) };
}

export class Sheet extends EventTarget {
  #past = [];
  #future = [];
  #step = null;

  constructor(data) {
    super();
    this.data = withKeys(data);
    this.isLocked = false;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** Changes that give the same `step`, one after another, are undone together. */
  change(data, step = Symbol()) {
    if (this.isLocked || data === this.data) return;
    if (step !== this.#step) this.#past = [...this.#past.slice(-MOST_STEPS), this.data];
    this.#future = [];
    this.#show(data, step);
  }

  undo() {
    if (!this.canUndo) return;
    this.#future.push(this.data);
    this.#show(this.#past.pop());
  }

  redo() {
    if (!this.canRedo) return;
    this.#past.push(this.data);
    this.#show(this.#future.pop());
  }

  /** Take back a step that is still being typed. */
  cancel(step) {
    if (step === this.#step) this.#show(this.#past.pop());
  }

  /** With someone else's work in it, which an undo must not take away. */
  replace(data) {
    [this.#past, this.#future] = [[], []];
    this.data = withKeys(data);
    this.#step = null;
    this.dispatchEvent(new Event("replace"));
  }

  #show(data, step = null) {
    [this.data, this.#step] = [data, step];
    this.dispatchEvent(new Event("edit"));
  }
}
