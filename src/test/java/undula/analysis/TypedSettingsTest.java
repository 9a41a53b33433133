package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypedSettingsTest {
  private static final Analyser DEFAULTS = new Analyser();

  private static Stream<Choice> choices() {
    return Stream.of(Choice.class.getClasses())
        .flatMap(kind -> Stream.of(kind.getEnumConstants()))
        .map(Choice.class::cast);
  }

  @Test
  void eachParameterHasOneTypedSetting() {
    assertThat(
            Stream.of(
                    choices().map(Choice::parameter).distinct(),
                    Stream.of(NumberSetting.values()).map(NumberSetting::parameter),
                    Stream.of(IntegerSetting.values()).map(IntegerSetting::parameter))
                .flatMap(each -> each))
        .containsExactlyInAnyOrderElementsOf(DEFAULTS.settings().parameters());
  }

  @Test
  void eachNamedValueHasAConstantThatSetsIt() {
    choices()
        .collect(Collectors.groupingBy(Choice::parameter))
        .forEach(
            (parameter, constants) -> {
              assertThat(constants)
                  .map(constant -> DEFAULTS.with(constant).settings().text(parameter))
                  .containsExactlyInAnyOrderElementsOf(parameter.choices());
              assertThat(DEFAULTS.with(constants.get(0)).settings().text(parameter))
                  .isEqualTo(DEFAULTS.settings().text(parameter));
            });
  }

  @Test
  void aTypedSettingIsTheSameAsItsKey() {
    Analyser typed =
        DEFAULTS
            .with(NumberSetting.A4_HZ, 442)
            .with(IntegerSetting.CHANNEL, 2)
            .with(Choice.Instrument.BASS_VOICE);

    assertThat(typed.settings())
        .hasToString(
            DEFAULTS
                .with("a4", 442)
                .with("channel", 2)
                .with("instrument", "bass-voice")
                .settings()
                .toString());
    assertThatThrownBy(() -> DEFAULTS.with(NumberSetting.A4_HZ, 44))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("a4");
  }
}
