#include "workbook/sheet.hpp"

#include "support/reading.hpp"
#include "workbook/cell_values.hpp"

namespace dagboot::testing {
namespace {

/// A line "ROW: cells" for each row.
std::string sheet_text(const std::string& xml, std::size_t skipped_rows = 0) {
  const auto open_xml = [&] { return open_bytes(xml, "book.xlsx"); };
  const SheetContext context{.shared_strings = {"first", "second"},
                             .styles = {{}, {.shows_day = true}}};
  const RecordStreamPtr records = sheet_records(open_xml(), std::make_shared<SheetContext>(context),
                                                skipped_rows, read_merged_cells(open_xml));
  std::string text;
  for (Record record; records->next(record);) {
    text += std::to_string(record.line) + ": " + StoredRecord(record).text() + '\n';
  }
  return text;
}

TEST(Sheet, EveryKindOfCellIsSpelledAsInCsv) {
  EXPECT_EQ(sheet_text(R"(<x:sheetData xmlns:x="urn:x">
      <x:row><x:c t="s"><x:v>1</x:v></x:c><x:c t="b"><x:v>0</x:v></x:c></x:row>
      <row r="2"><c r="A2" s="1"/></row>
      <row r="7">
        <c r="B7"><f>1+0.1</f><v>1.1000000000000001</v></c>
        <c r="D7" s="1"><v>45352.5</v></c>
        <c t="inlineStr"><is><r><t>a &amp; </t></r><r><t>b_x005F_x0009_</t></r><r><t>_x00E9__xD83D__xDE00_</t></r>
          <rPh><t>aid</t></rPh></is></c>
        <c t="e"><v>#N/A</v></c><c r="XFD7"/>
      </row></x:sheetData>)"),
            "1: second,FALSE\n7: ,1.1,,2024-03-01 12:00:00,a & b_x0009_é😀,#N/A\n");
}

TEST(Sheet, DamageIsRefused) {
  for (const std::string xml :
       {R"(<row><c t="s"><v>2</v></c></row>)", R"(<row><c r="ZZZZ1"/></row>)",
        R"(<row><c r="B1"/><c r="A1"/></row>)", "<row><c>",
        R"(<!DOCTYPE row [<!ENTITY a "b">]><row/>)"}) {
    EXPECT_THAT(input_error_of([&] { sheet_text(xml); }), Mentions("book.xlsx", "damaged")) << xml;
  }
}

TEST(Sheet, AMergedCellIsInEachOfItsRows) {
  const std::string xml = R"(<sheet>
      <row><c r="A1"><v>7</v></c></row>
      <row><c r="A2" t="s"><v>0</v></c><c><v>1</v></c><c><v>5</v></c></row>
      <row><c r="B3"><v>2</v></c></row>
      <row r="5"><c r="B5"><v>3</v></c></row>
      <row><c r="B6"><v>4</v></c></row>
      <mergeCells><mergeCell ref="C2:C3"/><mergeCell ref="A2:A5"/><mergeCell ref="A1:C1"/></mergeCells>
      </sheet>)";
  EXPECT_EQ(sheet_text(xml), "1: 7\n2: first,1,5\n3: first,2,5\n5: first,3\n6: ,4\n");
  EXPECT_EQ(sheet_text(xml, 3), "5: first,3\n6: ,4\n");
}

TEST(Sheet, DatesAreKnownByTheirFormat) {
  const CellStyle day = style_of_format(14, "");
  EXPECT_EQ(style_of_format(164, "[$-409]DD/MM/YYYY"), day);
  for (const char* code : {"General", "0.00E+00", "[Red]0.0", "0 \"days\"", "0\\m", "[h]:mm"}) {
    EXPECT_FALSE(style_of_format(164, code).is_date()) << code;
  }
  EXPECT_EQ(date_text(59, day, false), "1900-02-28");
  EXPECT_EQ(date_text(43890, day, true), "2024-03-01");
  EXPECT_EQ(date_text(0.75, day, false), "18:00:00");
}

TEST(Sheet, AStopwatchKeepsItsFractionsAndAClockItsDays) {
  const double lap = 70.53 / 86'400;
  for (const char* code : {"mm:ss.0", "ss.00", "h:mm:ss.000", "m:ss"})
    EXPECT_EQ(date_text(lap, style_of_format(164, code), false), "00:01:10.530") << code;
  EXPECT_EQ(date_text(lap, style_of_format(47, ""), false), "00:01:10.530");
  EXPECT_EQ(date_text(lap, style_of_format(21, ""), false), "00:01:11");
  EXPECT_EQ(date_text(1.5, style_of_format(164, "h:mm"), false), "36:00:00");
  EXPECT_EQ(date_text(45352.5, style_of_format(164, "h:mm"), false), "2024-03-01 12:00:00");
}

}  // namespace
}  // namespace dagboot::testing
