package io.pingwheel.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.web.support.Browser;
import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void demoHasJobsInEveryStatusWithAPast() {
        try (Demo demo = new Demo()) {
            Client client = new Client(demo.start(FreePorts.next()).url(), demo.apiKey());

            List<JsonObject> checks = client.get("checks/").list("checks");
            assertThat(checks)
                    .extracting(check -> check.getString("status"))
                    .contains("up", "grace", "down", "paused", "new");
            assertThat(client.pings(checks.get(0).getString("uuid"))).hasSize(100);

            try (Browser browser = new Browser(client.site())) {
                browser.open("/")
                        .look("sign-in")
                        .type("email", Demo.EMAIL)
                        .type("password", demo.password())
                        .click("Sign in");
                browser.see("Database backup")
                        .look("checks")
                        .click("Invoice run")
                        .see("p95")
                        .look("demo-check");
                browser.open("/status/example-shop")
                        .see("Invoicing")
                        .see("The backup disk is full")
                        .look("demo-status");
            }
        }
    }
}
