package io.pingwheel.notifier.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Adds a table of replies, and a check of the stand-in itself, to what every kind must do. */
public abstract class HttpKindContract extends ChannelContract {
    /** A provider's reply, and what it means. */
    public record Meaning(int status, String body, Outcome outcome) {}

    protected abstract List<Meaning> meanings();

    protected static Meaning broken(int status, String body, String reason) {
        return new Meaning(status, body.replace('\'', '"'), new Outcome.Broken(reason));
    }

    protected static Meaning rejected(int status, String body, String reason) {
        return new Meaning(status, body.replace('\'', '"'), new Outcome.Rejected(reason));
    }

    protected static Meaning retried(int status, String body, String reason, long waitMs) {
        return new Meaning(status, body.replace('\'', '"'), new Outcome.Retry(reason, waitMs));
    }

    protected static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    }

    protected static JsonObject postedJson(StandIn.Request request) {
        assertThat(request.method()).isEqualTo("POST");
        assertThat(request.headers().get("Content-Type")).isEqualTo("application/json");
        return request.json();
    }

    protected static Map<String, String> postedForm(StandIn.Request request) {
        assertThat(request.method()).isEqualTo("POST");
        assertThat(request.headers().get("Content-Type")).isEqualTo("application/x-www-form-urlencoded");
        return request.form();
    }

    /** Sends with some settings changed. */
    protected final Outcome sendWith(JsonObject changes, Message message) {
        return context.send(kind(), config(provider.url()).mergeIn(changes), message);
    }

    @Test
    final void repliesMeanWhatTheProviderSays() {
        assertThat(meanings()).isNotEmpty().allSatisfy(meaning -> {
            provider.answerNext(meaning.status(), meaning.body());
            assertThat(send(Samples.trial())).isEqualTo(meaning.outcome());
        });
    }

    @Test
    final void standInRefusesARequestWithoutItsFields() {
        send(Samples.trial());
        StandIn.Request good = provider.last();
        Buffer body = Buffer.buffer(good.body().toString().startsWith("{") ? "{}" : "a=b");
        assertThatThrownBy(() -> assertThat(answer(new StandIn.Request(
                                        good.method(), good.path(), good.query(), good.headers(), body))
                                .status())
                        .isLessThan(300))
                .isInstanceOfAny(AssertionError.class, RuntimeException.class);
    }
}
