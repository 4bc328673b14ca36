#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

using namespace std::string_literals;

const std::string plain_file = "dose,größe\n1.5,a\n2.25,b\n1234.5,a\n-4,b\n";

TEST(Dialect, APlainFileNeedsNoNotice) {
  EXPECT_EQ(cleaned(plain_file), plain_file);
  EXPECT_EQ(notices_of(dataset_of(plain_file)), "");
}

TEST(Dialect, EveryVariantGivesThePlainTable) {
  for (
      const std::string& variant : {
          "\uFEFF" + plain_file,
          "dose,gr\xF6\xDF\x65\n1.5,a\n2.25,b\n1234.5,a\n-4,b\n"s,
          "dose,größe\r\n1.5,a\r\n2.25,b\r\n1234.5,a\r\n-4,b\r\n\x1A"s,
          "dose,größe\r1.5,a\r2.25,b\r1234.5,a\r-4,b"s,
          "dose;größe\n1,5;a\n2,25;b\n1.234,5;a\n-4;b\n"s,
          "dose\tgröße\n1.5\ta\n2.25\tb\n1,234.5\ta\n−4\tb\n"s,
          "dose | größe\n1.5 | a\n2.25 | b\n1'234.5 | a\n-4 | b\n"s,
          "  dose größe\n   1,5     a\n  2,25\tb\n1234,5     a\n    -4     b \n"s,
          "sep=:\ndose:größe\n1.5:a\n2.25:b\n1234.5:a\n-4:b\n"s,
          "\"dose\", \"größe\"\n\"1,5\",a\n\"2,25\" ,b\n\"1 234,5\",\"a\"\n-4,b\n"s,
          "Trial 7\nMade by A, B, and C\n\n" + plain_file,
          "Trial 7, final\n\n" + plain_file,
          "# a, b\n# c\n" + plain_file + "# the end\n",
          "# " + plain_file,
          plain_file + "\nSource: a trial\n(4 rows),\n",
          "Trial 7,,,\n,,,\ndose,größe,,\n1.5,a,,\n,,,\n2.25,b,,\n1234.5,a,,\n-4,b,,\n\n\n"s,
          ",,\n,dose,größe\n,1.5,a\n,2.25,b\n,1234.5,a\n,-4,b\n"s,
          "dose,größe\n1.5,a,\n2.25,b,\n1234.5,a,\n-4,b,\n"s,
          ",dose,größe\n0,1.5,a\n1,2.25,b\n2,1234.5,a\n3,-4,b\n"s,
          "\"dose\" \"größe\"\n\"1\" 1.5 \"a\"\n\"2\" 2.25 \"b\"\n\"3\" 1234.5 \"a\"\n\"4\" -4 \"b\"\n"s,
          "dose,größe\n1.5,a\n2.25,b\ndose,größe\n1234.5,a\n-4,b\n"s,
      }) {
    EXPECT_EQ(cleaned(variant), plain_file) << variant;
  }
}

TEST(Dialect, Utf16IsKnownWithOrWithoutItsMark) {
  std::string little;
  std::string big;
  for (const char letter : "dose,gr\xF6\xDF\x65\n1.5,a\n2.25,b\n1234.5,a\n-4,b\n"s) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& bytes : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
    EXPECT_EQ(cleaned(bytes), plain_file);
  }
  EXPECT_THAT(refusal_of(little + "x"), Mentions("line 6", "UTF-16LE", "`encoding`"));
}

TEST(Dialect, NothingDependsOnWhereThePiecesOfAFileEnd) {
  const std::string rows =
      generated_csv("", 9000, [](int i) { return i % 3 == 0 ? "\"é\r\n€\",😀\r"s : "x,y\r"s; });
  const std::string expected = cleaned("a,b" + rows);
  for (std::size_t shift = 1; shift < 32; ++shift) {
    EXPECT_EQ(cleaned(std::string(shift, ' ') + "a,b" + rows), expected) << shift;
  }
}

TEST(Dialect, ALateByteDecidesTheEncoding) {
  const std::string start =
      generated_csv("a,b", 40000, [](int i) { return fmt::format("u{},v", i % 2); });
  const Dataset dataset = dataset_of(start + "u1,caf\xE9\n");
  EXPECT_EQ(dataset.table[1].variable().levels[0], "café");
  EXPECT_THAT(notices_of(dataset), Mentions("Windows-1252", "`encoding`"));
  EXPECT_THAT(notices_of(dataset_of("é" + start + "u1,caf\xE9\n")),
              Mentions("line 40002", "`encoding`"));
}

TEST(Dialect, QuotedFieldsKeepTheirText) {
  const Table table = dataset_of(
                          "\"a,\"\"b\"\"\",\"c\nd\",5\" nail,\"x\" y,\"p \\\"q\\\"\"\n"
                          "1,1,1,1,1\n2,2,2,2,2\n")
                          .table;
  EXPECT_EQ(table[0].name(), "a,\"b\"");
  EXPECT_EQ(table[1].name(), "c\nd");
  EXPECT_EQ(table[2].name(), "5\" nail");
  EXPECT_EQ(table[3].name(), "\"x\" y");
  EXPECT_EQ(table[4].name(), "p \"q\"");
}

