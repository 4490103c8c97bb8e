// Walks an XML document with Expat.
#pragma once

#include <expat.h>
#include <algorithm>
#include <cstddef>
#include <exception>
#include <memory>
#include <new>
#include <string>
#include <string_view>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

struct xml_tag {
  const char* place = nullptr;
  std::string_view name{};  ///< Without a namespace prefix.
  const char** attributes = nullptr;

  /// Empty when there is no such attribute.
  std::string_view operator[](std::string_view key) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
      if (key == pair[0]) return pair[1];
    }
    return {};
  }
};

/// Calls `handler.open(tag)` and `handler.close(name, text since the last opening tag)`. Entity
/// declarations are refused, so a document can neither expand nor refer to other files.
template <class Handler>
class xml_walker {
 public:
  /// The file is decoded already, by the encoding that it declares.
  xml_walker(const input_text& file, Handler& handler)
      : file_(&file), handler_(&handler), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
  }

  void walk() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&xml_walker::open>, guarded<&xml_walker::close>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&xml_walker::add_text>);
    XML_SetEntityDeclHandler(parser_.get(), guarded<&xml_walker::refuse_entity>);
    XML_SetSkippedEntityHandler(parser_.get(), guarded<&xml_walker::refuse_unknown_entity>);
    for (std::string_view rest = document_;;) {
      const std::string_view part = rest.substr(0, std::size_t{1} << 24U);
      rest.remove_prefix(part.size());
      const auto status = XML_Parse(parser_.get(), part.data(), static_cast<int>(part.size()),
                                    rest.empty() ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) {
        file_->fail(place(), format_text("the XML is malformed or cut short: {}",
                                         XML_ErrorString(XML_GetErrorCode(parser_.get()))));
      }
      if (rest.empty()) return;
    }
  }

 private:
  // An exception must not pass through Expat, which is C.
  template <auto Member, class... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<xml_walker*>(data);
    if (self.failure_) return;
    try {
      (self.*Member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] const char* place() const {
    return document_.data() + std::clamp<std::ptrdiff_t>(XML_GetCurrentByteIndex(parser_.get()), 0,
                                                         std::ssize(document_));
  }

  static std::string_view local(std::string_view name) { return name.substr(name.find(':') + 1); }

  void open(const char* name, const char** attributes) {
    if (++depth_ > max_nesting) {
      file_->fail(place(), format_text("elements nest deeper than the limit of {}", max_nesting));
    }
    text_.clear();
    check_entities_in_tag();
    handler_->open({place(), local(name), attributes});
  }

  void close(const char* name) {
    --depth_;
    handler_->close(local(name), text_);
    text_.clear();
  }

  void add_text(const char* text, int length) {
    text_.append(text, static_cast<std::size_t>(length));
  }

  // Under an external DTD, Expat drops an unknown entity from an attribute without a word.
  void check_entities_in_tag() {
    std::string_view tag =
        document_.substr(static_cast<std::size_t>(place() - document_.data()),
                         static_cast<std::size_t>(XML_GetCurrentByteCount(parser_.get())));
    for (std::size_t at = tag.find('&'); at != nowhere; at = tag.find('&')) {
      tag.remove_prefix(at + 1);
      const std::string name(tag.substr(0, tag.find(';')));
      if (!name.starts_with('#') && !is_one_of(name, "amp lt gt quot apos")) {
        refuse_unknown_entity(name.c_str(), 0);
      }
    }
  }

  void refuse_unknown_entity(const char* name, int /*parameter*/) {
    file_->fail(
        place(),
        format_text(
            "the entity {} is from an external DTD, which is not read; write the character itself",
            shown(name)));
  }

  void refuse_entity(const char* name, int /*parameter*/, const char* /*value*/, int /*length*/,
                     const char* /*base*/, const char* /*system*/, const char* /*id*/,
                     const char* /*notation*/) {
    file_->fail(place(),
                format_text("the entity {} is declared, which is not allowed", shown(name)));
  }

  const input_text* file_;
  Handler* handler_;
  std::string_view document_ = trimmed(file_->text());
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace geodismantle::detail
