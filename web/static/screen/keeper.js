// Keeps every edit: in this browser at once, and on the server as soon as it can. Notices other people's.

import { ask } from "./http.js";
import { applied, clashes, differences } from "./merge.js";
import { tell, tellUntilRead, withdraw } from "./notices.js";

const PAUSE_MS = 400;
const POLL_MS = 2000;
const CONFLICT = 409;

function named(changes) {
  const names = [...changes].map((change) => change.name);
  return names.slice(0, 8).join(", ") + (names.length > 8 ? ` and ${names.length - 8} more` : "");
}

export class Keeper extends EventTarget {
  /** The last Refusal, until the server answers again. */
  trouble = null;
  hasClash = false;
  isKeptHere = true;
  #timer;
  #work = Promise.resolve();
  /** The sheet last agreed with the server: as it is here, and as the server holds it. */
  #mine;
  #theirs;
  /** Sent, and perhaps stored, though no answer came. */
  #unanswered = null;
  /** Each tab has a shelf of its own, so that none clears or overwrites another's. */
  #tab = Math.random().toString(36).slice(2);
  #shelvesLeft = [];

  constructor(sheet, state, user) {
    super();
    [this.sheet, this.user, this.maySave] = [sheet, user, user.role !== "viewer"];
    this.#agree(state, sheet.data);
    sheet.addEventListener("edit", () => {
      setTimeout(() => this.#keepHere()); // after the request for figures has left
      this.#later(PAUSE_MS);
    });
    addEventListener("pagehide", () => this.#keepHere());
  }

  get isUnsaved() {
    return this.sheet.data !== this.#mine || this.#unanswered !== null;
  }

  get #url() {
    return `/screen/conditions/${this.record.id}`;
  }

  get #shelves() {
    return `loadcomp/${this.user.name}/${this.record.voyage_id}/${this.record.id}/`;
  }

  get #shelf() {
    return this.#shelves + this.#tab;
  }

  start() {
    if (this.maySave) this.#shelvesLeft = Object.keys(localStorage).filter((key) => key.startsWith(this.#shelves));
    this.#recover();
    this.#later(this.isUnsaved ? 0 : POLL_MS);
  }

  /** What other tabs left, one after another. No condition has version 0, so each is joined with what the server holds. */
  #recover() {
    while (!this.isUnsaved && this.#shelvesLeft.length) {
      const shelf = this.#shelvesLeft.pop();
      const left = JSON.parse(localStorage.getItem(shelf));
      if (!left) continue;
      this.record = { ...this.record, version: 0 };
      [this.#mine, this.#theirs, this.#unanswered] = [left.mine, left.theirs, left.unanswered];
      this.sheet.replace(left.sheet);
      this.#keepHere();
      localStorage.removeItem(shelf);
      tellUntilRead("recovered", "Edits that had not reached the server have been recovered.");
    }
  }

  /** Whether the server now holds what is on the screen. */
  async flush() {
    const isOnOldData = this.record.ship_revision !== this.presentShipRevision && !this.record.signatures.length;
    await this.#turn(isOnOldData);
    if (this.isUnsaved) await this.#turn();
    return !this.trouble && !(this.isUnsaved && this.maySave);
  }

  forget() {
    clearTimeout(this.#timer);
    this.#clearShelf();
    [this.#mine, this.#unanswered] = [this.sheet.data, null];
  }

  #later(delayMs) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#turn(), delayMs);
    this.dispatchEvent(new Event("state"));
  }

  /** One request at a time, so that versions arrive in order. */
  #turn(mustSave = false) {
    this.#work = this.#work.then(async () => {
      try {
        if (this.hasClash) return;
        await (this.maySave && (this.isUnsaved || mustSave) ? this.#save() : this.#look());
        this.trouble = null;
        this.#recover();
      } catch (refusal) {
        this.trouble = refusal;
      } finally {
        this.#later(this.isUnsaved && this.maySave && !this.trouble ? PAUSE_MS : POLL_MS);
      }
    });
    return this.#work;
  }

  async #save() {
    const [sent, earlier] = [this.sheet.data, this.#unanswered];
    this.#unanswered ??= sent;
    this.#keepHere();
    try {
      const state = await ask("PUT", this.#url, { version: this.record.version, sheet: sent });
      this.#clearShelf();
      this.#agree(state, sent);
      this.#keepHere();
    } catch (refusal) {
      if (refusal.status !== CONFLICT) throw refusal;
      const state = await ask("GET", `${this.#url}?latest`);
      if (earlier && !differences(earlier, state.sheet).size) [this.#mine, this.#theirs] = [earlier, state.sheet];
      this.#unanswered = null;
      this.#meet(state);
    }
  }

  async #look() {
    const state = await ask("GET", `${this.#url}?version=${this.record.version}`);
    if (state.sheet) this.#meet(state);
    else [this.record, this.presentShipRevision] = [state.record, state.present_ship_revision];
  }

  /** Someone else has saved. Their changes and ours are joined, unless both touch one entry. */
  #meet(state) {
    const [mine, theirs] = [differences(this.#mine, this.sheet.data), differences(this.#theirs, state.sheet)];
    const [both, who] = [clashes(mine, theirs), state.record.saved_by];
    if (both.length && this.maySave) {
      this.hasClash = true;
      const text = `Not saved: ${who} has also changed ${named(both.map((address) => theirs.get(address)))}. Their figures stay in this condition.`;
      const actions = { "Keep mine as a new condition": () => this.#saveCopy(), "Take their figures for these": () => this.#giveWay(state) };
      tell("others", text, { actions, isProblem: true });
      return;
    }
    this.#join(state, mine, theirs.size > 0);
    if (theirs.size) tellUntilRead("others", `${who} is also editing this condition, and has changed ${named(theirs.values())}. The figures include that.`);
  }

  #join(state, mine, hasTheirs) {
    this.#clearShelf();
    if (hasTheirs) this.sheet.replace(applied(state.sheet, mine, this.sheet.data));
    this.#agree(state, mine.size ? state.sheet : this.sheet.data);
    this.#keepHere();
  }

  #giveWay(state) {
    const mine = differences(this.#mine, this.sheet.data);
    for (const address of differences(this.#theirs, state.sheet).keys()) mine.delete(address);
    this.hasClash = false;
    withdraw("others");
    this.#join(state, mine, true);
    this.#later(0);
  }

  async #saveCopy() {
    try {
      const sheet = { ...this.sheet.data, name: `${this.sheet.data.name ?? ""} (${this.user.name})`.slice(-200) };
      const { record } = await ask("PUT", this.#url, { sheet });
      this.forget();
      location.assign(`/conditions/${record.id}`);
    } catch (refusal) {
      tellUntilRead("copy", `No copy was made. ${refusal.message}`, true);
    }
  }

  #agree(state, mine) {
    [this.record, this.presentShipRevision] = [state.record, state.present_ship_revision];
    [this.#mine, this.#theirs, this.#unanswered] = [mine, state.sheet, null];
    history.replaceState(null, "", `/conditions/${state.record.id}`);
  }

  #clearShelf() {
    localStorage.removeItem(this.#shelf);
  }

  #keepHere() {
    if (!this.maySave || !this.isUnsaved) return this.#clearShelf();
    const left = { sheet: this.sheet.data, mine: this.#mine, theirs: this.#theirs, unanswered: this.#unanswered };
    try {
      localStorage.setItem(this.#shelf, JSON.stringify(left));
      this.isKeptHere = true;
    } catch {
      this.isKeptHere = false;
    }
  }
}
