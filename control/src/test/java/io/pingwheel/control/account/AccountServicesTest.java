package io.pingwheel.control.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.store.account.User;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AccountServicesTest {
    private static final String PASSWORD = "correct horse battery";
    private static final InetAddress CLIENT = InetAddress.getLoopbackAddress();

    @AutoClose
    private final TestControl control = new TestControl();

    private final AccountService accounts = control.services().accounts();
    private final SignInService signIn = control.services().signIn();
    private final SessionService sessions = control.services().sessions();
    private final PasswordResetService resets = control.services().passwordResets();
    private final SignUpService signUp = control.services().signUp();
    private final User user = control.newAccount();

    @Test
    void sixthGuessIsRefusedEvenIfItIsRight() {
        control.call(() -> accounts.changePassword(user, "", PASSWORD));
        for (int i = 0; i < 5; i++) {
            Refusal wrong = control.refusal(() -> withPassword("wrong"));
            assertThat(wrong.kind()).isEqualTo(Refusal.Kind.UNAUTHENTICATED);
            assertThat(wrong.field()).isEqualTo("password");
        }

        assertThatThrownBy(() -> control.call(() -> withPassword(PASSWORD)))
                .isInstanceOfSatisfying(Refusal.class, limited -> {
                    assertThat(limited.kind()).isEqualTo(Refusal.Kind.TOO_OFTEN);
                    assertThat(limited.secondsLeft()).isBetween(1L, 300L);
                });
    }

    @Test
    void rightPasswordsUseUpNoLimit() {
        control.call(() -> accounts.changePassword(user, "", PASSWORD));

        for (int i = 0; i < 6; i++) {
            assertThat(control.call(() -> withPassword(PASSWORD))).isInstanceOf(SignInOutcome.Granted.class);
        }
    }

    @Test
    void resetLinkWorksOnceAndEndsSessions() {
        String session = control.call(() -> sessions.open(user));
        String token = resetToken();

        assertThat(control.call(() -> resets.reset(token, PASSWORD))).isInstanceOf(SignInOutcome.Granted.class);

        assertThat(control.call(() -> sessions.find(session))).isEmpty();
        assertThat(control.refusal(() -> resets.reset(token, PASSWORD)).kind()).isEqualTo(Refusal.Kind.EXPIRED);
    }

    @Test
    void shortPasswordIsRefusedAndLeavesTheLinkValid() {
        String token = resetToken();

        assertThat(control.refusal(() -> resets.reset(token, "short")).field()).isEqualTo("password");

        assertThat(control.call(() -> resets.accountOf(token))).isEqualTo(user);
    }

    @Test
    void resetStillAsksForACodeThatHasNotBeenUsed() {
        AccountService.TotpOffer offer = accounts.offerTotp(user);
        String firstCode = Totp.code(offer.secret(), control.clock().millis());
        assertThat(control.call(() -> accounts.switchTotpOn(user, offer, firstCode, "")))
                .isTrue();
        String link = resetToken();

        String pending = ((SignInOutcome.CodeNeeded) control.call(() -> resets.reset(link, PASSWORD))).token();

        assertThat(control.refusal(() -> signIn.withCode(pending, firstCode)).field())
                .isEqualTo("code");
        control.clock().advance(Duration.ofMinutes(5));
        String laterCode = Totp.code(offer.secret(), control.clock().millis());
        assertThat(control.call(() -> signIn.withCode(pending, laterCode)))
                .containsInstanceOf(SignInOutcome.Granted.class);
        assertThat(control.call(() -> signIn.awaitingCode(pending))).isEmpty();
    }

    @Test
    void totpOfferOpensOnlyForItsOwnAccount() {
        AccountService.TotpOffer offer = accounts.offerTotp(user);
        User other = control.newAccount();

        assertThat(accounts.reopenTotpOffer(user, offer.sealedText())).isEqualTo(offer);
        assertThat(control.refusal(() -> Future.succeededFuture(accounts.reopenTotpOffer(other, offer.sealedText())))
                        .kind())
                .isEqualTo(Refusal.Kind.MALFORMED);
    }

    @Test
    void strangerGetsNoAccountWhileRegistrationIsClosed() {
        NewAccount stranger = new NewAccount("stranger@example.org", PASSWORD, user.zone());

        assertThat(control.refusal(() -> signUp.register(stranger, CLIENT)).kind())
                .isEqualTo(Refusal.Kind.NOT_FOUND);
        assertThat(control.refusal(() -> signUp.setUp("unknown", stranger)).kind())
                .isEqualTo(Refusal.Kind.EXPIRED);
    }

    private Future<SignInOutcome> withPassword(String password) {
        return signIn.withPassword(user.email(), password, CLIENT, Optional.empty());
    }

    private String resetToken() {
        String link = control.withDatabase(
                        database -> PasswordResetService.link(database, TestControl.SITE, user.email()))
                .orElseThrow();
        return link.substring(link.lastIndexOf('/') + 1);
    }
}
