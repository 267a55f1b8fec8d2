package io.pingwheel.notifier.kinds.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.pingwheel.notifier.support.TestContext;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookKindTest extends ChannelContract {
    private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    @Override
    protected ChannelKind kind() {
        return new WebhookKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("url", providerUrl + "/hook");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        assertThat(request.headers().get("webhook-id")).isNotBlank();
        if ("application/json".equals(request.headers().get("Content-Type"))) {
            assertThat(request.json()).isNotEmpty();
        }
        return new StandIn.Reply(200, "");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getString("message")).contains(Samples.HOSTILE);
    }

    @Override
    protected boolean meansGone(int status) {
        return status == 410;
    }

    @Override
    protected boolean hasKnownReplies() {
        return false;
    }

    @Override
    protected String shown(StandIn.Request request) {
        // A program reads times as ISO 8601.
        return request.json().encode().replace("+00:00", " UTC");
    }

    @Test
    void eachEventHasItsOwnRequestAndFallsBackToTheCommonOne() {
        JsonObject config = config(provider.url())
                .put("body", "$NAME is $STATUS")
                .put("method_up", "get")
                .put("url_down", provider.url() + "/down")
                .put("method_down", "PUT")
                .put("body_down", "help");

        Stream.of(Samples.down("A", ""), Samples.up("A"), Samples.slow("A"))
                .forEach(message -> context.send(kind(), config, message));

        assertThat(provider.requests())
                .map(request -> request.method() + " " + request.path() + " " + request.body())
                .containsExactly("PUT /down help", "GET /hook ", "POST /hook A is slow");
    }

    @Test
    void requestForDownIsFiredForNoOtherEvent() {
        JsonObject config = JsonObject.of("url_down", provider.url());

        assertThat(Stream.of(Samples.up("A"), Samples.slow("A"), Samples.channelDisabled("A")))
                .allMatch(message -> context.send(kind(), config, message).equals(Outcome.SKIPPED));
        assertThat(provider.requests()).isEmpty();
    }

    @Test
    void trialTakesTheLeastAlarmingRequest() {
        JsonObject config = JsonObject.of("url_down", provider.url() + "/down", "body", "$NAME: $STATUS");

        context.send(kind(), config, Samples.trial());
        context.send(kind(), config.put("url_up", provider.url() + "/up"), Samples.trial());

        assertThat(provider.requests()).map(StandIn.Request::path).containsExactly("/down", "/up");
        assertThat(provider.last().body()).hasToString("Test from Pingwheel: test");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            $CODE $STATUS $SLUG $EXITSTATUS | 5bf66975-d4c7-4bf5-bcc8-b8d8a82ea278 down backup 3
            $NOW                            | 2027-01-15T08:00:00+00:00
            $NAMEx $OTHER $                 | é $NOW c d e f g h i jx $OTHER $
            $NAME_JSON                      | "\\u00e9 $NOW c d e f g h i j"
            $TAG1 $TAG10 $TAG11 $TAG0       | é j $TAG11 $TAG0
            $BODY $BODY_JSON                | a"b "a\\"b"
            """)
    void placeholdersAreFilledInOnePass(String template, String expected) {
        context.send(
                kind(), config(provider.url()).put("body", template), Samples.down("é $NOW c d e f g h i j", "a\"b"));

        assertThat(provider.last().body()).hasToString(expected);
    }

    @Test
    void nameStaysInsideItsPartOfTheUrlAndItsHeader() {
        JsonObject config = JsonObject.of("url", provider.url() + "/$NAME/$BODY", "headers", "X-Name: $NAME $BODY");

        context.send(kind(), config, Samples.down("@a?*~/é語\r\nX-B: 1", "out"));

        assertThat(provider.last().path()).isEqualTo("/%40a%3F%2A~/%C3%A9%E8%AA%9E%0D%0AX-B%3A%201/$BODY");
        assertThat(provider.last().headers().get("X-Name")).isEqualTo("@a?*~/é&#35486; X-B: 1 $BODY");
    }

    @Test
    void checkAndWholeBodyAreFetched() {
        UUID any = UUID.randomUUID();
        context.check = Optional.of(new Check(1, any, 1, any, CheckSettings.DEFAULT, CheckState.NEW, List.of()));
        context.body = Optional.of(Buffer.buffer("whole"));

        context.send(kind(), config(provider.url()).put("body", "$JSON $BODY"), Samples.down("A", "end"));

        assertThat(provider.last().body()).hasToString("{\"name\": \"\"} whole");
    }

    @Test
    void deletedCheckIsWrittenFromTheMessage() {
        context.send(kind(), config(provider.url()).put("body", "$JSON"), Samples.down("a\",b:\\", ""));

        assertThat(provider.last().body().toString()).startsWith("{\"name\": \"a\\\",b:\\\\\", \"slug\": \"backup\"");
    }

    @Test
    void outputThatBreaksTheTemplateIsLeftOut() {
        JsonObject config = config(provider.url())
                .put("body", "{\"log\": \"$BODY\"}")
                .put("headers", "Content-Type: application/json");

        assertThat(context.send(kind(), config, Samples.down("A", "\""))).isEqualTo(Outcome.DELIVERED);
        assertThat(provider.refusals()).hasSize(1);
        assertThat(provider.last().json().getString("log")).isEmpty();
    }

    @Test
    void signatureMatchesThePublishedVector() {
        HttpCall call =
                HttpCall.of(HttpMethod.POST, HttpUrl.parse(provider.url()), Buffer.buffer("{\"test\": 2432232314}"));

        Signer.parse(SECRET).sign(call, "msg_p5jXN8AQM9LWM0D4loKWxJek", 1_614_265_330_000L);

        assertThat(call.headers().get("webhook-signature"))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void bytesThatArriveAreSignedWithEverySecret() {
        Message message = Samples.down("語", "");
        context.send(kind(), config(provider.url()).put("signing_secret", "A".repeat(32) + " " + SECRET), message);

        MultiMap headers = provider.last().headers();
        HttpCall again = Signer.parse(SECRET)
                .sign(
                        HttpCall.of(
                                HttpMethod.POST,
                                HttpUrl.parse(provider.url()),
                                provider.last().body()),
                        message.id().toString(),
                        Long.parseLong(headers.get("webhook-timestamp")) * 1000);
        assertThat(headers.get("webhook-signature").split(" "))
                .hasSize(2)
                .contains(again.headers().get("webhook-signature"));
    }

    @ParameterizedTest
    @CsvSource({
        "POST, 302, https://script.example.org/macros/echo?key=1, Delivered",
        "POST, 303, /done, Delivered",
        "POST, 302, /hook?sent=1, Delivered",
        "POST, 302, app:done, Delivered",
        "PUT, 303, /done, Delivered",
        "PUT, 302, /done, Retry",
        "GET, 302, /done, Retry",
        "GET, 303, /done, Retry",
        "POST, 301, /done, Retry",
        "POST, 307, /done, Retry",
        "POST, 308, /done, Retry",
        "POST, 302, https://127.0.0.1/hook, Retry",
        "POST, 302, /hook/, Retry",
        "POST, 302, https://accounts.example.org/ServiceLogin?continue=1, Retry",
        "POST, 303, /users/sign_in, Retry",
        "POST, 302, /oauth2/start, Retry"
    })
    void redirectIsADeliveryOnlyWhenItPointsToAResult(String method, int status, String location, String outcome) {
        provider.answerNext(status, "", "Location", location);

        assertThat(context.send(kind(), config(provider.url()).put("method", method), Samples.up("A"))
                        .toString())
                .startsWith(outcome);
        assertThat(provider.requests()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"url,''", "url_up,http://$NAME/", "signing_secret,whsec_c2hvcnQ=", "method,TRACE"})
    void badSettingIsNamed(String field, String value) {
        assertThatThrownBy(() ->
                        ChannelConfig.create(kind(), config(provider.url()).put(field, value), TestContext.LOOPBACK))
                .hasMessageStartingWith("config." + field + " ");
    }
}
