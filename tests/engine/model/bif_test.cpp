#include "network/bif/bif.hpp"

#include <gmock/gmock.h>

#include "dagboot/stats/error.hpp"
#include "network/model/model.hpp"
#include "support/graphs.hpp"
#include "support/shared_files.hpp"

namespace dagboot::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using ::testing::ThrowsMessage;

// Five lines, so that what follows starts on the sixth.
const std::string bif_preamble =
    "variable A { type discrete [ 2 ] { a0, a1 }; }\n"
    "variable B { type discrete [ 2 ] { b0, b1 }; }\n"
    "variable C { type discrete [ 2 ] { c0, c1 }; }\n"
    "probability ( A ) { table 0.5, 0.5; }\n"
    "probability ( B ) { table 0.5, 0.5; }\n";

const std::vector<double>& probabilities_of(const Network& network, Node node) {
  return std::get<ProbabilityTable>(network.model().distributions[node]).probabilities;
}

TEST(Bif, EveryDialectGivesTheSameNetwork) {
  const std::vector<std::string> texts = {
      // bnlearn
      "network unknown {\n}\n" + bif_preamble +
          "probability ( C | A, B ) {\n  (a0, b0) 0.1, 0.9;\n  (a1, b0) 0.3, 0.7;\n"
          "  (a0, b1) 0.2, 0.8;\n  (a1, b1) 0.4, 0.6;\n}\n",
      // pgmpy
      "network my net {\n property version 1 ;\n}\n" + bif_preamble +
          "probability ( C | A, B ) {\n ( a0, b0 ) 1e-1, 9E-1;\n ( a0, b1 ) .2, +.8;\n"
          " ( a1, b0 ) 0.3, 0.7;\n ( a1, b1 ) 0.4, 0.6;\n\n}",
      bif_preamble + "probability ( C | A, B ) { table 0.1, 0.2, 0.3, 0.4, 0.9, 0.8, 0.7, 0.6 ; }",
      // pyAgrum
      "network \"net\" {\n// written by aGrUM\n}\n" + bif_preamble +
          "probability (C | A, B) { default 0.4 0.6; (a0, b0) 0.1 0.9; (a0, b1) 0.2 0.8;"
          "(a1, b0) 0.3 0.7; }",
      // JavaBayes, with the block before its variables
      "probability ( \"C\" \"A\" \"B\" ) { /* 8; } */ property \"a; }\" ;\n"
      "table 0.1 0.2 0.3 0.4 // c0\n 0.9 0.8 0.7 0.6 ; }\n" +
          bif_preamble,
      bif_preamble + "PROBABILITY(C|A,B){TABLE 0.1,0.2,0.3,0.4,0.9,0.8,0.7,0.6;};",
  };
  for (const std::string& text : texts) {
    const Network network = parse_bif(text, "test.bif");
    EXPECT_EQ(network.dag(), Dag(3, arcs_of("A>C B>C"))) << text;
    EXPECT_THAT(probabilities_of(network, 2),
                Pointwise(DoubleNear(1e-12), {0.1, 0.9, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6}))
        << text;
  }
}

TEST(Bif, RowsFollowTheParentsInTheOrderOfTheHeading) {
  const std::string block = "probability (C | B, A) { (b0, a1) 0 1; default 1 0; }";
  const Table sample = parse_bif(bif_preamble + block, "test.bif").sample(100);
  for (std::size_t row = 0; row < sample.row_count(); ++row) {
    ASSERT_EQ(sample[2].codes()[row], sample[0].codes()[row] == 1 && sample[1].codes()[row] == 0);
  }
}

TEST(Bif, NamesKeepTheirBlanksAndMarks) {
  const Network network = parse_bif(
      "variable M. Work { property position = (1, 2) ; type discrete[4] { >=7.5, very low, "
      "(0.5,2], \"a;b}\" }; property url = http://example.org; }\n"
      "variable table { type discrete[2] {größe a/b}; }\n"
      "probability (M. Work) { table 0.25 0.25 0.25 0.25; }\n"
      "probability (table | M. Work) { (>=7.5) 1 0; (very low) 1 0; ((0.5,2]) 0 1; (\"a;b}\") 1 "
      "0;}",
      "test.bif");
  EXPECT_THAT(network.variables(),
              ElementsAre(Variable{"M. Work", {">=7.5", "very low", "(0.5,2]", "a;b}"}},
                          Variable{"table", {"größe", "a/b"}}));
  EXPECT_THAT(probabilities_of(network, 1), ElementsAre(1, 0, 1, 0, 0, 1, 1, 0));
}

