package io.pingwheel.notifier.kinds.twilio;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Queues a text message at Twilio. */
public final class TwilioSmsKind extends HttpKind {
    private static final int BODY_LENGTH_MAX = 1600;
    private static final String NUMBER = "\\+(?:[\\h().-]*\\d){6,15}";
    private static final String SERVICE = "MG\\p{XDigit}{32}";

    /** The recipient's number is invalid, or its owner has opted out. */
    private static final Set<String> GONE_CODES = Set.of("21211", "21610");

    private static final Field ACCOUNT_SID = Field.matching(
                    "account_sid", "Account SID", "AC\\p{XDigit}{32}", "AC and 32 hexadecimal digits")
            .help("It is on the first page of the Twilio Console.");
    private static final Field TOKEN = Field.token("token", "Auth token").help("It is shown next to the account SID.");
    private static final Field FROM = Field.matching(
                    "from",
                    "Sender",
                    NUMBER + "|" + SERVICE + "|[A-Za-z0-9 ]{1,11}",
                    "a number with + and its country code, a messaging service SID or a sender ID")
            .help("Your Twilio number, messaging service SID or alphanumeric sender ID.");
    private static final Field TO = Field.matching("to", "Phone number", NUMBER, "a number with + and its country code")
            .help("The number to text, such as +1 202 555 0142.");
    private static final Field OUTPUT = Field.of("output", "Job's output", new Field.Choice(List.of("include", "omit")))
            .orElse("include")
            .help("Twilio bills by the segment, so omitting the output makes an alert cheaper.");
    private static final Field BASE_URL =
            Field.baseUrl("https://api.twilio.com").help("Change it only for another Twilio region or a relay.");

    public TwilioSmsKind() {
        super("sms", "SMS (Twilio)", new Rate(3, 30_000), ACCOUNT_SID, TOKEN, FROM, TO, OUTPUT, BASE_URL);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        return config.with(FROM, compact(config.text(FROM))).with(TO, compact(config.text(TO)));
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        String account = config.text(ACCOUNT_SID);
        String from = config.text(FROM);
        String body = Shortening.render(
                config.text(OUTPUT).equals("omit") ? message.withOutput("") : message,
                TextLayout.PLAIN,
                BODY_LENGTH_MAX);
        return postForm(
                        config.url(BASE_URL, "/2010-04-01/Accounts/" + account + "/Messages.json"),
                        Map.of(
                                "To",
                                config.text(TO),
                                from.matches(SERVICE) ? "MessagingServiceSid" : "From",
                                from,
                                "Body",
                                body))
                .basicAuth(account + ":" + config.text(TOKEN));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        String code = Outcomes.member(reply, "code");
        return Outcomes.brokenIf(GONE_CODES.contains(code), reply, code + " " + Outcomes.member(reply, "message"));
    }

    private static String compact(String address) {
        // A (0) after the country code is dialled only from within that country.
        return address.startsWith("+") ? address.replaceAll("\\(0\\)|[^+\\d]", "") : address;
    }
}
