package io.pingwheel.web.account;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.ReaderException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.Decoder;
import io.pingwheel.control.account.Totp;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class QrCodeTest {
    @Test
    void drawnPathReadsBackAsTheAuthenticatorsUri() throws ReaderException {
        QrCode qr = QrCode.of(Totp.uri("GEZDGNBV", "ops+a@example.org"));

        BitMatrix drawn = new BitMatrix(qr.size() - 8);
        Pattern.compile("M(\\d+) (\\d+)h1v1h-1z")
                .matcher(qr.path())
                .results()
                .forEach(square ->
                        drawn.set(Integer.parseInt(square.group(1)) - 4, Integer.parseInt(square.group(2)) - 4));

        assertThat(new Decoder().decode(drawn).getText())
                .isEqualTo("otpauth://totp/Pingwheel:ops%2Ba%40example.org?secret=GEZDGNBV&issuer=Pingwheel");
    }
}