TEST(Bif, RenormalisesRoundedRows) {
  const Network network = parse_bif(bif_preamble + "probability (C) { table 0.33 0.66; }", "x");
  EXPECT_THAT(probabilities_of(network, 2), Pointwise(DoubleNear(1e-12), {1.0 / 3, 2.0 / 3}));
}

TEST(Bif, NamesTheLineAndCauseOfAnError) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"", "3", "'C' has no probability block"},
      {"probability (C) {\n table 0.5 0.6; }", "7", "sums to 1.1"},
      {"probability (C) { table 0 0; }", "6", "sums to 0"},
      {"probability (C) { table 1.5\n-0.5; }", "7", "found '-0.5'"},
      {"probability (C) { table NaN, 1; }", "6", "found 'NaN'"},
      {"probability (C) { table 0.5.5; }", "6", "found '0.5.5'"},
      {"probability (C) { table 0,5 0,5; }", "6", "2 numbers, not 4"},
      {"probability (C | A) {\n(a0) 1 0\n(a1) 1 0; }", "7", "a ';' must follow"},
      {"probability (C | A) {\n(a0) 1 0; }", "6", "the row (a1) is missing"},
      {"probability (C | A) {\n(a0) 1 0;\n(a0) 1 0; }", "8", "the row (a0) is given twice"},
      {"probability (C | A) {\n(A1) 1 0; }", "7", "did you mean 'a1'"},
      {"probability (C | A) { (a0, b0) 1 0; }", "6", "1, not 2"},
      {"\nprobability (C | b) { default 1 0; }", "7", "did you mean 'B'"},
      {"probability (C | A, A) { default 1 0; }", "6", "'A' is named twice"},
      {"probability (A) { table 1 0; }", "6", "two probability blocks"},
      {"probability (C) { table 1 0", "6", "cut short"},
      {"probability () { }", "6", "needs a variable"},
      {"variable A { }", "6", "declared twice"},
      {"variable D { }", "6", "has no levels"},
      {"variable D { type continuous; }", "6", "expected 'discrete'"},
      {"variable D { type discrete [ 1e30 ] { x }; }", "6", "1e+30 levels are announced"},
      {"variable D { type discrete [ 2 ] { x, x }; }", "6", "'x' is listed twice"},
      {"variable \"D { }", "6", "expected a name"},
      {"/* open", "6", "never ends"},
      {"A,B,C", "6", "as in a BIF network"},
      {"variable D { type discrete [ 1 ] { d }; }\nprobability (C | D) { default 1 0; }\n"
       "probability (D | C) { default 1; }",
       "8", "cycle C -> D -> C"},
  };
  for (const auto& fault : cases) {
    EXPECT_THAT([&] { parse_bif(bif_preamble + fault[0], "test.bif"); },
                ThrowsMessage<InputError>(::testing::AllOf(
                    HasSubstr("test.bif, line " + fault[1] + ":"), HasSubstr(fault[2]))));
  }
  EXPECT_THROW(parse_bif("", "test.bif"), InputError);
}

TEST(Bif, RefusesAHugeTableBeforeBuildingIt) {
  std::string text;
  std::string names;
  for (int node = 0; node < 70; ++node) {
    text += "variable V" + std::to_string(node) + " { type discrete [2] { a, b }; }";
    names += " V" + std::to_string(node);
  }
  EXPECT_THAT([&] { parse_bif(text + "probability (" + names + ") { default 1 0; }", "x"); },
              ThrowsMessage<InputError>(HasSubstr("limit")));
}

class BifRepository : public SharedFilesTest {};

TEST_F(BifRepository, EveryNetworkHasItsPublishedSize) {
  const std::vector<std::tuple<std::string, std::size_t, std::size_t>> sizes = {
      {"alarm", 37, 46},      {"andes", 223, 338}, {"asia", 8, 8},        {"child", 20, 25},
      {"hailfinder", 56, 66}, {"hepar2", 70, 123}, {"insurance", 27, 52}, {"link", 724, 1125},
      {"munin1", 186, 273},   {"pigs", 441, 592},  {"sachs", 11, 17},     {"water", 32, 66},
      {"win95pts", 76, 112}};
  for (const auto& [name, nodes, arcs] : sizes) {
    const Network network = load_network(shared_file("networks/" + name + ".bif"));
    EXPECT_EQ(network.sample(10).column_count(), nodes) << name;
    EXPECT_EQ(network.dag().arcs().size(), arcs) << name;
  }
}

}  // namespace
}  // namespace dagboot::testing
