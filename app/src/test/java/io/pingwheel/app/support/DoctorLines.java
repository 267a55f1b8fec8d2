package io.pingwheel.app.support;

import io.pingwheel.app.doctor.Doctor;
import java.util.ArrayList;
import java.util.List;

/** Runs the doctor with a server's settings. */
public final class DoctorLines {
    private DoctorLines() {}

    public static List<String> of(TestServer server) {
        List<String> lines = new ArrayList<>();
        Doctor.examine(server.settings(), lines::add);
        return lines;
    }
}
