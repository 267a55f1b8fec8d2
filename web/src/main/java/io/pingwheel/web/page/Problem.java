package io.pingwheel.web.page;

/** The view of the error page. */
public record Problem(String title, String text) {}
