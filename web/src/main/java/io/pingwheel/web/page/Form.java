package io.pingwheel.web.page;

import io.pingwheel.control.input.Refusal;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is in a form's fields, and what is wrong with it. Showing it again keeps what was typed. */
public final class Form {
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, Buffer> files = new HashMap<>();
    private final Map<String, String> errors = new LinkedHashMap<>();
    private final Map<String, String> refusalSentences = new HashMap<>();
    private String generalError = "";

    /** As it was typed, with {@code \n} for line breaks; empty if absent. */
    public String raw(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    /** Without the spaces around it. */
    public String text(String name) {
        return raw(name).strip();
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public boolean isOn(String name) {
        return !raw(name).isEmpty();
    }

    /** An uploaded file that is not empty. */
    public Optional<Buffer> file(String name) {
        return Optional.ofNullable(files.get(name)).filter(content -> content.length() > 0);
    }

    public Form set(String name, String value) {
        values.remove(name);
        return add(name, value);
    }

    public Form set(String name, boolean on) {
        return set(name, on ? "on" : "");
    }

    public Form add(String name, String value) {
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
        return this;
    }

    /** Points at a field. The message is a sentence. */
    public Form fail(String name, String message) {
        errors.putIfAbsent(name, message);
        return this;
    }

    /** For a mistake that belongs to no field. */
    public Form fail(String message) {
        generalError = message;
        return this;
    }

    /** Sets the sentence that is shown at a field if a service refuses it, in place of the refusal's reason. */
    public Form whenRefused(String name, String message) {
        refusalSentences.put(name, message);
        return this;
    }

    /** Shows a refusal at its field, if the form has that. A channel's settings are there without their prefix. */
    public Form fail(Refusal refusal) {
        String field = refusal.field().replaceFirst("^config\\.", "");
        String sentence = refusalSentences.get(field);
        if (sentence != null) {
            return fail(field, sentence);
        }
        if (refusal.item().isEmpty() && !field.isEmpty() && has(field)) {
            return fail(field, "This " + refusal.reason() + ".");
        }
        String reason = refusal.getMessage();
        return fail(reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1) + ".");
    }

    public boolean hasErrors() {
        return !errors.isEmpty() || !generalError.isEmpty();
    }

    public @Nullable String error(String name) {
        return errors.get(name);
    }

    /** Whether the field has the first error, and so gets the focus. */
    public boolean isFirstError(String name) {
        return errors.keySet().stream().findFirst().filter(name::equals).isPresent();
    }

    public String generalError() {
        return generalError;
    }

    void addFile(String name, Buffer content) {
        files.put(name, content);
    }
}
