// A list of tabs, which the arrow keys move along.

export class Tabs {
  constructor(list, onChoice) {
    this.tabs = [...list.querySelectorAll("[role=tab]")];
    this.onChoice = onChoice;
    for (const [index, tab] of this.tabs.entries()) {
      tab.addEventListener("click", () => this.choose(tab.dataset.tab));
      tab.addEventListener("keydown", (event) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (!step) return;
        const next = this.tabs.at((index + step) % this.tabs.length);
        next.focus();
        next.click();
      });
    }
    this.#mark(this.tabs[0].dataset.tab);
  }

  choose(name) {
    this.#mark(name);
    this.onChoice(name);
  }

  #mark(name) {
    this.chosen = name;
    const panelOf = (tab) => document.getElementById(tab.getAttribute("aria-controls"));
    const chosenPanel = panelOf(this.tabs.find((tab) => tab.dataset.tab === name));
    for (const tab of this.tabs) {
      tab.setAttribute("aria-selected", tab.dataset.tab === name);
      tab.tabIndex = tab.dataset.tab === name ? 0 : -1;
      panelOf(tab).hidden = panelOf(tab) !== chosenPanel;
    }
  }
}
