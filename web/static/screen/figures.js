// Asks the server for the figures of the sheet, and shows them. Nothing is calculated here.

import { byId, setText, showHtml } from "./dom.js";
import { ask } from "./http.js";

const GRACE_MS = 300;
const RETRY_MS = 2000;
const main = document.querySelector("main");

export class Figures extends EventTarget {
  cells = {};
  /** The path to the value that the server could not use. */
  path = [];
  unexplainedT = null;
  #asked = 0;
  #isWaiting = false;
  #html = {};
  #timer = null;

  /** `question` gives what to send. */
  constructor(shipId, question) {
    super();
    [this.url, this.question] = [`/screen/ships/${shipId}/figures`, question];
  }

  /** One request is out at a time, and a reply to any but the newest question is dropped. */
  async refresh() {
    this.#asked += 1;
    main.classList.add("stale");
    this.#timer ??= setTimeout(() => this.#withhold("OUT OF DATE", "Calculating…"), GRACE_MS);
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    for (let answered = 0; answered !== this.#asked; ) {
      const asking = this.#asked;
      try {
        const answer = await ask("POST", this.url, this.question());
        answered = asking;
        if (answered === this.#asked) this.#show(answer);
      } catch (refusal) {
        main.classList.remove("adds-up");
        this.#withhold("OUT OF DATE", `These figures do not follow from the entries. ${refusal.message}`);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.#isWaiting = false;
  }

  #show({ parts, cells, problem, path, unexplained_t: unexplainedT }) {
    const addsUp = !problem || Object.keys(cells).length > 0;
    Object.assign(this, { path, unexplainedT }, addsUp && { cells });
    for (const [id, html] of Object.entries(parts)) {
      if (this.#html[id] !== html) showHtml(byId(id), (this.#html[id] = html));
    }
    main.classList.toggle("adds-up", addsUp);
    clearTimeout(this.#timer);
    this.#timer = null;
    if (problem) this.#withhold("NO FIGURES", problem);
    else main.classList.remove("stale", "withheld");
    this.dispatchEvent(new Event("shown"));
  }

  #withhold(word, why) {
    clearTimeout(this.#timer);
    setText(byId("no-verdict"), word);
    setText(byId("why"), why);
    main.classList.add("withheld");
  }
}
