package dev.snell.testkit;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.CompositeArchRule;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.snell.api.Solver;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The ArchUnit rules that Snell's engines keep, for a plugin to keep too.
 *
 * <pre>{@code
 * ArchitectureRules.forPlugin("org.example.cev").check(ArchitectureRules.mainClasses("org.example.cev"));
 * }</pre>
 *
 * <p>They assume Snell's layout: a plugin exports at most its root package, and keeps its solvers below it.
 */
public final class ArchitectureRules {
    private static final String API = Solver.class.getPackageName();

    private ArchitectureRules() {}

    /** Returns the classes in a package and below it, without the tests. */
    public static JavaClasses mainClasses(String rootPackage) {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(rootPackage);
    }

    /** Returns all the rules of this class in one, for the plugin with a root package. */
    public static ArchRule forPlugin(String rootPackage) {
        return CompositeArchRule.of(List.of(
                readsOnlyTheApi(rootPackage),
                solversStayInside(rootPackage),
                noThirdPartyTypesExported(rootPackage),
                noGuice(rootPackage),
                noPackageCycles(rootPackage),
                noMutableStaticState(rootPackage),
                noConsoleOutput(rootPackage)));
    }

    /** Returns the rule that code uses nothing of Snell but its API, and any further root packages given. */
    public static ArchRule readsOnlyTheApi(String rootPackage, String... alsoAllowed) {
        List<String> allowed =
                Stream.concat(Stream.of(rootPackage), Stream.of(alsoAllowed)).toList();
        Predicate<JavaClass> forbidden = type -> isIn(type, "dev.snell")
                && !type.getPackageName().equals(API)
                && allowed.stream().noneMatch(root -> isIn(type, root));
        return noClasses()
                .that()
                .resideInAPackage(rootPackage + "..")
                .should()
                .dependOnClassesThat(describe("are Snell's, but outside " + API + " and " + allowed, forbidden));
    }

    /** Returns the rule that no solver is in the exported root package. */
    public static ArchRule solversStayInside(String rootPackage) {
        return noClasses()
                .that()
                .resideInAPackage(rootPackage)
                .should()
                .implement(Solver.class)
                .because("callers reach solvers through the Pricer")
                .allowEmptyShould(true);
    }

    /** Returns the rule that the root package's public signatures have only its own, the API's and the JDK's types. */
    public static ArchRule noThirdPartyTypesExported(String rootPackage) {
        return classes()
                .that()
                .resideInAPackage(rootPackage)
                .and()
                .arePublic()
                .should(new OwnSignatures(Set.copyOf(List.of(rootPackage, API))))
                .allowEmptyShould(true);
    }

    /** Returns the rule that code does not use Guice, which those who embed Snell need not have. */
    public static ArchRule noGuice(String rootPackage) {
        return noClasses()
                .that()
                .resideInAPackage(rootPackage + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.inject..", "jakarta.inject..");
    }

    /** Returns the rule that no packages depend on each other in a circle. */
    public static ArchRule noPackageCycles(String rootPackage) {
        // The group takes in the root's last name, so that the root package is a slice too.
        int lastDot = rootPackage.lastIndexOf('.');
        return slices().matching(rootPackage.substring(0, lastDot + 1) + "(**)")
                .should()
                .beFreeOfCycles();
    }

    /**
     * Returns the rule that static fields are final, and neither of a mutable type nor arrays that others can reach.
     */
    public static ArchRule noMutableStaticState(String rootPackage) {
        return classes().that().resideInAPackage(rootPackage + "..").should(new ImmutableStatics());
    }

    /** Returns the rule that code does not print: only the command line talks to the user. */
    public static ArchRule noConsoleOutput(String rootPackage) {
        return noClasses()
                .that()
                .resideInAPackage(rootPackage + "..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS);
    }

    private static boolean isIn(JavaClass type, String root) {
        return (type.getPackageName() + ".").startsWith(root + ".");
    }
}
