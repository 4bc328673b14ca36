#include "workbook/sheet.hpp"

#include "support/reading.hpp"
#include "workbook/cell_values.hpp"

namespace dagboot::testing {
namespace {

/// A line "ROW: cells" for each row.
std::string sheet_text(const std::string& xml) {
  const SheetContext context{.shared_strings = {"first", "second"}, .style_is_date = {false, true}};
  const RecordStreamPtr records =
      sheet_records(open_bytes(xml, "book.xlsx"), std::make_shared<SheetContext>(context), 0);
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

TEST(Sheet, DatesAreKnownByTheirFormat) {
  EXPECT_TRUE(is_date_format(14, ""));
  EXPECT_TRUE(is_date_format(164, "[$-409]DD/MM/YYYY"));
  for (const char* code : {"General", "0.00E+00", "[Red]0.0", "0 \"days\"", "0\\m", "[h]:mm"}) {
    EXPECT_FALSE(is_date_format(164, code)) << code;
  }
  EXPECT_EQ(date_text(59, false), "1900-02-28");
  EXPECT_EQ(date_text(43890, true), "2024-03-01");
  EXPECT_EQ(date_text(0.75, false), "18:00:00");
}

}  // namespace
}  // namespace dagboot::testing
