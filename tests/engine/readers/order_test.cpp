#include <array>

#include <fmt/format.h>

#include "support/reading.hpp"
#include "text/cell_text.hpp"

namespace dagboot::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using Labels = std::vector<std::string>;

std::string file_of_labels(const Labels& labels) {
  return generated_csv("other\tx", 120, [&](int i) {
    return fmt::format("g{}\t{}", i % 13, labels[i % labels.size()]);
  });
}

Labels in_order(const Variable& variable) {
  Labels ordered;
  for (const Level level : variable.order) ordered.push_back(variable.levels[level]);
  return ordered;
}

Labels order_of(const Labels& labels, const ReadOptions& options = {}) {
  return in_order(dataset_of(file_of_labels(labels), options).table[1].variable());
}

TEST(LevelOrder, ScalesAreKnown) {
  for (const Labels& scale : std::vector<Labels>{
           {"low", "medium", "high"},
           {"VeryLow", "LOW", "Normal", "high", "very_high"},
           {"low risk", "mid risk", "high risk"},
           {"Never", "Rarely", "Sometimes", "Often", "Very often", "Always"},
           {"never", "once a month", "weekly", "daily"},
           {"Strongly disagree", "Disagree", "Somewhat disagree", "Neither agree nor disagree",
            "Somewhat agree", "Agree", "Agree strongly"},
           {"Very dissatisfied", "Dissatisfied", "Neutral", "Satisfied", "Very satisfied"},
           {"Not at all useful", "Not very useful", "Somewhat useful", "Extremely useful"},
           {"No, not at all safe", "No, not very safe", "Yes, somewhat safe", "Yes, very safe"},
           {"No, definitely not", "No, probably not", "Maybe", "Yes, probably", "Yes, definitely"},
           {"No", "Yes, limited a little", "Yes, limited a lot"},
           {"No, never", "Yes, once", "Yes, more than once"},
           {"Less than high school degree", "High school degree",
            "Some college or Associate degree", "Bachelor degree", "Graduate degree"},
           {"No formal education", "Some primary", "Primary school", "Did not finish high school",
            "High school graduate", "College graduate", "Master’s degree", "PhD"},
           {"none", "mild", "moderate", "moderately severe", "severe"},
           {"very poor", "poor", "fair", "good", "very good", "excellent"},
           {"much worse", "worse", "about the same", "better"},
           {"XS", "S", "M", "L", "XL"},
           {"Stage I", "Stage II", "Stage III", "Stage IV"},
           {"no", "yes"},
           {"-2", "0", "3", "10"},
           {"1 - poor", "2", "9", "10 - excellent"},
           {"<5", "5-17", "18-24", "65+"},
           {"Under $5,000", "$5,000 to $9,999", "$10,000 to $99,999", "More than $100,000"},
           {"500-1k", "1-5k", "20k+"},
           {"none", "3 days", "2 weeks", "6 months - 1 year", "1-2 years"},
           {"(-inf, -1.5]", "(-1.5, 0.25]", "(0.25,10]", "(10, inf)"},
           {"<1Mo", "1-3Mo", "3-12Mo", "1-2Yr"},
           {"15-24", "25-39", "40-"},
           {"500 g", "1 kg", "2 kg"},
           {"0", "1", "2", "more"}}) {
    EXPECT_EQ(order_of(scale), scale);
  }
}

TEST(LevelOrder, OtherLabelsHaveNone) {
  for (const Labels& labels : std::vector<Labels>{{"red", "green", "blue"},
                                                  {"M", "F", "I"},
                                                  {"s1", "s2", "s3"},
                                                  {"1a", "1b", "2a"},
                                                  {"2/3", "3/3", "3/4"},
                                                  {"low", "high", "broken"},
                                                  {"2 times a week", "3 times a year", "never"}}) {
    EXPECT_THAT(order_of(labels), IsEmpty()) << labels[0];
  }
}

TEST(LevelOrder, TheStoredLevelsStayAndWordsGetANotice) {
  const Dataset words = dataset_of(file_of_labels({"low", "medium", "high"}));
  EXPECT_THAT(words.table[1].variable().levels, ElementsAre("high", "low", "medium"));
  EXPECT_THAT(notices_of(words), Mentions("'low' < 'medium' < 'high'", "`levels`"));
  EXPECT_THAT(notices_of(dataset_of(file_of_labels({"1", "2", "3"}))),
              ::testing::Not(Mentions("ordered")));
}

