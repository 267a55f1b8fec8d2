package io.pingwheel.web.api;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.OutputFormat;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.Validator;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Validates requests and replies against the OpenAPI document. It is stricter than the document in one way: an object may have
 * only the members that its schema lists, so that a member which nobody has documented is noticed.
 */
record ApiSchemas(JsonObject document) {
    private static final JsonSchemaOptions OPTIONS = new JsonSchemaOptions()
            .setDraft(Draft.DRAFT202012)
            .setBaseUri("urn:pingwheel")
            .setOutputFormat(OutputFormat.Basic);

    List<String> requestErrors(String method, String path, JsonObject body) {
        return errors(operation(method, path).getJsonObject("requestBody"), body);
    }

    List<String> replyErrors(String method, String path, int status, JsonObject body) {
        JsonObject reply = operation(method, path).getJsonObject("responses").getJsonObject(String.valueOf(status));
        return reply == null ? List.of("the status " + status + " is not documented") : errors(reply, body);
    }

    JsonObject lookUp(String reference) {
        return (JsonObject) JsonPointer.from(reference.substring(1)).queryJson(document);
    }

    /** As in OpenAPI, a path with fewer parameters wins, so {@code checks/bulk} is not taken for a check. */
    private JsonObject operation(String method, String path) {
        JsonObject paths = document.getJsonObject("paths");
        String template = paths.fieldNames().stream()
                .filter(each ->
                        !each.startsWith("/{") && path.split("\\?")[0].matches(each.replaceAll("\\{\\w+}", "[^/]+")))
                .min(Comparator.comparingInt(each -> each.split("\\{").length))
                .orElseThrow(() -> new AssertionError(path + " is not documented"));
        return paths.getJsonObject(template).getJsonObject(method.toLowerCase(Locale.ROOT));
    }

    private List<String> errors(JsonObject message, JsonObject body) {
        JsonObject schema = resolved(message)
                .getJsonObject("content")
                .getJsonObject("application/json")
                .getJsonObject("schema");
        OutputUnit result =
                Validator.create(JsonSchema.of(closed(schema)), OPTIONS).validate(body);
        return result.getValid()
                ? List.of()
                : result.getErrors().stream()
                        .map(error -> error.getInstanceLocation() + ": " + error.getError())
                        .toList();
    }

    private JsonObject closed(JsonObject schema) {
        JsonObject converted = converted(schema);
        boolean listsMembers = converted.containsKey("properties") || converted.containsKey("allOf");
        return listsMembers ? converted.put("unevaluatedProperties", false) : converted;
    }

    /** OpenAPI 3.0's schema as JSON Schema, with its references filled in. */
    private JsonObject converted(JsonObject openApi) {
        JsonObject schema = resolved(openApi).copy();
        if (Boolean.TRUE.equals(schema.remove("nullable"))) {
            schema.put("type", JsonArray.of(schema.getString("type"), "null"));
        }
        JsonObject properties = schema.getJsonObject("properties", new JsonObject());
        properties.fieldNames().forEach(name -> properties.put(name, closed(properties.getJsonObject(name))));
        for (String keyword : List.of("items", "additionalProperties")) {
            if (schema.getValue(keyword) instanceof JsonObject inner) {
                schema.put(keyword, closed(inner));
            }
        }
        for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
            JsonArray parts = schema.getJsonArray(keyword, new JsonArray());
            for (int i = 0; i < parts.size(); i++) {
                parts.set(
                        i,
                        keyword.equals("allOf") ? converted(parts.getJsonObject(i)) : closed(parts.getJsonObject(i)));
            }
        }
        return schema;
    }

    private JsonObject resolved(JsonObject part) {
        return part.containsKey("$ref") ? lookUp(part.getString("$ref")) : part;
    }
}
