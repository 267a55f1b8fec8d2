package io.pingwheel.ingest.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailTextTest {
    private static MailText read(String message) {
        return MailText.read(new ByteArrayInputStream(message.getBytes(UTF_8)), true);
    }

    private static String multipart(String boundary, String... parts) {
        return "Content-Type: multipart/mixed; boundary=" + boundary + "\r\n\r\n"
                + Stream.of(parts)
                        .map(part -> "--" + boundary + "\r\n" + part + "\r\n")
                        .collect(Collectors.joining())
                + "--" + boundary + "--\r\n";
    }

    private static String nested(int depth) {
        String part = "\r\ndeep";
        for (int i = 0; i < depth; i++) {
            part = multipart("b" + i + "x", part);
        }
        return part;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Subject: Größe OK\n\n",
                "subject: Größe\r\n OK\r\n\r\n",
                "Subject: =?ISO-8859-1?Q?Gr=F6=DFe?=\r\n =?utf-8?B?IE9L?=\r\n\r\n",
                "Subject: =?nonsense?Q?Gr=C3=B6=C3=9Fe_OK?=\r\n\r\n",
                "\ufeffSubject: Größe OK\r\n\r\n",
                "From root Sun Dec 20 06:00:00 2026\nSubject: Größe OK\n\n"
            })
    void aSubjectIsDecoded(String message) {
        assertThat(read(message).subject()).isEqualTo("Größe OK");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Größe OK\r\n",
                "Content-Type: text/plain; charset=nonsense\r\n\r\nGröße OK",
                "Content-Type: text/plain; charset=\"?!\"\r\nContent-Transfer-Encoding: odd\r\n\r\nGröße OK",
                "Content-Type: TEXT/Plain; charset=latin1\nContent-Transfer-Encoding: Quoted-Printable\n\nGr=F6=\r\n=DFe OK",
                "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\nGröße OK"
            })
    void aTextIsDecoded(String message) {
        assertThat(read(message).plain().strip()).isEqualTo("Größe OK");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM"})
    void aTextWithNoCharsetIsReadAsScriptsWriteIt(String charset) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.write("Subject: x\r\n\r\n".getBytes(UTF_8));
        message.write("Größe 5 €".getBytes(charset));
        assertThat(MailText.read(new ByteArrayInputStream(message.toByteArray()), true)
                        .plain())
                .isEqualTo("Größe 5 €");
    }

    @Test
    void aStrayByteLeavesTheUtf8AroundItIntact() {
        assertThat(Charsets.guess(HexFormat.of().parseHex("c3b6f6c3b6c3"))).isEqualTo("öööÃ");
    }

    @Test
    void onlyTheFirstTextsThatAreNotAttachedCount() {
        String message = multipart(
                "a",
                "Content-Disposition: attachment\r\n\r\nfile",
                "Content-Type: message/rfc822\r\n\r\nSubject: inner\r\n\r\nforwarded",
                multipart("b", "\r\nfirst", "\r\nsecond"),
                "Content-Type: text/html\r\n\r\n<p>page</p>");
        assertThat(read(message)).isEqualTo(new MailText("", "first", "page", true));
    }

    @Test
    void partsPastTheDepthLimitAreSkipped() {
        assertThat(read(nested(MailText.DEPTH_MAX))).isEqualTo(new MailText("", "deep", "", true));
        assertThat(read(multipart("a", nested(1000), "\r\nafter"))).isEqualTo(new MailText("", "after", "", false));
    }

    @Test
    void hugeHeadersHideNothing() {
        MailText text = read("X: y\r\n".repeat(50_000) + "Subject: " + "=?".repeat(500_000) + " end\r\n\r\nbody");
        assertThat(text.subject()).endsWith(" end");
        assertThat(text.plain()).isEqualTo("body");
    }

    @Test
    void aTextAfterThousandsOfPartsIsFound() {
        String[] parts = new String[5000];
        Arrays.fill(parts, "Content-Type: image/png\r\n\r\nx");
        parts[parts.length - 1] = "\r\nlast";
        assertThat(read(multipart("a", parts)).plain()).isEqualTo("last");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            <p>a</p><p>b</p> | ab
            <STYLE>x</STYLE>a<script src=x>1<b>2</script ><!-- <b>c</b> -->b | ab
            <a title = "x>y">a</a> &nbsp; &lt;b&gt; &#252; | a <b> ü
            1 < 2 <b | 1 < 2
            """)
    void markupLeavesNothingInItsPlace(String html, String text) {
        assertThat(HtmlText.of(html)).isEqualTo(text);
    }
}
