package io.pingwheel.agent.probe;

import io.pingwheel.agent.http.HttpRequester;
import io.pingwheel.agent.http.ReceivedReply;
import io.pingwheel.agent.http.Request;
import io.pingwheel.core.Text;
import io.pingwheel.core.net.StatusCodes;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * A request whose reply must have an accepted status and body. A redirect is followed unless its status is accepted.
 *
 * @param retries further tries within the timeout, when no reply comes
 * @param showsBody whether the body is part of the output
 */
public record HttpProbe(Request request, StatusCodes statuses, List<BodyRule> rules, int retries, boolean showsBody)
        implements ProbeAction {
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final int SHOWN_LENGTH_MAX = 2000;

    @Override
    public ProbeAttempt run(Context context) throws InterruptedException {
        ProbeAttempt attempt = run(context.timeout());
        return new ProbeAttempt(attempt.verdict(), attempt.reason(), Text.start(attempt.output(), SHOWN_LENGTH_MAX));
    }

    public ProbeAttempt run(Duration timeout) throws InterruptedException {
        long startNanos = System.nanoTime();
        Duration left = timeout;
        for (int tries = 0; ; tries++) {
            try {
                return judge(HttpRequester.send(request, left, status -> !statuses.accepts(status)));
            } catch (IOException e) {
                left = timeout.minusNanos(System.nanoTime() - startNanos).minus(PAUSE);
                if (tries == retries || left.isNegative()) {
                    return ProbeAttempt.failed(request.url() + ": " + e.getMessage(), "");
                }
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }

    private ProbeAttempt judge(ReceivedReply reply) {
        String output = showsBody ? reply.body() : "";
        if (!statuses.accepts(reply.status())) {
            return ProbeAttempt.failed("status " + reply.status() + " instead of " + statuses, output);
        }
        return rules.stream()
                .flatMap(rule -> rule.breach(reply.body()).stream())
                .findFirst()
                .map(breach -> ProbeAttempt.failed(breach, output))
                .orElse(ProbeAttempt.passed(output));
    }
}
