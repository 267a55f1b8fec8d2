package io.pingwheel.notifier.vapid;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECFieldFp;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.EllipticCurve;
import java.util.HexFormat;

/** Keys on the curve P-256, in the raw forms that Web Push uses. */
public final class P256 {
    public static final int POINT_BYTES = 65;

    private static final int NUMBER_BYTES = 32;
    private static final byte UNCOMPRESSED = 4;
    private static final ECParameterSpec CURVE = unchecked(() -> {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(new ECGenParameterSpec("secp256r1"));
        return parameters.getParameterSpec(ECParameterSpec.class);
    });

    private P256() {}

    /** Work with algorithms that every JDK has. */
    public interface Work<T> {
        T run() throws GeneralSecurityException;
    }

    public static <T> T unchecked(Work<T> work) {
        try {
            return work.run();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static KeyPair generate() {
        return unchecked(() -> {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(CURVE);
            return generator.generateKeyPair();
        });
    }

    /** Throws {@link IllegalArgumentException} unless the bytes are a point on the curve. */
    public static PublicKey publicKey(byte[] point) {
        if (point.length != POINT_BYTES || point[0] != UNCOMPRESSED) {
            throw new IllegalArgumentException("not an uncompressed point");
        }
        BigInteger x = new BigInteger(1, point, 1, NUMBER_BYTES);
        BigInteger y = new BigInteger(1, point, 1 + NUMBER_BYTES, NUMBER_BYTES);
        EllipticCurve curve = CURVE.getCurve();
        BigInteger prime = ((ECFieldFp) curve.getField()).getP();
        BigInteger square =
                x.pow(3).add(curve.getA().multiply(x)).add(curve.getB()).mod(prime);
        if (x.max(y).compareTo(prime) >= 0 || !y.pow(2).mod(prime).equals(square)) {
            throw new IllegalArgumentException("not on the curve");
        }
        return unchecked(
                () -> KeyFactory.getInstance("EC").generatePublic(new ECPublicKeySpec(new ECPoint(x, y), CURVE)));
    }

    public static PrivateKey privateKey(byte[] number) {
        return unchecked(() ->
                KeyFactory.getInstance("EC").generatePrivate(new ECPrivateKeySpec(new BigInteger(1, number), CURVE)));
    }

    public static byte[] bytes(PublicKey key) {
        ECPoint point = ((ECPublicKey) key).getW();
        return ByteBuffer.allocate(POINT_BYTES)
                .put(UNCOMPRESSED)
                .put(bytes(point.getAffineX()))
                .put(bytes(point.getAffineY()))
                .array();
    }

    public static byte[] bytes(PrivateKey key) {
        return bytes(((ECPrivateKey) key).getS());
    }

    private static byte[] bytes(BigInteger number) {
        return HexFormat.of().parseHex("%064x".formatted(number));
    }
}
