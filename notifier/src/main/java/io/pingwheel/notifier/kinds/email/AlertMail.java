package io.pingwheel.notifier.kinds.email;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.outbound.mail.Mail;
import io.pingwheel.outbound.mail.Mailbox;
import java.util.stream.Collectors;

/** Lays a message out as text and as HTML. The HTML loads nothing, and its styles are inline for mail programs' sake. */
public final class AlertMail {
    private static final String FOOTER = "Sent by Pingwheel to %s, a recipient of one of its email channels.";
    private static final String OWNER_FOOTER = "Sent by Pingwheel to %s, an owner of this project.";
    private static final String OPERATOR_FOOTER = "Sent by Pingwheel to %s, one of its operators.";

    private static final String PAGE =
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%1$s</title>
            </head>
            <body style="margin:0;padding:24px 12px;background:#f4f5f7">
            <table role="presentation" align="center" width="100%%" cellpadding="0" cellspacing="0" \
            style="max-width:600px;table-layout:fixed;color:#1f2933;overflow-wrap:anywhere;\
            font:15px/1.5 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif">
            <tr><td style="padding:24px;background:#ffffff;border-top:4px solid %2$s;border-radius:6px">
            <h1 style="margin:0 0 12px;font-size:20px;line-height:1.3;font-weight:600">%1$s</h1>
            <p style="margin:0 0 16px">%3$s</p>
            %4$s%5$s<a href="%6$s" style="display:inline-block;padding:9px 16px;border-radius:6px;\
            background:#1f2933;color:#ffffff;text-decoration:none">Open in Pingwheel</a>
            </td></tr>
            <tr><td style="padding:16px 24px;font-size:12px;color:#616e7c">%7$s</td></tr>
            </table>
            </body>
            </html>""";

    private static final String FACT =
            """
            <tr><th scope="row" align="left" valign="top" \
            style="padding:2px 16px 2px 0;font-weight:400;color:#616e7c;white-space:nowrap">%s</th>\
            <td style="padding:2px 0">%s</td></tr>
            """;

    private static final String OUTPUT =
            """
            <p style="margin:0 0 4px;color:#616e7c">Output</p>
            <pre style="margin:0 0 20px;padding:12px;background:#f4f5f7;border-radius:6px;white-space:pre-wrap;\
            font:13px/1.45 ui-monospace,Menlo,Consolas,monospace">%s</pre>
            """;

    private AlertMail() {}

    static Mail of(Message message, Mailbox to) {
        return mail(message, message.link(), to, FOOTER.formatted(to.address()));
    }

    /** A notice about a channel for an owner of its project, with a link to the channel's page. */
    public static Mail forOwner(Message notice, String page, Mailbox to) {
        return mail(notice, page, to, OWNER_FOOTER.formatted(to.address()));
    }

    public static Mail forOperator(Message notice, Mailbox to) {
        return mail(notice, notice.link(), to, OPERATOR_FOOTER.formatted(to.address()));
    }

    private static Mail mail(Message message, String link, Mailbox to, String footer) {
        return new Mail(message.id(), to, message.title(), text(message, link, footer), html(message, link, footer));
    }

    private static String text(Message message, String link, String footer) {
        String output = message.output().isEmpty() ? "" : "Output:\n" + message.output() + "\n\n";
        return message.title() + "\n\n" + message.textWithFacts() + "\n\n" + output + link + "\n\n" + footer;
    }

    private static String html(Message message, String link, String footer) {
        String facts = message.facts().stream()
                .map(fact -> FACT.formatted(
                        Escapes.html(fact.label()), Escapes.html(fact.value()).replace("\n", "<br>\n")))
                .collect(Collectors.joining());
        return PAGE.formatted(
                Escapes.html(message.title()),
                colour(message.tone()),
                Escapes.html(message.text()).replace("\n", "<br>\n"),
                facts.isEmpty() ? "" : "<table cellspacing=\"0\" style=\"margin:0 0 16px\">\n" + facts + "</table>\n",
                message.output().isEmpty() ? "" : OUTPUT.formatted(Escapes.html(message.output())),
                Escapes.html(link),
                Escapes.html(footer));
    }

    private static String colour(Message.Tone tone) {
        return switch (tone) {
            case DOWN -> "#c0392b";
            case UP -> "#2e8555";
            case WARNING -> "#b7791f";
            case INFO -> "#616e7c";
        };
    }
}
