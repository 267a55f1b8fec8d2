package io.pingwheel.web.status;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.pingwheel.control.statuspage.Logo;
import io.pingwheel.web.api.BadgeSvg;
import io.pingwheel.web.http.ApiJson;
import io.vertx.core.buffer.Buffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** All the public replies of one page, ready to be sent from any thread. */
record RenderedPage(PublicView view, Map<Part, Reply> replies) {
    static final String HTML = "text/html; charset=utf-8";

    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);

    /** The files of a page, each with its name below the page's path. */
    enum Part {
        PAGE(""),
        JSON("status.json"),
        BADGE("badge.svg"),
        FEED("feed.atom"),
        LOGO("logo");

        private final String file;

        Part(String file) {
            this.file = file;
        }

        String file() {
            return file;
        }
    }

    record Reply(String mediaType, Buffer body, String tag) {
        static Reply of(String mediaType, Buffer body) {
            CRC32C sum = new CRC32C();
            sum.update(body.getBytes());
            return new Reply(mediaType, body, "\"%x-%x\"".formatted(body.length(), sum.getValue()));
        }
    }

    /** A full page has 9,000 bars, so this must not run on an event loop. */
    static RenderedPage render(PublicView view) {
        // A badge has no room to say how old it is, so a stale one must not go on saying that all is well.
        String badge = view.stale()
                ? BadgeSvg.draw("status", "unknown", "#9f9f9f")
                : view.overall().badge();
        Map<Part, Reply> replies = new EnumMap<>(Part.class);
        replies.put(Part.PAGE, Reply.of(HTML, Buffer.buffer(html("status/page", view))));
        replies.put(Part.JSON, Reply.of("application/json", Buffer.buffer(ApiJson.encode(StatusJson.page(view)))));
        replies.put(Part.BADGE, Reply.of("image/svg+xml", Buffer.buffer(badge)));
        replies.put(Part.FEED, Reply.of("application/atom+xml; charset=utf-8", Buffer.buffer(AtomFeed.of(view))));
        view.snapshot().logo().ifPresent(logo -> Logo.mediaType(logo)
                .ifPresent(type -> replies.put(Part.LOGO, Reply.of(type, logo))));
        return new RenderedPage(view, replies);
    }

    static String html(String template, Object view) {
        StringOutput html = new StringOutput();
        TEMPLATES.render(template + ".jte", view, html);
        return html.toString();
    }

    RenderedPage asStale() {
        return view.stale() ? this : render(PublicView.of(view.site(), view.snapshot(), true));
    }

    int bytes() {
        return replies.values().stream()
                .mapToInt(reply -> reply.body().length())
                .sum();
    }
}
