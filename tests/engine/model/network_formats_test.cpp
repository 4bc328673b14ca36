#include <gmock/gmock.h>

#include "network/formats/network_text.hpp"
#include "network/model/model.hpp"
#include "support/graphs.hpp"
#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

const std::string hugin_text = R"(% A comment
net { node_size = (80 40); }
discrete node A { label = "a; \"b\""; states = ("a 0" "a1"); position = (1 2); }
node B { states = ("" ""); subtype = number; state_values = (0 1); }
node C { states = (c0 c1); }
potential (A) { data = (0.5 0.5); }
potential (B |) { data = (0.5 0.5); experience = (9); }
potential (C | A B) { data = (((0.1 0.9) % A=a0
  (0.2 0.8)) ((0.3 0.7) (0.4 0.6))); })";

const std::string xdsl_text = R"(<?xml version="1.0" encoding="ISO-8859-1"?>
<smile version="1.0" id="n"><nodes>
<cpt id="A"><state id="a 0"/><state id="a1"/><probabilities>0.5 0.5</probabilities></cpt>
<deterministic id="B"><state id="0"/><state id="1"/><resultingstates>1</resultingstates></deterministic>
<cpt id="C"><state id="c0"/><state id="c1"/><parents>A B</parents>
<probabilities>0.1 0.9 0.2 0.8 0.3 0.7 0.4 0.6</probabilities></cpt>
</nodes><extensions><genie app="GeNIe 4"><node id="A"><name>Other</name></node></genie></extensions></smile>)";

const std::string xmlbif_text = R"(<?xml version="1.0"?>
<!DOCTYPE BIF [ <!ELEMENT BIF ( NETWORK )*> ]>
<BIF VERSION="0.3"><NETWORK><NAME>n</NAME>
<VARIABLE TYPE="nature"><NAME>A</NAME><OUTCOME>a 0</OUTCOME><OUTCOME>a1</OUTCOME></VARIABLE>
<VARIABLE><NAME>B</NAME><OUTCOME>0</OUTCOME><OUTCOME>1</OUTCOME></VARIABLE>
<VARIABLE><NAME>C</NAME><OUTCOME>c0</OUTCOME><OUTCOME>c1</OUTCOME></VARIABLE>
<DEFINITION><FOR>A</FOR><TABLE>0.5 0.5</TABLE></DEFINITION>
<DEFINITION><FOR>B</FOR><TABLE>0.5 0.5</TABLE></DEFINITION>
<DEFINITION><FOR>C</FOR><GIVEN>A</GIVEN><GIVEN>B</GIVEN>
<TABLE>0.1 0.9 0.2 0.8 0.3 0.7 0.4 0.6</TABLE></DEFINITION></NETWORK></BIF>)";

TEST(NetworkFormats, AllGiveTheSameNetwork) {
  for (const std::string& text : {hugin_text, xdsl_text, xmlbif_text}) {
    EXPECT_TRUE(holds_network(text));
    const Network network = parse_network(text, "net");
    EXPECT_EQ(network.dag(), Dag(3, arcs_of("A>C B>C")));
    EXPECT_THAT(network.variables(),
                ::testing::ElementsAre(Variable{"A", {"a 0", "a1"}}, Variable{"B", {"0", "1"}},
                                       Variable{"C", {"c0", "c1"}}));
    EXPECT_THAT(std::get<ProbabilityTable>(network.model().distributions[2]).probabilities,
                ::testing::Pointwise(::testing::DoubleNear(1e-12),
                                     {0.1, 0.9, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6}));
  }
  EXPECT_FALSE(holds_network("node,network\nnet,variable\n"));
}

TEST(NetworkFormats, FaultsAreNamed) {
  const auto refusal = [](std::string text, const std::string& part, const std::string& by) {
    text.replace(text.find(part), part.size(), by);
    return input_error_of([&] { parse_network(text, "net"); });
  };
  EXPECT_THAT(refusal(hugin_text, "0.4 0.6", "0.4"), Mentions("line 8", "8 numbers, not 7"));
  EXPECT_THAT(refusal(hugin_text, "| A B", "| A b"), Mentions("line 8", "mean 'B'"));
  EXPECT_THAT(refusal(hugin_text, "discrete", "continuous"), Mentions("line 3", "'continuous'"));
  EXPECT_THAT(refusal(hugin_text, "(A) { data = (", "(A | C) { data = (1 0 "), Mentions("cycle"));
  EXPECT_THAT(refusal(xdsl_text, "<deterministic", "<noisymax"), Mentions("line 4", "'noisymax'"));
  EXPECT_THAT(refusal(xdsl_text, "0.1 0.9", "0.5 0.9"), Mentions("'C'", "sums to 1.4"));
  EXPECT_THAT(refusal(xmlbif_text, "</BIF>", ""), Mentions("damaged", "line 10"));
  EXPECT_THAT(refusal(xmlbif_text, "<BIF V", "<html V"), Mentions("unknown format", "XMLBIF"));
  EXPECT_THAT(refusal("BAYES\n3\n", "3", "2"), Mentions("unknown format", "'BAYES'"));
}

TEST(NetworkFormats, BifLevelsMayBeIntervals) {
  const Network network = parse_network(
      "variable d { type discrete [ 3 ] { (-inf, 0.5), [0.5, 2.0), [2.0; 9.0] }; }\n"
      "variable y { type discrete [ 2 ] { no, yes }; } probability (d) { table 0.2 0.2 0.6; }\n"
      "probability (y | d) { ((-inf, 0.5)) 1 0; ([0.5, 2.0)) 1 0; ( [2.0; 9.0] ) 0 1; }",
      "net");
  EXPECT_THAT(network.variables()[0].levels,
              ::testing::ElementsAre("(-inf, 0.5)", "[0.5, 2.0)", "[2.0; 9.0]"));
}

}  // namespace
}  // namespace dagboot::testing
