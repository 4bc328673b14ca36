#include "side_files/arc_file.hpp"
#include "support/memory_file.hpp"
#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

std::string arcs_as_text(const std::string& file) {
  std::string text;
  for (const NamedArc& arc : parse_arcs(file, "arcs.csv"))
    text += "[" + arc.from + ">" + arc.to + "]";
  return text;
}

TEST(ArcFile, TakesWhatPeopleAndProgramsWrite) {
  for (const char* file : {
           "from,to\nM. Work,b\nb,c\n",
           "M. Work,b\nb,c",
           "\uFEFFFrom; To\r\nM. Work; b\r\n\r\nb; c\r\n",
           "Known arcs\n# from the protocol\nfrom\tto\nM. Work\tb\nb\tc\n",
           "learner,to,from,strength\nhc,b,M. Work,0.9\nhc,c,b,0.8\n",
           "\"\",\"from\",\"to\"\n\"1\",\"M. Work\",\"b\"\n\"2\",\"b\",\"c\"\n",
           "\"from\" \"to\"\n\"1\" \"M. Work\" \"b\"\n\"2\" \"b\" \"c\"\n",
           "source,target\nM. Work,b\nb,c\n",
           "M. Work -> b\nb->c\n",
       }) {
    EXPECT_EQ(arcs_as_text(file), "[M. Work>b][b>c]") << file;
  }
  EXPECT_EQ(arcs_as_text(""), "");
  EXPECT_EQ(arcs_as_text("from,to\n"), "");
  EXPECT_EQ(arcs_as_text("a,b\nsource,target\n"), "[a>b][source>target]");
}

TEST(ArcFile, ALineWithoutTwoNamesIsRefused) {
  for (const char* file : {"from,to\na,b\nc\n", "a,b\n\nc,\n", "a -> b\n\nb -> c -> d\n"}) {
    EXPECT_THAT(input_error_of([&] { arcs_as_text(file); }),
                Mentions("arcs.csv, line 3", "from,to"));
  }
}

TEST(CsvField, AnyNameComesBackAndIsNoFormula) {
  for (const std::string name : {"=1+1", "'=1+1", "-1", "-1+1", "@x", "+", "a\"b", "a,b", "a;b",
                                 "a\nb", "# a", "'a", "<b>", "a -> b"}) {
    const std::string field = csv_field(name);
    EXPECT_EQ(arcs_as_text("from,to\n" + field + ",x\n"), "[" + name + ">x]");
    EXPECT_EQ(dataset_of(field + ",x\n1,2\n2,1\n", {.header = true}).table[0].name(), name);
  }
  EXPECT_EQ(csv_field("=1+1"), "'=1+1");
  EXPECT_EQ(csv_field("-1+1"), "'-1+1");
  EXPECT_EQ(csv_field("-1.5"), "-1.5");
}

TEST(TierFile, IsALineATierOrATable) {
  const std::vector<std::vector<std::string>> expected = {{"age", "sex"}, {"M. Work"}, {"x", "y"}};
  for (const char* file : {
           "age, sex\nM. Work\n\n# last\nx,y\n",
           "age;sex\nM. Work;\nx;y\n",
           "variable,tier\nx,10\nage,1\nM. Work,2\nsex,1\nfree,\ny,10\n",
           "Tier\tName\n1\tage\n1\tsex\n2\tM. Work\n3\tx\n3\ty\n",
           "age,0\nsex,0\nM. Work,1\nx,2\ny,2\n",
       }) {
    EXPECT_EQ(read_tiers(MemoryFile(file).path()), expected) << file;
  }
  EXPECT_THAT(input_error_of([] { read_tiers(MemoryFile("variable,tier\na,early\n").path()); }),
              Mentions("line 2", "number"));
}

TEST(IndicatorFile, HasARowAReplicate) {
  for (const char* file :
       {"a-b,a-c\n1,0\n1,1\n0,0\n", ",a-b,a-c\n0,True,False\n1,1.0,1\n2,0,0\n"}) {
    const NamedIndicators read = read_indicators(MemoryFile(file).path());
    EXPECT_THAT(read.names, ::testing::ElementsAre("a-b", "a-c"));
    EXPECT_EQ(read.matrix.replicates(), 3);
    EXPECT_EQ(read.matrix.count(0), 2);
    EXPECT_TRUE(read.matrix.has(1, 1));
  }
  EXPECT_THAT(input_error_of([] { read_indicators(MemoryFile("a,b\n0,1\n1,2\n").path()); }),
              Mentions("line 3, column 2", "'2'"));
  EXPECT_THAT(input_error_of([] { read_indicators(MemoryFile("#,\nab").path()); }),
              Mentions("line 1", "empty"));
}

TEST(CovarianceFile, IsASquareOfNumbers) {
  const std::vector<std::vector<double>> expected = {{0.25, -0.125}, {-0.125, 0.2}};
  for (const char* file : {"0.25,-0.125\n-0.125,0.2\n", "0,25;-0,125\n-0,125;0,2\n",
                           "2.5e-1 -0.125\n-0.125 .2", ",a,b\na,0.25,-0.125\nb,-0.125,0.2\n"}) {
    EXPECT_EQ(read_covariance(MemoryFile(file).path()), expected) << file;
  }
  const auto refusal = [](const char* file) {
    return input_error_of([&] { read_covariance(MemoryFile(file).path()); });
  };
  EXPECT_THAT(refusal("0.25,0\n0,NaN\n"), Mentions("line 2, column 2", "finite"));
  EXPECT_THAT(refusal("0.25,0\n0,0.25\n0,0\n"), Mentions("3 rows", "square"));
}

}  // namespace
}  // namespace dagboot::testing
