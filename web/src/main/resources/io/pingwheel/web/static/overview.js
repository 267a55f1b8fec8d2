// Keeps the ticks in the list of checks while it refreshes itself.
"use strict";

(() => {
  const ticked = new Set();
  const boxes = () => [...document.querySelectorAll("input[type=checkbox][form=bulk]")];

  function show() {
    const all = document.getElementById("tick-all");
    if (!all) return;
    for (const box of boxes()) box.checked = ticked.has(box.value);
    const count = boxes().filter((box) => box.checked).length;
    all.checked = count === boxes().length;
    all.indeterminate = count > 0 && !all.checked;
    const label = document.getElementById("ticked");
    if (label.textContent !== `${count} ticked`) label.textContent = `${count} ticked`;
  }

  document.addEventListener("change", ({ target }) => {
    const changed = target.id === "tick-all" ? boxes() : boxes().filter((box) => box === target);
    for (const box of changed) target.checked ? ticked.add(box.value) : ticked.delete(box.value);
    show();
  });

  document.addEventListener("htmx:afterSwap", show);

  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input:not([type=checkbox]), select")) {
      event.preventDefault();
      document.querySelector("[type=search]")?.focus();
    }
  });
})();
