// Keeps a check's page live. A poll's answer is patched in node by node, where a swap would close what is open and
// drop the focus, the selection and the scroll positions.
"use strict";

document.addEventListener("htmx:afterRequest", (event) => {
  if (event.target.id !== "poll") return;
  const { status, responseText } = event.detail.xhr;
  // The check has been deleted, and the page for that says so.
  if (status === 404) location.reload();
  if (status !== 200) return;
  for (const fresh of [...new DOMParser().parseFromString(responseText, "text/html").body.children]) {
    patch(document.getElementById(fresh.id), fresh);
  }
  document.dispatchEvent(new Event("check:updated"));
});

function patch(live, fresh) {
  if (live.nodeType !== Node.ELEMENT_NODE) {
    if (live.data !== fresh.data) live.data = fresh.data;
    return;
  }
  for (const name of new Set([...live.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name === "open" || value === live.getAttribute(name)) continue;
    if (value === null) live.removeAttribute(name);
    else live.setAttribute(name, value);
  }
  if (!live.hasAttribute("data-drawn-by-script")) patchChildren(live, fresh);
}

// No node is ever moved, since that too would lose its state.
function patchChildren(live, fresh) {
  let next = live.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    const match = counterpart(wanted, next);
    if (match) {
      discard(next, match);
      patch(match, wanted);
      next = match.nextSibling;
    } else {
      live.insertBefore(wanted, next);
    }
  }
  discard(next, null);
}

// A node with an id is looked for among all that are left, and any other only in the next place.
function counterpart(wanted, next) {
  for (let node = next; node; node = node.nextSibling) {
    if (node.nodeName === wanted.nodeName && node.id === wanted.id) return node;
    if (!wanted.id) break;
  }
  return null;
}

// A ping that is being read stays, even when newer ones have pushed it off the page.
function discard(from, until) {
  for (let node = from; node !== until; ) {
    const following = node.nextSibling;
    if (!node.matches?.(".ping[open], .ping:focus-within")) node.remove();
    node = following;
  }
}
