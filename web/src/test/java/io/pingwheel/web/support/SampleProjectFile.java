package io.pingwheel.web.support;

import io.pingwheel.embedded.support.FreePorts;
import io.vertx.core.json.JsonObject;
import java.util.UUID;

/** A project file that has every section. */
public final class SampleProjectFile {
    private static final String FILE =
            """
            channels:
              - name: Ops
                kind: webhook
                config: {url: "${HOOK}"}
                events: [check.down]
            checks:
              - name: Database
                slug: db
                tags: [prod, sql]
                timeout: 1h30m
                grace: 90s
              - name: "Null: ☕"
                desc: |
                  Two ${LINES}
                  of text
                schedule: 30 3 * * *
                tz: Europe/Riga
                depends_on: db
                success_exit_codes: [24]
                manual_resume: yes
                channels: []
            maintenance:
              - {name: Sundays, tag: prod, schedule: 0 4 * * 0, duration: 2 hours}
              - {name: Move, check: db, start: 2099-01-01T00:00:00Z, duration: 1 day}
            status_pages:
              - title: Status %s
                checks: [{check: Database, name: Storage}]
            """;
    private static final String HOOK = "http://127.0.0.1:" + FreePorts.next() + "/very-secret";

    private SampleProjectFile() {}

    /** Its status page has a title of its own each time, since the address that follows from it must be unique. */
    public static String text() {
        return FILE.formatted(UUID.randomUUID());
    }

    /** Applies a file through the API, with the variable that the sample needs. */
    public static Client.Reply apply(Client client, String yaml, boolean prune) {
        return client.api(
                "POST",
                "apply",
                JsonObject.of(
                        "yaml", yaml, "file", "p.yaml", "prune", prune, "variables", JsonObject.of("HOOK", HOOK)));
    }
}
