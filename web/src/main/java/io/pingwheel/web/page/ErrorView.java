package io.pingwheel.web.page;

/** The view of the error page. */
public record ErrorView(String title, String text) {}
