// Lines under the strip. Each has a topic, and a later line on a topic replaces the earlier one.

import { byId, element } from "./dom.js";

const shown = new Map();

/** `actions` maps a button's label to what it does. */
export function tell(topic, text, { actions = {}, isProblem = false } = {}) {
  if (shown.get(topic)?.firstChild.textContent === text) return;
  withdraw(topic);
  const buttons = Object.entries(actions).map(([label, act]) => {
    const button = element("button", {}, label);
    button.addEventListener("click", act);
    return button;
  });
  const kind = isProblem ? "notice problem" : "notice";
  shown.set(topic, element("p", { class: kind, "data-topic": topic }, element("span", {}, text), ...buttons));
  byId("notices").append(shown.get(topic));
}

export function tellUntilRead(topic, text, isProblem = false) {
  tell(topic, text, { actions: { Close: () => withdraw(topic) }, isProblem });
}

export function withdraw(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
