#include "xml/xml_reader.hpp"

#include <new>

#include <expat.h>
#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

std::string_view xml_local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (xml_local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

/// An exception must not pass through Expat, which is C, so it waits until Expat has returned.
template <class Action>
void XmlReader::handle(void* reader, Action action) {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  if (self.failure_) return;
  self.bytes_since_event_ = 0;
  try {
    action(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

XmlReader::XmlReader(ByteStreamPtr bytes, XmlHandlers handlers, XmlDocument document)
    : bytes_(std::move(bytes)),
      handlers_(std::move(handlers)),
      document_(document),
      parser_(XML_ParserCreate(document.encoding), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* reader, const char* name, const char** pairs) {
    handle(reader, [&](XmlReader& self) {
      constexpr std::size_t deepest = 100;
      if (++self.depth_ > deepest) self.refuse("its elements nest too deeply");
      if (self.handlers_.start) self.handlers_.start({xml_local_name(name), pairs});
    });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* reader, const char* name) {
    handle(reader, [&](XmlReader& self) {
      --self.depth_;
      if (self.handlers_.end) self.handlers_.end(xml_local_name(name));
    });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* reader, const char* text, int size) {
    handle(reader, [&](XmlReader& self) {
      if (self.handlers_.text) self.handlers_.text({text, static_cast<std::size_t>(size)});
    });
  });
  // No program writes one, and it could expand without bound.
  XML_SetEntityDeclHandler(parser_.get(), [](void* reader, const char*, int, const char*, int,
                                             const char*, const char*, const char*, const char*) {
    handle(reader, [](XmlReader& self) { self.refuse("it declares an entity"); });
  });
}

bool XmlReader::read_piece() {
  if (ended_) return false;
  const std::string_view piece = bytes_->next();
  ended_ = piece.empty();
  bytes_since_event_ += piece.size();
  if (bytes_since_event_ > 4 * limits::field_bytes) refuse("a tag is over the length limit");
  const XML_Status status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                                      static_cast<int>(ended_));
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) refuse(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  return true;
}

void XmlReader::read_all() {
  while (read_piece()) {
  }
}

std::size_t XmlReader::line() const { return XML_GetCurrentLineNumber(parser_.get()); }

void XmlReader::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}: the {} is damaged ({} at line {} of its XML); save it again",
                               bytes_->source(), document_.kind, cause, line()));
}

}  // namespace dagboot
