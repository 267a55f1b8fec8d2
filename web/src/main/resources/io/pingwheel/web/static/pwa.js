// Browsers offer service workers only over HTTPS and on localhost. The dashboard works without one.
"use strict";

navigator.serviceWorker?.register(new URL("../sw.js", document.currentScript.src)).catch(console.warn);
