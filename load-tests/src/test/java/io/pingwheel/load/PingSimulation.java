package io.pingwheel.load;

import static io.gatling.javaapi.core.CoreDsl.constantUsersPerSec;
import static io.gatling.javaapi.core.CoreDsl.global;
import static io.gatling.javaapi.core.CoreDsl.rampUsersPerSec;
import static io.gatling.javaapi.core.CoreDsl.scenario;
import static io.gatling.javaapi.http.HttpDsl.http;
import static io.gatling.javaapi.http.HttpDsl.status;

import io.gatling.javaapi.core.Simulation;
import io.gatling.javaapi.http.HttpProtocolBuilder;
import io.vertx.core.json.JsonArray;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * A steady rate of pings with one spike, as at the top of an hour, against any Healthchecks-compatible server.
 * The model is open: jobs arrive on their own clock, however slow the replies are. The system properties are
 * listed in {@code docs/performance.md}.
 */
public final class PingSimulation extends Simulation {
    private final URI baseUrl = URI.create(System.getProperty("baseUrl", "http://127.0.0.1:8000"));
    private final String apiKey = System.getProperty("apiKey", "");
    private final int checks = number("checks", 1_000);
    private final List<String> pingUrls = new ArrayList<>();

    public PingSimulation() {
        if (apiKey.isBlank()) {
            throw new IllegalArgumentException("Pass a read-write API key as -DapiKey=...");
        }
        int rate = number("rate", 500);
        int spikeRate = number("spikeRate", 10_000);
        int steadySeconds = number("steadySeconds", 30);
        int rampSeconds = number("rampSeconds", 2);

        // The warm-up loads Gatling's own classes before it measures. Its default target is Gatling's website.
        HttpProtocolBuilder protocol = http.warmUp(
                        baseUrl.resolve("/api/v3/status/").toString())
                .disableCaching()
                .disableFollowRedirect();
        setUp(scenario("Jobs")
                        .exec(http("ping")
                                .get(session -> pingUrls.get((int) (session.userId() % pingUrls.size())))
                                .check(status().is(200)))
                        .injectOpen(
                                constantUsersPerSec(rate).during(steadySeconds),
                                rampUsersPerSec(rate).to(spikeRate).during(rampSeconds),
                                constantUsersPerSec(spikeRate).during(number("spikeSeconds", 5)),
                                rampUsersPerSec(spikeRate).to(rate).during(rampSeconds),
                                constantUsersPerSec(rate).during(steadySeconds)))
                .protocols(Boolean.getBoolean("newConnections") ? protocol : protocol.shareConnections())
                .assertions(
                        global().failedRequests().count().lte((long) number("errorsMax", 0)),
                        global().responseTime().percentile(99).lt(number("p99Ms", 25)));
    }

    @Override
    public void before() {
        ManagementApi api = new ManagementApi(baseUrl, apiKey.strip());
        try {
            for (int i = 0; i < checks; i++) {
                // With "unique", a second run finds the checks of the first.
                Check check =
                        api.create(ManagementApi.quietCheck("gatling-" + i).put("unique", JsonArray.of("name")));
                pingUrls.add(check.pingUrl().toString());
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Could not create the checks: " + e.getMessage(), e);
        }
    }

    /** Unlike {@link Integer#getInteger}, refuses a mistyped value instead of using the default. */
    private static int number(String property, int fallback) {
        String value = System.getProperty(property, Integer.toString(fallback)).strip();
        if (!value.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("-D" + property + " must be a whole number, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }
}
