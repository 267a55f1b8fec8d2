package io.pingwheel.web.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TelegramLinkTest {
    private final Client client = TestSite.shared().newProject().client();
    private final List<JsonObject> sent = new CopyOnWriteArrayList<>();
    private volatile JsonObject updates = JsonObject.of("ok", false, "description", "no bot 1:bot-secret");
    private final HttpServer bot = EventLoop.run(vertx -> vertx.createHttpServer()
            .requestHandler(request -> request.body().onSuccess(body -> answer(request, body)))
            .listen(0, "127.0.0.1"));
    private final JsonObject created = client.post(
                    "channels/",
                    "{'kind': 'telegram', 'config': {'token': '1:bot-secret', 'base_url': 'http://127.0.0.1:"
                            + bot.actualPort() + "'}}")
            .expect(201)
            .json();
    private final String path = "channels/" + created.getString("id");

    @AfterEach
    void stop() {
        client.delete(path);
        bot.close().await();
    }

    @Test
    void alertThatWaitedArrivesInTheLinkedTopic() {
        client.ping(client.createCheck("{'name': 'Backup', 'channels': '*'}") + "/fail");
        Waits.until(() -> assertThat(client.get(path).text()).contains("no chat is linked"));
        String code = created.getJsonObject("config").getString("link_code");
        JsonObject message = JsonObject.of("text", "/start " + code, "chat", JsonObject.of("id", -100))
                .put("is_topic_message", true)
                .put("message_thread_id", 7);
        updates = JsonObject.of("ok", true, "result", JsonArray.of(JsonObject.of("update_id", 1, "message", message)));

        assertThat(client.post(path + "/link", "{}").expect(200).text())
                .contains("-100")
                .doesNotContain(code);

        Waits.until(() -> assertThat(sent).hasSize(1));
        assertThat(sent.get(0).getMap()).containsEntry("chat_id", -100).containsEntry("message_thread_id", 7);
        assertThat(sent.get(0).getString("text")).contains("Backup is down");
        client.post(path + "/link", "{}").expect(409);
    }

    @Test
    void refusalIsExplainedWithoutTheToken() {
        assertThat(client.post(path + "/link", "{}").expect(409).text())
                .contains("no bot")
                .doesNotContain("bot-secret");
    }

    private void answer(HttpServerRequest request, Buffer body) {
        if (request.path().endsWith("/sendMessage")) {
            sent.add(body.toJsonObject());
            request.response().end("{\"ok\": true}");
        } else {
            request.response()
                    .setStatusCode(updates.getBoolean("ok") ? 200 : 401)
                    .end(updates.encode());
        }
    }
}
