// Subscribes this browser to Web Push, and puts the subscription into the channel's form.
"use strict";

{
  const button = document.querySelector("[data-push-key]");
  const result = document.getElementById("push-result");
  const fields = button.form.elements;

  const subscribe = async () => {
    if (!isSecureContext) throw new Error("Browsers allow this only over HTTPS and on localhost.");
    if (!("PushManager" in window)) throw new Error("This browser has no Web Push.");
    if ((await Notification.requestPermission()) !== "granted") {
      throw new Error("Allow notifications for this site in the browser's settings, then try again.");
    }
    const { pushManager } = await navigator.serviceWorker.ready;
    const options = { userVisibleOnly: true, applicationServerKey: button.dataset.pushKey };
    try {
      return await pushManager.subscribe(options);
    } catch (error) {
      if (error.name !== "InvalidStateError") throw error;
      // The browser is subscribed with the key of an earlier installation at this address.
      await (await pushManager.getSubscription())?.unsubscribe();
      return pushManager.subscribe(options);
    }
  };

  const fill = async () => {
    result.className = "muted";
    result.textContent = "Asking the browser…";
    try {
      const { endpoint, keys } = (await subscribe()).toJSON();
      fields.endpoint.value = endpoint;
      fields.p256dh.value = keys.p256dh;
      fields.auth.value = keys.auth;
      result.className = "status up";
      result.textContent = "Subscribed";
      return true;
    } catch (error) {
      result.className = "error";
      result.textContent = error.message;
      return false;
    }
  };

  button.addEventListener("click", fill);

  // Whoever skips the button on a new channel still means this browser.
  button.form.addEventListener("submit", async (event) => {
    if (fields.endpoint.value || !fields.all_checks) return;
    event.preventDefault();
    if (await fill()) button.form.requestSubmit(event.submitter);
  });
}
