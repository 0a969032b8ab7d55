package dev.snell.testkit;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The condition that what a class shows its callers has only the JDK's types and those of some packages. */
final class OwnSignatures extends ArchCondition<JavaClass> {
    private final Set<String> packages;

    OwnSignatures(Set<String> packages) {
        super("show only types of the JDK and of " + new TreeSet<>(packages));
        this.packages = packages;
    }

    @Override
    public void check(JavaClass type, ConditionEvents events) {
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                .forEach(parent -> report(type.getName(), parent.getAllInvolvedRawTypes(), events));
        for (JavaMember member : type.getMembers()) {
            Set<JavaModifier> modifiers = member.getModifiers();
            if (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED)) {
                report(member.getFullName(), member.getAllInvolvedRawTypes(), events);
            }
        }
    }

    private void report(String place, Set<JavaClass> shown, ConditionEvents events) {
        for (JavaClass type : shown) {
            if (!type.isPrimitive()
                    && !type.getPackageName().startsWith("java.")
                    && !packages.contains(type.getPackageName())) {
                events.add(SimpleConditionEvent.violated(type, place + " shows " + type.getName()));
            }
        }
    }
}
