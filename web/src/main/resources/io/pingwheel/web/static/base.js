// What every page does. Pages work without it, but for live updates and copying.
"use strict";

document.addEventListener("htmx:configRequest", (event) => {
  event.detail.headers["X-CSRF-Token"] = document.querySelector("meta[name=csrf-token]").content;
});

// A monitor that has lost its server must not go on looking as if all were well.
document.addEventListener("htmx:afterRequest", (event) => {
  const banner = document.getElementById("offline");
  if (banner) banner.hidden = event.detail.xhr.status > 0 && event.detail.xhr.status < 500;
});

// Without PostgreSQL the banner's request gets an error page, and that page has the banner too.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (event.detail.target.id !== "stoppages" || event.detail.xhr.status === 204) return;
  if (event.detail.xhr.status === 503) event.detail.isError = false;
  const text = (root) => [...root.querySelectorAll(".stoppage")].map((line) => line.textContent).join();
  const sent = text(new DOMParser().parseFromString(event.detail.xhr.responseText, "text/html"));
  // A screen reader would read an unchanged banner again.
  event.detail.shouldSwap = sent !== text(event.detail.target) && (sent !== "" || event.detail.xhr.status === 200);
});

// A tab that nobody sees does not poll.
document.addEventListener("htmx:beforeRequest", (event) => {
  if (document.hidden && event.target.matches("[hx-trigger*=every]")) event.preventDefault();
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
  const button = event.target.closest("[data-copy]");
  if (button) copy(button);
});

document.addEventListener("keydown", (event) => {
  const menu = event.key === "Escape" && document.querySelector("details.menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

for (const field of document.querySelectorAll("[data-browser-zone]")) {
  field.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
}

async function copy(button) {
  const source = button.parentElement.querySelector("code");
  try {
    await navigator.clipboard.writeText(source.textContent);
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    getSelection().selectAllChildren(source);
    if (!document.execCommand("copy")) return;
  }
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = "Copy"), 1500);
}
