package io.pingwheel.app.command;

import io.pingwheel.app.demo.Demo;
import io.pingwheel.core.SiteRoot;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a {@link Demo} until the process is told to end. */
@Command(name = "demo", description = "Runs a scratch server with made-up jobs, and removes it when stopped.")
public final class DemoCommand implements Callable<Integer> {
    @Option(names = "--http-port", description = "Default: 8000.")
    int httpPort = 8000;

    @Override
    public Integer call() throws InterruptedException {
        Demo demo = new Demo();
        Runtime.getRuntime().addShutdownHook(new Thread(demo::close, "shutdown"));
        SiteRoot site = demo.start(httpPort);
        System.out.printf(
                "%nThe demo is ready at %s%n%n  Email address  %s%n  Password       %s%n"
                        + "  API key        %s%n%nCtrl-C removes it.%n%n",
                site.url(), Demo.EMAIL, demo.password(), demo.apiKey());
        new CountDownLatch(1).await();
        return 0;
    }
}
