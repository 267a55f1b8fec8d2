package io.pingwheel.store.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.UUID;
import org.junit.jupiter.api.Test;

class SecretBoxTest {
    private static final UUID OWNER = new UUID(0, 1);

    private final SecretBox box = new SecretBox("a key for this test");
    private final byte[] sealed = box.seal(OWNER, "hunter2");

    @Test
    void secretOpensWithItsKeyAndOwner() {
        assertThat(new SecretBox("a key for this test").open(OWNER, sealed)).isEqualTo("hunter2");
        assertThat(box.seal(OWNER, "hunter2")).isNotEqualTo(sealed);
    }

    @Test
    void secretOpensWithNoOtherKeyOrOwner() {
        assertThatThrownBy(() -> new SecretBox("another key").open(OWNER, sealed))
                .isInstanceOf(SecretBox.WrongKeyException.class);
        assertThatThrownBy(() -> box.open(new UUID(0, 2), sealed)).isInstanceOf(SecretBox.WrongKeyException.class);
    }
}
