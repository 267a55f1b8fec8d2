package io.pingwheel.app.command;

import static java.util.Objects.requireNonNull;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.SettingFlags;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.account.PasswordResetService;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The way back in for someone who gets no mail, or has lost their phone. */
@Command(
        name = "reset-password",
        description = "Prints a link that sets an account's password. Takes the server's settings.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true)
public final class ResetPasswordCommand implements Callable<Integer> {
    @Parameters(paramLabel = "EMAIL", description = "The account's address.")
    private String address = "";

    @Option(names = "--remove-totp", description = "Also switches off two-step sign-in.")
    private boolean removeTotp;

    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Settings settings = Settings.read(flags.values());
        String email = EmailAddresses.normal(address);
        PrintWriter console = requireNonNull(spec).commandLine().getOut();
        try (CommandDatabases databases = new CommandDatabases(settings.storage())) {
            databases.reach();
            String link = databases
                    .call((sql, redis) ->
                            PasswordResetService.link(sql, settings.network().site(), email))
                    .orElseThrow(() -> new StartException("no account has the address " + email));
            if (removeTotp) {
                databases.call((sql, redis) -> PasswordResetService.removeTotp(sql, email));
                console.println("Two-step sign-in is off for " + email + ".");
            }
            console.printf(
                    "This link sets a new password for %s. It works once, within an hour:%n%n  %s%n%n", email, link);
        }
        return 0;
    }
}
