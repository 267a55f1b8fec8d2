package io.pingwheel.app.server;

import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.store.FailureLog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.ServerSocketChannel;

/** Finds out early whether a port can be listened on. */
public final class Ports {
    private Ports() {}

    public static void requireFree(String host, int port, Setting setting) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved() || !canBind(new InetSocketAddress(address.getAddress(), 0))) {
            throw Setting.HOST.problem(
                    "'" + host + "' is not an address of this machine; 0.0.0.0 stands for all of them");
        }
        if (!canBind(address)) {
            throw taken(port, setting);
        }
    }

    public static int anyFree() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new StartException("no port is free: " + FailureLog.describe(e));
        }
    }

    static StartException taken(int port, Setting setting) {
        return setting.problem("port " + port + " is in use" + (port < 1024 ? " or needs root" : "")
                + "; stop the program that has it, or choose another port");
    }

    private static boolean canBind(InetSocketAddress address) {
        try (ServerSocketChannel socket = ServerSocketChannel.open()) {
            socket.bind(address);
            return true;
        } catch (IOException | UnsupportedOperationException | java.nio.channels.UnsupportedAddressTypeException e) {
            return false;
        }
    }
}
