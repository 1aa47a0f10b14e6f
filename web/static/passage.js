// Once the plan is typed over, the figures on the page are no longer its own.
const notice = document.getElementById("passage-changed");

document.getElementById("plan")?.addEventListener("input", () => {
  if (notice) {
    notice.hidden = false;
    document.getElementById("passage-verdict").hidden = true;
    document.getElementById("passage").classList.add("plan-changed");
  }
});
