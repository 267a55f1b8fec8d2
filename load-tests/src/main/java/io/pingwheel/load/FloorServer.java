package io.pingwheel.load;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;

/** Bare Vert.x on one event loop, answering {@code OK} to everything. Its one argument is the port. */
final class FloorServer extends VerticleBase {
    private final int port;

    private FloorServer(int port) {
        this.port = port;
    }

    public static void main(String[] args) {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setPreferNativeTransport(true));
        // A floor that quietly fell back to NIO would flatter every ratio.
        if (!vertx.isNativeTransportEnabled() && "Linux".equals(System.getProperty("os.name"))) {
            System.err.println("No native transport: " + vertx.unavailableNativeTransportCause());
            System.exit(1);
        }
        vertx.deployVerticle(new FloorServer(Integer.parseInt(args[0]))).await();
    }

    @Override
    public Future<?> start() {
        Buffer ok = Buffer.buffer("OK");
        return vertx.createHttpServer()
                .requestHandler(request -> request.response().end(ok))
                .listen(port, "127.0.0.1");
    }
}
