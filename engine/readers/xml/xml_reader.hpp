#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "bytes/byte_stream.hpp"

struct XML_ParserStruct;

namespace dagboot {

/// An element's start. Names are without their namespace prefix.
struct XmlElement {
  std::string_view name;
  const char** attributes;

  /// Empty if the element has no such attribute.
  std::string_view operator[](std::string_view attribute) const;
};

/// Each may be empty, and may throw.
struct XmlHandlers {
  std::function<void(const XmlElement&)> start = {};
  std::function<void(std::string_view name)> end = {};
  /// One text may come in several parts.
  std::function<void(std::string_view part)> text = {};
};

struct XmlDocument {
  /// What messages call the file.
  std::string_view kind = "workbook";
  /// Overrides what the document declares.
  const char* encoding = nullptr;
};

/// Parses XML piece by piece, with Expat. Throws InputError.
class XmlReader {
 public:
  XmlReader(ByteStreamPtr bytes, XmlHandlers handlers, XmlDocument document = {});
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;

  /// False once the whole document has been handled.
  bool read_piece();
  void read_all();
  std::size_t line() const;

 private:
  template <class Action>
  static void handle(void* reader, Action action);
  [[noreturn]] void refuse(std::string_view cause) const;

  ByteStreamPtr bytes_;
  XmlHandlers handlers_;
  XmlDocument document_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  bool ended_ = false;
};

}  // namespace dagboot
