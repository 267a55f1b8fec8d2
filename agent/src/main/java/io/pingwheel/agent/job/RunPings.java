package io.pingwheel.agent.job;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Pings;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.agent.system.Threads;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;

/** The start and the end of one run. Neither can stop or delay the job. */
public final class RunPings {
    private final Url url;
    private final Delivery delivery;
    private final boolean successOnly;
    private final CountDownLatch jobEnded = new CountDownLatch(1);
    private final Thread starter = Threads.daemon(this::sendStart);
    private volatile String runId = "";
    private volatile int bodyBytesMax = Pings.BODY_BYTES_SAFE;

    public RunPings(Url url, Delivery delivery, boolean successOnly) {
        this.url = url;
        this.delivery = delivery;
        this.successOnly = successOnly;
    }

    void start() {
        starter.start();
    }

    private void sendStart() {
        runId = UUID.randomUUID().toString();
        try {
            if (!successOnly) {
                bodyBytesMax = Pings.bodyBytesMax(delivery.send(request("start", ""), jobEnded));
            }
        } catch (IOException | InterruptedException e) {
            // Only the run's duration is lost. If the server stays away, the last ping reports that.
        }
    }

    void end(int status, String output) throws InterruptedException {
        // A start that arrived after its end would open a run that never finishes.
        jobEnded.countDown();
        starter.join();
        try {
            if (status == 0 || !successOnly) {
                delivery.send(request(Integer.toString(status), Pings.end(output, bodyBytesMax)));
            }
        } catch (IOException e) {
            Terminal.warn("the job's result was not reported: " + e.getMessage());
        }
    }

    private Request request(String signal, String body) {
        return Pings.request(url.below(signal).withParameter("rid", runId), body);
    }
}
