#include "cells/number.hpp"

#include <fmt/format.h>

#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

TEST(Number, SpellingsGiveTheirValueAndMark) {
  using enum NumberMark;
  const std::vector<std::pair<const char*, Number>> cases = {
      {"12", {12, none}},
      {"+1e3", {1000, none}},
      {"1 234", {1234, none}},
      {"45 %", {45, none}},
      {"($1,234.50)", {-1234.5, point}},
      {"0,5-", {-0.5, comma}},
      {"1e-999", {0, none}},
      {".5", {0.5, point}},
      {"0.123", {0.123, point}},
      {"1234.567", {1234.567, point}},
      {"-$1,234.50", {-1234.5, point}},
      {"12,34,567", {1234567, point}},
      {"100000000.00000001", {100000000.00000001, point}},
      {"0,123", {0.123, comma}},
      {"−1,5E-12", {-1.5e-12, comma}},
      {"1.234.567", {1234567, comma}},
      {"1\u202F234,567 €", {1234.567, comma}},
      {"-1.234", {-1.234, doubtful_point}},
      {"123,456", {123.456, doubtful_comma}},
  };
  for (const auto& [text, expected] : cases) {
    const Number number = parse_number(text).value_or(Number{-1, none});
    EXPECT_EQ(number.value, expected.value) << text;
    EXPECT_EQ(number.mark, expected.mark) << text;
  }
}

TEST(Number, OtherTextIsNone) {
  for (const char* text :
       {"",       "-",     ".",   "1e",  "e5", "0x10", "1,2,3", "1.2.2024",     "5-12",
        "<3",     "1 2",   "--1", "-1-", "(1", "(-1)", "+-1",   "10.20.30.400", "12 kg",
        "nan(1)", "1e999", "Inf"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
  for (const char* text : {"Inf", "-infinity", "1e999", "+∞"})
    EXPECT_TRUE(spells_infinity(text)) << text;
}

TEST(DecimalMark, TheColumnThenTheFileThenTheSeparatorSettleIt) {
  EXPECT_EQ(cleaned("a;b\n1,234;x\n2,5;y\n3;x\n"), "a,b\n1.234,x\n2.5,y\n3,x\n");
  EXPECT_EQ(cleaned("a;b\n1.234;0,5\n987;1,5\n2.001;3\n"), "a,b\n1234,0.5\n987,1.5\n2001,3\n");
  EXPECT_EQ(cleaned("a\tb\n1,234\t0.5\n987\t1.5\n2,001\t3\n"), "a,b\n1234,0.5\n987,1.5\n2001,3\n");
  EXPECT_EQ(cleaned("a,b\n\"1,234\",x\n987,y\n5,x\n"), "a,b\n1234,x\n987,y\n5,x\n");
  EXPECT_EQ(cleaned("a,b\n1.234,x\n987,y\n5,x\n"), "a,b\n1.234,x\n987,y\n5,x\n");
  EXPECT_EQ(cleaned("a;b\n1,234;x\n2,001;y\n5,120;x\n"), "a,b\n1.234,x\n2.001,y\n5.12,x\n");
}

TEST(DecimalMark, WhatNothingSettlesNeedsTheOption) {
  const std::string file = "a;b\n987;x\n1,234;y\n5;x\n";
  EXPECT_THAT(refusal_of(file), Mentions("line 3", "'1,234'", "`decimal"));
  EXPECT_EQ(cleaned(file, {.decimal = '.'}), "a,b\n987,x\n1234,y\n5,x\n");
  EXPECT_EQ(cleaned(file, {.decimal = ','}), "a,b\n987,x\n1.234,y\n5,x\n");
  EXPECT_THAT(refusal_of("a;b\n1,234;x\n1.234;y\n"), Mentions("'a'", "`decimal"));
  EXPECT_THAT(notices_of(dataset_of("a;b\n1.5;x\n2,5;y\n3.5;y\n")),
              Mentions("line 3", "'2,5'", "line 2"));
  EXPECT_THAT(refusal_of("a;b\n1.5;x\n2;y\n", {.decimal = ','}), Mentions("line 2", "`decimal"));
}

TEST(DecimalMark, NumbersReadBackExactly) {
  const std::string file = generated_csv("large,small", 100, [](int i) {
    return fmt::format("{},{}", 1e8 + 1.0 / (i + 3), 1e-12 / (i * i + 7));
  });
  EXPECT_EQ(cleaned(file), file);
}

}  // namespace
}  // namespace dagboot::testing
