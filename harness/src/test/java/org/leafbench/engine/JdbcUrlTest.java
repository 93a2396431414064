package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JdbcUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jdbc:postgresql://h/d?password=s3;c r$1t&user=u | jdbc:postgresql://h/d?user=u | s3;c"
            + " r$1t",
        "jdbc:mariadb://h:3306/d?user=u@x&PASSWORD=s3@t | jdbc:mariadb://h:3306/d?user=u@x | s3@t",
        "jdbc:postgresql://h/d?sslpassword=s3&password=s3t | jdbc:postgresql://h/d | s3t",
        "jdbc:h2:./d;password=s3&t;USER=sa | jdbc:h2:./d;USER=sa | s3&t",
        "jdbc:mariadb://h/d | jdbc:mariadb://h/d | fallback"
      })
  void passwordsLeaveTheUrl(String text, String address, String password) {
    JdbcUrl url = new JdbcUrl(text, "fallback");
    assertThat(url).hasToString(address);
    assertThat(url.passwords(same -> same)).containsEntry("password", password);
    assertThat(JdbcUrl.hidePasswords(text)).doesNotContain("s3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://me:s3cret@h/d",
        "postgres://me:s3/c@ret@h/d",
        "jdbc:mariadb://address=(host=h)(password=s3cret)/d"
      })
  void aPasswordWhereNoDriverTakesOneIsRefusedUnseen(String text) {
    assertThatThrownBy(() -> new JdbcUrl(text, null))
        .hasMessageContaining("LEAFBENCH_PASSWORD")
        .hasMessageNotContaining("s3");
    assertThat(JdbcUrl.hidePasswords(text)).doesNotContain("s3", "ret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://h/d?password=s3&cret&user=u",
        "jdbc:postgresql://h/d?user=u&password=s3&cret=cret",
        "jdbc:mariadb://h/d?password=s3@cret/cret?cret",
        "jdbc:h2:./d;PASSWORD=s3;cret;USER=sa"
      })
  void noPartOfAPasswordStaysInTheUrl(String text) {
    assertThat(new JdbcUrl(text, null).toString()).doesNotContain("s3", "cret");
    assertThat(JdbcUrl.hidePasswords(text)).doesNotContain("s3", "cret");
  }
}
