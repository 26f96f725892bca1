package dev.lambdify4j.checks;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  /** What each library module may use besides the JDK, JSpecify and itself. */
  private static final Map<String, List<String>> ALLOWED =
      Map.of(
          "ir",
          List.of(),
          "parser-antlr",
          List.of("ir", "org.antlr"),
          "spi",
          List.of("ir"),
          "runtime",
          List.of("ir", "spi"),
          "api",
          List.of("ir", "parser-antlr", "spi", "runtime", "com.google.inject"),
          "backend-bytecode",
          List.of("ir", "spi", "org.objectweb.asm"),
          "backend-vector",
          List.of("ir", "spi", "backend-bytecode", "org.objectweb.asm", "com.sun.management"),
          "backend-opencl",
          List.of("ir", "spi", "org.jocl", "com.sun.jna"),
          "tck",
          List.of("ir", "spi", "api", "org.junit", "org.opentest4j"));

  private static final Set<String> EXPORTED =
      Set.of(
          "dev.lambdify4j",
          "dev.lambdify4j.core",
          "dev.lambdify4j.kernel",
          "dev.lambdify4j.spi",
          "dev.lambdify4j.tck");

  private static JavaClasses classesOf(String... modules) {
    return new ClassFileImporter()
        .importPaths(Stream.of(modules).map(Repository::classesOf).filter(Files::exists).toList());
  }

  private static ModuleDescriptor descriptorOf(String module) {
    return ModuleFinder.of(Repository.classesOf(module)).findAll().iterator().next().descriptor();
  }

  private static Set<String> packagesUsedBy(JavaClasses classes) {
    Set<String> used =
        classes.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(Dependency::getTargetClass)
            .map(type -> type.getBaseComponentType().getPackageName())
            .collect(Collectors.toSet());
    classes.forEach(type -> used.remove(type.getPackageName()));
    used.removeIf(ArchitectureTest::isPlatform);
    return used;
  }

  private static boolean isPlatform(String name) {
    return name.isEmpty()
        || name.startsWith("java.")
        || name.startsWith("jdk.incubator.")
        || name.startsWith("org.jspecify");
  }

  @Test
  void onlyTheChosenPackagesAreExported() {
    assertThat(
            ALLOWED.keySet().stream()
                .flatMap(module -> descriptorOf(module).exports().stream())
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source))
        .containsExactlyInAnyOrderElementsOf(EXPORTED);
  }

  @Test
  void modulesUseOnlyWhatLiesBelowThem() {
    ALLOWED.forEach(
        (module, allowed) -> {
          Set<String> used = packagesUsedBy(classesOf(module));
          for (String below : allowed) {
            used.removeIf(
                ALLOWED.containsKey(below)
                    ? descriptorOf(below).packages()::contains
                    : name -> name.startsWith(below));
          }
          assertThat(used).as(module).isEmpty();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"cli", "examples", "benchmarks", "tck"})
  void consumersUseThePublicApiOnly(String module) {
    assertThat(packagesUsedBy(classesOf(module)))
        .filteredOn(name -> name.startsWith("dev.lambdify4j"))
        .isNotEmpty()
        .isSubsetOf(EXPORTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"backend-bytecode", "backend-vector", "backend-opencl"})
  void ourBackendsUseOnlyWhatAnyBackendCan(String module) {
    assertThat(packagesUsedBy(classesOf(module)))
        .filteredOn(name -> name.startsWith("dev.lambdify4j") && !name.contains(".backend."))
        .isSubsetOf("dev.lambdify4j.core", "dev.lambdify4j.kernel", "dev.lambdify4j.spi");
  }

  @Test
  void nothingIsExportedToOurBackendsAlone() {
    assertThat(
            Stream.of("ir", "spi", "runtime", "api")
                .flatMap(module -> descriptorOf(module).exports().stream()))
        .flatMap(ModuleDescriptor.Exports::targets)
        .noneMatch(target -> target.contains(".backend."));
  }

  @Test
  void theRuntimeCompilesThroughThePipelineAlone() {
    assertThat(packagesUsedBy(classesOf("runtime")))
        .contains("dev.lambdify4j.ir.pipeline")
        .doesNotContain("dev.lambdify4j.ir.pass");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Step", "Plan", "Frame", "Stage", "Contraction", "Workspace"})
  void aWordHasOneMeaning(String name) {
    assertThat(classesOf(ALLOWED.keySet().toArray(String[]::new)))
        .filteredOn(type -> type.getSimpleName().equals(name))
        .hasSizeLessThan(2);
  }

  @Test
  void packagesFormNoCycles() {
    String[] modules =
        Stream.concat(ALLOWED.keySet().stream(), Stream.of("cli", "examples", "benchmarks"))
            .toArray(String[]::new);
    slices().matching("dev.(**)").should().beFreeOfCycles().check(classesOf(modules));
  }

  @Test
  void exportedSignaturesShowNoOtherLibraryAndNothingInternal() {
    for (JavaClass type : classesOf("ir", "spi", "api")) {
      if (EXPORTED.contains(type.getPackageName()) && isVisible(type.getModifiers())) {
        Set<JavaClass> shown = new HashSet<>(type.getAllRawInterfaces());
        shown.addAll(type.getAllRawSuperclasses());
        for (JavaMember member : type.getMembers()) {
          shown.addAll(
              isVisible(member.getModifiers()) ? member.getAllInvolvedRawTypes() : Set.of());
        }
        boolean wiring = type.getSimpleName().equals("LambdifyModule");
        assertThat(shown)
            .as(type.getName())
            .map(JavaClass::getPackageName)
            .allMatch(
                name ->
                    isPlatform(name)
                        || EXPORTED.contains(name)
                        || (wiring && name.equals("com.google.inject")));
      }
    }
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
