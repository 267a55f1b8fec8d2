package io.pingwheel.store.redis;

/** Where one server listens. An IPv6 host has no brackets. */
record RedisAddress(String host, int port) {
    RedisAddress {
        host = host.replace("[", "").replace("]", "");
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
