// A click on the bay plan fills in the slot: a box as the one to move, and a free cell as the place for one.

document.getElementById("plan")?.addEventListener("click", (event) => {
  const [kind, slot] = event.target.dataset.entry?.split("/") ?? [];
  for (const id of { containers: ["box"], slots: ["to", "slot"] }[kind] ?? []) {
    const field = document.getElementById(id);
    if (field) field.value = slot;
  }
});