TEST(LevelOrder, ALevelWithoutAPlaceUndoesIt) {
  const Labels labels = {"low", "medium", "high", "don't know"};
  EXPECT_THAT(order_of(labels), IsEmpty());
  EXPECT_THAT(notices_of(dataset_of(file_of_labels(labels))), Mentions("'don't know'", "`na`"));
  EXPECT_THAT(order_of(labels, {.na = {{"x=don't know"}}}), ElementsAre("low", "medium", "high"));
  EXPECT_THAT(order_of({"1", "2", "3", ""}, {.missing = MissingPolicy::level}), IsEmpty());
  EXPECT_THAT(order_of({"1", "2", "3"}, {.categorical = {"x"}}), IsEmpty());
}

TEST(LevelOrder, TheOptionGivesAny) {
  const Labels labels = {"tin", "gold, pure", "<=iron"};
  EXPECT_THAT(order_of(labels, {.levels = {"x=<=iron, Tin,gold, pure"}}),
              ElementsAre("<=iron", "tin", "gold, pure"));
  const auto refusal = [&](const std::string& entry) {
    return refusal_of(file_of_labels(labels), {.levels = {entry}});
  };
  EXPECT_THAT(refusal("x=tin,lead"), Mentions("`levels`", "no level 'lead'", "'<=iron'"));
  EXPECT_THAT(refusal("x=tin,<=iron"), Mentions("lacks 'gold, pure'"));
  EXPECT_THAT(refusal("x=tin,tin"), Mentions("twice"));
  EXPECT_THAT(refusal("y=tin"), Mentions("no column 'y'"));
  EXPECT_THAT(refusal("tin"), Mentions("size=S,M,L"));
}

TEST(LevelOrder, SurvivesDroppedRowsCutsAndMemory) {
  const Table dropped = dataset_of("a,b\nz,u\ny,\nx,v\nw,u\n",
                                   {.missing = MissingPolicy::drop, .levels = {"a=z,y,w,x"}})
                            .table;
  EXPECT_THAT(in_order(dropped[0].variable()), ElementsAre("z", "w", "x"));
  EXPECT_THAT(order_of({"0.5", "2", "10"}, {.discretize = 3}), ::testing::SizeIs(3));
  const Column given = Column::categorical("a", {"c", "unused", "a", "b"}, {0, 2, 3, 0});
  EXPECT_THAT(
      in_order(prepare_dataset(Table({given.with_order({3, 1, 0, 2})})).table[0].variable()),
      ElementsAre("b", "c", "a"));
}

/// A scale of three words, whose levels have those means of "hours".
Dataset scale_with_means(const std::array<int, 3>& means) {
  const Labels scale = {"low", "medium", "high"};
  return dataset_of(generated_csv("x,hours", 300, [&](int i) {
    return fmt::format("{},{}", scale[i % 3], means[i % 3] + (i * 37 % 100) / 40.0);
  }));
}

TEST(LevelOrder, TheDataCanContradictTheWords) {
  for (const auto& means : {std::array{1, 2, 3}, {3, 2, 1}, {1, 1, 3}, {2, 2, 2}}) {
    EXPECT_THAT(in_order(scale_with_means(means).table[0].variable()),
                ElementsAre("low", "medium", "high"));
  }
  const Dataset odd = scale_with_means({2, 3, 1});
  EXPECT_THAT(odd.table[0].variable().order, IsEmpty());
  EXPECT_THAT(notices_of(odd), Mentions("'hours' rises along 'high' < 'low' < 'medium'"));
}

TEST(LevelOrder, EveryGuessIsPrinted) {
  const Labels sizes = {"small", "medium", "large"};
  const Labels times = {"never", "sometimes", "always"};
  const Dataset dataset = dataset_of(generated_csv("a,b,c", 81, [&](int i) {
    return fmt::format("{},{},{}", sizes[i % 3], times[i / 3 % 3], sizes[i / 9 % 3]);
  }));
  EXPECT_THAT(notices_of(dataset), Mentions("in 'a' and 'c': 'small' < 'medium' < 'large'",
                                            "in 'b': 'never' < 'sometimes' < 'always'"));
}

}  // namespace
}  // namespace dagboot::testing
