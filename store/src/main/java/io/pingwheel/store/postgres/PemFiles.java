package io.pingwheel.store.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Reads certificates and private keys in the forms that OpenSSL writes. A file that has none throws, and says so. */
final class PemFiles {
    private static final Pattern CERTIFICATE = Pattern.compile("(?s)-----BEGIN CERTIFICATE-----(.*?)-----END");
    private static final Pattern KEY =
            Pattern.compile("(?s)-----BEGIN (?<form>RSA |EC |ENCRYPTED |)PRIVATE KEY-----(?<body>.*?)-----END");
    private static final Pattern OLD_ENCRYPTION =
            Pattern.compile("DEK-Info: (?:AES-(?<bits>128|192|256)|DES-EDE3)-CBC,(?<iv>\\p{XDigit}+)");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};
    private static final int TRIPLE_DES_KEY_BYTES = 24;
    private static final int SALT_BYTES = 8;

    private PemFiles() {}

    /** A file without PEM blocks is read as DER, as some providers hand out their roots. */
    static List<Certificate> certificates(String parameter, Path file) throws IOException {
        byte[] content = Files.readAllBytes(file);
        try {
            List<byte[]> blocks = CERTIFICATE
                    .matcher(new String(content, ISO_8859_1))
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
            List<Certificate> certificates = new ArrayList<>();
            for (byte[] block : blocks.isEmpty() ? List.of(content) : blocks) {
                certificates.add(
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
            return certificates;
        } catch (CertificateException | IllegalArgumentException e) {
            throw new IllegalArgumentException("its " + parameter + " file " + file + " holds no certificate");
        }
    }

    /** PKCS #8, PKCS #1 or SEC 1, each with or without a password. A file without a PEM block is read as PKCS #8 in DER. */
    static PrivateKey privateKey(Path file, String password, PublicKey publicKey) throws IOException {
        byte[] content = Files.readAllBytes(file);
        Matcher block = KEY.matcher(new String(content, ISO_8859_1));
        boolean pem = block.find();
        boolean encrypted = pem ? block.group().contains("ENCRYPTED") : !password.isEmpty();
        if (encrypted && password.isEmpty()) {
            throw new IllegalArgumentException(
                    "the key in " + file + " is encrypted; give its password in sslpassword");
        }
        try {
            byte[] key = pem ? decode(block.group("body"), password) : content;
            if (pem && block.group("form").matches("RSA |EC ")) {
                key = der(SEQUENCE, VERSION_ZERO, algorithmOf(publicKey), der(OCTET_STRING, key));
            } else if (encrypted) {
                key = decryptPkcs8(key, password);
            }
            return KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(key));
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    encrypted
                            ? "its sslpassword does not open the key in " + file
                                    + ", or the key's cipher is not supported"
                            : file + " holds no private key for its sslcert; name the key's file in sslkey");
        }
    }

    private static byte[] decryptPkcs8(byte[] encrypted, String password) throws GeneralSecurityException, IOException {
        EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(encrypted);
        // The parameters of PBES2 print as the name of their cipher, which Java 17 gives in no other way.
        String cipherName =
                info.getAlgName().equals("PBES2") ? info.getAlgParameters().toString() : info.getAlgName();
        Cipher cipher = Cipher.getInstance(cipherName);
        cipher.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(cipherName).generateSecret(new PBEKeySpec(password.toCharArray())),
                info.getAlgParameters());
        return cipher.doFinal(info.getEncryptedData());
    }

    /** OpenSSL's older forms name their cipher in a header, and derive its key from the password by rounds of MD5. */
    private static byte[] decode(String body, String password) throws GeneralSecurityException {
        Matcher header = OLD_ENCRYPTION.matcher(body);
        if (!header.find()) {
            return Base64.getMimeDecoder().decode(body);
        }
        byte[] iv = HexFormat.of().parseHex(header.group("iv"));
        String algorithm = header.group("bits") == null ? "DESede" : "AES";
        int keyBytes = header.group("bits") == null ? TRIPLE_DES_KEY_BYTES : Integer.parseInt(header.group("bits")) / 8;
        MessageDigest md5 = MessageDigest.getInstance("MD5");
        ByteArrayOutputStream key = new ByteArrayOutputStream();
        byte[] round = {};
        while (key.size() < keyBytes) {
            md5.update(round);
            md5.update(password.getBytes(UTF_8));
            round = md5.digest(Arrays.copyOf(iv, SALT_BYTES));
            key.writeBytes(round);
        }
        Cipher cipher = Cipher.getInstance(algorithm + "/CBC/PKCS5Padding");
        cipher.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(key.toByteArray(), 0, keyBytes, algorithm),
                new IvParameterSpec(iv));
        return cipher.doFinal(Base64.getMimeDecoder().decode(body.substring(header.end())));
    }

    /** PKCS #8 is an older form wrapped with its algorithm, which is also the first member of the public key's encoding. */
    private static byte[] algorithmOf(PublicKey publicKey) {
        byte[] encoded = publicKey.getEncoded();
        int start = 2 + (encoded[1] < 0 ? encoded[1] & 0x7f : 0);
        return Arrays.copyOfRange(encoded, start, start + 2 + (encoded[start + 1] & 0x7f));
    }

    private static byte[] der(int tag, byte[]... members) {
        int length = Arrays.stream(members).mapToInt(member -> member.length).sum();
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(tag);
        if (length > 0xff) {
            value.write(0x82);
            value.write(length >> 8);
        } else if (length > 0x7f) {
            value.write(0x81);
        }
        value.write(length);
        Arrays.stream(members).forEach(value::writeBytes);
        return value.toByteArray();
    }
}
