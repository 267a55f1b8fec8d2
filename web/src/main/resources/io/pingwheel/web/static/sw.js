// Shows pushed alerts. It caches nothing: a monitor must never show an old "up".
"use strict";

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("push", (event) => {
  const { title, body, url, tag, timestamp } = event.data.json();
  event.waitUntil(self.registration.showNotification(title, { body, tag, timestamp, data: url, icon: "static/icon-192.png" }));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(self.clients.openWindow(event.notification.data));
});
