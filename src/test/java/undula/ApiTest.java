package undula;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.internal.Internal;

/**
 * The boundary of the Java API. ModuleIT has the compiler hold it, and japicmp what lies inside.
 */
class ApiTest {
  private static boolean isInApi(JavaClass type) {
    return type.getPackageName().matches("undula\\.(analysis|music)") && isPublic(type);
  }

  private static boolean isPublic(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ApiTest::isPublic).orElse(true);
  }

  private static boolean isHidden(JavaClass type) {
    return !isInApi(type) && !type.isPrimitive() && !type.getPackageName().startsWith("java.");
  }

  @Test
  void theApiShowsOnlyItsOwnTypesAndJavas() {
    List<JavaClass> api = LayersTest.CLASSES.stream().filter(ApiTest::isInApi).toList();

    assertThat(api).flatMap(JavaClass::getRawInterfaces).noneMatch(ApiTest::isHidden);
    assertThat(api.stream().flatMap(type -> type.getMembers().stream()))
        .filteredOn(
            member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && !member.isAnnotatedWith(Internal.class))
        .hasSizeGreaterThan(100)
        .filteredOn(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ApiTest::isHidden))
        .extracting(JavaMember::getFullName)
        .isEmpty();
  }

  @Test
  void anInternalTypeIsPublicOnlyIfAnotherPackageUsesIt() {
    Set<JavaClass> used =
        LayersTest.WITH_TESTS.stream()
            .flatMap(
                user ->
                    Stream.concat(
                            user.getDirectDependenciesFromSelf().stream()
                                .map(use -> use.getTargetClass()),
                            user.getMethodCallsFromSelf().stream()
                                .filter(
                                    call -> call.getTargetOwner().getName().startsWith("undula."))
                                .flatMap(
                                    call ->
                                        call
                                            .getTarget()
                                            .getReturnType()
                                            .getAllInvolvedRawTypes()
                                            .stream()))
                        .filter(type -> !type.getPackage().equals(user.getPackage())))
            .map(type -> type.getEnclosingClass().orElse(type))
            .collect(Collectors.toSet());

    assertThat(LayersTest.CLASSES)
        .filteredOn(
            type ->
                type.isTopLevelClass() && isPublic(type) && !isInApi(type) && !used.contains(type))
        .filteredOn(type -> type.tryGetMethod("main", String[].class).isEmpty())
        .extracting(JavaClass::getName)
        .isEmpty();
  }
}
