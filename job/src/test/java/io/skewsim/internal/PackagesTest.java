package io.skewsim.internal;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The layout of the internal packages of both modules. */
class PackagesTest {
    @Test
    void noPackageDependsOnItselfThroughOthers() {
        slices().matching("io.skewsim.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("io.skewsim.internal"));
    }
}
