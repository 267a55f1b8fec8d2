package io.pingwheel.app.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java types that others may compile against: the public ones of {@code core}, and the two entry points. */
class ReleasedTypesTest {
    private static final Set<String> METHODS_OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

    private final List<String> entries = new ArrayList<>();

    @Test
    void publicTypesKeepTheirPublicMembers() {
        Stream<Class<?>> core = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.pingwheel.core").stream()
                        .map(JavaClass::reflect);

        Stream.concat(core, Stream.of(io.pingwheel.app.Main.class, io.pingwheel.agent.Main.class))
                .filter(ReleasedTypesTest::isOffered)
                .forEach(this::note);

        Releases.assertKept("java-types.txt", entries);
    }

    private static boolean isOffered(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    /** Inherited members count, so that one may move to a supertype. */
    private void note(Class<?> type) {
        String name = name(type) + " ";
        entries.add(name + (type.isInterface() ? "is an interface" : type.isEnum() ? "is an enum" : "is a class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class
                        && parent != Record.class
                        && !name(parent).startsWith("Enum<"))
                .forEach(parent -> entries.add(name + "is a kind of " + name(parent)));
        Stream.of(type.getConstructors()).forEach(constructor -> entries.add(name + "new" + parameters(constructor)));
        Stream.of(type.getFields())
                .filter(ReleasedTypesTest::isOurs)
                .forEach(field -> entries.add(
                        name + field.getName() + " is " + staticWord(field) + name(field.getGenericType())));
        if (type.isInterface() && !type.isSealed()) {
            // They share one line, since one more abstract method would break every implementation.
            entries.add(name + "asks for "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        for (Method method : type.getMethods()) {
            if (isOurs(method) && !METHODS_OF_EVERY_OBJECT.contains(method.getName())) {
                entries.add(name + staticWord(method) + method.getName() + parameters(method) + " gives "
                        + name(method.getGenericReturnType()));
            }
        }
    }

    private static boolean isOurs(Member member) {
        return !member.isSynthetic() && member.getDeclaringClass().getName().startsWith("io.pingwheel.");
    }

    private static String staticWord(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable executable) {
        String list = Stream.of(executable.getGenericParameterTypes())
                .map(ReleasedTypesTest::name)
                .collect(Collectors.joining(", "));
        return "(" + (executable.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(io\\.pingwheel|java\\.lang)\\.", "");
    }
}
