package io.pingwheel.control.projectfile;

import org.jspecify.annotations.Nullable;

/** A value that a file names by a variable. It can be compared, but is never shown. */
record SecretVariable(String variable, String value) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SecretVariable secret && value.equals(secret.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return "${" + variable + "}";
    }
}
