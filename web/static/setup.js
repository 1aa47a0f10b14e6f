// Files are sent as soon as they are chosen or dropped.

const files = document.getElementById("files");

files.addEventListener("change", () => {
  document.getElementById("reading").hidden = false;
  files.form.requestSubmit();
});