TEST(Dialect, AMissingHeaderIsNoticed) {
  for (const std::string rows :
       {"1.5,2\n2.5,7\n0.5,3\n", "y,n\nn,n\ny,y\nn,y\n", "0,1\n1,1\n0,0\n"}) {
    EXPECT_EQ(cleaned(rows), "V1,V2\n" + rows);
    EXPECT_THAT(notices_of(dataset_of(rows)), Mentions("no header", "`header=true`"));
  }
}

TEST(Dialect, NamesMayLookLikeValues) {
  for (const std::string file :
       {"0,1,2\n0.5,1.5,3.5\n0.25,2.5,1.5\n1.5,0.5,2.5\n", "A,B,C\nA,B,B\nB,A,A\nA,A,B\nB,B,A\n",
        "#,b\n1,x\n0,y\n1,y\n0,x\n"}) {
    EXPECT_TRUE(dataset_of(file).dialect.header) << file;
  }
}

TEST(Dialect, ALastRowOfTotalsIsNoObservation) {
  const std::string rows = "kind,cost\nPartial,1.5\nNone,2\nPartial,4\n";
  EXPECT_EQ(cleaned(rows + "Total,7.5\n"), rows);
  EXPECT_THAT(notices_of(dataset_of(rows + "Total,7.5\n")), Mentions("line 5", "`skip_footer"));
  EXPECT_EQ(cleaned(rows + "Total,7.5\n", {.skip_footer = 0}), rows + "Total,7.5\n");
  EXPECT_EQ(cleaned(rows + "Mean,2.5\nThe end\n", {.skip_footer = 2}), rows);
  const std::string with_level = rows + "Total,3\nNone,1\nTotal,9\n";
  EXPECT_EQ(cleaned(with_level), with_level);
}

TEST(Dialect, ARowThatSpellsTheHeaderStaysIfItCouldBeData) {
  const std::string file = "0,1,2\n2,1,0\n0,1,2\n1,0,1\n0,0,0\n";
  EXPECT_EQ(cleaned(file), file);
}

TEST(Dialect, OptionsOverrideTheGuesses) {
  EXPECT_EQ(cleaned("5,7\n1,2\n2,1\n", {.header = true}), "5,7\n1,2\n2,1\n");
  EXPECT_EQ(cleaned("a,b\n1,2\n", {.header = false}), "V1,V2\na,b\n1,2\n");
  EXPECT_EQ(cleaned("x,y\na,b\nu,v\nv,u\n", {.skip = 1}), "a,b\nu,v\nv,u\n");
  EXPECT_EQ(cleaned("a:b\n1:2\n2:1\n", {.separator = ':'}), "a,b\n1,2\n2,1\n");
  EXPECT_EQ(cleaned("\xE8,b\n1,2\n2,1\n", {.encoding = "windows-1250"}), "č,b\n1,2\n2,1\n");
  EXPECT_THAT(refusal_of(plain_file, {.encoding = "klingon"}), Mentions("`encoding`", "klingon"));
}

TEST(Dialect, BrokenFilesAreRefusedWithThePlace) {
  EXPECT_THAT(refusal_of(""), Mentions("data.csv", "empty"));
  EXPECT_THAT(refusal_of("a,b\n"), Mentions("data.csv", "no rows"));
  EXPECT_THAT(refusal_of(plain_file + "7\n"), Mentions("line 6", "1 field", "2 columns"));
  EXPECT_THAT(refusal_of(plain_file + "7,a,b\n"), Mentions("line 6", "3 fields"));
  EXPECT_THAT(refusal_of("a,b,c\n1,2\n3,4\n5,6\n"), Mentions("line 2", "3 columns"));
  EXPECT_THAT(refusal_of("a,b\nx,y,z\nx,z,z\ny,y,y\nx,y,y\n"), Mentions("line 2", "3 fields"));
  EXPECT_THAT(refusal_of(plain_file + "7,\"a\n8,b\n"), Mentions("line 6", "quote"));
  EXPECT_THAT(refusal_of(plain_file + "7,\"a\n8,\"b\"\n"), Mentions("line 6", "quote"));
  EXPECT_THAT(refusal_of(plain_file + "7,\0\n"s), Mentions("line 6", "binary"));
  EXPECT_THAT(refusal_of("\xD0\xCF\x11\xE0..."), Mentions(".xls", "CSV"));
  EXPECT_THAT(input_error_of([] { read_dataset("/"); }), Mentions("folder", "file"));
  EXPECT_THAT(input_error_of([] { read_dataset("absent.csv"); }),
              Mentions("absent.csv", "no such"));
}

TEST(Dialect, LimitsAreNamed) {
  EXPECT_THAT(refusal_of(plain_file + "1," + std::string(limits::field_bytes + 1, 'x')),
              Mentions("line 6", "field 2", "limit"));
  EXPECT_THAT(refusal_of("a" + std::string(limits::columns, ',')),
              Mentions("20000 columns", "limit"));
  const std::string many = generated_csv("a,b", limits::levels + 1,
                                         [](int i) { return fmt::format("k{},{}", i, i % 2); });
  EXPECT_THAT(refusal_of(many, {.categorical = {"a"}}), Mentions("'a'", "10000 levels"));
}

}  // namespace
}  // namespace dagboot::testing
