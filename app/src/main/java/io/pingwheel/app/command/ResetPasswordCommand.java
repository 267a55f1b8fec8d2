package io.pingwheel.app.command;

import io.pingwheel.app.databases.CommandDatabases;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.SettingFlags;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.account.PasswordResetService;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The way back in for someone who gets no mail, or has lost their phone. */
@Command(
        name = "reset-password",
        description = "Prints a link that sets an account's password. Takes the server's settings.")
public final class ResetPasswordCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "EMAIL", description = "The account's address.")
    private String address = "";

    @Option(names = "--remove-totp", description = "Also switches off two-step sign-in.")
    private boolean removeTotp;

    @Mixin
    private final SettingFlags flags = new SettingFlags();

    @Override
    public Integer call() {
        Settings settings = flags.settings();
        String email = EmailAddresses.normal(address);
        try (CommandDatabases databases = new CommandDatabases(settings.storage())) {
            databases.reach();
            String link = databases
                    .call((sql, redis) ->
                            PasswordResetService.link(sql, settings.network().site(), email))
                    .orElseThrow(() -> new StartException("no account has the address " + email));
            if (removeTotp) {
                databases.call((sql, redis) -> PasswordResetService.removeTotp(sql, email));
                out().println("Two-step sign-in is off for " + email + ".");
            }
            out().printf("This link sets a new password for %s. It works once, within an hour:%n", email);
            out().printf("%n  %s%n%n", link);
        }
        return 0;
    }
}
