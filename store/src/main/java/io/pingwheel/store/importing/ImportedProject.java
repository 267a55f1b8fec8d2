package io.pingwheel.store.importing;

import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.project.Access;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A project with its keys and members.
 *
 * @param apiKeys each in the clear, or as Healthchecks' digest, which has a dot
 * @param members by address
 */
public record ImportedProject(
        UUID uuid,
        String name,
        @Nullable String pingKey,
        String badgeKey,
        Map<Access, String> apiKeys,
        Map<String, MemberRole> members) {
    public static boolean isDigest(String apiKey) {
        return apiKey.matches("\\w{8}\\.\\p{XDigit}{64}");
    }

    @Override
    public String toString() {
        return "ImportedProject[" + uuid + "]";
    }
}
