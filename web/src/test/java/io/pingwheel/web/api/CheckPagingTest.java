package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckPagingTest {
    private final Client client = TestSite.shared().newProject().client();

    @Test
    void pagesEndWithoutAnEmptyOneAndSurviveADeletion() {
        List<String> created = client.createChecks(4, "job", "{}");

        Client.Reply first = client.get("checks/?limit=2");
        client.delete("checks/" + created.get(1)).expect(200);
        Client.Reply second =
                client.get("checks/?limit=2&cursor=" + first.json().getString("next_cursor"));

        assertThat(uuids(first)).isEqualTo(created.subList(0, 2));
        assertThat(uuids(second)).isEqualTo(created.subList(2, 4));
        assertThat(second.text()).endsWith("\"next_cursor\": null}");
    }

    @Test
    void rareTagIsFoundBeyondWhatOneStatementScans() {
        String first = client.createCheck("{'tags': 'rare'}");
        client.createChecks(10_000, "job", "{}");
        String last = client.createCheck("{'tags': 'rare'}");

        String cursor = client.get("checks/?tag=rare&limit=1").json().getString("next_cursor");

        assertThat(uuids(client.get("checks/?tag=rare"))).containsExactly(first, last);
        assertThat(uuids(client.get("checks/?tag=rare&cursor=" + cursor))).containsExactly(last);
        assertThat(client.get("checks/?tag=none").text()).isEqualTo("{\"checks\": []}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"limit=0", "limit=1001", "limit=x", "cursor=x", "cursor=___________"})
    void badPagingIsRefusedByName(String query) {
        assertThat(client.get("checks/?" + query).expect(400).json().getString("error"))
                .startsWith(query.substring(0, query.indexOf('=')));
    }

    private static List<String> uuids(Client.Reply reply) {
        return reply.list("checks").stream()
                .map(check -> check.getString("uuid"))
                .toList();
    }
}
