package io.pingwheel.notifier.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of channel over HTTP must do. A kind's test extends this, with its provider's rules. */
public abstract class ChannelContract {
    protected final TestContext context = new TestContext();
    protected final StandIn provider = new StandIn(this::answer);

    protected abstract ChannelKind kind();

    /** Valid settings for a provider at the given address. */
    protected abstract JsonObject config(String providerUrl);

    /** The provider's documented rules: credentials, shape, lengths and markup. */
    protected abstract StandIn.Reply answer(StandIn.Request request);

    /** Fails if the provider would notify anybody, or apply markup, because of {@link Samples#HOSTILE} in the request. */
    protected abstract void assertInert(StandIn.Request request);

    /** All that a reader would see, with the provider's escapes undone as far as the tests here need. */
    protected String shown(StandIn.Request request) {
        return content(request).toString();
    }

    /** The body, decrypted if the kind encrypts it. */
    protected Buffer content(StandIn.Request request) {
        return request.body();
    }

    protected final Outcome send(Message message) {
        return context.send(kind(), config(provider.url()), message);
    }

    @AfterEach
    final void stopProvider() {
        provider.close();
    }

    @Test
    final void alertLetsItsReaderAct() {
        String output = "0123456789".repeat(49) + "full  disk";

        assertThat(send(Samples.down("Backup", "x".repeat(500) + output)))
                .as("%s", provider.refusals())
                .isEqualTo(Outcome.DELIVERED);

        assertThat(shown(provider.last()))
                .contains(
                        "Backup",
                        "exited with status 3",
                        "07:00:00 UTC",
                        output,
                        Samples.SITE.checkUrl(UniqueKey.of(Samples.CHECK)))
                .doesNotContain(Samples.CHECK.toString());
    }

    @Test
    final void everyKindOfMessageIsTaken() {
        List<Message> messages = new ArrayList<>(List.of(
                Samples.down("", ""),
                Samples.up("Backup"),
                Samples.slow("Backup"),
                Samples.channelDisabled("Ops"),
                Samples.trial()));
        if (kind().digests()) {
            messages.add(Samples.digest(5000, "Backup"));
        }

        messages.forEach(this::assertTaken);
    }

    @Test
    final void usersTextStaysText() {
        assertTaken(Samples.down(Samples.HOSTILE, Samples.HOSTILE));
        assertInert(provider.last());
        assertTaken(kind().digests() ? Samples.digest(3, Samples.HOSTILE) : Samples.channelDisabled(Samples.HOSTILE));
        assertInert(provider.last());
    }

    @ParameterizedTest
    @ValueSource(strings = {"😀", "&", "<", "`", "\\", "\"", "@", "*_", "é", "語", "a\n", " "})
    final void longestTextsFitAndStayWhole(String piece) throws CharacterCodingException {
        assertTaken(Samples.down(piece.repeat(1000), piece.repeat(1000)));
        assertThat(UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(content(provider.last()).getBytes()))
                        .toString())
                .doesNotContain("\uFFFD", "😀?", "?😀");
        if (kind().digests()) {
            assertTaken(Samples.digest(200, piece.repeat(1000)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 500, 502, 503})
    final void passingTroubleIsRetried(int status) {
        provider.answerNext(status, "<html>try later</html>");

        assertThat(send(Samples.down("Backup", ""))).isInstanceOf(Outcome.Retry.class);
    }

    private void assertTaken(Message message) {
        assertThat(send(message))
                .as("%s, refused with %s", message.title(), provider.refusals())
                .isEqualTo(Outcome.DELIVERED);
    }
}
