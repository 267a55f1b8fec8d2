package io.pingwheel.web.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.support.CheckFieldSamples;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.UUID;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CheckFormTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(TestSite.shared(), project, MemberRole.MEMBER);
    private final UUID parent = UUID.fromString(client.createCheck("{'name': 'Parent'}"));

    /** The form sends every field, so one that it fails to fill, show or read is reset to its default. */
    @ParameterizedTest
    @MethodSource(CheckFieldSamples.FIELDS)
    void everyFieldSetThroughTheApiSurvivesSavingTheForm(CheckField<?> field) {
        CheckSettings settings = CheckFieldSamples.settings(field, parent);
        JsonObject request = request(field, settings);
        String check = client.api("POST", "checks/", request).expect(201).json().getString("uuid");
        String path = Visitor.pathOfCheck(check) + "/edit";

        String[] untouched =
                Jsoup.parse(member.get(path).expect(200).text()).select("main form").forms().get(0).formData().stream()
                        .flatMap(input -> Stream.of(input.key(), input.value()))
                        .toArray(String[]::new);
        member.postWithoutToken(path, untouched).expect(303);

        JsonObject saved = client.check(check);
        assertThat(saved.copy().mergeIn(request, true)).isEqualTo(saved);
    }

    private JsonObject request(CheckField<?> field, CheckSettings settings) {
        JsonObject request = new JsonObject();
        JsonObject monitor = new JsonObject();
        for (CheckField<?> each : CheckFieldSamples.values(field, parent).keySet()) {
            (each.group() == CheckField.Group.MONITOR ? monitor : request)
                    .put(each.key(), each == CheckFields.MONITOR ? monitor : each.plainValueIn(settings));
        }
        return new JsonObject(request.encode());
    }
}
