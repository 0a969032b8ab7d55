package dev.snell.testkit;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/** The condition that a class keeps nothing in static fields that can change, as far as its byte code shows. */
final class ImmutableStatics extends ArchCondition<JavaClass> {
    private static final List<Class<?>> MUTABLE = List.of(
            AbstractCollection.class, AbstractMap.class, ThreadLocal.class, RandomGenerator.class, Appendable.class);

    ImmutableStatics() {
        super("have no mutable static state");
    }

    @Override
    public void check(JavaClass type, ConditionEvents events) {
        for (JavaField field : type.getFields()) {
            Set<JavaModifier> modifiers = field.getModifiers();
            if (modifiers.contains(JavaModifier.STATIC) && !modifiers.contains(JavaModifier.SYNTHETIC)) {
                boolean openArray = field.getRawType().isArray() && !modifiers.contains(JavaModifier.PRIVATE);
                if (!modifiers.contains(JavaModifier.FINAL) || openArray || isMutable(field.getRawType())) {
                    events.add(SimpleConditionEvent.violated(field, field.getFullName() + " is static and can change"));
                }
            }
        }
        // A field declared as a Map hides its type, but the initialiser shows what was made for it.
        type.getStaticInitializer().stream()
                .flatMap(initializer -> initializer.getConstructorCallsFromSelf().stream())
                .map(JavaConstructorCall::getTargetOwner)
                .filter(ImmutableStatics::isMutable)
                .forEach(made -> events.add(
                        SimpleConditionEvent.violated(type, type.getName() + " makes a static " + made.getName())));
    }

    private static boolean isMutable(JavaClass type) {
        return type.getPackageName().equals("java.util.concurrent.atomic")
                || MUTABLE.stream().anyMatch(type::isAssignableTo);
    }
}
